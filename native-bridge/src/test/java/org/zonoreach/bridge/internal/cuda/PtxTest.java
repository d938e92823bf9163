package org.zonoreach.bridge.internal.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import jcuda.nvptxcompiler.JNvPTXCompiler;
import jcuda.nvptxcompiler.nvPTXCompilerHandle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zonoreach.bridge.Tool;

class PtxTest {

    private static final Path SOURCES = Path.of("src", "main", "cuda");

    @Test
    void wasBuiltFromThePresentSource() throws IOException, NoSuchAlgorithmException {
        byte[] source = Files.readString(SOURCES.resolve("kernels.cu"))
                .replace("\r", "")
                .getBytes(StandardCharsets.UTF_8);
        String digest =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(source));
        assertThat(Driver.ptx().lines().findFirst().orElseThrow())
                .as("run src/main/cuda/build-ptx")
                .endsWith(digest);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void isWhatNvccWrites(@TempDir Path folder) throws IOException, InterruptedException {
        Tool.run("nvcc", "--version");
        Path fresh = folder.resolve("kernels.ptx");
        Tool.run("sh", SOURCES.resolve("build-ptx").toString(), fresh.toString());
        String ptx = Files.readString(fresh);
        String release =
                ptx.lines().filter(line -> line.contains("release")).findFirst().orElseThrow();
        assumeTrue(Driver.ptx().contains(release), "the source compiles, but another nvcc wrote the shipped PTX");
        assertThat(ptx.equals(Driver.ptx())).as("the shipped PTX is current").isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sm_60", "sm_90"})
    @EnabledOnOs(
            value = {OS.LINUX, OS.WINDOWS},
            architectures = "amd64")
    void assemblesForOldAndNewGpus(String gpu) {
        byte[] ptx = (Driver.ptx() + "\0").getBytes(StandardCharsets.US_ASCII);
        nvPTXCompilerHandle compiler = new nvPTXCompilerHandle();
        assertThat(JNvPTXCompiler.nvPTXCompilerCreate(compiler, ptx.length, ptx))
                .isZero();
        try {
            assertThat(JNvPTXCompiler.nvPTXCompilerCompile(compiler, 1, new String[] {"--gpu-name=" + gpu}))
                    .isZero();
            long[] size = {0};
            JNvPTXCompiler.nvPTXCompilerGetCompiledProgramSize(compiler, size);
            assertThat(size[0]).isPositive();
        } finally {
            JNvPTXCompiler.nvPTXCompilerDestroy(compiler);
        }
    }
}
