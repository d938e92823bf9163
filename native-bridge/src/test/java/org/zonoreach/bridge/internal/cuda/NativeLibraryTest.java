package org.zonoreach.bridge.internal.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import jcuda.JCudaVersion;
import jcuda.LibUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zonoreach.bridge.Tool;

@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class NativeLibraryTest {

    @TempDir
    Path folder;

    @Test
    void neitherLoadsAStaleFileNorLeavesOne() throws IOException, InterruptedException {
        String name = LibUtils.createPlatformLibraryName("JCudaDriver-" + JCudaVersion.get());
        Path stale = Files.writeString(folder.resolve(LibUtils.createLibraryFileName(name)), "cut short");
        assertThat(Tool.java(Load.class, "", "-Djava.io.tmpdir=" + folder))
                .containsPattern("(?m)^(loaded|the NVIDIA driver's .*libcuda.so.1: cannot open)")
                .contains("the folder is " + folder + "\n");
        assertThat(folder.toFile().listFiles()).containsExactly(stale.toFile());
    }

    @Test
    void namesAMissingJar() throws IOException, InterruptedException {
        assertThat(Tool.java(Load.class, "jcuda-natives.*"))
                .contains("add org.jcuda:jcuda-natives")
                .doesNotContain("NVIDIA", "\tat ");
    }

    @Test
    void namesAFolderThatItCannotUse() throws IOException, InterruptedException {
        assertThat(Tool.java(Load.class, "", "-Djava.io.tmpdir=" + folder.resolve("absent")))
                .contains("could not be unpacked in " + folder.resolve("absent"), "-Djava.io.tmpdir")
                .doesNotContain("NVIDIA");
    }

    @ParameterizedTest
    @CsvSource({
        "libJCudaDriver.so: failed to map segment from shared object, -Djava.io.tmpdir",
        "libc.so.6: version GLIBC_2.34 not found, use the auto back end"
    })
    void quotesTheLoaderAndSparesTheDriver(String cause, String mend) {
        assertThat(NativeLibrary.explain(cause)).contains(cause, mend).doesNotContain("NVIDIA");
    }

    static final class Load {
        public static void main(String[] arguments) {
            System.out.println(NativeLibrary.whyNot().orElse("loaded"));
            System.out.println("the folder is " + System.getProperty("java.io.tmpdir"));
        }
    }
}
