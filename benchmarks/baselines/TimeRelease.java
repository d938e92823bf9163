import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.zonoreach.Execution;
import org.zonoreach.Step;
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.app.internal.problem.Learning;
import org.zonoreach.app.internal.problem.Outcome;
import org.zonoreach.app.internal.problem.Question;
import org.zonoreach.sets.Interval;
import tools.jackson.databind.json.JsonMapper;

/**
 * Times release 0.1.0 on a problem, warm, and prints the seconds and the hulls as JSON. It is compiled against that
 * release's jars as it runs, so today's internal classes are free to change.
 *
 * <p>usage: java -cp 'JARS/*' TimeRelease.java THREADS PROBLEM
 */
final class TimeRelease {

    private static final double ONCE_IS_ENOUGH = 5;

    public static void main(String[] arguments) {
        Execution execution = Execution.defaults().threads(Integer.parseInt(arguments[0]));
        Document document = Document.read(Path.of(arguments[1]));
        document.tree().put("sets", false);
        Question question = Question.parse(document.tree());
        Learning learning = Learning.parse(document.tree(), document.files());

        Outcome first = learning.answer(question, execution);
        double[] times = new double[first.seconds() > ONCE_IS_ENOUGH ? 1 : 3];
        Arrays.setAll(times, i -> learning.answer(question, execution).seconds());
        Arrays.sort(times);

        List<Interval> hulls = first.result().steps().stream().map(Step::hull).toList();
        System.out.println(JsonMapper.shared()
                .writeValueAsString(Map.of(
                        "seconds", times[times.length / 2],
                        "lower", hulls.stream().map(Interval::lower).toList(),
                        "upper", hulls.stream().map(Interval::upper).toList())));
    }
}
