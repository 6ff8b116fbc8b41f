package org.idm.core.law.markov;

/**
 * The probability that moves at one time in a Markov process: a mass at a jump, else a density per unit of log time.
 * One instance is reused along a sweep.
 * See (5) in docs/numerics.md.
 */
public final class Flow {
    public double time;
    boolean jump;
    public double progressing;
    public double dyingDirectly;
    public double dyingLate;
    /** {@link #dyingLate}, with each patient weighted by the sweep's mark of the progression time. */
    public double markedDyingLate;
    /** In state 0 after this time. */
    double free;
    /** In state 1 both before and after this time. */
    double staying;

    public double leaving() {
        return progressing + dyingDirectly;
    }

    public double dying() {
        return dyingDirectly + dyingLate;
    }

    /**
     * Concordant minus discordant pairs whose first death is now. Two patients who have both progressed cancel out:
     * the Markov property makes either as likely to die first.
     */
    public double concordance() {
        return 2 * (dyingDirectly * (free - staying) + dyingLate * (free + (jump ? progressing : 0)));
    }
}
