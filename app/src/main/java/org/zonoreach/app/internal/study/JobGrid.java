package org.zonoreach.app.internal.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.zonoreach.app.internal.BadInputException;
import tools.jackson.databind.JsonNode;

/**
 * Every combination of the parameters, of which none is stored.
 *
 * <p>A job's number counts through the parameters as written, the last one fastest. Jobs run in another order, by
 * <em>turn</em>, in which those that share a model are neighbours.
 */
final class JobGrid {
    static final int MOST_JOBS = 10_000_000;

    private final List<Parameter> parameters;
    private final int[] strides;
    private final List<Integer> fastestFirst = new ArrayList<>();
    private final int jobs;
    private final int jobsPerModel;

    JobGrid(List<Parameter> parameters) {
        this.parameters = List.copyOf(parameters);
        requireAllowed("sweep", parameters.stream().mapToDouble(Parameter::size).reduce(1, (a, b) -> a * b));
        strides = new int[parameters.size()];
        int count = 1;
        int sharing = 1;
        for (int p = strides.length - 1; p >= 0; p--) {
            strides[p] = count;
            count *= parameters.get(p).size();
            sharing *= parameters.get(p).changesModel() ? 1 : parameters.get(p).size();
            fastestFirst.add(p);
        }
        fastestFirst.sort(Comparator.comparing(p -> parameters.get(p).changesModel()));
        jobs = count;
        jobsPerModel = sharing;
    }

    static void requireAllowed(String key, double jobs) {
        if (jobs > MOST_JOBS) {
            throw new BadInputException(String.format(
                    Locale.ROOT, "%s: makes %.3g jobs, past the limit of %,d. Split the study.", key, jobs, MOST_JOBS));
        }
    }

    List<Parameter> parameters() {
        return parameters;
    }

    int jobs() {
        return jobs;
    }

    /** Each run of this many turns has one model. */
    int jobsPerModel() {
        return jobsPerModel;
    }

    /** Which of a parameter's values a job has. */
    int index(int job, int parameter) {
        return job / strides[parameter] % parameters.get(parameter).size();
    }

    JsonNode value(int job, int parameter) {
        return parameters.get(parameter).value(index(job, parameter));
    }

    int jobAt(int turn) {
        int job = 0;
        int rest = turn;
        for (int p : fastestFirst) {
            job += rest % parameters.get(p).size() * strides[p];
            rest /= parameters.get(p).size();
        }
        return job;
    }

    /** One job for each combination of the chosen parameters, in order. */
    IntStream varyingOnly(Predicate<Parameter> chosen) {
        IntStream combinations = IntStream.of(0);
        for (int p = 0; p < strides.length; p++) {
            if (chosen.test(parameters.get(p))) {
                int stride = strides[p];
                int size = parameters.get(p).size();
                combinations =
                        combinations.flatMap(job -> IntStream.range(0, size).map(i -> job + i * stride));
            }
        }
        return combinations;
    }
}
