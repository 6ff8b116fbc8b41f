package org.idm.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A parametric family of hazards; a service. With the four required methods it can be fitted, bootstrapped, simulated
 * and measured on every clock. Implementations are immutable and safe to share between threads.
 */
public interface HazardFamily {
    /** Returns the name used in model specifications: lower-case letters, digits and hyphens. */
    String name();

    /** Returns the parameters, in the order of every {@code double[]} of this interface. */
    List<Parameter> parameters();

    /**
     * Returns the hazard with these parameters, each of which lies in its domain.
     *
     * @param parameters one value for each of {@link #parameters}, in its domain
     */
    Hazard hazard(double... parameters);

    /**
     * Returns rough parameters, inside their domains, for a hazard near the constant {@code rate} &gt; 0.
     *
     * @param rate the events per unit of time at risk, in the data's unit
     */
    double[] start(double rate);

    /** Returns further starts for a sample with events, if the likelihood may have several maxima. The best is kept. */
    default List<double[]> otherStarts(TransitionSample sample) {
        return List.of();
    }

    /** Returns a one-line definition, shown by {@code idm plugins}. */
    default String description() {
        return "";
    }

    /**
     * Returns the parameters of the same hazard when every time is multiplied by {@code factor}. With it the
     * optimiser works on times near 1, and needs fewer steps.
     *
     * @param parameters one value for each of {@link #parameters}, in its domain
     * @param factor above 0
     */
    default Optional<double[]> rescale(double[] parameters, double factor) {
        return Optional.empty();
    }

    /**
     * Returns the maximum likelihood estimate for a sample with events, or nothing to use the general optimiser.
     *
     * @param sample one transition's data
     * @param near parameters close to the answer, or the rough start
     * @throws UndefinedException if the likelihood has no maximum
     */
    default Optional<double[]> maximize(TransitionSample sample, double[] near) {
        return Optional.empty();
    }

    /**
     * As {@link #maximize}, for several transitions that have the named parameter in common.
     *
     * @param samples each transition's data, with events
     * @param shared the name of the parameter in common
     * @param near for each, parameters close to the answer, or the rough start
     * @return the parameters of each transition, or nothing to use the general optimiser
     */
    default Optional<List<double[]>> maximizeShared(
            List<TransitionSample> samples, String shared, List<double[]> near) {
        return Optional.empty();
    }

    /** Returns the names of the settings: arguments, such as cut points, that are given and never fitted. */
    default Set<String> settingNames() {
        return Set.of();
    }

    /** Returns the settings in force, such that {@link #withSettings} gives this family again. A family with settings must override it. */
    default Map<String, List<Double>> settings() {
        return Map.of();
    }

    /**
     * Returns the family with these settings, whose names are among {@link #settingNames}.
     *
     * @throws InvalidInputException if a value is impossible
     */
    default HazardFamily withSettings(Map<String, List<Double>> settings) {
        return this;
    }

    /**
     * Returns the family with the settings that depend on data, such as knots, chosen for a sample with events.
     * It is called only on a family that has {@link #settingNames}. Resamples keep the choice.
     *
     * @throws UndefinedException if the sample is too small for them
     */
    default HazardFamily adaptedTo(TransitionSample sample) {
        return this;
    }

    /** Returns whether the model {@code auto} tries it. A family that is slow, or meant for a special use, may opt out. */
    default boolean isAutoCandidate() {
        return true;
    }

    /** Returns the names of the settings that are words, as in {@code link=logit}. */
    default Set<String> wordSettingNames() {
        return Set.of();
    }

    /**
     * Returns the family with these words. idm remembers them for saved results.
     *
     * @param words those that were given, by names among {@link #wordSettingNames}
     * @throws InvalidInputException if a word is unknown
     */
    default HazardFamily withWords(Map<String, String> words) {
        return this;
    }

    /** Returns the settings that are families, as in {@code base=lognormal}, each with the name of the family that it has by default. */
    default Map<String, String> familySettings() {
        return Map.of();
    }

    /**
     * Returns the family around these others. idm calls it before it asks for a hazard, and again when the data have chosen their knots or cuts. It also saves them with
     * their settings. Before that call, {@link #parameters} should give those of the wrapper alone.
     *
     * @param families one for each of {@link #familySettings}
     * @throws InvalidInputException if one does not suit
     */
    default HazardFamily withFamilies(Map<String, HazardFamily> families) {
        return this;
    }

    /** Returns whether it gives way to another family of its name, where two of one name are otherwise an error. */
    default boolean yieldsName() {
        return false;
    }
}
