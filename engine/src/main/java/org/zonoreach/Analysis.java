package org.zonoreach;

import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.learn.Dynamics;
import org.zonoreach.internal.learn.Learner;
import org.zonoreach.internal.learn.Settings;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.message.Require;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.MatrixZonotope;
import org.zonoreach.sets.Zonotope;

/**
 * The entry point: data, and what is assumed about the system that produced them. Each setter returns a new analysis.
 *
 * <pre>{@code
 * Reachability result = Analysis.of(trajectories).processNoise(w).method(Method.TIGHT).reach(x0, u, 20);
 * }</pre>
 *
 * <p>Settings that are wrong or do not fit each other throw {@link InvalidProblemException}, at the latest when the
 * model is learned. Data that cannot support them throw {@link DataException}.
 */
public final class Analysis {

    private final Settings settings;
    private final Execution execution;

    private Analysis(Settings settings, Execution execution) {
        this.settings = settings;
        this.execution = execution;
    }

    /** Starts an analysis of logged data, with a linear model and {@link Method#TIGHT}. */
    public static Analysis of(Trajectories data) {
        Settings next = new Settings();
        next.data = data.log;
        return new Analysis(next, Execution.defaults());
    }

    /** Starts an analysis of the known system x(k+1) = A x + B u + w, with no data. B may have no rows. */
    public static Analysis known(double[][] a, double[][] b) {
        if (a.length == 0) {
            throw new InvalidProblemException("model.A", "is empty; give a square matrix");
        }
        for (double[] row : a) {
            Require.dimension("model.A", row.length, a.length, "state");
        }
        if (b.length > 0) {
            Require.dimension("model.B", b.length, a.length, "state");
        }
        Settings next = new Settings();
        next.knownModel = Matrices.beside(
                Matrices.checked("model.A", a),
                b.length == 0 ? Dense.zeros(a.length, 0) : Matrices.checked("model.B", b));
        return new Analysis(next, Execution.defaults());
    }

    /** Sets the family of the unknown dynamics. */
    public Analysis model(ModelClass model) {
        Settings next = settings.copy();
        next.model = model.form;
        next.lags = model.lags;
        next.terms = model.terms;
        return new Analysis(next, execution);
    }

    /** Sets the method. */
    public Analysis method(Method method) {
        Settings next = settings.copy();
        next.method = method;
        return new Analysis(next, execution);
    }

    /** Sets the share of whole trajectories that the sets of {@link Method#CALIBRATED} are to contain; 0.99 unless set. */
    public Analysis coverage(double share) {
        if (!(share > 0 && share < 1)) {
            throw new InvalidProblemException(
                    "coverage", "is " + share + ", but must be a share above 0 and below 1, such as 0.99");
        }
        Settings next = settings.copy();
        next.coverage = share;
        return new Analysis(next, execution);
    }

    /**
     * Has {@link #learn} calibrate for this horizon, so that its model answers every query of up to so many steps without
     * fitting again. A longer query is calibrated for when it is first asked. Only {@link Method#CALIBRATED} has a use for
     * it.
     */
    public Analysis horizon(int steps) {
        Settings next = settings.copy();
        next.horizon = Math.max(1, Query.steps(steps).steps);
        return new Analysis(next, execution);
    }

    /** Bounds the process noise w, in the data and in the future. */
    public Analysis processNoise(Zonotope bound) {
        Settings next = settings.copy();
        next.process = bound;
        next.margin = Double.NaN;
        return new Analysis(next, execution);
    }

    /**
     * Takes as the process noise {@code margin} times the smallest box, state by state, that any model fits. Results are
     * then conditional.
     */
    public Analysis estimatedProcessNoise(double margin) {
        if (!(margin >= 1 && Double.isFinite(margin))) {
            throw new InvalidProblemException(
                    "noise.process.estimate", "is " + margin + ", but must be at least 1, such as 1.1");
        }
        Settings next = settings.copy();
        next.process = null;
        next.margin = margin;
        return new Analysis(next, execution);
    }

    /**
     * Replaces the paper's M_w, the bound on the n x T process noise in the data, for noise that is correlated in time.
     * {@link #processNoise} still bounds the future. Products are then dense, and far slower.
     */
    public Analysis processNoiseInData(MatrixZonotope bound) {
        Settings next = settings.copy();
        next.processInData = bound;
        return new Analysis(next, execution);
    }

    /** Bounds the noise v on each logged state. The sets hold true states, not measurements. */
    public Analysis measurementNoise(Zonotope bound) {
        Settings next = settings.copy();
        next.measurement = bound;
        return new Analysis(next, execution);
    }

    /** Bounds v(k+1) − A v(k): one column of the paper's M_o. */
    public Analysis regressionNoise(Zonotope bound) {
        Settings next = settings.copy();
        next.regression = bound;
        next.regressionInData = null;
        return new Analysis(next, execution);
    }

    /** Sets the paper's whole n x T matrix zonotope M_o. Products are then dense, and far slower. */
    public Analysis regressionNoise(MatrixZonotope bound) {
        Settings next = settings.copy();
        next.regression = null;
        next.regressionInData = bound;
        return new Analysis(next, execution);
    }

    /** Bounds the rounding error of logged values: one number for all, or one for each state and then each input. */
    public Analysis precision(double... largestError) {
        Settings next = settings.copy();
        next.precision = checkedPrecision(largestError);
        return new Analysis(next, execution);
    }

    static double[] checkedPrecision(double[] errors) {
        for (double error : errors) {
            Require.bound("data.precision", error);
        }
        return errors.clone();
    }

    /** Adds what is known of the model apart from the data. */
    public Analysis side(SideInformation side) {
        Settings next = settings.copy();
        next.side = side.bounds;
        return new Analysis(next, execution);
    }

    /** With false, skips the test that some model explains the data, where the method does not need its result. */
    public Analysis checkData(boolean check) {
        Settings next = settings.copy();
        next.checkData = check;
        return new Analysis(next, execution);
    }

    /** Sets the threads, back end and progress listener. */
    public Analysis execution(Execution execution) {
        return new Analysis(settings, execution);
    }

    /** Learns the set of models once, for any number of starts and queries. */
    public LearnedModel learn() {
        settings.validate();
        ComputeContext context = execution.open();
        Dynamics dynamics = Learner.learn(settings, context);
        return new LearnedModel(
                settings,
                dynamics,
                execution,
                context.kernel().name(),
                context.scheduler().solved());
    }

    /** Learns, and answers one query, which is checked first. */
    public Reachability reach(ConvexSet initial, Query query) {
        if (settings.data != null) {
            query.validate(
                    initial,
                    settings.data.stateNames().size(),
                    settings.data.inputNames().size());
        }
        return learnFor(query).reach(initial, query);
    }

    /** Learns, and answers one query that goes on from the {@linkplain History#endOfLog end of the log}. */
    public Reachability reach(Query query) {
        query.requireEndOfLog();
        Transitions log = settings.log("history");
        query.validate(log.stateNames().size(), log.inputNames().size());
        return learnFor(query).reach(query);
    }

    /** Calibrates for the query's horizon, and chooses no more lags than the query's history serves. */
    private LearnedModel learnFor(Query query) {
        settings.validate();
        query.history.requireLags(settings.lags, settings);
        Settings next = settings.copy();
        next.horizon = Math.max(settings.horizon, query.steps);
        next.mostLags = query.history.mostLags(settings);
        return new Analysis(next, execution).learn();
    }

    /** Learns, and propagates with the same input set at every step. */
    public Reachability reach(ConvexSet initial, ConvexSet input, int steps) {
        return reach(initial, Query.steps(steps).input(input));
    }
}
