package org.idm.api.spi;

import java.util.List;
import java.util.Optional;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.SwitchMethod;

/** What is known of a model before it has met data. */
public interface ModelTraits {
    /** Says what it is, as a report's account of the methods puts it after the model's name. */
    String description();

    /** Returns whether it fits any hazard by maximum likelihood. */
    boolean usesLikelihood();

    /** Returns whether its fits have three parametric hazards. */
    default boolean isParametric() {
        return false;
    }

    /** Returns whether its fits have hazards that can wane. */
    default boolean wanes() {
        return isParametric();
    }

    /** Returns the estimands that are reported as undefined when the fit fails, besides the measures. */
    default List<Estimand> estimands(Grid grid) {
        return List.of();
    }

    /** Returns whether its fits have a joint law, and so measures. */
    default boolean hasJointDistribution() {
        return true;
    }

    /** Returns whether it takes each endpoint alone, and so can do without the other. */
    default boolean isMarginal() {
        return false;
    }

    /** Returns whether it can be fitted to both endpoints together, though no patient links them. */
    default boolean takesUnlinked() {
        return false;
    }

    /** Returns how it allows for switching, if it does. */
    default Optional<SwitchMethod> switching() {
        return Optional.empty();
    }

    /** Returns whether it is fitted to other times than the recorded ones, so that only resamples give its errors. */
    default boolean changesTimes() {
        return switching().filter(SwitchMethod::changesTimes).isPresent();
    }
}
