package org.zonoreach.benchmarks.speed;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.benchmarks.Checkout;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A measurement in a process of its own.
 *
 * @param threads the most that BLAS may use
 * @param blasKernel the OpenBLAS kernel to ask for, or empty to let OpenBLAS choose
 */
record Child(List<String> command, int threads, String blasKernel) {

    /** Returns the OpenBLAS kernels worth trying. An OpenBLAS older than the processor chooses a slow one by itself. */
    static List<String> blasKernels() {
        List<String> kernels = new ArrayList<>(List.of(""));
        String flags = processor("flags").orElse("");
        if (flags.contains("avx2")) {
            kernels.add("Haswell");
        }
        if (flags.contains("avx512vl")) {
            kernels.add("SkylakeX");
        }
        return kernels;
    }

    /** Returns a field of /proc/cpuinfo, where there is one. */
    static Optional<String> processor(String field) {
        try {
            return Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
                    .filter(line -> line.startsWith(field))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst();
        } catch (IOException notLinux) {
            return Optional.empty();
        }
    }

    /** Returns a JVM that runs {@link Probe}, tuned as the launcher tunes it. */
    static Child probe(String heap, String blasKernel, Object... arguments) {
        List<String> program = List.of(
                "@" + Checkout.file("src/bin/jvm.options"),
                "-cp",
                System.getProperty("java.class.path"),
                Probe.class.getName());
        return java(heap, blasKernel, program, arguments);
    }

    /** Returns a JVM with the launcher's options. */
    static Child java(String heap, String blasKernel, List<String> program, Object... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(Checkout.jvmOptions());
        command.addAll(List.of(Checkout.VECTOR_API, "-Xmx" + heap));
        command.addAll(program);
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        return new Child(command, 1, blasKernel);
    }

    /** Returns this JVM with further options. */
    Child with(List<String> options) {
        List<String> longer = new ArrayList<>(command);
        longer.addAll(1, options);
        return new Child(longer, threads, blasKernel);
    }

    /** Returns the JSON that it prints. */
    JsonNode json() {
        return JsonMapper.shared().readTree(run());
    }

    /** Returns its JSON, or nothing if it fails, as a forced BLAS kernel may. */
    Optional<JsonNode> attempt() {
        try {
            return Optional.of(json());
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    /** Returns its standard output. Its standard error is shown only if it fails. */
    String run() {
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().keySet().removeIf(name -> name.startsWith("OPENBLAS_"));
        builder.environment().put("OPENBLAS_NUM_THREADS", Integer.toString(threads));
        builder.environment().put("OMP_NUM_THREADS", Integer.toString(threads));
        if (!blasKernel.isEmpty()) {
            builder.environment().put("OPENBLAS_CORETYPE", blasKernel);
        }
        try {
            Path errors = Files.createTempFile("zonoreach-benchmark", ".txt");
            try {
                return finish(builder.redirectError(errors.toFile()).start(), errors);
            } finally {
                Files.delete(errors);
            }
        } catch (IOException e) {
            throw BadInputException.cannot("run " + command.get(0), e);
        }
    }

    private String finish(Process process, Path errors) throws IOException {
        try {
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new BadInputException(command.get(0) + " exited with " + process.exitValue() + ":\n"
                        + new String(Files.readAllBytes(errors), StandardCharsets.UTF_8).strip());
            }
            return output;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while running " + command.get(0));
        } finally {
            process.destroy();
        }
    }
}
