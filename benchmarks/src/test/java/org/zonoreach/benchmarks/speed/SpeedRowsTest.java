package org.zonoreach.benchmarks.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.zonoreach.benchmarks.speed.Verdicts.Line;
import org.zonoreach.kernel.internal.PlainLanes;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class SpeedRowsTest {

    private static final JsonNode THEIRS = hulls("[[0, 0], [0, 0]]", "[[0, 4], [2, 8]]");

    @Test
    void aRowHasANameAndALetter() {
        Row.Names names = new Row.Names();
        assertThat(List.of(names.convert("noisy-large"), names.convert("l"))).containsOnly(Row.L);
        assertThatThrownBy(() -> names.convert("noisy")).hasMessageContaining("known-model (Q)");
    }

    @Test
    void oneWideSideShowsThoughTheOthersAreNarrow() {
        JsonNode ours = hulls("[[0, 0], [-1, 0]]", "[[0, 2], [2, 5]]");
        assertThat(Hulls.widest(ours, THEIRS)).isEqualTo(1.5);
        assertThat(Hulls.farthest(ours, THEIRS)).isEqualTo(3);
    }

    @Test
    void aRunThatEndsEarlyMissesItsTarget() {
        StringWriter text = new StringWriter();
        Verdicts verdicts = new Verdicts(new PrintWriter(text));
        Line line = new Line(Row.L, "hulls", "", "", "");
        verdicts.atMost(1.01, Hulls.widest(hulls("[[0, 0]]", "[[0, 4]]"), THEIRS), line);
        verdicts.atMost(1.01, 1.0104, line);
        verdicts.atMost(1e-9, 2e-13, line);
        verdicts.atLeast(10_000, 12_345, line);
        assertThat(verdicts.missed()).isEqualTo(2);
        assertThat(text.toString())
                .contains("1.0104 | ≤ 1.01 | NO", "2.0e-13 | ≤ 1e-9 | yes", "12,300 | ≥ 10,000 | yes");
    }

    @Test
    void onlyTheVectorLoopsCountAsVectorized() throws ClassNotFoundException {
        String vectors = "org.zonoreach.bridge.internal.tiled.VectorLanes";
        assertThat(Class.forName(vectors, false, getClass().getClassLoader())).isNotNull();
        assertThat(VectorShare.isVectorized(List.of("jdk.incubator.vector.DoubleVector", vectors)))
                .isTrue();
        assertThat(VectorShare.isVectorized(List.of(PlainLanes.class.getName(), vectors)))
                .isFalse();
    }

    private static JsonNode hulls(String lower, String upper) {
        return JsonMapper.shared().readTree("{\"lower\": " + lower + ", \"upper\": " + upper + "}");
    }
}
