package org.zonoreach.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"12345; 12,300 s", "0.99999; 1.00 s", "0.01234; 12.3 ms", "4.567e-5; 45.7 µs"})
    void showsTimesToThreeDigits(double seconds, String shown) {
        assertThat(Table.time(seconds)).isEqualTo(shown);
    }
}
