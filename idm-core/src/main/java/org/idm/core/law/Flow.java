package org.idm.core.law;

/**
 * The probability that moves at one time in a Markov process: a mass at a jump, else a density per unit of log time.
 * One instance is reused along a sweep.
 * See (5) in docs/numerics.md.
 */
final class Flow {
    double time;
    boolean jump;
    double progressing;
    double dyingDirectly;
    double dyingLate;
    /** {@link #dyingLate}, with each patient weighted by the sweep's mark of the progression time. */
    double markedDyingLate;
    /** In state 0 after this time. */
    double free;
    /** In state 1 both before and after this time. */
    double staying;

    double leaving() {
        return progressing + dyingDirectly;
    }

    double dying() {
        return dyingDirectly + dyingLate;
    }

    /**
     * Concordant minus discordant pairs whose first death is now. Two patients who have both progressed cancel out:
     * the Markov property makes either as likely to die first.
     */
    double concordance() {
        return 2 * (dyingDirectly * (free - staying) + dyingLate * (free + (jump ? progressing : 0)));
    }
}
