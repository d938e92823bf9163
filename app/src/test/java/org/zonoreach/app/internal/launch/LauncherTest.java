package org.zonoreach.app.internal.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.zonoreach.app.internal.cli.Cli;
import org.zonoreach.app.internal.cli.Problems;
import org.zonoreach.app.internal.cli.Program;

/** Runs the script in a checkout of its own, with stand-ins for Maven and, where it is not the point, for Java. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the script is for Unix")
class LauncherTest {
    @TempDir
    Path folder;

    private Path home;
    private Path tools;

    @BeforeEach
    void makeCheckout() throws IOException {
        home = folder.resolve("a checkout");
        tools = Files.createDirectories(folder.resolve("tools/bin"));
        Files.createDirectories(home.resolve(".mvn"));
        Files.writeString(home.resolve("pom.xml"), "");
        for (String module : List.of("engine", "native-bridge", "app")) {
            Files.createDirectories(home.resolve(module + "/src/main"));
            Files.writeString(home.resolve(module + "/pom.xml"), "");
        }
        Files.copy(Path.of("../zonoreach"), home.resolve("zonoreach"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.copy(
                Path.of("../src/bin/jvm.options"),
                Files.createDirectories(home.resolve("src/bin")).resolve("jvm.options"));
        Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/zonoreach"));
        writeJarOfThisClassPath(home.resolve("app.jar"));
        tool("mvn", """
                echo chatter; echo built >>builds; sleep 0.3
                [ -e engine/src/main/broken ] && exit 1
                mkdir -p app/target/launcher/lib && cp app.jar app/target/launcher/lib/zonoreach-app-1.jar
                """);
        tool("java", "printf '%s\\n' \"$@\"; exit 3\n");
    }

    private static void writeJarOfThisClassPath(Path jar) throws IOException {
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.putValue("Manifest-Version", "1.0");
        attributes.putValue("Main-Class", "org.zonoreach.app.Main");
        attributes.putValue("Add-Opens", "java.base/java.io");
        attributes.putValue(
                "Class-Path",
                Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                        .map(entry -> Path.of(entry).toUri().toString())
                        .collect(Collectors.joining(" ")));
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    }

    private void tool(String name, String script) throws IOException {
        Path file = Files.writeString(tools.resolve(name), "#!/bin/sh\n" + script);
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }

    private Program start(Path javaHome, String options, String... arguments) throws IOException {
        List<String> line = new ArrayList<>(List.of(folder.resolve("link").toString()));
        line.addAll(List.of(arguments));
        ProcessBuilder command = new ProcessBuilder(line);
        command.environment().keySet().removeIf(name -> name.contains("JAVA"));
        command.environment().put("PATH", tools + File.pathSeparator + System.getenv("PATH"));
        command.environment().put("JAVA_HOME", javaHome.toString());
        command.environment().put("ZONOREACH_OPTS", options);
        return Program.start(folder, command);
    }

    private Program start() throws IOException {
        return start(tools.getParent(), "-Xmx1g -Dstar=*", "run", "two words");
    }

    private int builds() throws IOException {
        return Files.readAllLines(home.resolve("builds")).size();
    }

    @Test
    void buildsOnceForTwoAtATimeAndAgainWhenSourcesChange() throws Exception {
        for (Program program : List.of(start(), start())) {
            Cli run = program.finish();
            assertThat(run.out()).contains("-Xmx1g\n-Dstar=*\n-jar\n").endsWith("run\ntwo words\n");
            assertThat(run.out()).doesNotContain("chatter", "Building");
            assertThat(run.code()).isEqualTo(3);
        }
        assertThat(start().finish().err()).isEmpty();
        assertThat(builds()).isEqualTo(1);
        Path source = Files.writeString(home.resolve("app/src/main/New.java"), "");
        assertThat(start().finish().err()).contains("Building");
        Files.delete(source);
        start().finish();
        assertThat(builds()).isEqualTo(3);
    }

    @Test
    void aFailedBuildShowsItsLogAndRunsNothingStale() throws Exception {
        start().finish();
        Files.writeString(home.resolve("engine/src/main/broken"), "");
        Cli run = start().finish();
        assertThat(run.err()).contains("chatter", "the build failed");
        assertThat(run.out()).isEmpty();
        assertThat(run.code()).isEqualTo(70);
    }

    @Test
    void takesOverTheLockOfAKilledBuild() throws Exception {
        Process gone = new ProcessBuilder("true").start();
        gone.waitFor();
        Path work = Files.createDirectories(home.resolve("app/target/launcher"));
        Files.createSymbolicLink(work.resolve("lock"), Path.of(Long.toString(gone.pid())));
        assertThat(start().finish().code()).isEqualTo(3);
    }

    @Test
    void runsWithStandardErrorClosed() throws Exception {
        start().finish();
        ProcessBuilder command = new ProcessBuilder("sh", "-c", "exec ./link 2>&-");
        command.environment().put("JAVA_HOME", tools.getParent().toString());
        assertThat(Program.start(folder, command).finish().code()).isEqualTo(3);
    }

    @Test
    void passesNoDescriptorUnderGitBash() throws Exception {
        assertThat(start().finish().out()).contains("-Dzonoreach.stderr=9");
        ProcessBuilder command = new ProcessBuilder(folder.resolve("link").toString());
        command.environment().put("JAVA_HOME", tools.getParent().toString());
        command.environment().put("OS", "Windows_NT");
        assertThat(Program.start(folder, command).finish().out())
                .contains("-jar")
                .doesNotContain("zonoreach.stderr");
    }

    @Test
    void refusesAMissingOrOldJava() throws Exception {
        assertThat(start(folder, "").finish().err()).contains("JAVA_HOME", "no bin/java");
        tool("java", "echo 'openjdk version \"1.8.0_392\"' >&2\n");
        Cli run = start().finish();
        assertThat(run.err()).contains("older than Java 17");
        assertThat(run.code()).isEqualTo(2);
    }

    @Test
    void hidesOnlyTheIncubatorWarning() throws Exception {
        start().finish();
        // The real Java, except that it makes no archive, which needs jars.
        tool(
                "java",
                "case $* in *-Xshare*) exit 1 ;; esac; exec '" + System.getProperty("java.home")
                        + "/bin/java' \"$@\"\n");
        Files.writeString(folder.resolve("p.yaml"), Problems.LINE + "methd: tight");
        Program program = start(tools.getParent(), "--add-opens=no.such/module=ALL-UNNAMED", "run", "p.yaml");
        Cli run = program.finish();
        assertThat(run.err().lines())
                .containsExactly(
                        "WARNING: Unknown module: no.such specified to --add-opens",
                        "error: p.yaml line 8: unknown key \"methd\". Did you mean \"method\"?");
        assertThat(run.code()).isEqualTo(2);
    }

    @Test
    void theRehearsalSucceeds() throws IOException {
        assertThat(Rehearsal.rehearse(folder)).isZero();
    }
}
