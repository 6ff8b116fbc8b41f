package org.idm.simulation;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.Transition;
import org.idm.core.Catalog;
import org.idm.core.law.Hazards;

/** One arm of a planned trial. A {@code with} method throws {@link InvalidInputException} for an impossible value. Immutable. */
public final class Arm implements Serializable {
    private static final long serialVersionUID = 1L;

    final String name;
    private final ModelSpec hazards;
    private final EnumMap<Transition, Double> ratios = new EnumMap<>(Transition.class);
    double allocation = 1;
    double dropout;

    private Arm(String name, ModelSpec hazards) {
        this.name = name;
        this.hazards = hazards;
    }

    /** Returns the arm with this name, which is not blank, and these hazards; with allocation 1 and no dropout. */
    public static Arm of(String name, ModelSpec hazards) {
        Checks.require(!name.isBlank(), "an arm needs a name");
        return new Arm(name, hazards);
    }

    /** Sets the arm's share of the patients, above 0 and relative to the other arms'. */
    public Arm withAllocation(double weight) {
        return with(copy -> copy.allocation = Checks.positive("the allocation", weight));
    }

    /** Sets the constant hazard of being lost to follow-up, 0 or more. */
    public Arm withDropout(double rate) {
        return with(copy -> copy.dropout = Checks.nonNegative("the dropout rate", rate));
    }

    /** Multiplies one of the hazards by a ratio above 0. */
    public Arm withHazardRatio(Transition transition, double ratio) {
        return with(copy -> copy.ratios.put(transition, Checks.positive("a hazard ratio", ratio)));
    }

    IllnessDeathModel model(Catalog catalog) {
        IllnessDeathModel given = catalog.model(hazards);
        Function<Transition, Hazard> scaled =
                transition -> Hazards.scaled(given.hazard(transition), ratios.getOrDefault(transition, 1.0));
        return IllnessDeathModel.of(
                        scaled.apply(Transition.PROGRESSION),
                        scaled.apply(Transition.DIRECT_DEATH),
                        scaled.apply(Transition.DEATH_AFTER_PROGRESSION),
                        given.clock())
                .withEntryEffect(given.entryEffect());
    }

    private Arm with(Consumer<Arm> change) {
        Arm copy = new Arm(name, hazards);
        copy.ratios.putAll(ratios);
        copy.allocation = allocation;
        copy.dropout = dropout;
        change.accept(copy);
        return copy;
    }
}
