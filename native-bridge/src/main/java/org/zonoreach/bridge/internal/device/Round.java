package org.zonoreach.bridge.internal.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.zonoreach.bridge.internal.Selection;
import org.zonoreach.bridge.internal.Shapes;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;

/**
 * Sets that visit the device together under one {@link RowMap}: several small ones stacked in a block, or one large one
 * cut into blocks. A mapped block is computed each time it is needed, and never kept: once if it is the only one and the
 * device can select, and otherwise once to score and once to keep or box.
 */
final class Round<B extends Device.Block> {

    private static final int MOST_ROWS = 1 << 14;

    private final Device<B> device;
    private final RowMap<B> map;
    private final List<Dense> sets;
    private final Workers workers;
    private final int n;
    private final int height;
    private final int groups;
    private final int blocks;

    private Round(Device<B> device, RowMap<B> map, List<Dense> sets, int height, Workers workers) {
        this.device = device;
        this.map = map;
        this.sets = sets;
        this.height = height;
        this.workers = workers;
        n = map.dimension();
        groups = Shapes.blocks(map.matrices(), map.perGroup());
        blocks = n == 0
                ? 0
                : Math.multiplyExact(groups, Shapes.blocks(sets.get(0).rows(), height));
    }

    /** Splits a batch, keeping its order. The sets have {@code columns} dimensions before the map. */
    static <B extends Device.Block> List<Round<B>> split(
            Device<B> device, RowMap<B> map, List<Dense> batch, int columns, Workers workers) {
        int width = Math.max(1, Math.max(columns, map.perGroup() * map.dimension()));
        int height = Math.max(1, Math.min(MOST_ROWS, Integer.highestOneBit(device.blockSize() / width)));
        List<Round<B>> rounds = new ArrayList<>();
        for (int first = 0, end; first < batch.size(); first = end) {
            long rows = batch.get(first).rows();
            for (end = first + 1; end < batch.size() && end - first < device.setsPerBlock(); end++) {
                rows += batch.get(end).rows();
                if (rows > height) {
                    break;
                }
            }
            rounds.add(new Round<>(device, map, batch.subList(first, end), height, workers));
        }
        return rounds;
    }

    /** Returns each mapped set, reduced by Girard's method to at most {@code limit} generators. */
    List<Dense> reduce(int limit) {
        int[] counts = sets.stream()
                .mapToInt(z -> Math.multiplyExact(z.rows(), map.matrices()))
                .toArray();
        int[] keep = new int[counts.length];
        List<Dense> results = new ArrayList<>();
        for (int s = 0; s < counts.length; s++) {
            boolean reducing = Selection.isNeeded(counts[s], n, limit);
            keep[s] = reducing ? 1 + limit - n : counts[s];
            results.add(Dense.zeros(reducing ? 1 + limit : counts[s], n));
        }
        Dense radii = blocks == 1 && device instanceof Device.Selecting<B> selecting
                ? selectAndBox(selecting, keep, results)
                : keepAndBox(select(counts, keep), results);
        for (int s = 0; s < counts.length; s++) {
            if (keep[s] < counts[s]) {
                Selection.addBox(radii.data(), s * n, results.get(s));
            }
        }
        return results;
    }

    /** Returns, for each mapped set, its center above the radius of its interval hull. */
    List<Dense> hulls() {
        int[][] centers = new int[sets.size()][1];
        List<Dense> results = sets.stream().map(z -> Dense.zeros(2, n)).toList();
        Dense radii = keepAndBox(centers, results);
        for (int s = 0; s < centers.length; s++) {
            System.arraycopy(radii.data(), s * n, results.get(s).data(), n, n);
        }
        return results;
    }

    /** Returns the rows that each set keeps. */
    private int[][] select(int[] counts, int[] keep) {
        double[][] scores = Arrays.equals(counts, keep) ? new double[0][] : scores(counts);
        int[][] kept = new int[counts.length][];
        Arrays.setAll(
                kept,
                s -> keep[s] < counts[s]
                        ? Selection.keptRows(scores[s], keep[s] - 1)
                        : IntStream.range(0, counts[s]).toArray());
        return kept;
    }

    /** Does {@link #select} and {@link #keepAndBox} on the device, in one visit. */
    private Dense selectAndBox(Device.Selecting<B> selecting, int[] keep, List<Dense> results) {
        Workers.checkCancelled();
        Place place = new Place(0);
        try (B block = place.compute()) {
            double[] found = selecting.selectAndSum(block, n, keep, place.starts);
            int at = 0;
            for (int s = 0; s < keep.length; s++) {
                System.arraycopy(found, at, results.get(s).data(), 0, keep[s] * n);
                at += keep[s] * n;
            }
            return place.boxes(found, at);
        }
    }

    private double[][] scores(int[] counts) {
        double[][] scores = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
        workers.forEach(blocks, index -> {
            Place place = new Place(index);
            try (B block = place.compute()) {
                double[] found = device.scores(block, n);
                for (int s = 0; s < counts.length; s++) {
                    for (int i = 0; i < place.matrices; i++) {
                        for (int j = 0; j < place.rows(s); j++) {
                            scores[s][place.firstRow(s, i) + j] = found[place.run(s, i, j)];
                        }
                    }
                }
            }
        });
        return scores;
    }

    /** Copies the kept rows to the top of each result. Returns a row for each set: the box around its other rows. */
    private Dense keepAndBox(int[][] kept, List<Dense> results) {
        Dense[] partial = new Dense[blocks];
        workers.forEach(blocks, index -> {
            Place place = new Place(index);
            try (B block = place.compute()) {
                partial[index] = keep(block, place, kept, results);
            }
        });
        Dense radii = Dense.zeros(sets.size(), n);
        for (Dense sum : partial) {
            Slices.add(sum.data(), n, radii, 0, 0);
        }
        return radii;
    }

    /** Copies one block's kept rows, and returns the boxes around its others. */
    private Dense keep(B block, Place place, int[][] kept, List<Dense> results) {
        IntStream.Builder runs = IntStream.builder();
        List<Stretch> stretches = new ArrayList<>();
        for (int s = 0; s < kept.length; s++) {
            for (int i = 0; i < place.matrices; i++) {
                int first = place.firstRow(s, i);
                int from = Selection.firstFrom(kept[s], first);
                int to = Selection.firstFrom(kept[s], first + place.rows(s));
                for (int k = from; k < to; k++) {
                    runs.add(place.run(s, i, kept[s][k] - first));
                }
                if (to > from) {
                    stretches.add(new Stretch(results.get(s), from, to - from));
                }
            }
        }
        double[] taken = device.takeAndSum(block, n, runs.build().toArray(), place.starts);
        int at = 0;
        for (Stretch stretch : stretches) {
            System.arraycopy(taken, at, stretch.result().data(), stretch.first() * n, stretch.count() * n);
            at += stretch.count() * n;
        }
        return place.boxes(taken, at);
    }

    /** Consecutive rows of a result. */
    private record Stretch(Dense result, int first, int count) {}

    /** Which rows of the sets, and which matrices, one block holds. */
    private final class Place {
        private final int group;
        private final int matrices;
        private final int offset;
        private final int[] starts = new int[sets.size() + 1];

        Place(int index) {
            group = index % groups;
            matrices = Math.min(map.perGroup(), map.matrices() - group * map.perGroup());
            offset = index / groups * height;
            for (int s = 0; s < sets.size(); s++) {
                starts[s + 1] = starts[s] + Math.min(height, sets.get(s).rows() - offset);
            }
        }

        B compute() {
            int columns = sets.get(0).columns();
            Dense stack = Dense.zeros(starts[sets.size()], columns);
            for (int s = 0; s < sets.size(); s++) {
                System.arraycopy(
                        sets.get(s).data(), offset * columns, stack.data(), starts[s] * columns, rows(s) * columns);
            }
            return map.apply(stack, group);
        }

        /** Returns a row for each set: the total over the matrices of the sums that begin at {@code from}. */
        Dense boxes(double[] sums, int from) {
            Dense boxes = Dense.zeros(sets.size(), n);
            for (int e = 0; e < sums.length - from; e++) {
                boxes.data()[e / n / matrices * n + e % n] += sums[from + e];
            }
            return boxes;
        }

        int rows(int set) {
            return starts[set + 1] - starts[set];
        }

        /** Returns the row of the mapped set at which this block's products with its i-th matrix begin. */
        int firstRow(int set, int i) {
            return (group * map.perGroup() + i) * sets.get(set).rows() + offset;
        }

        /** Returns the run that holds the product of the block's i-th matrix with its j-th row of a set. */
        int run(int set, int i, int j) {
            return (starts[set] + j) * matrices + i;
        }
    }
}
