package org.zonoreach.internal.explain;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.learn.Dynamics;
import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.Vectors;

/** What advice needs to know of a log. It is worked out when first asked for, and shared by a model's results. */
public final class LogStudy {
    private @Nullable List<Range> ranges;
    private @Nullable Regressors diagnosed;
    private Diagnosis diagnosis = Diagnosis.NOTHING;

    /** Returns the range of each state, then of each input. */
    synchronized List<Range> ranges(Transitions log) {
        if (ranges == null) {
            ranges = IntStream.range(0, log.points().rows())
                    .mapToObj(j -> Vectors.range(
                            j < log.successors().rows()
                                    ? Vectors.concat(
                                            log.points().row(j),
                                            log.successors().row(j))
                                    : log.points().row(j)))
                    .map(ends -> new Range(ends[0], ends[1]))
                    .toList();
        }
        return ranges;
    }

    /** Remembers the last one, as a calibrated model may answer with several classes. */
    synchronized Diagnosis diagnosis(Transitions log, Dynamics dynamics) {
        Regressors own = dynamics.nominal().regressors();
        if (!own.equals(diagnosed)) {
            diagnosis = Diagnosis.of(new ModelProbe(new LogRows(log), own, dynamics.lags(), ranges(log)));
            diagnosed = own;
        }
        return diagnosis;
    }
}
