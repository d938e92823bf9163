package org.zonoreach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.zonoreach.internal.explain.Advice;
import org.zonoreach.internal.explain.Assumptions;
import org.zonoreach.internal.explain.LogStudy;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Horizon;
import org.zonoreach.internal.flow.Propagation;
import org.zonoreach.internal.flow.Tube;
import org.zonoreach.internal.learn.CalibratedDynamics;
import org.zonoreach.internal.learn.Dynamics;
import org.zonoreach.internal.learn.LastRows;
import org.zonoreach.internal.learn.Settings;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.models.ModelSet;
import org.zonoreach.internal.verdict.AttainedHull;
import org.zonoreach.internal.verdict.CalibratedSafety;
import org.zonoreach.internal.verdict.Requirement;
import org.zonoreach.internal.verdict.Safety;
import org.zonoreach.internal.verdict.TrajectorySearch;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedMatrixZonotope;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.MatrixZonotope;

/** The models that might have produced the data, ready for any number of queries from any number of threads. */
public final class LearnedModel {

    private final Settings settings;
    private final Dynamics dynamics;
    private final Execution execution;
    private final String backend;
    private final long linearPrograms;
    private final LogStudy study;

    LearnedModel(Settings settings, Dynamics dynamics, Execution execution, String backend, long linearPrograms) {
        this(settings, dynamics, execution, backend, linearPrograms, new LogStudy());
    }

    private LearnedModel(
            Settings settings,
            Dynamics dynamics,
            Execution execution,
            String backend,
            long linearPrograms,
            LogStudy study) {
        this.study = study;
        this.settings = settings;
        this.dynamics = dynamics;
        this.execution = execution;
        this.backend = backend;
        this.linearPrograms = linearPrograms;
    }

    /** Returns the same model, with later queries run elsewhere. */
    public LearnedModel execution(Execution other) {
        return new LearnedModel(settings, dynamics, other, backend, linearPrograms, study);
    }

    /** Computes the sets from one start. */
    public Reachability reach(ConvexSet initial, Query query) {
        return reachAll(List.of(initial), query).get(0);
    }

    /** Computes the sets from the log's last row, for a query whose history is {@link History#endOfLog}. */
    public Reachability reach(Query query) {
        query.requireEndOfLog();
        return reach(LastRows.of(settings, dynamics).state(0), query);
    }

    /** Computes the sets from many starts in one batch of kernel calls, each as {@link #reach} would. */
    public List<Reachability> reachAll(List<? extends ConvexSet> initials, Query query) {
        return reachEach(initials, Collections.nCopies(initials.size(), query));
    }

    /** As {@link #reachAll}, with a query for each start. They may differ in everything but their order. */
    public List<Reachability> reachEach(List<? extends ConvexSet> initials, List<Query> queries) {
        Vectors.requireSize("the list of queries", queries.size(), initials.size());
        List<GivenSet> starts = new ArrayList<>();
        List<Horizon> horizons = new ArrayList<>();
        List<Dynamics> answering = new ArrayList<>();
        ComputeContext context = execution.open();
        for (int i = 0; i < queries.size(); i++) {
            Query query = queries.get(i);
            query.validate(initials.get(i), stateNames().size(), inputNames().size());
            if (query.order != queries.get(0).order) {
                throw new InvalidProblemException(
                        "order", "differs between the queries of one batch; give them all the same");
            }
            if (query.attained) {
                AttainedHull.requirePossible(dynamics);
            }
            starts.add(GivenSet.of("initial", initials.get(i)));
            Dynamics serving = dynamics.serving(query.steps, query.history.mostLags(settings), context);
            horizons.add(
                    i > 0 && query.equals(queries.get(i - 1))
                            ? horizons.get(i - 1)
                            : query.horizon(
                                    stateNames().size(),
                                    query.history.forLags(serving.lags(), settings, serving),
                                    settings));
            answering.add(serving.narrowestFrom(starts.get(i), horizons.get(i)));
        }
        Reachability[] results = new Reachability[starts.size()];
        for (int first = 0; first < results.length; first++) {
            if (results[first] == null) {
                Dynamics own = answering.get(first);
                LearnedModel model = new LearnedModel(settings, own, execution, backend, linearPrograms, study);
                // An open loop has a flow of its own, which a closed one beside it must not change.
                boolean open = horizons.get(first).controller() == null;
                int[] batch = IntStream.range(first, results.length)
                        .filter(i -> answering.get(i) == own
                                && open == (horizons.get(i).controller() == null))
                        .toArray();
                List<Horizon> asked = pick(horizons, batch);
                List<Tube> tubes = Propagation.run(own.flowsFor(asked), pick(starts, batch), asked, context);
                for (int j = 0; j < batch.length; j++) {
                    results[batch[j]] =
                            (own == dynamics ? this : model).answer(tubes.get(j), queries.get(batch[j]), context);
                }
            }
        }
        return List.of(results);
    }

    private static <T> List<T> pick(List<T> all, int[] indices) {
        return Arrays.stream(indices).mapToObj(all::get).toList();
    }

    private Reachability answer(Tube tube, Query query, ComputeContext context) {
        TrajectorySearch search = new TrajectorySearch(dynamics, tube, context.scheduler());
        List<Optional<Interval>> attained = query.attained
                ? AttainedHull.of(tube, search)
                : Collections.nCopies(tube.sets().size(), Optional.empty());
        List<Step> steps = new ArrayList<>();
        for (int k = 0; k < attained.size(); k++) {
            steps.add(new Step(
                    k,
                    tube.sets().get(k),
                    tube.horizon().generatorLimit(),
                    tube.supports().get(k),
                    attained.get(k).orElse(null),
                    query.applied(tube, k).orElse(null)));
        }
        Requirement requirement = query.requirement();
        Safety.Finding finding =
                requirement.isEmpty() ? null : new Safety(requirement, tube, search).decide(guarantee());
        Optional<String> departure = Optional.empty();
        if (dynamics instanceof CalibratedDynamics calibrated) {
            departure = calibrated.model().departure(tube);
            if (finding != null) {
                finding = new CalibratedSafety(calibrated.model(), requirement, tube)
                        .decide(finding, departure.isPresent());
            }
        }
        Diagnostics diagnostics = new Diagnostics(
                dynamics,
                departure,
                backendsWith(context.kernel().name()),
                linearPrograms + context.scheduler().solved());
        boolean unattained = query.attained && attained.get(attained.size() - 1).isEmpty();
        Advice advice = new Advice(settings, dynamics, tube, study, query.history.mostLags(settings), unattained);
        return new Reachability(
                this,
                () -> Assumptions.of(settings, dynamics, tube.horizon().controller(), query.history),
                advice,
                steps,
                tube,
                finding,
                diagnostics);
    }

    private String backendsWith(String later) {
        if (later.equals(backend)) {
            return backend;
        }
        Set<String> names = new LinkedHashSet<>(List.of((backend + "+" + later).split("\\+")));
        return String.join("+", names);
    }

    /** Returns the method. */
    public Method method() {
        return settings.method;
    }

    /** Returns the number of lags, as given or chosen. */
    public int lags() {
        return dynamics.lags();
    }

    /** Returns what its sets are worth. */
    public Guarantee guarantee() {
        return dynamics.guarantee();
    }

    /** Returns the conditions of that guarantee, as sentences. */
    public List<String> assumptions() {
        return Assumptions.of(settings, dynamics, null);
    }

    /** Returns the names of the states. */
    public List<String> stateNames() {
        return dynamics.nominal().stateNames();
    }

    /** Returns the names of the inputs. */
    public List<String> inputNames() {
        return dynamics.nominal().inputNames();
    }

    /** Names the columns of a model in order, such as {@code 1}, {@code x1} and {@code x1^2*u1}. */
    public List<String> regressors() {
        return dynamics.nominal().regressorNames();
    }

    /** Returns facts about the data and the learning. */
    public Diagnostics diagnostics() {
        return new Diagnostics(dynamics, Optional.empty(), backend, linearPrograms);
    }

    /**
     * Returns the least-squares model, or the known one. Under {@link Method#CALIBRATED} it is the one-step fit, which
     * the predictions start from and may correct.
     */
    public double[][] fit() {
        return dynamics.nominal().matrix().toArrays();
    }

    /**
     * Builds the paper's M_Σ, which contains the true model, with all its γT generator matrices. Empty for a known or
     * Lipschitz model and for {@link Method#RESIDUAL} and {@link Method#CALIBRATED}.
     *
     * @throws InvalidProblemException if it would have more than 50 million entries
     */
    public Optional<MatrixZonotope> modelSet() {
        return dynamics.modelSet().map(ModelSet::matrixZonotope);
    }

    /**
     * Builds the paper's N_Σ, or N_s with side information: the part of {@link #modelSet} that explains the data.
     *
     * @throws InvalidProblemException if its constraints would have more than 50 million entries
     */
    public Optional<ConstrainedMatrixZonotope> constrainedModelSet() {
        return dynamics.modelSet().map(ModelSet::constrained);
    }

    /**
     * Tests whether a model leaves every residual within the noise bound and meets the side information.
     *
     * @throws IllegalStateException where {@link #modelSet} is empty
     */
    public boolean explains(double[][] model) {
        Vectors.requireSize(
                "a column of the model",
                model.length,
                dynamics.nominal().matrix().rows());
        Dense checked =
                Matrices.checked("the model", dynamics.nominal().matrix().columns(), model);
        return dynamics.modelSet()
                .orElseThrow(() -> new IllegalStateException("this analysis has no set of models"))
                .explains(checked);
    }
}
