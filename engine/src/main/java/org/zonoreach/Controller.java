package org.zonoreach;

import org.zonoreach.internal.learn.StatedController;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.Zonotope;

/**
 * A linear controller that closes the loop, with or without a state of its own. The input sets of a {@link Query} then
 * bound the controller's own input r, such as a setpoint. Each setter returns a new controller.
 *
 * <pre>{@code
 * Query.steps(50).controller(Controller.gain(k).limits(lower, upper)).input(r)
 * }</pre>
 */
public final class Controller {

    private final StatedController stated;

    private Controller(StatedController stated) {
        this.stated = stated;
    }

    /** Returns u = K x + r. Where a query gives no input, r is 0. */
    public static Controller gain(double[][] k) {
        return new Controller(StatedController.gain(k));
    }

    /**
     * Returns c(k+1) = A c + B (x, r) and u = C c + D (x, r). The columns of D past those of x say how many entries r has.
     * A, B and C may have no rows, for a controller without a state.
     */
    public static Controller linear(double[][] a, double[][] b, double[][] c, double[][] d) {
        return new Controller(StatedController.linear(a, b, c, d));
    }

    /** Bounds c at step 0, which is otherwise 0. */
    public Controller initial(ConvexSet state) {
        return new Controller(stated.withInitial(state));
    }

    /** Saturates each input. A limit may be infinite. The controller's state is not told, so an integrator winds up. */
    public Controller limits(double[] lower, double[] upper) {
        return new Controller(stated.withLimits(lower.clone(), upper.clone()));
    }

    /** Bounds the error of each reading of x, in place of {@link Analysis#measurementNoise}, which is the default. */
    public Controller sensorNoise(Zonotope bound) {
        return new Controller(stated.withSensor(bound));
    }

    StatedController stated() {
        return stated;
    }
}
