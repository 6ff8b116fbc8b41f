package org.idm.core.law.nonmarkov;

import org.idm.core.law.process.Decay;
import org.idm.core.law.process.FirstExit;
import org.idm.core.numeric.GaussRule;

/** The pairs of a {@link ClassSweep} who are both in state 1, where each kind has its own background mortality: (29) in docs/numerics.md. */
final class ProgressedPairs {
    private static final int SIZE = GaussRule.SIZE;

    /** The pairs' term is a small part of the concordance, and errs by far less than this share of itself. */
    private static final double TOLERANCE = 1e-5;

    private final Skeleton skeleton;
    private final double[] factors;

    /** W(a, b) for b &lt; a, at the start of the panel and at the end of the last attempt. */
    private double[][] atStart;

    private double[][] atEnd;

    ProgressedPairs(FirstExit exit) {
        skeleton = Skeleton.ofBulk(exit, TOLERANCE);
        factors = exit.mix.factor12;
        int count = skeleton.kinds.length;
        atStart = new double[count][count];
        atEnd = new double[count][count];
    }

    /**
     * Returns their term of the concordance at the nodes that the decay has looked at. Takes for each kind the disease's own density of progressing and
     * chance of state 1, the population's survival, and the whole hazard in state 1.
     */
    double[] attempt(Decay decay, double[][] inflow, double[][] progressed, double[][] spared, double[][] rates) {
        double[] sums = new double[SIZE];
        double[] source = new double[SIZE];
        double[] ahead = new double[SIZE];
        int[] kinds = skeleton.kinds;
        double[][] alive = new double[kinds.length][SIZE];
        double[][] dying = new double[kinds.length][SIZE];
        for (int k = 0; k < factors.length; k++) {
            for (int a = 0; a < kinds.length; a++) {
                add(skeleton.weights[k][a], spared[k], rates[k], alive[a], dying[a]);
            }
        }
        for (int a = 0; a < kinds.length; a++) {
            for (int b = 0; b < a; b++) {
                for (int i = 0; i < SIZE; i++) {
                    source[i] = inflow[kinds[b]][i] * progressed[kinds[a]][i]
                            - inflow[kinds[a]][i] * progressed[kinds[b]][i];
                }
                decay.set(factors[kinds[a]] + factors[kinds[b]]);
                decay.solve(atStart[a][b], source, ahead);
                for (int i = 0; i < SIZE; i++) {
                    sums[i] += ahead[i] * (dying[a][i] * alive[b][i] - alive[a][i] * dying[b][i]);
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

    private static void add(double weight, double[] spared, double[] rates, double[] alive, double[] dying) {
        for (int i = 0; i < SIZE; i++) {
            double part = weight * spared[i];
            alive[i] += part;
            dying[i] += part * rates[i];
        }
    }
}
