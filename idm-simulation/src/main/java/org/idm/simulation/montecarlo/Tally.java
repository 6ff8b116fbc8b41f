package org.idm.simulation.montecarlo;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** One number from each simulated trial, summarised with Monte Carlo errors. Trials without it are left out. */
public final class Tally {
    private final double[] sorted;

    public Tally(DoubleStream values) {
        sorted = values.filter(Double::isFinite).sorted().toArray();
    }

    public int size() {
        return sorted.length;
    }

    public double mean() {
        return Arrays.stream(sorted).average().orElse(Double.NaN);
    }

    public double deviation() {
        return Math.sqrt(squaresAbout(mean()).mean() * size() / (size() - 1.0));
    }

    public double errorOfMean() {
        return deviation() / Math.sqrt(size());
    }

    /** From the variance of the squared deviations, as estimates near a limit are far from normal. */
    public double errorOfDeviation() {
        return squaresAbout(mean()).errorOfMean() / (2 * deviation());
    }

    public Tally squaresAbout(double centre) {
        return new Tally(Arrays.stream(sorted).map(x -> (x - centre) * (x - centre)));
    }

    public double quantile(double p) {
        double position = p * (size() - 1);
        return size() == 0
                ? Double.NaN
                : sorted[(int) position] + position % 1 * (sorted[(int) Math.ceil(position)] - sorted[(int) position]);
    }
}
