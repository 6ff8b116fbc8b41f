package org.idm.core.law;

import org.idm.api.Clock;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.PostProgressionHazard;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Grid;
import org.idm.core.law.hazard.CheckedHazard;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.hazard.Increments;
import org.idm.core.law.hazard.PopulationDeath;
import org.idm.core.law.markov.MarkovProcess;
import org.idm.core.law.nonmarkov.ProgressionIntegrals;
import org.idm.core.law.process.AfterProgression;
import org.idm.core.law.process.CallerHazard;
import org.idm.core.law.process.ClockedHazard;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Lazy;

/** Chooses the integrals that suit a model, and checks what goes into them. */
public final class Laws {
    private Laws() {}

    /** Returns the law of a model for a mix of patients. Where the kinds have backgrounds of their own, the model has none. */
    public static IllnessDeathLaw of(IllnessDeathModel model, PatientMix kinds) {
        PatientMix mix = kinds.withFrailty(model.frailty());
        Hazard h01 = proper(model.hazard(Transition.PROGRESSION), Transition.PROGRESSION);
        Hazard h02 = proper(model.hazard(Transition.DIRECT_DEATH), Transition.DIRECT_DEATH);
        Hazard h12 = proper(model.hazard(Transition.DEATH_AFTER_PROGRESSION), Transition.DEATH_AFTER_PROGRESSION);
        Hazard population = model.background().map(PopulationDeath::of).orElse(Hazard.zero());
        boolean plain = mix.equals(PatientMix.UNIFORM) && model.entryEffect() == 0;
        AfterProgression late = new ClockedHazard(h12, model.clock(), model.entryEffect());
        if (plain && model.clock() == Clock.FORWARD) {
            return new MarkovLaw(
                    new MarkovProcess(
                            new FirstExit(h01, Hazards.plus(h02, population), mix),
                            Hazards.plus(h12, population),
                            Increments.NONE),
                    Double.POSITIVE_INFINITY,
                    // A sweep would need a whole panel between every two birthdays.
                    population.breakpoints().length > 0 && Accuracy.isResample()
                            ? new Lazy<>(() -> BackgroundLaw.of(h01, h02, late, 0, population))
                            : null);
        }
        if (model.background().isPresent()) {
            return BackgroundLaw.of(h01, h02, late, model.frailty(), population);
        }
        ProgressionIntegrals progressions = new ProgressionIntegrals(new FirstExit(h01, h02, mix), late);
        return plain ? new ResetLaw(progressions, h12) : new NonMarkovLaw(progressions, Double.POSITIVE_INFINITY);
    }

    /** Returns the law under any hazard of death after progression. */
    public static IllnessDeathLaw of(Hazard h01, Hazard h02, PostProgressionHazard h12) {
        return new NonMarkovLaw(
                new ProgressionIntegrals(exit(h01, h02, PatientMix.UNIFORM), new CallerHazard(h12)),
                Double.POSITIVE_INFINITY);
    }

    /** Returns the Markov law whose cumulative hazards are these increments plus these continuous parts. */
    public static IllnessDeathLaw of(Increments increments, Hazard h01, Hazard h02, Hazard h12) {
        return new MarkovLaw(
                new MarkovProcess(
                        exit(h01, h02, PatientMix.UNIFORM),
                        proper(h12, Transition.DEATH_AFTER_PROGRESSION),
                        increments),
                Double.POSITIVE_INFINITY);
    }

    private static FirstExit exit(Hazard h01, Hazard h02, PatientMix mix) {
        return new FirstExit(proper(h01, Transition.PROGRESSION), proper(h02, Transition.DIRECT_DEATH), mix);
    }

    /** Returns the hazard under guard, or throws if it declares a defect. */
    public static Hazard proper(Hazard hazard, Transition transition) {
        Hazard checked = CheckedHazard.of(hazard, "the hazard of " + transition.arrow());
        checked.defect().ifPresent(defect -> {
            throw new UndefinedException("the hazard of " + transition.arrow() + " " + defect);
        });
        return checked;
    }

    /** Returns the horizon, or throws unless it is positive and finite. */
    public static double validHorizon(double horizon) {
        return Grid.empty().withHorizon(horizon).horizon().orElseThrow();
    }
}
