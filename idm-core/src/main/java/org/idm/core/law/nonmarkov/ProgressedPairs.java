package org.idm.core.law.nonmarkov;

import org.idm.core.law.process.Decay;
import org.idm.core.numeric.GaussRule;

/** The pairs of a {@link ClassSweep} who are both in state 1, where each kind has its own background mortality: (29) in docs/numerics.md. */
final class ProgressedPairs {
    private static final int SIZE = GaussRule.SIZE;

    private final double[] factors;

    /** W(a, b) for b &lt; a, at the start of the panel and at the end of the last attempt. */
    private double[][] atStart;

    private double[][] atEnd;

    ProgressedPairs(double[] factors) {
        this.factors = factors;
        atStart = new double[factors.length][factors.length];
        atEnd = new double[factors.length][factors.length];
    }

    /**
     * Returns their term of the concordance at the nodes that the decay has looked at. Takes for each kind the disease's own density of progressing and
     * chance of state 1, the population's survival, and the whole hazard in state 1.
     */
    double[] attempt(Decay decay, double[][] inflow, double[][] progressed, double[][] spared, double[][] rates) {
        double[] sums = new double[SIZE];
        double[] source = new double[SIZE];
        double[] ahead = new double[SIZE];
        for (int a = 0; a < factors.length; a++) {
            for (int b = 0; b < a; b++) {
                for (int i = 0; i < SIZE; i++) {
                    source[i] = inflow[b][i] * progressed[a][i] - inflow[a][i] * progressed[b][i];
                }
                decay.set(factors[a] + factors[b]);
                decay.solve(atStart[a][b], source, ahead);
                for (int i = 0; i < SIZE; i++) {
                    sums[i] += spared[a][i] * spared[b][i] * ahead[i] * (rates[a][i] - rates[b][i]);
                }
                atEnd[a][b] = ahead[SIZE - 1];
            }
        }
        return sums;
    }

    void accept() {
        double[][] spare = atStart;
        atStart = atEnd;
        atEnd = spare;
    }
}
