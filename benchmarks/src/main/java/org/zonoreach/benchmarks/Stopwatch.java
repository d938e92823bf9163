package org.zonoreach.benchmarks;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** Medians of repeated work, for what JMH cannot time: work that times itself, or that runs beside another program. */
public final class Stopwatch {

    private static final int LEAST_REPETITIONS = 3;

    /** The JIT counts as finished once it works for less than this share of the time. */
    private static final double IDLE_COMPILER = 0.05;

    private static final int MOST_WARM_UPS = 5;

    private Stopwatch() {}

    /** Returns work that reports how long it took. */
    public static DoubleSupplier timed(Runnable work) {
        return () -> {
            long start = System.nanoTime();
            work.run();
            return (System.nanoTime() - start) / 1e9;
        };
    }

    /** Warms up for at least {@code seconds}, then returns the median over {@code seconds}. */
    public static double median(double seconds, DoubleSupplier work) {
        return medians(seconds, List.of(work))[0];
    }

    /** As {@link #median}, taking turns so that a change in the machine's speed reaches all alike. */
    public static double[] medians(double seconds, List<DoubleSupplier> rivals) {
        warmUp(seconds, rivals);
        return repeat(seconds, LEAST_REPETITIONS, rivals).stream()
                .mapToDouble(times -> middle(times.build().toArray()))
                .toArray();
    }

    /** Returns the median. */
    public static double middle(double... values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    /** Goes on while the JIT is busy, since it takes a core from the work as well as leaving it slow. */
    private static void warmUp(double seconds, List<DoubleSupplier> rivals) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        long start = System.nanoTime();
        double elapsed;
        double compiling;
        do {
            long before = compiler.getTotalCompilationTime();
            repeat(seconds / 2, 1, rivals);
            compiling = (compiler.getTotalCompilationTime() - before) / 1e3;
            elapsed = (System.nanoTime() - start) / 1e9;
        } while (elapsed < seconds || (compiling > IDLE_COMPILER * seconds / 2 && elapsed < MOST_WARM_UPS * seconds));
    }

    private static List<DoubleStream.Builder> repeat(double seconds, int least, List<DoubleSupplier> rivals) {
        List<DoubleStream.Builder> times = new ArrayList<>();
        rivals.forEach(rival -> times.add(DoubleStream.builder()));
        long start = System.nanoTime();
        for (int done = 0; done < least || System.nanoTime() - start < seconds * 1e9; done++) {
            for (int i = 0; i < rivals.size(); i++) {
                times.get(i).add(rivals.get(i).getAsDouble());
            }
        }
        return times;
    }
}
