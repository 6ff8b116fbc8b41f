package org.idm.simulation;

import org.idm.api.estimand.Endpoint;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.simulation.power.SizeTarget;
import org.jspecify.annotations.Nullable;

/** What {@link Simulation#solve} is to find: the size of a design at which it has a power. Immutable. */
public final class Sizing {
    /** The chances that can be aimed at. */
    public enum Goal {
        /** That the test of PFS rejects. */
        PFS,
        /** That the test of OS rejects. */
        OS,
        /** That at least one does. */
        EITHER,
        /** That both do. */
        BOTH
    }

    final SizeTarget target;

    private Sizing(@Nullable Endpoint scaled, double power, @Nullable String goal) {
        Refusal.INVALID_VALUE.unless(
                power > 0 && power < 1,
                Setting.TARGET_POWER,
                " must be between 0 and 1, such as 0.9, not " + Text.number(power));
        target = new SizeTarget(scaled, power, goal);
    }

    /**
     * Asks for the deaths that give OS a power. The counts of deaths of all looks change in proportion.
     *
     * @param power above 0 and below 1, or it throws {@link org.idm.api.InvalidInputException}
     */
    public static Sizing ofOsEvents(double power) {
        return new Sizing(Endpoint.OS, power, null);
    }

    /**
     * As {@link #ofOsEvents}, for PFS.
     *
     * @param power above 0 and below 1
     */
    public static Sizing ofPfsEvents(double power) {
        return new Sizing(Endpoint.PFS, power, null);
    }

    /**
     * Asks for the patients that give OS a power, or PFS if only that is tested. All counts of events change in proportion, and the time of accrual stays, so the looks keep their times. Rates in patients per time stay instead.
     *
     * @param power above 0 and below 1
     */
    public static Sizing ofPatients(double power) {
        return new Sizing(null, power, null);
    }

    /** Aims at another chance. */
    public Sizing withGoal(Goal chance) {
        return withGoalOf(chance.name());
    }

    /** Aims at the hypothesis of this name, or at {@code any} or {@code all} of them. A design with hypotheses needs a goal. */
    public Sizing withGoalOf(String hypothesis) {
        return new Sizing(target.scaled(), target.power(), hypothesis);
    }

    /** Returns what is sought, and the power. */
    @Override
    public String toString() {
        return target.noun() + "s for a power of " + Text.exact(target.power())
                + (target.goal() == null ? "" : " of " + target.goal());
    }
}
