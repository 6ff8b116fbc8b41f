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
}
