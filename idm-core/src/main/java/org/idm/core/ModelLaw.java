package org.idm.core;

import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.InvalidInputException;
import org.idm.api.JointDistribution;
import org.idm.api.PostProgressionHazard;
import org.idm.api.Range;
import org.idm.api.UndefinedException;
import org.idm.core.estimand.LawEstimands;
import org.idm.core.law.IllnessDeathLaw;
import org.idm.core.law.Laws;
import org.idm.core.law.ProductSurvival;
import org.idm.core.law.process.PatientMix;

/**
 * Everything that follows from given hazards, by deterministic quadrature with an error estimate. Measures are right
 * to 1e-7 in any time unit. A method throws {@link UndefinedException} where its value does not exist or an integral
 * does not converge, and {@link InvalidInputException} for a time that is negative or not finite. Safe to share
 * between threads.
 */
public final class ModelLaw {
    private final IllnessDeathLaw law;

    private ModelLaw(IllnessDeathLaw law) {
        this.law = law;
    }

    /** Returns the law of a model. */
    public static ModelLaw of(IllnessDeathModel model) {
        return new ModelLaw(Laws.of(model, PatientMix.UNIFORM));
    }

    /**
     * Returns the law under any hazard of death after progression: the general non-Markov model.
     *
     * @param h01 the hazard of progression
     * @param h02 the hazard of death without progression
     * @param h12 the hazard of death after progression
     */
    public static ModelLaw of(Hazard h01, Hazard h02, PostProgressionHazard h12) {
        return new ModelLaw(Laws.of(h01, h02, h12));
    }

    /** Returns the joint law of PFS and OS, which dependence measures take. */
    public JointDistribution jointDistribution() {
        return law;
    }

    /**
     * Returns P(in state {@code to} at t | in state {@code from} at s) for s ≤ t and states 0, 1 and 2. From state 1 it
     * is averaged over the progression times of those who are there at s.
     *
     * @param from the state at s
     * @param to the state at t; an earlier state gives 0
     * @param s 0 or more
     * @param t a finite time, not before any other that is given
     */
    public double transitionProbability(int from, int to, double s, double t) {
        requireOrdered(s, t);
        if (from < 0 || from > 2 || to < 0 || to > 2) {
            throw new InvalidInputException("states are 0, 1 and 2, not " + from + " and " + to);
        }
        return LawEstimands.transitionProbability(law, from, to, s, t);
    }

    /** Returns the probability of progressing before death, ∫ S0·h01. */
    public double progressionProbability() {
        return Range.PROBABILITY.clamp(law.progressionProbability());
    }

    /**
     * Returns P(OS &gt; t | progression at u) for u ≤ t.
     *
     * @param u the time of progression
     * @param t a finite time, not before any other that is given
     */
    public double survivalAfterProgression(double u, double t) {
        requireOrdered(u, t);
        return law.survivalAfterProgression(u, t);
    }

    /**
     * Returns P(PFS·OS &gt; t) = S0(√t) + ∫ f01(u)·P11(u, t/u) du, with u from 0 to √t.
     *
     * @param t a finite time, not before any other that is given
     */
    public double productSurvival(double t) {
        requireOrdered(0, t);
        return t == 0 ? 1 : ProductSurvival.of(law, t);
    }

    private static void requireOrdered(double s, double t) {
        if (!(s >= 0 && t >= s && Double.isFinite(t))) {
            throw new InvalidInputException("times must be finite with 0 <= s <= t, not " + s + " and " + t);
        }
    }
}
