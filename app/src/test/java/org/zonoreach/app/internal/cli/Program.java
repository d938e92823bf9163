package org.zonoreach.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Another program that a test has started, with its output in files. */
public record Program(Process process, Path out, Path err) {

    /** The first of these on the PATH. Skips the test if there is none. */
    public static String require(String... names) {
        Optional<Path> found = Arrays.stream(names)
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(found.isPresent(), names[0] + " is not installed");
        return found.get().toString();
    }

    /** Starts it in {@code folder}, which also takes its output. */
    public static Program start(Path folder, ProcessBuilder command) throws IOException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        command.directory(folder.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
        return new Program(command.start(), out, err);
    }

    public Cli finish() throws IOException, InterruptedException {
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("it ends").isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new Cli(process.exitValue(), Files.readString(out), Files.readString(err));
    }
}
