package org.zonoreach.benchmarks.widths;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.zonoreach.DataException;
import org.zonoreach.Execution;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.Method;
import org.zonoreach.Reachability;
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.app.internal.problem.Learning;
import org.zonoreach.app.internal.problem.Question;
import org.zonoreach.benchmarks.Stopwatch;
import org.zonoreach.benchmarks.Table;
import org.zonoreach.benchmarks.Workloads;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Width against time for the guaranteed methods. */
@Command(
        name = "widths",
        description = "Prints each method's width, time, and ratio to the attained hull on problem files.")
@SuppressWarnings("NullAway.Init")
public final class WidthsCommand implements Callable<Integer> {

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "PROBLEM", arity = "1..*", description = "Problem files, whose own method is ignored.")
    List<Path> files;

    @Option(names = "--threads", paramLabel = "N", description = "The most threads (${DEFAULT-VALUE}).")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "Measures each for S, after warming up for S or more (${DEFAULT-VALUE}).")
    double seconds = 1;

    @Override
    public Integer call() {
        Execution execution = Execution.defaults().threads(threads);
        List<Document> documents = files.stream().map(Document::read).toList();
        Table table = new Table(spec.commandLine().getOut(), "Problem", "Method", "Mean width", "× attained", "Time");
        for (Document document : documents) {
            Question question = document.locating(() -> Question.parse(document.tree()));
            Learning learning = document.locating(() -> Learning.parse(document.tree(), document.files()));
            double attained = attainedWidth(learning, question, execution);
            for (Method method : List.of(Method.ZONOTOPE, Method.CONSTRAINED, Method.TIGHT)) {
                Learning chosen = learning.withMethod(method);
                try {
                    double width = width(chosen.answer(question, execution).result());
                    double time = Stopwatch.median(
                            seconds, () -> chosen.answer(question, execution).seconds());
                    String ratio = attained > 0 ? Table.number(width / attained) : "";
                    table.row(document.name(), method.toString(), Table.number(width), ratio, Table.time(time));
                } catch (InvalidProblemException | DataException refusal) {
                    table.row(document.name(), method.toString(), "refused", "", "");
                    spec.commandLine().getErr().println(document.name() + ": " + refusal.getMessage());
                }
            }
        }
        return 0;
    }

    private static double width(Reachability result) {
        return result.diverged()
                ? Double.POSITIVE_INFINITY
                : Workloads.meanWidth(result.last().hull());
    }

    /** The same divisor serves every method. It is NaN for a problem that has no attained hull. */
    private static double attainedWidth(Learning learning, Question question, Execution execution) {
        try {
            Reachability result = learning.analysis()
                    .method(Method.TIGHT)
                    .execution(execution)
                    .reach(question.initial().orElseThrow(), question.query().attained(true));
            return result.diverged()
                    ? Double.NaN
                    : result.last().attained().map(Workloads::meanWidth).orElse(Double.NaN);
        } catch (InvalidProblemException | DataException refusal) {
            return Double.NaN;
        }
    }
}
