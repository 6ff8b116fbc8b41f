package org.idm.simulation.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Transition;
import org.idm.core.comparison.Subset;
import org.idm.core.law.Multiples;
import org.idm.core.plugin.PluginSet;

/** The hazards of one arm of a design, in each stratum and as a whole. */
public final class ArmHazards {
    private final Design design;
    private final ArmModel arm;
    private final IllnessDeathModel base;

    public ArmHazards(PluginSet plugins, Design design, int index) {
        this.design = design;
        arm = design.arms[index];
        base = plugins.model(arm.hazards());
    }

    @SafeVarargs
    private static List<Double> product(Map<Transition, Double>... ratios) {
        List<Double> product = new ArrayList<>();
        for (Transition transition : Transition.values()) {
            double factor = 1;
            for (Map<Transition, Double> some : ratios) {
                factor *= some.getOrDefault(transition, 1.0);
            }
            product.add(factor);
        }
        return product;
    }

    /** Effects are factors on the first arm's hazards, with that arm's own ratios. */
    private Multiples.Part part(StratumModel stratum, double share, boolean switched) {
        return new Multiples.Part(
                share,
                product(
                        stratum.ratios(),
                        arm.treatment().effects() == null
                                ? Map.of()
                                : design.arms[0].treatment().ratios(),
                        switched
                                ? Map.of(
                                        Transition.DEATH_AFTER_PROGRESSION,
                                        arm.switching().ratio())
                                : Map.of()),
                product(arm.treatment().ratios(), stratum.inArm(arm.name())));
    }

    /** Returns the hazards in a stratum, of those who would switch or of those who would not. */
    public IllnessDeathModel model(int stratum, boolean switched) {
        Multiples.Part part = part(design.cells().get(stratum), 1, switched);
        return new Multiples(base, List.of(part), arm.treatment().delay()).model(part);
    }

    /** Returns the hazards before any switching, delay or strata. */
    public Multiples plain() {
        return new Multiples(base, List.of(part(StratumModel.WHOLE, 1, false)), 0);
    }

    public IllnessDeathModel plainModel() {
        return plain().model(plain().parts().get(0));
    }

    /** Returns the patients in some strata. */
    public Multiples in(Subset among, boolean withSwitching) {
        double switches =
                withSwitching && arm.switching().ratio() != 1 ? arm.switching().share() : 0;
        List<StratumModel> cells = design.cells();
        return new Multiples(
                base,
                IntStream.range(0, cells.size())
                        .filter(among::hasStratum)
                        .mapToObj(cells::get)
                        .flatMap(stratum -> Stream.of(
                                part(stratum, stratum.share() * (1 - switches), false),
                                part(stratum, stratum.share() * switches, true)))
                        .filter(part -> part.share() > 0)
                        .toList(),
                arm.treatment().delay());
    }

    /** Returns all its patients. */
    public Multiples whole() {
        return in(Subset.ALL, true);
    }
}
