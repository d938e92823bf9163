package org.zonoreach.internal.calibrated;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.zonoreach.internal.flow.ControlLaw;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/** A controller that runs on the {@linkplain Forms forms} of a {@link Course}, in the units of the log. */
final class ControllerForms {

    private final ControlLaw law;
    private double[][] state;

    ControllerForms(ControlLaw law, double[][] initial) {
        this.law = law;
        state = initial;
    }

    double[][] state() {
        return state;
    }

    /** Returns the inputs for these readings and this r, and takes one step. */
    double[][] step(double[][] readings, double[][] references, Course course) {
        List<double[]> read =
                Stream.of(readings, state, references).flatMap(Arrays::stream).toList();
        double[][] inputs = times(law.demand(), read, course.formLength());
        Arrays.setAll(inputs, i -> Forms.limited(inputs[i], law.lower()[i], law.upper()[i], course::widened));
        state = times(law.update(), read, course.formLength());
        return inputs;
    }

    private static double[][] times(Dense matrix, List<double[]> forms, int length) {
        double[][] product = new double[matrix.rows()][length];
        for (int i = 0; i < product.length; i++) {
            for (int j = 0; j < forms.size(); j++) {
                Vectors.addScaled(product[i], matrix.get(i, j), forms.get(j));
            }
        }
        return product;
    }
}
