package org.zonoreach.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.study.Backlog;
import org.zonoreach.app.internal.study.Crew;
import org.zonoreach.app.internal.study.Parcel;
import org.zonoreach.app.internal.study.Study;

/**
 * Runs jobs on the executors, in waves whose rows the driver saves.
 *
 * <p>A task writes nothing, so Spark may repeat one whose worker died and no row appears twice. Waves bound the driver's
 * memory, and the work that its death loses.
 */
record SparkCrew(boolean sharedFiles, String backend) implements Crew {
    /** Cores wait at the end of a wave for about half a task. */
    private static final int TASKS_PER_CORE = 8;

    private static final double WAVE_SECONDS = 20;
    private static final double WAVE_BYTES = 64 << 20;
    private static final double MOST_GROWTH = 4;

    @Override
    public void work(Study study, Backlog backlog) {
        Parcel parcel = sharedFiles ? Parcel.withoutFiles(study, backend) : Parcel.withFiles(study, backend);
        try (JavaSparkContext spark = connect()) {
            Broadcast<byte[]> sent = spark.broadcast(Parcels.pack(parcel));
            int jobsPerTask = 1;
            while (backlog.waiting() > 0) {
                long start = System.nanoTime();
                long bytes = wave(spark, sent, backlog, jobsPerTask);
                double seconds = (System.nanoTime() - start) / 1e9;
                double growth = Math.min(MOST_GROWTH, Math.min(WAVE_SECONDS / seconds, WAVE_BYTES / (double) bytes));
                jobsPerTask = (int) Math.max(1, jobsPerTask * growth);
            }
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception undeclared) {
            throw explained(undeclared);
        }
    }

    static JavaSparkContext connect() {
        return new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "zonoreach"));
    }

    /** Returns the size of its rows. */
    private static long wave(JavaSparkContext spark, Broadcast<byte[]> sent, Backlog backlog, int jobsPerTask) {
        int count = TASKS_PER_CORE * spark.defaultParallelism();
        int share = Math.min(jobsPerTask, (backlog.waiting() + count - 1) / count);
        List<int[]> tasks = new ArrayList<>();
        while (tasks.size() < count && backlog.waiting() > 0) {
            tasks.add(backlog.take(share));
        }
        List<byte[][]> rows = spark.parallelize(tasks, tasks.size())
                .map(jobs -> Arrays.stream(jobs)
                        .mapToObj(Parcels.unpack(sent).runner()::row)
                        .toArray(byte[][]::new))
                .collect();
        long bytes = 0;
        for (int task = 0; task < tasks.size(); task++) {
            for (int i = 0; i < tasks.get(task).length; i++) {
                backlog.finish(tasks.get(task)[i], rows.get(task)[i]);
                bytes += rows.get(task)[i].length;
            }
        }
        return bytes;
    }

    /** Scala throws checked exceptions without declaring them. */
    private static BadInputException explained(Exception thrown) {
        if (thrown.getCause() instanceof BadInputException cause) {
            return new BadInputException("on a worker: " + cause.getMessage(), thrown);
        }
        return new BadInputException(
                "Spark stopped: "
                        + String.valueOf(thrown.getMessage())
                                .lines()
                                .findFirst()
                                .orElse("") + ". The rows so far are saved, and the same command does the rest.",
                thrown);
    }
}
