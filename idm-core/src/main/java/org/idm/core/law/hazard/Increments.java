package org.idm.core.law.hazard;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.Vectors;

/** The jumps of three cumulative hazards at distinct positive times, as the Nelson-Aalen estimator gives them. */
public final class Increments {
    /** Far below the share of one patient, and above what two divisions leave. */
    private static final double ROUNDING = 1e-14;

    public static final Increments NONE = new Increments(new double[0], new double[0], new double[0], new double[0]);

    private final double[] times;
    public final double[] progression;
    public final double[] directDeath;
    public final double[] lateDeath;
    private final Lazy<Products> free;
    private final Lazy<Products> progressed;

    /** From time 0, the chances of being in state 0 and in state 1 after so many jumps. */
    private final double[] inFree;

    private final double[] inProgressed;

    /** Takes over the arrays. */
    public Increments(double[] times, double[] jumps01, double[] jumps02, double[] jumps12) {
        this.times = times;
        progression = jumps01;
        directDeath = jumps02;
        lateDeath = jumps12;
        free = new Lazy<>(() -> new Products(times.length, this::staysFree));
        progressed = new Lazy<>(() -> new Products(times.length, i -> 1 - jumps12[i]));
        inFree = new double[times.length + 1];
        inProgressed = new double[inFree.length];
        inFree[0] = 1;
        for (int i = 0; i < times.length; i++) {
            inFree[i + 1] = inFree[i] * staysFree(i);
            inProgressed[i + 1] = inProgressed[i] * (1 - jumps12[i]) + inFree[i] * jumps01[i];
        }
    }

    /** Returns P01(0, t) under the jumps alone. */
    public double progressedAt(double t) {
        return inProgressed[count(t)];
    }

    public int size() {
        return times.length;
    }

    public double time(int index) {
        return times[index];
    }

    /** Two fractions that add up to 1 may miss it by rounding. */
    public double staysFree(int index) {
        double rest = 1 - progression[index] - directDeath[index];
        return rest < ROUNDING ? 0 : rest;
    }

    public boolean contains(double t) {
        return Arrays.binarySearch(times, t) >= 0;
    }

    /** Returns the number of jumps up to and including t. */
    public int count(double t) {
        return Vectors.countUpTo(times, t);
    }

    /** Returns the first index whose time passes a test that, once passed, stays passed; or the size. */
    public int firstWhere(DoublePredicate test) {
        int low = 0;
        int high = times.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(times[middle])) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    public double stayFree(double s, double t) {
        return times.length == 0 ? 1 : s == 0 ? inFree[count(t)] : free.get().between(count(s), count(t));
    }

    public double stayProgressed(double s, double t) {
        return times.length == 0 ? 1 : progressed.get().between(count(s), count(t));
    }

    /** Products over any run of factors. Zeros are counted apart, so that a run after one is still known. */
    private static final class Products {
        private final double[] logs;
        private final int[] zeros;

        Products(int size, IntToDoubleFunction factor) {
            logs = new double[size + 1];
            zeros = new int[size + 1];
            for (int i = 0; i < size; i++) {
                double value = factor.applyAsDouble(i);
                logs[i + 1] = logs[i] + (value > 0 ? Math.log(value) : 0);
                zeros[i + 1] = zeros[i] + (value > 0 ? 0 : 1);
            }
        }

        double between(int from, int to) {
            return zeros[to] > zeros[from] ? 0 : Math.exp(logs[to] - logs[from]);
        }
    }
}
