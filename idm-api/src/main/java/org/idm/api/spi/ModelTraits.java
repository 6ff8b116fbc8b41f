package org.idm.api.spi;

import java.util.List;
import org.idm.api.estimand.Estimand;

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
}
