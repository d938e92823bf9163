package org.zonoreach.app.internal.log.table;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** Where each sample of a column stands in its file, such as "log.csv line 17". Samples count from 0. */
public interface Places extends IntFunction<String> {
    /** What stands before the number: "log.csv line". */
    String unit(int sample);

    int number(int sample);

    @Override
    default String apply(int sample) {
        return unit(sample) + " " + number(sample);
    }

    /** The places of samples that were made from these: {@code source} gives the one that each came from. */
    default Places through(IntUnaryOperator source) {
        Places original = this;
        return new Places() {
            @Override
            public String unit(int sample) {
                return original.unit(source.applyAsInt(sample));
            }

            @Override
            public int number(int sample) {
                return original.number(source.applyAsInt(sample));
            }

            @Override
            public String apply(int sample) {
                return original.apply(source.applyAsInt(sample));
            }
        };
    }
}
