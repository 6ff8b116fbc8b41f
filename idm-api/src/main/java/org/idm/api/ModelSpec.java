package org.idm.api;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A model written out: hazards such as {@code weibull(rate=0.57,shape=1.5)}, a clock and an entry effect. Immutable. */
public final class ModelSpec implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String h01;
    private final String h02;
    private final String h12;
    private final Clock clock;
    private final double entryEffect;
    private final @Nullable BackgroundMortality background;

    private ModelSpec(
            String h01,
            String h02,
            String h12,
            Clock clock,
            double entryEffect,
            @Nullable BackgroundMortality background) {
        this.background = background;
        this.h01 = h01;
        this.h02 = h02;
        this.h12 = h12;
        this.clock = clock;
        this.entryEffect = entryEffect + 0.0;
    }

    /**
     * Returns the specification with no entry effect. The texts are checked when a catalog resolves them.
     *
     * @param h01 the hazard of progression
     * @param h02 the hazard of death without progression
     * @param h12 the hazard of death after progression
     * @param clock the time on which h12 runs
     */
    public static ModelSpec of(String h01, String h02, String h12, Clock clock) {
        return new ModelSpec(h01, h02, h12, clock, 0, null);
    }

    /**
     * Returns the specification whose 1→2 hazard is multiplied by exp(β·u) after a progression at u.
     *
     * @param beta the log hazard ratio per unit of progression time; 0 for no effect
     */
    public ModelSpec withEntryEffect(double beta) {
        return new ModelSpec(h01, h02, h12, clock, beta, background);
    }

    /** Returns a copy in which patients also die as the population does. The hazards of 0→2 and 1→2 are then the excess over that. */
    public ModelSpec withBackground(BackgroundMortality mortality) {
        return new ModelSpec(h01, h02, h12, clock, entryEffect, mortality);
    }

    /** Returns the mortality that comes on top of the hazards, if any does. */
    public Optional<BackgroundMortality> background() {
        return Optional.ofNullable(background);
    }

    /** Returns the text of one hazard. */
    public String hazard(Transition transition) {
        return switch (transition) {
            case PROGRESSION -> h01;
            case DIRECT_DEATH -> h02;
            case DEATH_AFTER_PROGRESSION -> h12;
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

    /** Returns the options that give this model on the command line, with any background mortality as a comment. */
    @Override
    public String toString() {
        return "--h01 '" + h01 + "' --h02 '" + h02 + "' --h12 '" + h12 + "' --clock " + clock.label()
                + (entryEffect == 0 ? "" : " --entry-effect=" + entryEffect)
                + (background == null ? "" : " # with " + background);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ModelSpec that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(h01, h02, h12, clock, entryEffect, background());
    }
}
