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

    /**
     * Returns P(PFS ≤ pfs, OS ≤ os).
     *
     * @param pfs any time but NaN
     * @param os any time but NaN; it need not be the later
     */
    double cdf(double pfs, double os);

    /**
     * Returns P(PFS &gt; pfs, OS &gt; os).
     *
     * @param pfs any time but NaN
     * @param os any time but NaN; it need not be the later
     */
    double survival(double pfs, double os);

    /** Returns Cov(PFS, OS). It needs finite variances. */
    double covariance();

    /** Returns P(concordant) − P(discordant) for two independent patients. A tie counts as neither. */
    double concordance();

    /**
     * Returns the covariance of the ranks of PFS and OS, each as a share of all patients, with mid-ranks for ties. It is far quicker
     * than the same through {@link #productExpectation}.
     */
    default double rankCovariance() {
        Marginal pfs = pfs();
        Marginal os = os();
        return productExpectation(
                t -> 0.5 - pfs.survival(t) - pfs.mass(t) / 2, t -> 0.5 - os.survival(t) - os.mass(t) / 2);
    }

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
     * Returns E[g(PFS, OS)] for a g that jumps or bends at known times. Every stretch between them is then resolved,
     * however few patients it holds.
     *
     * @param g any function of PFS and OS with a finite expectation
     * @param pfsJumps the values of PFS at which g is not smooth, in any order
     * @param osJumps the same for OS
     */
    default double expectation(DoubleBinaryOperator g, double[] pfsJumps, double[] osJumps) {
        return expectation(g);
    }

    /**
     * Returns E[f(PFS)·g(OS)]. Prefer it to {@link #expectation} where it applies: it is much faster. On a continuous law
     * it resolves each jump, kink or peak of f and of g that marks off at least 1% of the patients, and may miss a narrower
     * one without a warning.
     *
     * @param f a function of PFS
     * @param g a function of OS
     */
    default double productExpectation(DoubleUnaryOperator f, DoubleUnaryOperator g) {
        return expectation((pfs, os) -> f.applyAsDouble(pfs) * g.applyAsDouble(os));
    }

    /**
     * Returns E[f(PFS)], with a few hundred calls of f, which may therefore be costly.
     *
     * @param f asked only about times that PFS can take, if the law {@link #isContinuous}
     */
    default double pfsExpectation(DoubleUnaryOperator f) {
        return productExpectation(f, os -> 1);
    }

    /**
     * Returns E[f(PFS)] with fewer calls, for an f without a narrow peak or bin that jumps only where a hazard does.
     *
     * @param f as for {@link #pfsExpectation}
     */
    default double smoothPfsExpectation(DoubleUnaryOperator f) {
        return pfsExpectation(f);
    }

    /** Returns whether PFS and OS have no point mass before any horizon, as under parametric hazards. */
    default boolean isContinuous() {
        return false;
    }

    /**
     * Returns the law of OS among the patients with this PFS. It has a point mass at that time, for the deaths without
     * progression.
     *
     * @param pfs a positive time; under a horizon, the horizon stands for all who reach it
     * @throws UndefinedException if PFS cannot take this value, or unless the law {@link #isContinuous}: an estimate made
     *     of steps has about one patient at each time, and would only repeat that patient's course
     */
    default Marginal osGivenPfs(double pfs) {
        throw new UndefinedException(
                "a nonparametric law has about one patient at each PFS time, so it cannot tell OS given PFS; use a parametric model");
    }

    /**
     * Returns the joint density of a progression and a later death. It is 0 unless PFS &lt; OS, and OS is before any horizon. The rest of the law lies on the diagonal.
     *
     * @param pfs a positive time
     * @param os a positive time
     * @throws UndefinedException unless the law {@link #isContinuous}
     */
    default double density(double pfs, double os) {
        double first = pfs().density(pfs);
        return first > 0 && pfs < os ? first * osGivenPfs(pfs).density(os) : 0;
    }

    /**
     * Returns the density along the diagonal, which is that of deaths without progression.
     *
     * @param t a positive time
     * @throws UndefinedException unless the law {@link #isContinuous}
     */
    default double diagonalDensity(double t) {
        double first = pfs().density(t);
        return first > 0 ? first * osGivenPfs(t).mass(t) : 0;
    }

    /**
     * Returns the hazard of death at a time among the living who were progression-free at an earlier one.
     *
     * @param pfs 0 or more
     * @param os no earlier than that, and above 0
     * @throws UndefinedException unless the law {@link #isContinuous} and has such patients
     */
    default double osHazardGivenPfsAbove(double pfs, double os) {
        throw new UndefinedException("a nonparametric law has no hazards; use a parametric model");
    }

    /**
     * Returns the law of (min(PFS, horizon), min(OS, horizon)).
     *
     * @param horizon a positive, finite time
     * @throws InvalidInputException unless the horizon is positive and finite
     */
    JointDistribution restrictedTo(double horizon);
}
