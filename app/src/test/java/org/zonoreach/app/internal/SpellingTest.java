package org.zonoreach.app.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
    @ParameterizedTest
    @CsvSource({"methd,method", "METHOD,method", "setps,steps", "centre,center", "init,initial", "banana,", "q,"})
    void suggestsOnlyWhatIsNear(String typed, String expected) {
        List<String> known = List.of("method", "model", "steps", "center", "initial", "c");
        assertThat(Spelling.nearest(typed, known).orElse(null)).isEqualTo(expected);
    }
}
