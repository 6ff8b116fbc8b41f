package org.idm.parametric.likelihood;

import java.util.List;
import org.idm.api.Clock;
import org.idm.api.Hazard;
import org.idm.core.law.hazard.Frailty;
import org.idm.core.numeric.Magnitudes;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;
import org.jspecify.annotations.Nullable;

/** The terms of {@link JointLikelihood} at one point of the parameters. For one thread. */
final class IntervalTerms {
    private static final double MOST_CANCELLATION = 1e7;
    private static final double SLIGHT_EXPOSURE = 1e-8;

    private final List<Submodel> all;
    private final SharedStretches shared;

    /** Null where only the value is wanted. */
    private final @Nullable IntervalScore score;

    private final Hazard h01;
    private final Hazard h02;
    private final Hazard h12;
    private final double progressionCoefficient;
    private final boolean reset;
    private final Frailty frailty;

    /** For each stretch, once it is known: −log S0 at its start, H12 at its end, and the chance of progressing in it and being alive at its end. */
    private final double[] leftBefore;

    private final double[] lateByEnd;
    private final double[] progressed;
    private final boolean[] known;

    // Of the patient at hand.
    private final double[] factors = new double[3];
    private int pattern = -1;
    private double end;
    private boolean died;
    private double population;
    private double cumulativeAtEnd;
    private double hazardAtEnd;

    IntervalTerms(List<Submodel> all, ModelForm form, SharedStretches shared, @Nullable IntervalScore score) {
        this.all = all;
        this.shared = shared;
        this.score = score;
        h01 = all.get(0).hazard();
        h02 = all.get(1).hazard();
        h12 = all.get(2).hazard();
        progressionCoefficient = form.progressionCoefficient(all.get(2));
        reset = form.clock() == Clock.RESET;
        frailty = Submodel.frailty(all);
        leftBefore = new double[shared.stretches.size()];
        lateByEnd = new double[leftBefore.length];
        progressed = new double[leftBefore.length];
        known = new boolean[leftBefore.length];
    }

    /** Returns a patient's term, less the population's. The weight is for the score. */
    double logLikelihood(IntervalObservation patient, double weight) {
        moveTo(patient);
        for (int stretch : patient.stretches) {
            if (!known[stretch]) {
                cross(stretch);
            }
        }
        end = patient.end;
        died = patient.died;
        population = patient.population;
        double before = patient.stretches.length > 0 ? leftBefore[patient.stretches[0]] : leaving(patient.clear);
        double chance = patient.isExact() && !patient.progressed
                ? staying(patient.clear, before, patient.left)
                : withProgression(patient, before);
        double entered = patient.entry > 0 ? leaving(patient.entry) : 0;
        if (score != null && chance > 0) {
            score.finish(patient, factors, weight / chance);
            if (patient.entry > 0) {
                score.stay(
                        patient.entry,
                        -weight,
                        h01.cumulativeHazard(patient.entry),
                        h02.cumulativeHazard(patient.entry),
                        exposure(patient.entry),
                        0);
                score.finish(patient, factors, 1);
            }
        }
        return entered - before + Math.log(chance) - patient.logPopulation;
    }

    private void moveTo(IntervalObservation patient) {
        for (int k = 0; k < 3 && pattern != patient.pattern; k++) {
            factors[k] = Math.exp(all.get(k).atRisk.predictor.logFactor(patient.pattern, all.get(k).betas));
        }
        pattern = patient.pattern;
    }

    /** Takes a progression at the last clear visit, and a death as the disease's. */
    double meanFrailty(IntervalObservation patient) {
        if (frailty.isNone()) {
            return 1;
        }
        moveTo(patient);
        cumulativeAtEnd = reset ? 0 : h12.cumulativeHazard(patient.end);
        return patient.progressed
                ? frailty.mean(
                        exposure(patient.clear)
                                + lateFactor(patient.clear) * lateCumulative(patient.clear, patient.rest),
                        patient.died ? 2 : 1)
                : frailty.mean(exposure(patient.isExact() ? patient.clear : patient.end), patient.left ? 1 : 0);
    }

    /** Returns the density of a death after an unseen progression, over the chance of being progression-free then. */
    double unseenRate(IntervalObservation patient) {
        if (patient.isExact() || patient.progressed) {
            return 0;
        }
        double term =
                logLikelihood(patient, 0) + patient.logPopulation - (patient.entry > 0 ? leaving(patient.entry) : 0);
        return Math.max(
                0,
                Math.exp(term + leaving(end))
                        - factors[1] * h02.hazard(end) * frailty.mean(exposure(end), 0)
                        - population);
    }

    /** This and the chances below are given that −log S0 had reached {@code before}. */
    private double withProgression(IntervalObservation patient, double before) {
        cumulativeAtEnd = reset ? 0 : h12.cumulativeHazard(end);
        hazardAtEnd = reset || !died ? 0 : h12.hazardGiven(end, cumulativeAtEnd);
        // A frailty divides what is lost to rounding by 1 + θ·H0.
        if (!(before + factors[2] * cumulativeAtEnd * (frailty.isNone() ? 1 : Math.exp(-frailty.variance() * before))
                < MOST_CANCELLATION)) {
            return 0;
        }
        if (patient.isExact()) {
            // Only the score reads the logarithms.
            return progressing(
                    patient.clear,
                    score == null ? 0 : Math.log(patient.clear),
                    patient.rest,
                    score != null && reset ? Math.log(patient.rest) : 0,
                    1,
                    before);
        }
        double sum = patient.progressed ? 0 : staying(end, before, died);
        double dying = died ? factors[2] * hazardAtEnd + population : 1;
        for (int stretch : patient.stretches) {
            double late = factors[2] * (cumulativeAtEnd - lateByEnd[stretch]);
            double chance = progressed[stretch] * Math.exp(before - leftBefore[stretch] - late) * dying;
            sum += chance;
            if (score != null && chance > 0) {
                score.pass(stretch, chance, late, died ? 1 - population / dying : 0);
            }
        }
        return sum + (patient.gap == null ? 0 : within(patient.gap, patient.clear, before));
    }

    /** Returns the chance of being progression-free at t, with the density of a death at the end if there is one. */
    private double staying(double t, double before, boolean dies) {
        double first = h01.cumulativeHazard(t);
        double direct = h02.cumulativeHazard(t);
        double total = factors[0] * first + factors[1] * direct;
        double free = Math.exp(before - frailty.cumulative(total));
        double dying = dies ? factors[1] * h02.hazard(end) * frailty.mean(total, 0) + population : 1;
        double chance = free * dying;
        if (score != null && chance > 0) {
            score.stay(t, chance, first, direct, total, dies ? 1 - population / dying : 0);
        }
        return chance;
    }

    /** Takes a stretch as the gap of one who is alive at its end. */
    private void cross(int index) {
        SharedStretches.Stretch stretch = shared.stretches.get(index);
        end = stretch.to();
        died = false;
        cumulativeAtEnd = h12.cumulativeHazard(end);
        leftBefore[index] = leaving(stretch.from());
        lateByEnd[index] = cumulativeAtEnd;
        progressed[index] = within(shared.nodes.get(index), stretch.from(), leftBefore[index]);
        known[index] = true;
        if (score != null) {
            score.keep(index, pattern, factors, progressed[index]);
        }
    }

    /** Returns the integral over a gap. The score leaves out the two lumps, which matter only for shapes near 0. */
    private double within(GapNodes gap, double clear, double before) {
        double sum = 0;
        for (int n = 0; n < gap.times.length; n++) {
            sum += progressing(gap.times[n], gap.logTimes[n], gap.rests[n], gap.logRests[n], gap.weights[n], before);
        }
        sum += gap.head > 0 ? atOnce(gap.head, clear) : 0;
        if (gap.tail > 0) {
            double free = frailty.firstEvent(exposure(end), before);
            sum -= free > 0
                    ? free
                            * factors[0]
                            * h01.hazard(end)
                            * Math.expm1(-frailty.afterEvent()
                                    .cumulative(frailty.mean(exposure(end), 1)
                                            * lateFactor(end)
                                            * h12.cumulativeHazard(gap.tail)))
                    : 0;
        }
        return sum;
    }

    /** Returns the chance of a progression before the first node, which is as good as at 0, and of the patient's end. */
    private double atOnce(double head, double clear) {
        double late = lateCumulative(head, end);
        double after = lateFactor(head) * late;
        double alive = frailty.firstEvent(after, 0);
        double mean = frailty.mean(after, 1);
        double exposure = exposure(head);
        // With a shape near 0 a large share leaves by then, so both are averaged over the exposure.
        if (exposure > SLIGHT_EXPOSURE && alive > 0) {
            double dying = (alive - frailty.firstEvent(after + exposure, 0)) / exposure;
            alive = (Math.exp(-frailty.cumulative(after)) - Math.exp(-frailty.cumulative(after + exposure))) / exposure;
            mean = dying / alive;
        }
        return alive > 0
                ? factors[0]
                        * (h01.cumulativeHazard(head) - h01.cumulativeHazard(clear))
                        * alive
                        * dying(lateFactor(head) * mean, end, late)
                : 0;
    }

    /** Returns −log S0. */
    private double leaving(double t) {
        return frailty.cumulative(exposure(t));
    }

    private double exposure(double t) {
        return factors[0] * h01.cumulativeHazard(t) + factors[1] * h02.cumulativeHazard(t);
    }

    /** Returns the weighted density of a progression at u and of the patient's end, which comes {@code rest} later. */
    private double progressing(double u, double logU, double rest, double logRest, double weight, double before) {
        double first = h01.cumulativeHazard(u);
        double direct = h02.cumulativeHazard(u);
        double exposure = factors[0] * first + factors[1] * direct;
        if (!(frailty.isNone() ? before - exposure > Double.MIN_EXPONENT : exposure < Magnitudes.LARGEST)) {
            return 0;
        }
        double rate = factors[0] * h01.hazardGiven(u, first);
        if (rate == 0) {
            return 0;
        }
        double factor = lateFactor(u);
        double late = lateCumulative(u, rest);
        double total = exposure + factor * late;
        double alive = frailty.firstEvent(total, before);
        if (alive == 0) {
            return 0;
        }
        double dying = dying(factor * frailty.mean(total, 1), rest, late);
        double chance = weight * alive * rate * dying;
        if (score != null && chance > 0) {
            score.progress(new IntervalScore.Progression(
                    u,
                    logU,
                    rest,
                    logRest,
                    chance,
                    first,
                    direct,
                    factor,
                    late,
                    total,
                    died ? 1 - population / dying : 0));
        }
        return chance;
    }

    private double lateCumulative(double u, double rest) {
        return reset ? h12.cumulativeHazard(rest) : cumulativeAtEnd - h12.cumulativeHazard(u);
    }

    private double dying(double factor, double rest, double cumulative) {
        return died ? factor * (reset ? h12.hazardGiven(rest, cumulative) : hazardAtEnd) + population : 1;
    }

    private double lateFactor(double u) {
        return progressionCoefficient == 0 ? factors[2] : factors[2] * Math.exp(progressionCoefficient * u);
    }
}
