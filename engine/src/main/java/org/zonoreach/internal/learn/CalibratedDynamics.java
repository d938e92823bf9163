package org.zonoreach.internal.learn;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.zonoreach.Guarantee;
import org.zonoreach.internal.calibrated.CalibratedModel;
import org.zonoreach.internal.calibrated.Calibrator;
import org.zonoreach.internal.calibrated.Conditions;
import org.zonoreach.internal.calibrated.Family;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.flow.Flow;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Horizon;
import org.zonoreach.internal.flow.ProjectedFlow;
import org.zonoreach.sets.Zonotope;

/** One fitted predictor, with the errors that it makes over a horizon on data that it was not fitted to. */
public final class CalibratedDynamics implements Dynamics {

    private record Need(int steps, int mostLags) {}

    private static final int REMEMBERED = 16;

    private final Settings settings;
    private final CalibratedModel model;
    private final @Nullable CalibratedDynamics affine;
    private final NominalModel nominal;
    private final LogFindings log;

    /** Calibrations for questions that this one cannot serve, the least recently used first. Guards itself. */
    private final Map<Need, CalibratedDynamics> others = new LinkedHashMap<>(REMEMBERED, 1, true);

    private CalibratedDynamics(Settings settings, CalibratedModel model, @Nullable CalibratedDynamics affine) {
        this.settings = settings;
        this.model = model;
        this.affine = affine;
        Transitions data = settings.log("method");
        int n = data.stateNames().size();
        Zonotope firstErrors = Zonotope.box(new double[n], model.firstRadius());
        nominal = new NominalModel(
                data.stateNames(), data.inputNames(), model.regressors(), model.oneStepFit(), firstErrors);
        log = new LogFindings(
                data,
                Optional.empty(),
                firstErrors,
                OptionalDouble.empty(),
                new double[data.points().rows()],
                model.notes());
    }

    static CalibratedDynamics learn(Settings settings, ComputeContext context) {
        Transitions data = settings.log("method");
        List<CalibratedModel> models =
                new Calibrator(data, family(settings, data), settings.horizon, settings.coverage(), context).learn();
        return new CalibratedDynamics(
                settings,
                models.get(0),
                models.size() > 1 ? new CalibratedDynamics(settings, models.get(1), null) : null);
    }

    private static Family family(Settings settings, Transitions data) {
        int lags = settings.lags == Settings.AUTO_LAGS ? Family.AUTO : settings.lags;
        if (settings.form() instanceof ModelForm.Polynomial polynomial) {
            int[][] monomials = polynomial.monomials();
            int signals = data.points().rows();
            if (monomials.length > 0) {
                boolean lagged = lags > 1 && monomials[0].length != signals;
                Regressors.monomials(monomials, lagged ? lags * signals : signals, data.count());
            } else {
                Regressors.requireDegree("model.degree", polynomial.degree());
            }
            return new Family(
                    lags,
                    settings.mostLags,
                    polynomial.degree(),
                    monomials.length == 0,
                    monomials,
                    settings.formulas());
        }
        return settings.form() instanceof ModelForm.Linear linear
                ? new Family(lags, settings.mostLags, 1, linear.affine(), new int[0][], settings.formulas())
                : new Family(lags, settings.mostLags, Family.AUTO, true, new int[0][], settings.formulas());
    }

    /** A longer horizon, or a history too short for the lags that were chosen, takes a calibration of its own. */
    @Override
    public Dynamics serving(int steps, int mostLags, ComputeContext context) {
        boolean chosen = settings.lags == Settings.AUTO_LAGS;
        if (lags() > mostLags ? !chosen : steps <= settings.horizon) {
            return this;
        }
        Need need = new Need(
                Math.max(steps, settings.horizon), chosen ? Math.min(mostLags, Family.MOST_CHOSEN_LAGS) : lags());
        CalibratedDynamics other;
        synchronized (others) {
            other = others.get(need);
        }
        if (other == null) {
            Settings next = settings.copy();
            next.horizon = need.steps;
            next.mostLags = need.mostLags;
            other = learn(next, context);
            synchronized (others) {
                others.put(need, other);
                if (others.size() > REMEMBERED) {
                    others.remove(others.keySet().iterator().next());
                }
            }
        }
        return other;
    }

    /** The choice rests on the question alone, and each model has a calibration of its own. */
    @Override
    public Dynamics narrowestFrom(GivenSet start, Horizon horizon) {
        Conditions conditions = new Conditions(start, horizon);
        if (affine == null || conditions.isPoint()) {
            return this;
        }
        return model.widthFrom(conditions) <= affine.model.widthFrom(conditions) ? this : affine;
    }

    public CalibratedModel model() {
        return model;
    }

    @Override
    public NominalModel nominal() {
        return nominal;
    }

    @Override
    public Flow.Factory flows() {
        return model.flows();
    }

    @Override
    public Flow.Factory flowsFor(List<Horizon> horizons) {
        return horizons.stream().allMatch(horizon -> horizon.controller() == null)
                ? flows()
                : (context, limit) -> new ProjectedFlow<>(
                        flows().open(context, limit), nominal.stateNames().size());
    }

    @Override
    public Guarantee guarantee() {
        return Guarantee.STATISTICAL;
    }

    @Override
    public Optional<LogFindings> findings() {
        return Optional.of(log);
    }

    @Override
    public int lags() {
        return model.support().lags();
    }
}
