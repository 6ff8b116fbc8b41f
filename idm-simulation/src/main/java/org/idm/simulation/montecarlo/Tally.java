package org.idm.simulation.montecarlo;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.UndefinedException;
import org.jspecify.annotations.Nullable;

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

    /** Returns the row of a summary, which is undefined for the given reason if it is no number. */
    public static ResultRow row(
            String group,
            @Nullable String model,
            Quantity quantity,
            double value,
            double error,
            UndefinedException otherwise) {
        if (!Double.isFinite(value)) {
            return ResultRow.undefined(group, model, quantity, otherwise.reason(), otherwise.getMessage());
        }
        ResultRow row = ResultRow.of(group, model, quantity, value);
        return Double.isFinite(error) ? row.withStandardError(error) : row;
    }
}
