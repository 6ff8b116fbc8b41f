package org.idm.core.law;

import java.util.Arrays;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Transition;
import org.idm.core.law.hazard.Frailty;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Quadrature;

/** The cumulative hazards of a model as its population shows them, in which the frail leave first. Background mortality is apart. */
public final class PopulationHazards {
    private PopulationHazards() {}

    /** Returns ∫ f01/S0 or ∫ f02/S0 up to t &gt; 0; or for 1→2, −log of the survival after a progression at 0. */
    public static double cumulative(IllnessDeathModel model, Transition transition, double t) {
        Frailty frailty = new Frailty(model.frailty());
        Hazard hazard = model.hazard(transition);
        if (frailty.isNone() || Hazards.isZero(hazard)) {
            return hazard.cumulativeHazard(t);
        }
        if (transition == Transition.DEATH_AFTER_PROGRESSION) {
            return frailty.afterEvent().cumulative(frailty.mean(0, 1) * hazard.cumulativeHazard(t));
        }
        FirstExit exit = new FirstExit(
                model.hazard(Transition.PROGRESSION),
                model.hazard(Transition.DIRECT_DEATH),
                PatientMix.UNIFORM.withFrailty(model.frailty()));
        double first = exit.startBefore(t);
        double[] edges = Arrays.stream(
                        Hazards.merge(new double[] {first, exit.scale / 100, exit.scale, t}, exit.breakpoints))
                .filter(u -> u >= first && u <= t)
                .map(Math::log)
                .toArray();
        return hazard.cumulativeHazard(first)
                + new Quadrature(
                                (x, values) -> {
                                    double u = Math.exp(x);
                                    values[0] = u
                                            * hazard.hazard(u)
                                            * frailty.mean(
                                                    exit.h01.cumulativeHazard(u) + exit.h02.cumulativeHazard(u), 0);
                                },
                                new double[1],
                                edges)
                        .integral(0);
    }
}
