import org.zonoreach.Analysis;
import org.zonoreach.Query;
import org.zonoreach.Trajectories;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/** The log 4, 2, 1 with |w| <= 0.1 leaves x' = a x + w with a within 0.5 +- 0.025. */
public final class Consumer {
    public static void main(String[] arguments) {
        Trajectories log = Trajectories.builder().add(new double[][] {{4}, {2}, {1}}).build();
        Interval next = Analysis.of(log)
                .processNoise(Zonotope.box(new double[] {0}, new double[] {0.1}))
                .reach(Zonotope.of(new double[] {8}), Query.steps(1))
                .last()
                .hull();
        if (!(Math.abs(next.lower()[0] - 3.7) < 1e-6 && Math.abs(next.upper()[0] - 4.3) < 1e-6)) {
            throw new AssertionError("expected [3.7, 4.3], not " + next);
        }
    }
}
