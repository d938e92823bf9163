package org.zonoreach.benchmarks.suite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.zonoreach.benchmarks.Checkout;
import org.zonoreach.benchmarks.jmh.Kernels;
import org.zonoreach.benchmarks.jmh.Startup;

/**
 * One JMH run: some methods of a class, at every combination of some parameters.
 *
 * @param methods a regular expression
 */
record Sweep(Class<?> type, String methods, Map<String, List<String>> parameters) {

    private static final int ITERATIONS = 5;
    private static final int COLD_FORKS = 2;

    static Sweep of(Class<?> type, String methods) {
        return new Sweep(type, methods, Map.of());
    }

    Sweep over(String parameter, Object... values) {
        Map<String, List<String>> more = new LinkedHashMap<>(parameters);
        more.put(parameter, Arrays.stream(values).map(String::valueOf).toList());
        return new Sweep(type, methods, more);
    }

    /** Each combination gets a new JVM, warms up for twice {@code seconds}, and is measured for {@code seconds}. */
    Options options(double seconds) {
        List<String> jvm = new ArrayList<>(Checkout.jvmOptions());
        if (!parameters.getOrDefault("backend", List.of()).contains(Kernels.PLAIN)) {
            jvm.add(Checkout.VECTOR_API);
        }
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(type.getName() + "\\.(" + methods + ")$")
                .timeUnit(TimeUnit.MICROSECONDS)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        parameters.forEach((name, values) -> options.param(name, values.toArray(String[]::new)));
        if (type == Startup.class) {
            options.mode(Mode.SingleShotTime)
                    .forks(COLD_FORKS)
                    .warmupIterations(0)
                    .measurementIterations(1);
        } else {
            // A young generation that warming up fills, so that no page is touched for the first time while measuring.
            jvm.addAll(List.of("-Xms256m", "-Xmn64m"));
            TimeValue iteration = TimeValue.microseconds(Math.round(seconds * 1e6 / ITERATIONS));
            options.mode(Mode.AverageTime)
                    .forks(1)
                    .warmupIterations(2 * ITERATIONS)
                    .warmupTime(iteration)
                    .measurementIterations(ITERATIONS)
                    .measurementTime(iteration)
                    .addProfiler(GCProfiler.class);
        }
        return options.jvmArgs(jvm.toArray(String[]::new)).build();
    }
}
