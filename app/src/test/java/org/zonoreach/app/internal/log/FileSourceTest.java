package org.zonoreach.app.internal.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.zonoreach.app.internal.log.Logs.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.zonoreach.app.internal.log.files.FileSource;
import tools.jackson.databind.JsonNode;

class FileSourceTest {
    @TempDir
    Path folder;

    private Path root;

    @BeforeEach
    void writeLogs() throws IOException {
        root = folder.resolve("root");
        Files.createDirectories(root.resolve("old runs"));
        for (String name : List.of("run10.csv", "run2.csv", "._run3.csv", "old runs/a[1].csv", "../other.csv")) {
            Files.writeString(root.resolve(name), "x\n1\n" + name.length());
        }
    }

    @Test
    void matchesNamesAndPatterns() {
        FileSource files = FileSource.relativeTo(root);
        assertThat(files.match("*.csv")).containsExactly("run2.csv", "run10.csv");
        assertThat(files.match("**/*.csv")).containsExactly("old runs/a[1].csv", "run2.csv", "run10.csv");
        assertThat(files.match("old runs\\a[1].csv")).hasSize(1);
        assertThat(files.match("../o*.csv")).containsExactly("../other.csv");
        assertRefused(() -> files.match("rnu2.csv"), "no file rnu2.csv", "Did you mean \"run2.csv\"");
        assertRefused(() -> files.match("*.mat"), "no file matches");
        assertRefused(() -> files.match("old runs"), "is a folder");
    }

    @Test
    void namesTheLimitOnDepth() throws IOException {
        Files.writeString(Files.createDirectories(root.resolve("a/".repeat(17))).resolve("deep.txt"), "");
        assertRefused(() -> FileSource.relativeTo(root).match("**/*.txt"), "limit of 16 levels");
        assertThat(FileSource.relativeTo(root).match("**/*.csv")).hasSize(3);
    }

    @Test
    void aConfinedSourceAnswersAlikeForAllThatIsOutside() {
        FileSource files = FileSource.confinedTo(root);
        assertThat(files.match("old runs/../run2.csv")).hasSize(1);
        for (String name : List.of("../other.csv", "../absent.csv", "../*.csv", folder + "/other.csv")) {
            assertRefused(() -> files.match(name), "outside the data root");
            assertRefused(() -> files.open(name), "outside the data root");
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "symbolic links need a privilege")
    void aConfinedSourceFollowsNoLinkOut() throws IOException {
        Files.createSymbolicLink(root.resolve("up"), folder);
        FileSource files = FileSource.confinedTo(root);
        assertRefused(() -> files.match("up/other.csv"), "outside the data root");
        assertRefused(() -> files.match("*/other.csv"), "no file matches");
    }

    @Test
    void theFilesListedAreThoseRead() {
        JsonNode data = Logs.section("file: ['run*.csv', '../other.csv'], states: x");
        FileSource disk = FileSource.relativeTo(root);
        assertThat(Logs.show(LogReader.read(data, disk))).isEqualTo("1; 8 | 1; 9 | 1; 12");
        assertThat(LogReader.files(data, disk)).hasSize(3).endsWith("../other.csv");
        assertRefused(() -> LogReader.read(data, FileSource.forbidden("Send it inline.")), "Send it inline.");
    }
}
