package org.idm.parametric.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.idm.api.Clock;
import org.idm.core.law.hazard.Frailty;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the {@link LinearisedLikelihood} of {@link IntervalTerms}. The terms report each way in which a patient's data can have come about, with
 * its chance; once their sum is known, each counts by its share. For one thread.
 */
final class IntervalScore {
    /** A way with a progression at u. It has the three baselines' H, the factor on 1→2, the whole H at a frailty of 1, and the share of the death that 1→2 explains. */
    record Progression(
            double u,
            double logU,
            double rest,
            double logRest,
            double chance,
            double first,
            double direct,
            double factor,
            double late,
            double total,
            double excess) {}

    /** A way without one. */
    private record Stay(double t, double chance, double first, double direct, double total, double excess) {}

    /** A way through a shared stretch, with the cumulative hazard of 1→2 from its end on. */
    private record Passage(int stretch, double chance, double late, double excess) {}

    private static final class Stretch {
        final List<Progression> ways;
        final int pattern;
        final double[] factors;
        final double chance;
        double patients;

        Stretch(List<Progression> ways, int pattern, double[] factors, double chance) {
            this.ways = ways;
            this.pattern = pattern;
            this.factors = factors;
            this.chance = chance;
        }
    }

    private final List<Submodel> all;
    private final boolean reset;
    private final boolean progressionEffect;
    private final ExpectedCounts counts;
    private final @Nullable Stretch[] stretches;

    /** The slopes in each transition's coefficients. */
    private final double[][] slopes;

    /** Each exposure counts by the mean of the frailty given its way. Null unless the variance is fitted. */
    private final @Nullable Frailty frailty;

    private double frailtySlope;

    // Of the patient at hand.
    private List<Progression> progressions = new ArrayList<>();
    private final List<Passage> passages = new ArrayList<>();
    private @Nullable Stay stay;
    private final double[] byLogFactor = new double[3];
    private double deathsAtEnd;
    private double exitsAtEnd;

    IntervalScore(List<Submodel> all, ModelForm form, int stretchCount, ExpectedCounts counts) {
        this.all = all;
        this.counts = counts;
        reset = form.clock() == Clock.RESET;
        progressionEffect = form.progressionEffect();
        frailty = form.frailty() ? Submodel.frailty(all) : null;
        stretches = new Stretch[stretchCount];
        slopes = all.stream().map(submodel -> new double[submodel.betas.length]).toArray(double[][]::new);
    }

    void progress(Progression way) {
        progressions.add(way);
    }

    void stay(double t, double chance, double first, double direct, double total, double excess) {
        stay = new Stay(t, chance, first, direct, total, excess);
    }

    void pass(int stretch, double chance, double late, double excess) {
        passages.add(new Passage(stretch, chance, late, excess));
    }

    /** Sets the progressions so far aside as those of a stretch, until it is known how many pass through it. */
    void keep(int stretch, int pattern, double[] factors, double chance) {
        stretches[stretch] = new Stretch(progressions, pattern, factors.clone(), chance);
        progressions = new ArrayList<>();
    }

    /** Counts the ways that were reported, with their chances multiplied by the scale. */
    void finish(IntervalObservation patient, double[] factors, double scale) {
        deathsAtEnd = 0;
        exitsAtEnd = 0;
        count(progressions, factors, scale);
        progressions.clear();
        for (Passage way : passages) {
            double weight = scale * way.chance;
            Objects.requireNonNull(stretches[way.stretch]).patients += weight;
            deathsAtEnd += weight * way.excess;
            exitsAtEnd += weight * factors[2];
            byLogFactor[2] += weight * (way.excess - way.late);
        }
        passages.clear();
        if (exitsAtEnd != 0) {
            counts.at(patient.end).add(2, deathsAtEnd, exitsAtEnd);
        }
        if (stay != null) {
            double weight = scale * stay.chance;
            double exposure = exposure(weight, stay.total, stay.excess);
            counts.at(stay.t).addExit(0, exposure * factors[0]).add(1, weight * stay.excess, exposure * factors[1]);
            byLogFactor[0] -= exposure * factors[0] * stay.first;
            byLogFactor[1] += weight * stay.excess - exposure * factors[1] * stay.direct;
            stay = null;
        }
        addSlopes(patient.pattern);
    }

    private void count(List<Progression> ways, double[] factors, double scale) {
        for (Progression way : ways) {
            double weight = scale * way.chance;
            double exposure = exposure(weight, way.total, 1 + way.excess);
            counts.at(way.u, way.logU).add(0, weight, exposure * factors[0]).addExit(1, exposure * factors[1]);
            if (reset) {
                counts.at(way.rest, way.logRest).add(2, weight * way.excess, exposure * way.factor);
            } else {
                counts.addExit(2, -exposure * way.factor);
                deathsAtEnd += weight * way.excess;
                exitsAtEnd += exposure * way.factor;
            }
            double late = weight * way.excess - exposure * way.factor * way.late;
            byLogFactor[0] += weight - exposure * factors[0] * way.first;
            byLogFactor[1] -= exposure * factors[1] * way.direct;
            byLogFactor[2] += late;
            if (progressionEffect) {
                slopes[2][slopes[2].length - 1] += way.u * late;
            }
        }
    }

    /** Returns a way's weight times its mean frailty, and adds its slope in the variance. */
    private double exposure(double weight, double total, double events) {
        if (frailty == null) {
            return weight;
        }
        frailtySlope += weight * frailty.slope(total, events);
        return weight * frailty.mean(total, events);
    }

    private void addSlopes(int pattern) {
        for (int k = 0; k < 3; k++) {
            all.get(k).atRisk.predictor.addRow(pattern, byLogFactor[k], slopes[k]);
            byLogFactor[k] = 0;
        }
    }

    /** Returns the linearised likelihood for some of the submodels, after the last patient. */
    LinearisedLikelihood linearised(double value, List<Submodel> fitted) {
        // The exits at the end of a stretch are left out, as are the entries of those who go on from there.
        for (Stretch stretch : stretches) {
            if (stretch != null && stretch.patients != 0) {
                count(stretch.ways, stretch.factors, stretch.patients / stretch.chance);
                addSlopes(stretch.pattern);
            }
        }
        List<Integer> places = fitted.stream().map(all::indexOf).toList();
        return new LinearisedLikelihood(
                value,
                places.stream().map(counts::sample).toList(),
                places.stream().map(place -> slopes[place]).toList(),
                frailtySlope);
    }
}
