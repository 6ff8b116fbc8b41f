package org.idm.core.numeric;

import java.util.Arrays;

/** Arithmetic on short vectors. */
public final class Vectors {
    private Vectors() {}

    /** Returns x + factor·y. */
    public static double[] plus(double[] x, double factor, double[] y) {
        double[] sum = new double[x.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = x[i] + factor * y[i];
        }
        return sum;
    }

    public static double[] scaled(double[] x, double factor) {
        return plus(new double[x.length], factor, x);
    }

    /** Returns the sum of so many times each of the axes. */
    public static double[] along(double[][] axes, double[] steps) {
        double[] sum = new double[axes.length == 0 ? 0 : axes[0].length];
        for (int i = 0; i < steps.length; i++) {
            for (int j = 0; j < sum.length; j++) {
                sum[j] += steps[i] * axes[i][j];
            }
        }
        return sum;
    }

    /** Returns the largest component, each measured in its unit. */
    public static double length(double[] x, double[] units) {
        double length = 0;
        for (int i = 0; i < x.length; i++) {
            length = Math.max(length, Math.abs(x[i]) / units[i]);
        }
        return length;
    }

    /** Returns the inner product over the length of x. */
    public static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** Returns how many of the ascending, distinct values are at most x. */
    public static int countUpTo(double[] ascending, double x) {
        int index = Arrays.binarySearch(ascending, x);
        return index < 0 ? -index - 1 : index + 1;
    }
}
