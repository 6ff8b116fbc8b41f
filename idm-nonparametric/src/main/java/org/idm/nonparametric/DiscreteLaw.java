package org.idm.nonparametric;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.idm.api.JointDistribution;
import org.idm.api.Marginal;
import org.idm.api.Range;
import org.idm.api.UndefinedException;
import org.idm.core.law.Laws;
import org.jspecify.annotations.Nullable;

/** A joint law on finitely many pairs. Nothing in it costs more than sorting them. */
final class DiscreteLaw implements JointDistribution {
    private final double[] pfs;
    private final double[] os;
    private final double[] masses;
    private final DiscreteMarginal pfsLaw;
    private final DiscreteMarginal osLaw;
    private final @Nullable DoubleFunction<JointDistribution> restriction;

    /** The pairs are in ascending order of PFS, and their masses sum to 1. */
    DiscreteLaw(double[] pfs, double[] os, double[] masses) {
        this(pfs, os, masses, null);
    }

    private DiscreteLaw(
            double[] pfs, double[] os, double[] masses, @Nullable DoubleFunction<JointDistribution> restriction) {
        this.restriction = restriction;
        this.pfs = pfs;
        this.os = os;
        this.masses = masses;
        pfsLaw = new DiscreteMarginal(pfs, masses);
        osLaw = new DiscreteMarginal(os, masses);
    }

    @Override
    public Marginal pfs() {
        return pfsLaw;
    }

    @Override
    public Marginal os() {
        return osLaw;
    }

    @Override
    public double cdf(double s, double t) {
        return Range.PROBABILITY.clamp(expectation((x, y) -> x <= s && y <= t ? 1 : 0));
    }

    @Override
    public double survival(double s, double t) {
        return Range.PROBABILITY.clamp(expectation((x, y) -> x > s && y > t ? 1 : 0));
    }

    @Override
    public double covariance() {
        double pfsMean = pfsLaw.mean();
        double osMean = osLaw.mean();
        return expectation((x, y) -> (x - pfsMean) * (y - osMean));
    }

    /** A Fenwick tree holds, by rank of OS, the mass of the pairs with an earlier PFS. */
    @Override
    public double concordance() {
        double[] tree = new double[osLaw.size() + 1];
        double earlier = 0;
        double sum = 0;
        int added = 0;
        for (int i = 0; i < pfs.length; i++) {
            for (; pfs[added] < pfs[i]; added++) {
                earlier += masses[added];
                for (int node = osLaw.rank(added) + 1; node < tree.length; node += node & -node) {
                    tree[node] += masses[added];
                }
            }
            sum += masses[i] * (below(tree, osLaw.rank(i)) - (earlier - below(tree, osLaw.rank(i) + 1)));
        }
        return 2 * sum;
    }

    private static double below(double[] tree, int rank) {
        double sum = 0;
        for (int node = rank; node > 0; node -= node & -node) {
            sum += tree[node];
        }
        return sum;
    }

    @Override
    public double expectation(DoubleBinaryOperator g) {
        double sum = IntStream.range(0, masses.length)
                .mapToDouble(i -> masses[i] * g.applyAsDouble(pfs[i], os[i]))
                .sum();
        if (!Double.isFinite(sum)) {
            throw new UndefinedException("the expectation is not a finite number");
        }
        return sum;
    }

    @Override
    public JointDistribution restrictedTo(double horizon) {
        double limit = Laws.validHorizon(horizon);
        if (restriction != null) {
            return restriction.apply(limit);
        }
        return new DiscreteLaw(
                Arrays.stream(pfs).map(t -> Math.min(t, limit)).toArray(),
                Arrays.stream(os).map(t -> Math.min(t, limit)).toArray(),
                masses);
    }

    /** Returns the same law, whose restrictions are estimated anew instead of cut from it. */
    DiscreteLaw restrictedBy(DoubleFunction<JointDistribution> estimator) {
        return new DiscreteLaw(pfs, os, masses, estimator);
    }
}
