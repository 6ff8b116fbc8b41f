package org.idm.core.law;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Transition;
import org.idm.api.spi.Waning;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.hazard.PopulationDeath;
import org.idm.core.law.nonmarkov.ProgressionIntegrals;
import org.idm.core.law.process.AfterProgression;
import org.idm.core.law.process.ClockedHazard;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.PatientMix;
import org.idm.core.law.waning.WanedMix;
import org.idm.core.law.waning.WanedTransition;

/** The laws of an arm whose hazards turn into the reference's. Neither model has a frailty, and the background mortality is the arm's. */
public final class WanedLaws {
    private WanedLaws() {}

    /** Returns the law of one kind of patient. */
    public static IllnessDeathLaw of(IllnessDeathModel own, IllnessDeathModel reference, Waning waning) {
        Function<Transition, Hazard> waned =
                transition -> WanedTransition.hazard(proper(own, transition), proper(reference, transition), waning);
        Hazard h01 = waned.apply(Transition.PROGRESSION);
        Hazard h02 = waned.apply(Transition.DIRECT_DEATH);
        Transition third = Transition.DEATH_AFTER_PROGRESSION;
        if (stay(own, third).ifMarkov().isPresent()
                && stay(reference, third).ifMarkov().isPresent()) {
            return Laws.of(
                    own.withHazard(Transition.PROGRESSION, h01)
                            .withHazard(Transition.DIRECT_DEATH, h02)
                            .withHazard(third, waned.apply(third)),
                    PatientMix.UNIFORM);
        }
        AfterProgression late = WanedTransition.late(stay(own, third), stay(reference, third), waning);
        return own.background()
                .<IllnessDeathLaw>map(mortality -> BackgroundLaw.of(h01, h02, late, 0, PopulationDeath.of(mortality)))
                .orElseGet(() -> new NonMarkovLaw(
                        new ProgressionIntegrals(new FirstExit(h01, h02, PatientMix.UNIFORM), late),
                        Double.POSITIVE_INFINITY));
    }

    /** Returns the law of a mix, each of whose kinds has other factors on the reference's hazards, by transition. */
    public static IllnessDeathLaw of(
            IllnessDeathModel own,
            PatientMix mix,
            IllnessDeathModel reference,
            List<double[]> inReference,
            Waning waning) {
        List<double[]> inArm = List.of(mix.factor01, mix.factor02, mix.factor12);
        List<Transition> transitions = List.of(Transition.values());
        WanedMix whole = new WanedMix(
                mix,
                IntStream.range(0, transitions.size())
                        .mapToObj(i -> new WanedTransition(
                                stay(own, transitions.get(i)),
                                inArm.get(i),
                                stay(reference, transitions.get(i)),
                                inReference.get(i),
                                waning))
                        .toList());
        boolean progresses =
                Stream.of(own, reference).anyMatch(model -> !Hazards.isZero(model.hazard(Transition.PROGRESSION)));
        return new NonMarkovLaw(
                new ProgressionIntegrals(whole.exit(progresses, waning.to() > 0 ? waning.to() : 1), whole),
                Double.POSITIVE_INFINITY);
    }

    /** Returns a transition's cumulative hazard up to t, without background mortality; for 1→2, after a progression at 0. */
    public static double cumulative(
            IllnessDeathModel own, IllnessDeathModel reference, Waning waning, Transition transition, double t) {
        return WanedTransition.hazard(proper(own, transition), proper(reference, transition), waning)
                .cumulativeHazard(t);
    }

    private static Hazard proper(IllnessDeathModel model, Transition transition) {
        return Laws.proper(model.hazard(transition), transition);
    }

    private static AfterProgression stay(IllnessDeathModel model, Transition transition) {
        return transition == Transition.DEATH_AFTER_PROGRESSION
                ? new ClockedHazard(proper(model, transition), model.clock(), model.entryEffect())
                : new ClockedHazard(proper(model, transition), Clock.FORWARD, 0);
    }
}
