package org.zonoreach.app.internal.study;

import java.nio.file.Path;
import org.zonoreach.app.internal.AtomicFile;
import org.zonoreach.app.internal.cli.ProgressDisplay;
import org.zonoreach.app.internal.cli.Streams;

/** Runs a study from its file to its folder. */
final class Batch {
    private Batch() {}

    /** Does the jobs that have no row yet, writes the summary and the plot, and returns the highest code of any job. */
    static int run(Path file, Path out, Crew crew, Streams streams) {
        Study study = Study.read(file);
        Manifest manifest = study.manifest();
        try (StudyFolder folder = StudyFolder.claim(out);
                Journal journal = folder.journal(manifest)) {
            if (journal.rows() > 0) {
                streams.say("note", journal.rows() + " of " + manifest.jobs() + " jobs were already done.");
            }
            if (journal.rows() < manifest.jobs()) {
                try (ProgressDisplay progress = ProgressDisplay.on(streams)) {
                    crew.work(study, new Backlog(study.grid(), journal, progress));
                }
            }
            Totals totals = summarize(study, journal, folder);
            totals.firstError().ifPresent(error -> streams.say("error", error));
            totals.lines().forEach(streams.out()::println);
            streams.out()
                    .println("Wrote " + StudyFolder.RESULTS + ", " + StudyFolder.SUMMARY + " and " + StudyFolder.PLOT
                            + " in " + out + ".");
            return totals.code();
        }
    }

    private static Totals summarize(Study study, Journal journal, StudyFolder folder) {
        Totals totals = new Totals();
        SweepPlot plot = new SweepPlot(study);
        AtomicFile.write(folder.resolve(StudyFolder.SUMMARY), out -> {
            try (SummaryCsv table = new SummaryCsv(study, out)) {
                for (int job = 0; job < study.grid().jobs(); job++) {
                    ResultRow row = journal.read(job);
                    table.add(row);
                    plot.add(row);
                    totals.add(row);
                }
            }
        });
        AtomicFile.write(folder.resolve(StudyFolder.PLOT), plot.figure()::writeSvg);
        return totals;
    }
}
