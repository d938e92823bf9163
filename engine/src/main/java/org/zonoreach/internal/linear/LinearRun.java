package org.zonoreach.internal.linear;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps from one start, which all its sets share. Only the propagating thread adds to them. */
public final class LinearRun {
    public final LinearSystem system;
    final List<LinearStep> steps = new ArrayList<>();

    /** The largest radius of each input, if the inputs are boxes of more than one size; otherwise null. */
    final double @Nullable [] inputRadius;

    /** The steps that it is to take. */
    public final int horizon;

    /** The most generators of an input. */
    final int inputGenerators;

    LinearRun(LinearSystem system, double @Nullable [] inputRadius, int inputGenerators, int horizon) {
        this.horizon = horizon;
        this.inputGenerators = inputGenerators;
        this.system = system;
        this.inputRadius = inputRadius;
    }
}
