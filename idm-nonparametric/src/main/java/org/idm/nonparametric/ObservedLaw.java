package org.idm.nonparametric;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.idm.api.JointDistribution;
import org.idm.api.Marginal;
import org.idm.api.UndefinedException;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.law.Laws;
import org.idm.core.numeric.Lazy;
import org.idm.core.riskset.Timeline;

/**
 * A nonparametric law, which answers only what follow-up has shown.
 *
 * @param states the estimates that tell when patients are at risk
 * @param withProgression whether they follow state 1 apart, so that PFS may be seen for a shorter time than OS
 */
record ObservedLaw(JointDistribution law, Occupation states, boolean withProgression, Lazy<Timeline> timeline)
        implements JointDistribution {
    /** The time is taken as it is, since a measure may ask just below a jump for the limit from the left. */
    private double observed(boolean ofOs, double t) {
        states.requireObserved(ofOs && withProgression, t);
        return t;
    }

    private void requireEnd(boolean ofOs) {
        if (!states.reachesZero(ofOs && withProgression)) {
            throw UndefinedException.doesNotExist(
                    "the curves do not reach 0 within follow-up",
                    Advice.of("; use ", Setting.HORIZON, ", or add a tail as in aalen-johansen+weibull"));
        }
    }

    private JointDistribution whole() {
        requireEnd(true);
        return law;
    }

    @Override
    public Marginal pfs() {
        return new EndpointLaw(this, false);
    }

    @Override
    public Marginal os() {
        return new EndpointLaw(this, true);
    }

    @Override
    public double cdf(double pfs, double os) {
        return law.cdf(observed(false, Math.min(pfs, os)), observed(true, os));
    }

    @Override
    public double survival(double pfs, double os) {
        return law.survival(observed(false, pfs), observed(true, Math.max(pfs, os)));
    }

    @Override
    public double covariance() {
        return whole().covariance();
    }

    @Override
    public double concordance() {
        return whole().concordance();
    }

    @Override
    public double expectation(DoubleBinaryOperator g) {
        return whole().expectation(g);
    }

    @Override
    public double productExpectation(DoubleUnaryOperator f, DoubleUnaryOperator g) {
        return whole().productExpectation(f, g);
    }

    @Override
    public JointDistribution restrictedTo(double horizon) {
        try {
            return law.restrictedTo(
                    observed(true, observed(false, timeline.get().snap(Laws.validHorizon(horizon)))));
        } catch (UndefinedException e) {
            throw e.reworded(e.content(), Advice.of("; use an earlier ", Setting.HORIZON));
        }
    }

    private record EndpointLaw(ObservedLaw joint, boolean isOs) implements Marginal {
        private Marginal marginal() {
            return isOs ? joint.law.os() : joint.law.pfs();
        }

        private Marginal whole() {
            joint.requireEnd(isOs);
            return marginal();
        }

        @Override
        public double survival(double t) {
            return marginal().survival(joint.observed(isOs, t));
        }

        @Override
        public double mass(double t) {
            return marginal().mass(joint.observed(isOs, t));
        }

        @Override
        public double quantile(double p) {
            try {
                return marginal().quantile(p);
            } catch (UndefinedException e) {
                throw UndefinedException.doesNotExist(
                        "a curve does not fall to " + Text.number(1 - p) + " within follow-up",
                        Advice.use(Setting.HORIZON));
            }
        }

        @Override
        public double mean() {
            return whole().mean();
        }

        @Override
        public double variance() {
            return whole().variance();
        }

        @Override
        public double tieProbability() {
            return whole().tieProbability();
        }
    }
}
