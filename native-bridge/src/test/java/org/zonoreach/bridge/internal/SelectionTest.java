package org.zonoreach.bridge.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class SelectionTest {

    @Property(tries = 300, seed = "5")
    void keepsWhatAStableSortPutsFirst(@ForAll("scores") List<Double> scores, @ForAll @IntRange(max = 99) int percent) {
        int keep = (scores.size() - 1) * percent / 100;
        IntStream best = IntStream.range(1, scores.size())
                .boxed()
                .sorted(Comparator.comparing(scores::get, Comparator.reverseOrder()))
                .limit(keep)
                .mapToInt(row -> row);
        assertThat(Selection.keptRows(
                        scores.stream().mapToDouble(score -> score).toArray(), keep))
                .containsExactly(
                        IntStream.concat(IntStream.of(0), best).sorted().toArray());
    }

    @Provide
    Arbitrary<List<Double>> scores() {
        Arbitrary<Double> awkward =
                Arbitraries.of(0.0, Double.MIN_VALUE, 1.0, Math.nextUp(1.0), Double.POSITIVE_INFINITY, Double.NaN);
        return Arbitraries.oneOf(awkward, Arbitraries.doubles().between(0, 3))
                .list()
                .ofMinSize(2)
                .ofMaxSize(300);
    }
}
