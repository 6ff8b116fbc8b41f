package org.idm.core.law;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Waning;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.hazard.PopulationDeath;
import org.idm.core.law.process.PatientMix;

/**
 * Kinds of patient whose hazards are multiples of one model's, as the strata of a planned trial and those who switch are.
 *
 * @param delay the time since the start from which the later factors act too; on the reset clock, they spare 1→2
 */
public record Multiples(IllnessDeathModel base, List<Part> parts, double delay) {
    /** A kind's share, with its factors in the order of the transitions. */
    public record Part(double share, List<Double> factors, List<Double> later) {}

    private static final List<Double> ONES = List.of(1.0, 1.0, 1.0);

    /** Returns the hazards of one kind. */
    public IllnessDeathModel model(Part part) {
        return scaled(part.factors, part.later);
    }

    private IllnessDeathModel scaled(List<Double> factors, List<Double> later) {
        IllnessDeathModel model = base;
        int i = 0;
        for (Transition transition : Transition.values()) {
            Hazard hazard = base.hazard(transition);
            model = model.withHazard(
                    transition,
                    delay == 0
                            ? Hazards.scaled(hazard, factors.get(i) * later.get(i))
                            : Hazards.scaledFrom(Hazards.scaled(hazard, factors.get(i)), delay, later.get(i)));
            i++;
        }
        return model;
    }

    /** Returns the law of the mix. The shares are taken relative to their sum. */
    public IllnessDeathLaw law() {
        if (parts.size() == 1) {
            return Laws.of(model(parts.get(0)), PatientMix.UNIFORM);
        }
        if (delay == 0) {
            return Laws.of(withoutBackground(base), mix(true));
        }
        if (parts.stream().map(Part::later).distinct().count() == 1) {
            return Laws.of(withoutBackground(scaled(ONES, parts.get(0).later)), mix(false));
        }
        if (base.frailty() > 0) {
            throw UndefinedException.notComputed(
                    "it is not computed for a frailty together with a delay and effects that differ by stratum");
        }
        // Hazards that step by another factor in each kind are those that wane at once.
        PatientMix after = mix(true);
        return WanedLaws.of(
                base,
                mix(false),
                base,
                List.of(after.factor01, after.factor02, after.factor12),
                new Waning(delay, delay));
    }

    private static IllnessDeathModel withoutBackground(IllnessDeathModel model) {
        return IllnessDeathModel.of(
                        model.hazard(Transition.PROGRESSION),
                        model.hazard(Transition.DIRECT_DEATH),
                        model.hazard(Transition.DEATH_AFTER_PROGRESSION),
                        model.clock())
                .withEntryEffect(model.entryEffect())
                .withFrailty(model.frailty());
    }

    private PatientMix mix(boolean withLater) {
        double total = parts.stream().mapToDouble(Part::share).sum();
        IntFunction<double[]> factors = i -> parts.stream()
                .mapToDouble(part -> part.factors.get(i) * (withLater ? part.later.get(i) : 1))
                .toArray();
        PatientMix mix = new PatientMix(
                parts.stream().mapToDouble(part -> part.share / total).toArray(),
                factors.apply(0),
                factors.apply(1),
                factors.apply(2));
        return base.background()
                .map(mortality -> mix.withBackgrounds(Collections.nCopies(parts.size(), PopulationDeath.of(mortality))))
                .orElse(mix);
    }

    /** Returns the times at which any kind's hazards may jump. */
    public double[] breakpoints() {
        return Hazards.merge(Stream.concat(
                        Stream.of(new double[] {delay}),
                        Arrays.stream(Transition.values())
                                .map(transition ->
                                        Hazards.total(base, transition).breakpoints()))
                .toArray(double[][]::new));
    }
}
