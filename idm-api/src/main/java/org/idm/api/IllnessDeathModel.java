package org.idm.api;

import java.util.Objects;

/** Three hazards and the clock of the third. Together they determine the joint law of PFS and OS. Immutable. */
public final class IllnessDeathModel {
    private final Hazard progression;
    private final Hazard directDeath;
    private final Hazard deathAfterProgression;
    private final Clock clock;
    private final double entryEffect;

    private IllnessDeathModel(Hazard h01, Hazard h02, Hazard h12, Clock clock, double entryEffect) {
        this.progression = Objects.requireNonNull(h01, "h01");
        this.directDeath = Objects.requireNonNull(h02, "h02");
        this.deathAfterProgression = Objects.requireNonNull(h12, "h12");
        this.clock = Objects.requireNonNull(clock, "clock");
        this.entryEffect = entryEffect;
    }

    /** Returns the model with these hazards of 0→1, 0→2 and 1→2, and no entry effect. */
    public static IllnessDeathModel of(Hazard h01, Hazard h02, Hazard h12, Clock clock) {
        return new IllnessDeathModel(h01, h02, h12, clock, 0);
    }

    /**
     * Returns the model whose 1→2 hazard is multiplied by exp(β·u) after a progression at u.
     *
     * @throws InvalidInputException if β is not finite
     */
    public IllnessDeathModel withEntryEffect(double beta) {
        if (!Double.isFinite(beta)) {
            throw new InvalidInputException("the entry effect must be a finite number, not " + beta);
        }
        return new IllnessDeathModel(progression, directDeath, deathAfterProgression, clock, beta);
    }

    /** Returns the hazard of a transition; for 1→2, on its clock and without the entry effect. */
    public Hazard hazard(Transition transition) {
        return switch (transition) {
            case PROGRESSION -> progression;
            case DIRECT_DEATH -> directDeath;
            case DEATH_AFTER_PROGRESSION -> deathAfterProgression;
        };
    }

    /** Returns the clock of the 1→2 hazard. */
    public Clock clock() {
        return clock;
    }

    /** Returns β, or 0 without an entry effect. */
    public double entryEffect() {
        return entryEffect;
    }
}
