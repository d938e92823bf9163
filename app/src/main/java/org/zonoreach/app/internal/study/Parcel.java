package org.zonoreach.app.internal.study;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.zonoreach.Execution;
import org.zonoreach.app.internal.BadInputException;

/** A study packed for another machine. */
public final class Parcel implements Serializable {
    private static final long MOST_BYTES = 1 << 30;

    private final String name;
    private final byte[] text;
    private final StudyFiles files;
    private final String backend;
    private transient @Nullable JobRunner runner;

    private Parcel(Study study, StudyFiles files, String backend) {
        this.name = study.name();
        this.text = study.text();
        this.files = files;
        this.backend = backend;
        // Refused here, a misspelt name fails once rather than in every task.
        execution();
    }

    /** With its problems and logs inside. */
    public static Parcel withFiles(Study study, String backend) {
        if (study.files().bytes() > MOST_BYTES) {
            throw new BadInputException("the study's files pass the limit of " + (MOST_BYTES >> 20)
                    + " MiB that can be sent. Put them where every worker sees them, and add --shared-files.");
        }
        return new Parcel(study, study.files().withContents(), backend);
    }

    /** For machines that see its problems and logs at the same paths. Their sums are checked there. */
    public static Parcel withoutFiles(Study study, String backend) {
        return new Parcel(study, study.files(), backend);
    }

    /** The one runner of this copy, so that all its callers share models. Each job runs on its caller's thread. */
    public synchronized JobRunner runner() {
        if (runner == null) {
            runner = new JobRunner(
                    new Study(name, text, files),
                    execution(),
                    Runtime.getRuntime().availableProcessors());
        }
        return runner;
    }

    private Execution execution() {
        return Execution.defaults().threads(1).backend(backend);
    }
}
