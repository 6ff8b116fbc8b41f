package org.idm.core.law;

import java.util.stream.IntStream;

/** Kinds of patient, each with a share and with factors on the three hazards. Their law is the mixture of their laws. */
public final class PatientMix {
    public static final PatientMix UNIFORM =
            new PatientMix(new double[] {1}, new double[] {1}, new double[] {1}, new double[] {1});

    final double[] shares;
    final double[] factor01;
    final double[] factor02;
    final double[] factor12;

    /** Takes over the arrays. The shares sum to 1. */
    public PatientMix(double[] shares, double[] factor01, double[] factor02, double[] factor12) {
        this.shares = shares;
        this.factor01 = factor01;
        this.factor02 = factor02;
        this.factor12 = factor12;
    }

    int size() {
        return shares.length;
    }

    /** Returns log S0 of one kind, from the baseline cumulative hazards. */
    double logFree(int kind, double cumulative01, double cumulative02) {
        return -times(factor01[kind], cumulative01) - times(factor02[kind], cumulative02);
    }

    /** A factor of 0 switches a hazard off, even where that has overflowed. */
    static double times(double factor, double value) {
        return factor == 0 ? 0 : factor * value;
    }

    /** Returns the smallest factor on 1→2 among the kinds that can progress. */
    double smallestLateFactor() {
        return IntStream.range(0, size())
                .filter(k -> factor01[k] > 0)
                .mapToDouble(k -> factor12[k])
                .min()
                .orElse(1);
    }
}
