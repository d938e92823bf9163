package org.zonoreach;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.sets.ConstrainedMatrixZonotope;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.MatrixZonotope;

/** The models that might have produced the data, ready for any number of queries from any number of threads. */
public final class LearnedModel {

    private final Knowledge knowledge;
    private final Execution execution;
    private final String backend;
    private final long linearPrograms;

    LearnedModel(Knowledge knowledge, Execution execution, String backend, long linearPrograms) {
        this.knowledge = knowledge;
        this.execution = execution;
        this.backend = backend;
        this.linearPrograms = linearPrograms;
    }

    /** Returns the same model, with later queries run elsewhere. */
    public LearnedModel execution(Execution other) {
        return new LearnedModel(knowledge, other, backend, linearPrograms);
    }

    /** Computes the sets from one start. */
    public Reachability reach(ConvexSet initial, Query query) {
        return reachAll(List.of(initial), query).get(0);
    }

    /** Computes the sets from many starts in one batch of kernel calls, each as {@link #reach} would. */
    public List<Reachability> reachAll(List<? extends ConvexSet> initials, Query query) {
        List<Source> starts = new ArrayList<>();
        for (ConvexSet initial : initials) {
            query.validate(initial, stateNames().size(), inputNames().size());
            starts.add(Source.of("initial", initial));
        }
        if (starts.isEmpty()) {
            return List.of();
        }
        if (query.attained) {
            knowledge.requireAttainable();
        }
        Resources resources = execution.open();
        List<Source> inputs = Source.inputsOf(query);
        List<List<Step>> tubes = Propagation.run(knowledge, starts, inputs, query, resources);
        List<Reachability> results = new ArrayList<>();
        for (int i = 0; i < starts.size(); i++) {
            List<Step> steps = tubes.get(i);
            Search search = new Search(knowledge, starts.get(i), inputs, resources.scheduler());
            if (query.attained) {
                steps = AttainedHull.addTo(steps, search);
            }
            boolean diverged = steps.size() <= query.steps;
            Safety.Finding finding = query.hasSafety() ? new Safety(query, steps, search).decide(guarantee()) : null;
            Diagnostics diagnostics = new Diagnostics(
                    knowledge,
                    backendsWith(resources.kernel().name()),
                    linearPrograms + resources.scheduler().solved());
            Advice advice = new Advice(knowledge, starts.get(i), inputs, query);
            results.add(new Reachability(this, advice, steps, diverged, finding, diagnostics));
        }
        return List.copyOf(results);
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
        return knowledge.settings.method;
    }

    /** Returns what its sets are worth. */
    public Guarantee guarantee() {
        return knowledge.guarantee();
    }

    /** Returns the conditions of that guarantee, as sentences. */
    public List<String> assumptions() {
        return Assumptions.of(knowledge);
    }

    /** Returns the names of the states. */
    public List<String> stateNames() {
        return knowledge.stateNames;
    }

    /** Returns the names of the inputs. */
    public List<String> inputNames() {
        return knowledge.inputNames;
    }

    /** Names the columns of a model in order, such as {@code 1}, {@code x1} and {@code x1^2*u1}. */
    public List<String> regressors() {
        return knowledge.regressorNames();
    }

    /** Returns facts about the data and the learning. */
    public Diagnostics diagnostics() {
        return new Diagnostics(knowledge, backend, linearPrograms);
    }

    /** Returns the least-squares model, or the known one. */
    public double[][] fit() {
        return knowledge.fit.toArrays();
    }

    /**
     * Builds the paper's M_Σ, which contains the true model, with all its γT generator matrices. Empty for a known or
     * Lipschitz model and for {@link Method#RESIDUAL}.
     *
     * @throws InvalidProblemException if it would have more than 50 million entries
     */
    public Optional<MatrixZonotope> modelSet() {
        return knowledge.dense().map(DenseModels::matrixZonotope);
    }

    /**
     * Builds the paper's N_Σ, or N_s with side information: the part of {@link #modelSet} that explains the data.
     *
     * @throws InvalidProblemException if its constraints would have more than 50 million entries
     */
    public Optional<ConstrainedMatrixZonotope> constrainedModelSet() {
        return knowledge.dense().map(DenseModels::constrained);
    }

    /**
     * Tests whether a model leaves every residual within the noise bound and meets the side information.
     *
     * @throws IllegalStateException where {@link #modelSet} is empty
     */
    public boolean explains(double[][] model) {
        Vectors.requireSize("a column of the model", model.length, knowledge.fit.rows());
        return knowledge.explains(Matrices.checked("the model", knowledge.fit.columns(), model));
    }
}
