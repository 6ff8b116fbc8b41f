package org.idm.nonparametric;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import org.idm.api.JointDistribution;
import org.idm.api.Marginal;
import org.idm.api.UndefinedException;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;

/** The km-weighted law without a horizon. Each probability comes from the law that is cut just after its times. */
final class KmWeightedLaw implements JointDistribution {
    private final KmWeighted fit;
    private final Map<Double, DiscreteLaw> restrictions = new ConcurrentHashMap<>();

    KmWeightedLaw(KmWeighted fit) {
        this.fit = fit;
    }

    @Override
    public JointDistribution restrictedTo(double horizon) {
        return restrictions.computeIfAbsent(horizon, fit::restrictedTo);
    }

    private JointDistribution whole() {
        return restrictedTo(Double.MAX_VALUE);
    }

    @Override
    public Marginal pfs() {
        return new EndpointLaw(false);
    }

    @Override
    public Marginal os() {
        return new EndpointLaw(true);
    }

    @Override
    public double cdf(double pfs, double os) {
        return fit.jointCdf(pfs, os).value();
    }

    @Override
    public double survival(double pfs, double os) {
        return fit.jointSurvival(pfs, os).value();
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

    private final class EndpointLaw implements Marginal {
        private final boolean isOs;

        EndpointLaw(boolean isOs) {
            this.isOs = isOs;
        }

        private Marginal of(JointDistribution law) {
            return isOs ? law.os() : law.pfs();
        }

        @Override
        public double survival(double t) {
            return isOs ? fit.osCurve().at(t).value() : fit.jointSurvival(t, t).value();
        }

        @Override
        public double mass(double t) {
            return Math.max(0, survival(Math.nextDown(t)) - survival(t));
        }

        /** PFS has fallen at least as far as OS, so the law cut where OS reaches the level holds both quantiles. */
        @Override
        public double quantile(double p) {
            double time = fit.osCurve().timeOf(1 - p + 1e-12);
            if (Double.isNaN(time) && p < 1) {
                throw UndefinedException.doesNotExist(
                        "the curve of OS does not fall that far within follow-up", Advice.use(Setting.HORIZON));
            }
            return of(restrictedTo(fit.reachesZero() || Double.isNaN(time) ? Double.MAX_VALUE : time))
                    .quantile(p);
        }

        @Override
        public double mean() {
            return of(whole()).mean();
        }

        @Override
        public double variance() {
            return of(whole()).variance();
        }

        @Override
        public double tieProbability() {
            return of(whole()).tieProbability();
        }
    }
}
