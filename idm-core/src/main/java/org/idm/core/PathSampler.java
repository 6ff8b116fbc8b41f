package org.idm.core;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.idm.api.Clock;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Patient;
import org.idm.api.Person;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.core.law.Hazards;
import org.idm.core.law.Laws;
import org.idm.core.numeric.Roots;
import org.idm.core.replicate.RandomStreams;
import org.jspecify.annotations.Nullable;

/**
 * Draws patients from a model without latent times: first the time of leaving state 0, then whether it was a
 * progression, with probability h01 / (h01 + h02), then the time of death. Safe to share between threads.
 */
public final class PathSampler {
    /** The last relative step of the search for a time, which leaves about its square. */
    private static final double LAST_STEP = 1e-6;

    private final Hazard h01;
    private final Hazard h02;
    private final Hazard h12;
    private final Clock clock;
    private final double progressionCoefficient;
    private final double typical;
    private final @Nullable PopulationSampler population;

    private PathSampler(IllnessDeathModel model) {
        h01 = Laws.proper(model.hazard(Transition.PROGRESSION), Transition.PROGRESSION);
        h02 = Laws.proper(model.hazard(Transition.DIRECT_DEATH), Transition.DIRECT_DEATH);
        h12 = Laws.proper(model.hazard(Transition.DEATH_AFTER_PROGRESSION), Transition.DEATH_AFTER_PROGRESSION);
        clock = model.clock();
        population = model.background().map(PopulationSampler::new).orElse(null);
        progressionCoefficient = model.entryEffect();
        double time = exitTime(0.5, 1);
        typical = time > 0 && Double.isFinite(time) ? time : 1;
    }

    /** Returns the sampler of a model, or throws {@link UndefinedException} if a hazard declares a defect. */
    public static PathSampler of(IllnessDeathModel model) {
        return new PathSampler(model);
    }

    /**
     * Draws a patient who is followed until {@code followUp} ≥ 0, which may be infinite. It takes three numbers from the generator, and two more for background mortality: for the patient's {@link Patient#person}, and for that person's death.
     *
     * @param random the source of those numbers
     * @param followUp when the patient is censored at the latest
     * @throws UndefinedException if follow-up is infinite and the patient never dies
     */
    public Patient draw(RandomGenerator random, double followUp) {
        double first = RandomStreams.exponential(random);
        double choice = random.nextDouble();
        double second = RandomStreams.exponential(random);
        double pfs = Math.max(Double.MIN_NORMAL, exitTime(first, typical));
        double os = pfs;
        if (pfs <= followUp && Double.isFinite(pfs)) {
            double progression = h01.hazard(pfs);
            if (choice * (progression + h02.hazard(pfs)) < progression) {
                os = Math.max(Math.nextUp(pfs), deathTime(pfs, second));
            }
        }
        Optional<Person> person = Optional.empty();
        if (population != null) {
            person = Optional.of(population.person(random));
            double death = population.deathTime(person.get(), random);
            pfs = Math.min(pfs, death);
            os = Math.min(os, death);
        }
        if (Double.isInfinite(os) && Double.isInfinite(followUp)) {
            throw new UndefinedException(
                    "some patients never die under this model, so follow-up must end at some time");
        }
        Patient patient = Patient.of(Math.min(pfs, followUp), pfs <= followUp, Math.min(os, followUp), os <= followUp);
        return person.map(patient::withPerson).orElse(patient);
    }

    private double exitTime(double level, double guess) {
        double[] parts = new double[2];
        return Roots.invert(
                t -> {
                    parts[0] = h01.cumulativeHazard(t);
                    parts[1] = h02.cumulativeHazard(t);
                    return parts[0] + parts[1];
                },
                (t, sum) -> h01.hazardGiven(t, parts[0]) + h02.hazardGiven(t, parts[1]),
                level,
                guess,
                LAST_STEP);
    }

    private double deathTime(double progression, double draw) {
        double level = (progressionCoefficient == 0 ? draw : draw * Math.exp(-progressionCoefficient * progression))
                + (clock == Clock.RESET ? 0 : h12.cumulativeHazard(progression));
        if (level == 0 || Double.isInfinite(level)) {
            boolean instant = level == 0 || Double.isInfinite(h12.cumulativeHazard(progression));
            return instant ? progression : Double.POSITIVE_INFINITY;
        }
        return clock == Clock.RESET
                ? progression + Hazards.inverse(h12, level, typical)
                : Hazards.inverse(h12, level, progression);
    }
}
