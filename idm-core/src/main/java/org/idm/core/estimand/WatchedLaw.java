package org.idm.core.estimand;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.idm.api.JointDistribution;
import org.idm.api.Marginal;
import org.idm.api.estimand.Endpoint;

/** A law that remembers which means and variances a measure asked of it. For one thread. */
final class WatchedLaw implements JointDistribution {
    private final JointDistribution law;
    private final WatchedMarginal pfs;
    private final WatchedMarginal os;

    WatchedLaw(JointDistribution law) {
        this.law = law;
        pfs = new WatchedMarginal(law.pfs());
        os = new WatchedMarginal(law.os());
    }

    boolean gave(Endpoint which, boolean variance) {
        WatchedMarginal endpoint = which == Endpoint.OS ? os : pfs;
        return variance ? endpoint.gaveVariance : endpoint.gaveMean;
    }

    @Override
    public Marginal pfs() {
        return pfs;
    }

    @Override
    public Marginal os() {
        return os;
    }

    @Override
    public double cdf(double pfsTime, double osTime) {
        return law.cdf(pfsTime, osTime);
    }

    @Override
    public double survival(double pfsTime, double osTime) {
        return law.survival(pfsTime, osTime);
    }

    @Override
    public double covariance() {
        pfs.gaveVariance = true;
        os.gaveVariance = true;
        return law.covariance();
    }

    @Override
    public double concordance() {
        return law.concordance();
    }

    @Override
    public double rankCovariance() {
        return law.rankCovariance();
    }

    @Override
    public double expectation(DoubleBinaryOperator g) {
        return law.expectation(g);
    }

    @Override
    public double expectation(DoubleBinaryOperator g, double[] pfsJumps, double[] osJumps) {
        return law.expectation(g, pfsJumps, osJumps);
    }

    @Override
    public double pfsExpectation(DoubleUnaryOperator f) {
        return law.pfsExpectation(f);
    }

    @Override
    public boolean isContinuous() {
        return law.isContinuous();
    }

    @Override
    public Marginal osGivenPfs(double pfsTime) {
        return law.osGivenPfs(pfsTime);
    }

    @Override
    public double osHazardGivenPfsAbove(double pfsTime, double osTime) {
        return law.osHazardGivenPfsAbove(pfsTime, osTime);
    }

    @Override
    public double productExpectation(DoubleUnaryOperator f, DoubleUnaryOperator g) {
        return law.productExpectation(f, g);
    }

    @Override
    public JointDistribution restrictedTo(double horizon) {
        return law.restrictedTo(horizon);
    }

    private static final class WatchedMarginal implements Marginal {
        private final Marginal marginal;
        private boolean gaveMean;
        private boolean gaveVariance;

        WatchedMarginal(Marginal marginal) {
            this.marginal = marginal;
        }

        @Override
        public double survival(double t) {
            return marginal.survival(t);
        }

        @Override
        public double mass(double t) {
            return marginal.mass(t);
        }

        @Override
        public double density(double t) {
            return marginal.density(t);
        }

        @Override
        public double quantile(double p) {
            return marginal.quantile(p);
        }

        @Override
        public double mean() {
            gaveMean = true;
            return marginal.mean();
        }

        @Override
        public double variance() {
            gaveVariance = true;
            return marginal.variance();
        }

        @Override
        public double tieProbability() {
            return marginal.tieProbability();
        }
    }
}
