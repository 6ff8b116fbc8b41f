package org.idm.core.law.nonmarkov;

import static org.idm.core.law.nonmarkov.ProgressionIntegrals.ALIVE;
import static org.idm.core.law.nonmarkov.ProgressionIntegrals.DYING;

import org.idm.core.law.process.AfterProgression;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Magnitudes;
import org.jspecify.annotations.Nullable;

/**
 * Those of a mix who progressed at some time u and are alive at one later time w, summed kind by kind. The population's deaths depend on w alone, so
 * they put no birthdays into the integral over u.
 */
final class Survivors {
    final double w;

    /** The logarithm of a factor on all sums. */
    final double offset;

    /** What {@link AfterProgression#atEnd} returns. */
    final double atEnd;

    private final FirstExit exit;
    private final AfterProgression h12;

    /** The kinds that are summed, their weights, the logarithms of further factors, and the weights times the population's hazard. */
    private final int[] kinds;

    private final double[] weights;
    private final double[] offsets;
    private final double[] ofPopulation;

    /** With a skeleton, its kinds stand in for all. */
    Survivors(FirstExit exit, AfterProgression h12, @Nullable Skeleton skeleton, double w, double offset) {
        this.exit = exit;
        this.h12 = h12;
        this.w = w;
        this.offset = offset;
        atEnd = h12.atEnd(w);
        PatientMix mix = exit.mix;
        kinds = skeleton == null ? new int[mix.size()] : skeleton.kinds;
        weights = new double[kinds.length];
        offsets = new double[kinds.length];
        ofPopulation = new double[kinds.length];
        for (int k = 0; k < mix.size(); k++) {
            double cumulative = mix.backgroundCumulative(k, w);
            double hazard = mix.backgroundHazard(k, w);
            if (skeleton == null) {
                kinds[k] = k;
                weights[k] = mix.shares[k] * mix.factor01[k];
                offsets[k] = offset - cumulative;
                ofPopulation[k] = weights[k] * hazard;
            } else {
                standIn(skeleton.weights[k], cumulative == 0 ? 1 : Math.exp(-cumulative), hazard);
            }
        }
        for (int j = 0; skeleton != null && j < kinds.length; j++) {
            double own = mix.shares[kinds[j]] * mix.factor01[kinds[j]];
            weights[j] *= own;
            ofPopulation[j] *= own;
            offsets[j] = offset;
        }
    }

    private void standIn(double[] parts, double spared, double hazard) {
        for (int j = 0; j < parts.length; j++) {
            double part = parts[j] * spared;
            weights[j] += part;
            ofPopulation[j] += part * hazard;
        }
    }

    /** Writes what {@link ProgressionTable#survivors} does, and returns the first of those weighted by the population's hazard. */
    double plain(double u, double elapsed, double[] values) {
        values[ALIVE] = 0;
        values[DYING] = 0;
        PatientMix mix = exit.mix;
        double first = exit.h01.cumulativeHazard(u);
        double second = exit.h02.cumulativeHazard(u);
        if (first == Double.POSITIVE_INFINITY || (second == Double.POSITIVE_INFINITY && mix.size() == 1)) {
            return 0;
        }
        double third = h12.cumulative(u, elapsed, atEnd);
        double alive = 0;
        double dying = 0;
        double others = 0;
        for (int j = 0; j < kinds.length; j++) {
            double late = mix.factor12[kinds[j]];
            double chance =
                    Math.exp(offsets[j] - mix.exposure(kinds[j], first, second) - PatientMix.times(late, third));
            double share = weights[j] * chance;
            alive += share;
            dying += share * late;
            others += ofPopulation[j] * chance;
        }
        double hazard = alive > 0 ? exit.h01.hazardGiven(u, first) : 0;
        values[ALIVE] = alive * hazard;
        values[DYING] = dying * hazard;
        return others * hazard;
    }

    /** Writes the first two components under a frailty, by (33). Each hazard meets the mean frailty first, as far out only their product is of order 1. */
    void frail(double u, double elapsed, double slope, boolean withDying, double[] values) {
        PatientMix mix = exit.mix;
        double first = exit.h01.cumulativeHazard(u);
        double second = exit.h02.cumulativeHazard(u);
        double third = h12.cumulative(u, elapsed, atEnd);
        double progressing = Double.NaN;
        double rate = 0;
        double alive = 0;
        double dying = 0;
        for (int j = 0; j < kinds.length; j++) {
            double late = mix.factor12[kinds[j]];
            double total = mix.exposure(kinds[j], first, second) + PatientMix.times(late, third);
            double chance = Math.exp(offsets[j] - mix.frailty.cumulative(total));
            if (Math.abs(weights[j] * chance) > 0 && total < Magnitudes.LARGEST) {
                if (Double.isNaN(progressing)) {
                    progressing = slope * exit.h01.hazardGiven(u, first);
                    rate = withDying ? w * h12.hazard(u, elapsed) : 0;
                }
                double mean = mix.frailty.mean(total, 0);
                chance *= progressing * mean;
                alive += weights[j] * chance;
                dying += weights[j] * chance * (PatientMix.times(late, rate) * mean * (1 + mix.frailty.variance()))
                        + ofPopulation[j] * chance * w;
            }
        }
        values[ALIVE] = alive;
        values[DYING] = dying;
    }
}
