package org.idm.api;

/** The law of PFS or of OS alone. A method throws {@link UndefinedException} where its value does not exist. */
public interface Marginal {
    /**
     * Returns P(T &gt; t).
     *
     * @param t any time; no probability lies at or below 0
     */
    double survival(double t);

    /**
     * Returns P(T = t), which is 0 for a continuous law.
     *
     * @param t any time; no probability lies at or below 0
     */
    double mass(double t);

    /**
     * Returns the smallest t with P(T ≤ t) ≥ p, for 0 &lt; p &lt; 1.
     *
     * @param p above 0 and below 1
     */
    double quantile(double p);

    /** Returns E[T]. */
    double mean();

    /** Returns E[(T − E[T])²]. */
    double variance();

    /** Returns the probability that two independent patients have the same time. */
    double tieProbability();

    /**
     * Returns the density of the part of the law that is no point mass. It is 0 from a horizon on.
     *
     * @param t a positive time
     * @throws UndefinedException if the law is made of steps
     */
    default double density(double t) {
        throw new UndefinedException("a nonparametric law has no density; use a parametric model");
    }

    /**
     * Returns the {@link #density} over the {@link #survival}.
     *
     * @param t a positive time
     * @throws UndefinedException also if nobody is left by then
     */
    default double hazard(double t) {
        double density = density(t);
        double left = survival(t);
        if (!(left > 0)) {
            throw new UndefinedException("nobody is left at that time, so there is no hazard");
        }
        return density / left;
    }
}
