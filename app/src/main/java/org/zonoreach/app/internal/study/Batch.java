package org.zonoreach.app.internal.study;

import java.nio.file.Path;
import java.util.List;
import org.zonoreach.app.internal.AtomicFile;
import org.zonoreach.app.internal.cli.Phase;
import org.zonoreach.app.internal.cli.ProgressDisplay;
import org.zonoreach.app.internal.cli.Streams;

/** Runs a study from its file to its folder. */
final class Batch {
    private Batch() {}

    /** Does the jobs that have no row yet, writes the summary and the plot, and returns the highest code of any job. */
    static int run(Path file, Path out, Crew crew, Streams streams) {
        Totals totals;
        try (ProgressDisplay progress =
                ProgressDisplay.on(streams, List.of(Phase.READING, Phase.JOBS, Phase.WRITING))) {
            totals = finish(Study.read(file), out, crew, progress);
        }
        totals.firstError().ifPresent(error -> streams.say("error", error));
        totals.lines().forEach(streams.out()::println);
        streams.out()
                .println("Wrote " + StudyFolder.RESULTS + ", " + StudyFolder.SUMMARY + " and " + StudyFolder.PLOT
                        + " in " + out + ".");
        return totals.code();
    }

    private static Totals finish(Study study, Path out, Crew crew, ProgressDisplay progress) {
        Manifest manifest = study.manifest();
        try (StudyFolder folder = StudyFolder.claim(out);
                Journal journal = folder.journal(manifest)) {
            if (journal.rows() > 0) {
                progress.note(journal.rows() + " of " + manifest.jobs() + " jobs were already done.");
            }
            progress.report(Phase.JOBS.toString(), journal.rows(), manifest.jobs());
            if (journal.rows() < manifest.jobs()) {
                crew.work(study, new Backlog(study.grid(), journal, progress));
            }
            return summarize(study, journal, folder);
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
