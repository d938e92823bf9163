package org.zonoreach.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Spark installation made from Maven's jars, and the processes started from it, all on loopback. */
final class Cluster implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    /** Left out, so that the submitted jar has to bring them. */
    private static final Pattern OURS = Pattern.compile(
            "(zonoreach|ojalgo|picocli|fast|mfl|jhdf|caffeine|snakeyaml-engine|aalto|stax2|jackson-[a-z-]+-3\\.).*");

    private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    private final Path home;
    private final List<Process> processes = new ArrayList<>();

    Cluster(Path home) throws IOException {
        this.home = home;
        Path jars = Files.createDirectories(home.resolve("jars"));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            String name = new File(entry).getName();
            if (name.endsWith(".jar") && !OURS.matcher(name).matches()) {
                Files.createSymbolicLink(jars.resolve(name), Path.of(entry));
            }
        }
        Files.writeString(Files.createDirectory(home.resolve("conf")).resolve("spark-defaults.conf"), """
                spark.ui.enabled false
                spark.master.rest.enabled false
                spark.driver.host %1$s
                spark.driver.bindAddress %1$s
                spark.driver.extraJavaOptions %2$s
                spark.executor.extraJavaOptions %2$s
                spark.serializer org.apache.spark.serializer.KryoSerializer
                spark.kryo.registrationRequired true
                spark.executor.memory 512m
                spark.cores.max 2
                spark.scheduler.minRegisteredResourcesRatio 1
                spark.scheduler.maxRegisteredResourcesWaitingTime 120s
                """.formatted(
                        HOST, QUICK_START));
    }

    /** Returns its URL. */
    String startMaster() throws IOException, InterruptedException {
        start("master", "org.apache.spark.deploy.master.Master", "--host", HOST, "--port", "0", "--webui-port", "0");
        Pattern address = Pattern.compile("Starting Spark master at (spark://\\S+)\\s");
        while (true) {
            Matcher found = address.matcher(log("master"));
            if (found.find()) {
                return found.group(1);
            }
            requireAllAlive();
            Thread.sleep(50);
        }
    }

    Process startWorker(String name, String master) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("--host", HOST, "--webui-port", "0", "--cores", "1"));
        arguments.addAll(
                List.of("--memory", "512m", "--work-dir", home.resolve(name).toString(), master));
        return start(name, "org.apache.spark.deploy.worker.Worker", arguments.toArray(String[]::new));
    }

    void requireAllAlive() {
        assertThat(processes).as("see the logs in %s", home).allMatch(Process::isAlive);
    }

    Process submit(String master, Object... arguments) throws IOException {
        List<String> all = new ArrayList<>(List.of("--master", master, System.getProperty("submitted.jar")));
        Stream.of(arguments).map(String::valueOf).forEach(all::add);
        return start("driver", "org.apache.spark.deploy.SparkSubmit", all.toArray(String[]::new));
    }

    /** As YARN starts a driver in cluster mode: by its main method, with the settings as properties. */
    Process startAsDeployed(Object... arguments) throws IOException {
        Map<String, String> variables = Map.of(
                "SPARK_DIST_CLASSPATH",
                System.getProperty("submitted.jar"),
                "JAVA_TOOL_OPTIONS",
                QUICK_START + " -Dspark.submit.deployMode=cluster -Dspark.master=local -Dspark.ui.enabled=false");
        String[] texts = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
        return start("driver", variables, "org.zonoreach.spark.Main", texts);
    }

    String log(String name) throws IOException {
        return new String(Files.readAllBytes(home.resolve(name + ".log")), UTF_8);
    }

    private Process start(String name, String mainClass, String... arguments) throws IOException {
        return start(name, Map.of(), mainClass, arguments);
    }

    /** Does what Spark's shell scripts do: asks its launcher for a command line, and runs that. */
    private Process start(String name, Map<String, String> variables, String mainClass, String... arguments)
            throws IOException {
        String java = System.getProperty("java.home");
        ProcessBuilder builder = new ProcessBuilder(
                java + "/bin/java", "-cp", home + "/jars/*", "org.apache.spark.launcher.Main", mainClass);
        builder.command().addAll(List.of(arguments));
        builder.environment().keySet().removeIf(key -> key.startsWith("SPARK_") || key.startsWith("HADOOP_"));
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME", java,
                        "SPARK_HOME", home.toString(),
                        "SPARK_SCALA_VERSION", "2.13",
                        "SPARK_LOCAL_IP", HOST,
                        "SPARK_LOCAL_HOSTNAME", HOST,
                        "SPARK_LOCAL_DIRS", home.resolve("scratch").toString(),
                        "SPARK_DAEMON_JAVA_OPTS", QUICK_START));
        builder.environment().putAll(variables);
        builder.directory(home.toFile()).redirectError(ProcessBuilder.Redirect.INHERIT);
        String printed = new String(builder.start().getInputStream().readAllBytes(), UTF_8);
        String command = printed.substring(printed.indexOf("\0\n") + 2, printed.length() - 1);
        Process process = builder.command(command.split("\0", -1))
                .redirectErrorStream(true)
                .redirectOutput(home.resolve(name + ".log").toFile())
                .start();
        processes.add(process);
        return process;
    }

    /** Kills a process and its children at once, as the loss of their machine would. */
    static void kill(Process process) {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    @Override
    public void close() throws IOException {
        processes.forEach(Cluster::kill);
        // JUnit would warn of each link that it had to delete.
        try (Stream<Path> links = Files.list(home.resolve("jars"))) {
            for (Path link : links.toList()) {
                Files.delete(link);
            }
        }
    }
}
