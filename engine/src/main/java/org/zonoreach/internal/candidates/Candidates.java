package org.zonoreach.internal.candidates;

import java.util.Optional;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.kernel.Dense;

/** Models that the system can really be, in the frame of the regression. */
public interface Candidates {

    /** Returns one from their middle. */
    CheckedModel central();

    /** Returns a seeker for one thread. */
    Seeker open(Scheduler scheduler);

    /** Proposes models, and checks them. */
    interface Seeker {

        /** Proposes a model that lies far along a gradient. */
        Dense along(Dense gradient);

        /** Returns a model near a proposal, or a mixture of proposals, that has passed the check. */
        Optional<CheckedModel> check(Dense proposal);

        /** Returns whether proposals are cheap enough to restart a search many times. */
        boolean isQuick();
    }

    /** Returns the one model of a known system. */
    static Candidates only(Dense model) {
        CheckedModel known = CheckedModel.exact(model);
        return new Candidates() {
            @Override
            public CheckedModel central() {
                return known;
            }

            @Override
            public Seeker open(Scheduler scheduler) {
                return new Seeker() {
                    @Override
                    public Dense along(Dense gradient) {
                        return model;
                    }

                    @Override
                    public Optional<CheckedModel> check(Dense proposal) {
                        return Optional.of(known);
                    }

                    @Override
                    public boolean isQuick() {
                        return false;
                    }
                };
            }
        };
    }
}
