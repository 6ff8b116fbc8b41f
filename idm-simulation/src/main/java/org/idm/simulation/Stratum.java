package org.idm.simulation;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.idm.api.Transition;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.simulation.model.Checks;
import org.idm.simulation.model.StratumModel;
import org.jspecify.annotations.Nullable;

/** A stratum of a planned trial, such as the patients with a biomarker. A method throws {@link org.idm.api.InvalidInputException} for an impossible value. Immutable. */
public final class Stratum implements Serializable {
    private static final long serialVersionUID = 1L;

    final StratumModel model;

    Stratum(StratumModel model) {
        this.model = model;
    }

    /**
     * Returns the stratum in which each arm has its own hazards.
     *
     * @param name not blank
     * @param share the chance that a patient is in it, above 0
     */
    public static Stratum of(String name, double share) {
        Refusal.INVALID_VALUE.unless(!name.isBlank(), "a stratum needs a name");
        return new Stratum(new StratumModel(name, Checks.positive("the share", share), Map.of(), Map.of()));
    }

    /**
     * Multiplies a hazard in all arms, from the start.
     *
     * @param transition whose hazard it concerns
     * @param ratio above 0
     */
    public Stratum withHazardRatio(Transition transition, double ratio) {
        return new Stratum(
                new StratumModel(name(), share(), Checks.withRatio(model.ratios(), transition, ratio), model.inArms()));
    }

    /**
     * Multiplies a hazard further in one arm, after that arm's delay.
     *
     * @param arm its name
     * @param transition whose hazard it concerns
     * @param ratio above 0
     */
    public Stratum withHazardRatio(String arm, Transition transition, double ratio) {
        Map<String, Map<Transition, Double>> more = new LinkedHashMap<>(model.inArms());
        more.put(arm, Checks.withRatio(model.inArm(arm), transition, ratio));
        return new Stratum(new StratumModel(name(), share(), model.ratios(), Collections.unmodifiableMap(more)));
    }

    /** Returns the name. */
    public String name() {
        return model.name();
    }

    /** Returns the chance that a patient is in it. */
    public double share() {
        return model.share();
    }

    /** Returns the factors on the hazards of all arms, as far as they were set. */
    public Map<Transition, Double> hazardRatios() {
        return model.ratios();
    }

    /** Returns the further factors, by arm. */
    public Map<String, Map<Transition, Double>> armHazardRatios() {
        return model.inArms();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Stratum that && model.equals(that.model);
    }

    @Override
    public int hashCode() {
        return model.hashCode();
    }

    /** Returns the name and the share. */
    @Override
    public String toString() {
        return name() + " (" + Text.exact(share()) + ")";
    }
}
