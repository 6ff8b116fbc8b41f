package org.idm.api.estimand;

import java.util.List;
import org.idm.api.Clock;
import org.idm.api.Transition;

/** A transition on the clock on which its hazard is read. Only 1→2 has two. */
public enum HazardCurve {
    PROGRESSION(Transition.PROGRESSION, Clock.FORWARD),
    DIRECT_DEATH(Transition.DIRECT_DEATH, Clock.FORWARD),
    LATE_DEATH_FORWARD(Transition.DEATH_AFTER_PROGRESSION, Clock.FORWARD),
    LATE_DEATH_RESET(Transition.DEATH_AFTER_PROGRESSION, Clock.RESET);

    public final Transition transition;
    public final Clock clock;

    HazardCurve(Transition transition, Clock clock) {
        this.transition = transition;
        this.clock = clock;
    }

    /** Returns the three curves of a model on this clock. */
    public static List<HazardCurve> on(Clock clock) {
        return List.of(PROGRESSION, DIRECT_DEATH, clock == Clock.RESET ? LATE_DEATH_RESET : LATE_DEATH_FORWARD);
    }
}
