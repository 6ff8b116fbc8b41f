package org.idm.core.path;

import java.util.random.RandomGenerator;
import org.idm.api.Clock;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Patient;
import org.idm.api.Person;
import org.idm.api.Transition;
import org.idm.core.law.Laws;
import org.idm.core.law.hazard.Frailty;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.numeric.Roots;
import org.idm.core.replicate.RandomStreams;
import org.jspecify.annotations.Nullable;

/** Draws patients' courses as in section 2.1 of the paper, without an object for each. Safe to share between threads. */
public final class PathGenerator {
    /** The last relative step of the search for a time, which leaves about its square. */
    private static final double LAST_STEP = 1e-6;
    /** A guess whose H is this near its level, relatively, is the root. */
    private static final double EXACT = 1e-14;

    private static final int MOST_TRIES = 1000;

    /** The times of one patient, which are infinite for what never happens. */
    public static final class Path {
        public double pfs;
        public double os;
        public @Nullable Person person;

        /** Returns what is seen of it up to a time. */
        public Patient until(double followUp) {
            Patient patient =
                    Patient.of(Math.min(pfs, followUp), pfs <= followUp, Math.min(os, followUp), os <= followUp);
            return person == null ? patient : patient.withPerson(person);
        }
    }

    private final Hazard h01;
    private final Hazard h02;
    private final Hazard h12;
    private final Clock clock;
    private final double progressionCoefficient;
    private final Frailty frailty;
    private final double typical;

    /** The time per unit of H01 + H02 where that looks constant, and else 0. Each draw checks it. */
    private final double pace;

    private final @Nullable PopulationSampler population;

    public PathGenerator(IllnessDeathModel model) {
        h01 = Laws.proper(model.hazard(Transition.PROGRESSION), Transition.PROGRESSION);
        h02 = Laws.proper(model.hazard(Transition.DIRECT_DEATH), Transition.DIRECT_DEATH);
        h12 = Laws.proper(model.hazard(Transition.DEATH_AFTER_PROGRESSION), Transition.DEATH_AFTER_PROGRESSION);
        clock = model.clock();
        population = model.background().map(PopulationSampler::new).orElse(null);
        progressionCoefficient = model.entryEffect();
        frailty = new Frailty(model.frailty());
        double time = search(0.5, 1);
        typical = time > 0 && Double.isFinite(time) ? time : 1;
        double guess = typical / cumulative(typical);
        pace = guess > 0 && Double.isFinite(guess) && isRoot(guess, 1) ? guess : 0;
    }

    /** Takes three numbers from the generator, and two more for background mortality. A death after the follow-up is not worked out. */
    public void draw(RandomGenerator random, double followUp, Path path) {
        // A frailty need not be drawn: given what came before, each level of H has a law in closed form.
        double first = frailty.baseline(RandomStreams.exponential(random));
        double choice = random.nextDouble();
        long second = random.nextLong();
        double pfs = Math.max(
                Double.MIN_NORMAL, pace > 0 && isRoot(first * pace, first) ? first * pace : search(first, typical));
        double os = pfs;
        if (pfs <= followUp && Double.isFinite(pfs)) {
            double progression = h01.hazard(pfs);
            if (choice * (progression + h02.hazard(pfs)) < progression) {
                double level =
                        frailty.afterEvent().baseline(RandomStreams.exponential(second)) / frailty.mean(first, 1);
                os = Math.max(Math.nextUp(pfs), deathTime(pfs, level));
            }
        }
        if (population != null) {
            Person person = population.person(random);
            double death = population.deathTime(person, 0, random);
            pfs = Math.min(pfs, death);
            os = Math.min(os, death);
            path.person = person;
        }
        path.pfs = pfs;
        path.os = os;
    }

    /**
     * Draws the rest of a patient's course, given all that was seen and that the patient is alive at a time. Any background mortality is that of one person.
     *
     * @param alive no earlier than the end of OS
     */
    public void drawOn(Patient patient, double alive, RandomGenerator random, Path path) {
        double clear = patient.lastClear().orElse(patient.pfs());
        double before = frailty.cumulative(clear == 0 ? 0 : cumulative(clear));
        double share = patient.pfsEvent() ? -Math.expm1(before - frailty.cumulative(cumulative(patient.pfs()))) : 1;
        // By rejection. A history that the model all but rules out keeps its last try.
        for (int tries = 1; ; tries++) {
            boolean forced = tries == MOST_TRIES || (patient.pfsEvent() && clear == patient.pfs());
            double first = frailty.baseline(before - Math.log1p(-share * random.nextDouble()));
            path.pfs = patient.pfsEvent() && !(clear < patient.pfs() && share > 0)
                    ? patient.pfs()
                    : Math.max(Math.nextUp(clear), search(first, Math.max(clear, typical)));
            path.os = path.pfs;
            double progression = Double.isFinite(path.pfs) ? h01.hazard(path.pfs) : 0;
            if ((forced && path.pfs <= alive)
                    || (progression > 0 && random.nextDouble() * (progression + h02.hazard(path.pfs)) < progression)) {
                double mean = frailty.mean(first, 1);
                Frailty left = frailty.afterEvent();
                double survived = forced && path.pfs < alive ? left.cumulative(mean * late(path.pfs, alive)) : 0;
                path.os = Math.max(
                        Math.nextUp(path.pfs),
                        deathTime(path.pfs, left.baseline(survived + RandomStreams.exponential(random)) / mean));
            }
            if (forced || (path.os > alive && (!patient.pfsEvent() || path.pfs < path.os))) {
                break;
            }
        }
        if (population != null) {
            double death = alive + population.deathTime(population.person(random), alive, random);
            path.pfs = Math.min(path.pfs, death);
            path.os = Math.min(path.os, death);
        }
    }

    private double late(double progression, double t) {
        return Math.exp(progressionCoefficient * progression)
                * (clock == Clock.RESET
                        ? h12.cumulativeHazard(t - progression)
                        : h12.cumulativeHazard(t) - h12.cumulativeHazard(progression));
    }

    private double cumulative(double t) {
        return h01.cumulativeHazard(t) + h02.cumulativeHazard(t);
    }

    private boolean isRoot(double t, double level) {
        return Math.abs(cumulative(t) - level) < EXACT * level;
    }

    private double search(double level, double guess) {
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
