package org.zonoreach.benchmarks.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zonoreach.benchmarks.coverage.Experiment.Outcome;
import org.zonoreach.benchmarks.coverage.HiddenPlant.Drift;
import org.zonoreach.benchmarks.coverage.HiddenPlant.Noise;

class ExperimentTest {
    @ParameterizedTest
    @CsvSource({
        "MASSES, GAUSSIAN, 300, 0.9",
        "HEATER, HEAVY, 300, 0.99",
        "MASSES, HEAVY, 2000, 0.9",
        "HEATER, GAUSSIAN, 2000, 0.99"
    })
    void theCoverageReachedIsTheOneClaimed(HiddenPlant plant, Noise noise, int rows, double coverage) {
        Outcome outcome = new Experiment(plant, noise, rows, 5, coverage, Drift.NONE).run(12, 1);
        assertThat(outcome.keepsItsClaim()).as("%s", outcome).isTrue();
        assertThat(outcome.error()).isLessThan(0.02);
        assertThat(1 - outcome.reached()).as("the sets are not needlessly wide").isGreaterThan((1 - coverage) / 4);
    }

    @Test
    void aPlantThatHasChangedBreaksTheClaim() {
        Outcome outcome = new Experiment(HiddenPlant.MASSES, Noise.GAUSSIAN, 1000, 5, 0.9, new Drift(1, 2)).run(4, 1);
        assertThat(outcome.keepsItsClaim()).isFalse();
    }
}
