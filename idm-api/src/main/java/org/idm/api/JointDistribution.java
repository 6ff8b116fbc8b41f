package org.idm.api;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * The joint law of PFS and OS: parametric, nonparametric or restricted to a horizon. Always PFS ≤ OS, with equality
 * for deaths without progression. A method throws {@link UndefinedException} where its value does not exist or cannot
 * be computed accurately; none returns NaN.
 */
public interface JointDistribution {
    /** Returns the law of PFS. */
    Marginal pfs();

    /** Returns the law of OS. */
    Marginal os();

    /** Returns P(PFS ≤ pfs, OS ≤ os). */
    double cdf(double pfs, double os);

    /** Returns P(PFS &gt; pfs, OS &gt; os). */
    double survival(double pfs, double os);

    /** Returns Cov(PFS, OS). It needs finite variances. */
    double covariance();

    /** Returns P(concordant) − P(discordant) for two independent patients. A tie counts as neither. */
    double concordance();

    /**
     * Returns E[g(PFS, OS)]. On a nonparametric law it is an exact sum, which may take time quadratic in the number of
     * patients.
     *
     * <p>On a continuous law, g is seen only at the nodes of a quadrature. Jumps, kinks and peaks are resolved if the
     * stretch of PFS or of OS that they mark off holds at least 1% of the patients, as a bin or a cell of a histogram does.
     * Anything narrower may be missed without a warning. So may a narrow band of OS − PFS, and the sliver of the diagonal in
     * which a cell's two bins barely overlap. Take such probabilities from {@link #cdf}.
     */
    double expectation(DoubleBinaryOperator g);

    /**
     * Returns E[f(PFS)·g(OS)]. Prefer it to {@link #expectation} where it applies: it is much faster. On a continuous law
     * it resolves each jump, kink or peak of f and of g that marks off at least 1% of the patients, and may miss a narrower
     * one without a warning.
     */
    default double productExpectation(DoubleUnaryOperator f, DoubleUnaryOperator g) {
        return expectation((pfs, os) -> f.applyAsDouble(pfs) * g.applyAsDouble(os));
    }

    /**
     * Returns the law of (min(PFS, horizon), min(OS, horizon)).
     *
     * @throws InvalidInputException unless the horizon is positive and finite
     */
    JointDistribution restrictedTo(double horizon);
}
