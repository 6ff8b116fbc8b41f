package org.idm.nonparametric;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.idm.api.JointDistribution;
import org.idm.api.Marginal;
import org.idm.api.UndefinedException;
import org.idm.api.text.Text;
import org.idm.core.law.Law;

/** A nonparametric law, which answers only what follow-up has shown. */
record ObservedLaw(JointDistribution law, double followUp, boolean pfsEnds, boolean osEnds)
        implements JointDistribution {
    static void requireWithin(double t, double followUp) {
        if (t > followUp) {
            throw new UndefinedException("it is past the end of follow-up (" + Text.number(followUp, 7) + ")");
        }
    }

    private JointDistribution upTo(double t) {
        if (!osEnds) {
            requireWithin(t, followUp);
        }
        return law;
    }

    private static void requireEnd(boolean ends) {
        if (!ends) {
            throw new UndefinedException(
                    "the curves do not reach 0 within follow-up; use --horizon, or add a tail as in aalen-johansen+weibull");
        }
    }

    private JointDistribution whole() {
        requireEnd(osEnds);
        return law;
    }

    @Override
    public Marginal pfs() {
        return pfsEnds ? law.pfs() : new Part(law.pfs(), followUp);
    }

    @Override
    public Marginal os() {
        return osEnds ? law.os() : new Part(law.os(), followUp);
    }

    @Override
    public double cdf(double pfs, double os) {
        return upTo(os).cdf(pfs, os);
    }

    @Override
    public double survival(double pfs, double os) {
        return upTo(Math.max(pfs, os)).survival(pfs, os);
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
        return upTo(Law.validHorizon(horizon)).restrictedTo(horizon);
    }

    /** The marginal of an endpoint whose curve stays above 0. */
    private record Part(Marginal marginal, double followUp) implements Marginal {
        @Override
        public double survival(double t) {
            requireWithin(t, followUp);
            return marginal.survival(t);
        }

        @Override
        public double mass(double t) {
            requireWithin(t, followUp);
            return marginal.mass(t);
        }

        @Override
        public double quantile(double p) {
            try {
                return marginal.quantile(p);
            } catch (UndefinedException e) {
                throw new UndefinedException(
                        "a curve does not fall to " + Text.number(1 - p) + " within follow-up; use --horizon");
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

        private Marginal whole() {
            requireEnd(false);
            return marginal;
        }
    }
}
