package org.idm.bootstrap;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.idm.api.Message;
import org.idm.api.ResultRow;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Bounds;
import org.idm.api.spi.Uncertainty;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.core.interval.OpenInterval;
import org.idm.core.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The bootstrap replicates of one estimate, NaN where they failed. An infinite one has no estimate either, but
 * keeps its place: leaving it out would trim the interval on that side.
 */
final class Replicates implements Uncertainty {
    private static final double MOST_FAILURES = 0.1;
    /** The accuracy of a measure; resamples that differ by less agree. */
    private static final double NOISE = 1e-7;
    /** As a share of the interquartile range. */
    private static final double TIE = 1e-6;

    private final Bootstrap method;
    final double estimate;
    /** Null if all were computed closely. */
    final Settling.@Nullable Rough rough;

    private final double[] values;
    private final double[] sorted;
    private final Map<String, double[]> influence;
    private final Bounds bounds;
    private final double level;

    Replicates(
            Bootstrap method,
            double estimate,
            double[] values,
            Settling.@Nullable Rough rough,
            Map<String, double[]> influence,
            Bounds bounds,
            double level) {
        this.method = method;
        this.estimate = estimate;
        this.rough = rough;
        this.values = values;
        this.influence = influence;
        this.bounds = bounds;
        this.level = level;
        sorted = Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
        Arrays.sort(sorted);
    }

    Replicates with(IntToDoubleFunction other) {
        return new Replicates(
                method,
                estimate,
                IntStream.range(0, values.length).mapToDouble(other).toArray(),
                rough,
                influence,
                bounds,
                level);
    }

    double value(int index) {
        return values[index];
    }

    /** Returns the indices of the replicates that have a place, from the lowest up. */
    int[] order() {
        int[] order = new int[sorted.length];
        int[] ties = new int[sorted.length];
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                int rank = countBelow(values[i]);
                order[rank + ties[rank]++] = i;
            }
        }
        return order;
    }

    private int countBelow(double value) {
        int low = 0;
        for (int high = sorted.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    boolean hasInterval() {
        return sorted.length >= 2 && !failsTooOften();
    }

    private boolean failsTooOften() {
        return values.length - sorted.length > MOST_FAILURES * values.length;
    }

    /** Returns the shares at which the limits read the ordered replicates. */
    double[] places() {
        return hasInterval() ? method.places(this, estimate) : new double[0];
    }

    int failures() {
        return (int)
                Arrays.stream(values).filter(value -> !Double.isFinite(value)).count();
    }

    int firstFailure() {
        return IntStream.range(0, values.length)
                .filter(i -> !Double.isFinite(values[i]))
                .findFirst()
                .orElseThrow();
    }

    /** Returns whether those without an estimate are all infinite, as a median that is not reached is. */
    boolean allHaveTheirPlace() {
        return sorted.length == values.length;
    }

    /** Returns the probability that the interval leaves out on each side. */
    double tail() {
        return (1 - level) / 2;
    }

    double[] influence() {
        return influence.values().stream().flatMapToDouble(Arrays::stream).toArray();
    }

    /** Returns the order statistic at (n + 1)·p, interpolated (Davison and Hinkley; R's type 6). */
    double quantile(double p) {
        double position = position(p);
        int below = (int) position;
        return below == position || Double.isInfinite(sorted[below])
                ? sorted[below]
                : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
    }

    double position(double p) {
        return Math.max(0, Math.min(sorted.length - 1, (sorted.length + 1) * p - 1));
    }

    /** Returns the share of replicates below a value, with ties counted half. */
    double shareBelow(double value) {
        // Equal counts give equal estimates, but for the rounding of their integrals.
        double spread = quantile(0.75) - quantile(0.25);
        double tie = Double.isFinite(spread) ? TIE * spread : 0;
        return Arrays.stream(sorted)
                        .map(x -> x < value - tie ? 1 : x <= value + tie ? 0.5 : 0)
                        .sum()
                / sorted.length;
    }

    boolean isConstant() {
        return sorted[sorted.length - 1] - sorted[0] <= (bounds.scale() == Bounds.Scale.FISHER ? NOISE : 0);
    }

    @Override
    public ResultRow describe(ResultRow row) {
        String count = "undefined in " + failures() + " of " + values.length + " resamples";
        if (!hasInterval()) {
            return row.withNote(failsTooOften() ? "no interval: " + count : "no interval from one resample");
        }
        ResultRow described = failures() > 0 ? row.withNote(count) : row;
        double error = standardDeviation();
        if (Double.isFinite(error)) {
            described = described.withStandardError(error);
        }
        if ((sorted.length + 1) * tail() < 1) {
            described = described.withNote("too few resamples for this level, so the interval is too short");
        }
        if (isConstant()) {
            described = described.withNote("all resamples agree, so the interval understates the uncertainty");
        }
        try {
            double[] limits = method.limits(this, row.estimate().orElseThrow());
            if (limits[0] < limits[1] && bounds.clamp(limits[0]) == bounds.clamp(limits[1])) {
                throw UndefinedException.doesNotExist(
                        "the estimate is at the edge of its range", Advice.use(Setting.INTERVALS.is("percentile")));
            }
            return OpenInterval.describe(
                    described,
                    bounds.clamp(limits[0]),
                    bounds.clamp(limits[1]),
                    "the resamples without an estimate lie on that side");
        } catch (UndefinedException e) {
            return described.withNoteContent(Message.of("no interval: ", e.content()));
        }
    }

    @Override
    public Uncertainty minus(Uncertainty reference) {
        return method.differences(List.of(this), List.of(reference)).get(0);
    }

    /** Returns the differences before they are settled. */
    Replicates roughlyMinus(Replicates other) {
        Settling.Rough apart =
                rough == null && other.rough == null ? null : asRough().minus(other.asRough());
        // A patient may bear on both estimates, as the reference's do under waning.
        Map<String, double[]> both = new LinkedHashMap<>(influence);
        other.influence.forEach((arm, theirs) ->
                both.put(arm, Vectors.plus(both.getOrDefault(arm, new double[theirs.length]), -1, theirs)));
        return new Replicates(
                method,
                estimate - other.estimate,
                apart == null ? Vectors.plus(values, -1, other.values) : apart.values,
                apart,
                both,
                bounds.difference(),
                level);
    }

    /** One arm may have been computed closely throughout, as one without gaps is beside one with them. */
    private Settling.Rough asRough() {
        return rough != null ? rough : new Settling.Rough(values, i -> {}, i -> values[i], i -> false);
    }

    double standardDeviation() {
        // Scaled first, as the square of a rate may underflow.
        double size = Math.max(Double.MIN_NORMAL, Math.max(-sorted[0], sorted[sorted.length - 1]));
        double mean = 0;
        for (double value : sorted) {
            mean += value / size / sorted.length;
        }
        double sum = 0;
        for (double value : sorted) {
            sum += (value / size - mean) * (value / size - mean);
        }
        return isConstant() ? 0 : size * Math.sqrt(sum / (sorted.length - 1));
    }
}
