package org.zonoreach.app.internal.log.trajectories;

import java.util.List;
import java.util.function.Supplier;
import org.zonoreach.DataException;
import org.zonoreach.app.internal.LikelyCause;

/**
 * What reading a log found that bears on all that is learned from it. Each text is empty if there is nothing to say.
 *
 * @param assumptions what a result rests on beside the model's own assumptions, as sentences
 * @param misfit the likely cause if no model explains the data
 * @param shortage the likely cause if the data are too few, or vary too little
 */
public record Caveats(List<String> assumptions, String misfit, String shortage) {
    public static final Caveats NONE = new Caveats(List.of(), "", "");

    /** Does work that learns from the log, and adds the likely cause to a complaint about the data. */
    public <T> T explaining(Supplier<T> work) {
        try {
            return work.get();
        } catch (DataException e) {
            String cause = e.reason() == DataException.Reason.EXCITATION ? shortage : misfit;
            if (!cause.isEmpty()) {
                e.addSuppressed(new LikelyCause(cause));
            }
            throw e;
        }
    }
}
