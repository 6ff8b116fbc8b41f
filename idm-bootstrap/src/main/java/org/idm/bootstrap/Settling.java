package org.idm.bootstrap;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.idm.core.numeric.Vectors;

/**
 * Replaces the rough replicates next to each limit by close ones, until no other can cross a limit: see "Rough resamples" in docs/numerics.md.
 * Each estimate takes only those that it asked for, so its interval is the same whatever else is estimated.
 */
final class Settling {
    /** A rough replicate is taken to err by at most this many times the largest error that was seen near the limit. */
    private static final double MARGIN = 3;
    /** In standard errors: a smaller error moves no limit. */
    private static final double SLIGHT = 1e-6;
    /** If the errors seen would change the standard error by a larger share, all replicates are computed closely. */
    private static final double MOST_STRETCH = 5e-3;

    /** Rough replicates, with the way to their close values. */
    static final class Rough {
        final double[] values;
        final IntConsumer ask;
        final IntToDoubleFunction close;

        Rough(double[] values, IntConsumer ask, IntToDoubleFunction close) {
            this.values = values;
            this.ask = ask;
            this.close = close;
        }

        Rough minus(Rough other) {
            return new Rough(
                    Vectors.plus(values, -1, other.values),
                    ask.andThen(other.ask),
                    i -> close.applyAsDouble(i) - other.close.applyAsDouble(i));
        }
    }

    private final Rough rough;
    private Replicates replicates;
    private final BitSet settled = new BitSet();
    private final BitSet wanted = new BitSet();
    /** For each place at which the limits read the ordered replicates, those that have lain near it. */
    private final Map<Integer, BitSet> near = new HashMap<>();

    private Settling(Replicates replicates) {
        this.replicates = replicates;
        rough = Objects.requireNonNull(replicates.rough);
    }

    static List<Replicates> of(List<Replicates> all) {
        if (all.stream().anyMatch(replicates -> replicates.rough == null)) {
            return all;
        }
        List<Settling> each = all.stream().map(Settling::new).toList();
        List<Settling> open = each;
        while (!open.isEmpty()) {
            open = open.stream().filter(Settling::ask).toList();
            open.forEach(Settling::take);
        }
        return each.stream().map(settling -> settling.replicates).toList();
    }

    /** Asks for what is still needed, and returns whether anything is. */
    private boolean ask() {
        double[] places = replicates.places();
        int[] order = places.length == 0 ? new int[0] : replicates.order();
        for (int p = 0; p < places.length; p++) {
            BitSet around = near.computeIfAbsent(p, key -> new BitSet());
            int below = (int) replicates.position(places[p]);
            double margin = MARGIN * largestError(around);
            double low = replicates.value(order[below]) - margin;
            double high = replicates.value(order[Math.min(below + 1, order.length - 1)]) + margin;
            for (int rank = 0; rank < order.length; rank++) {
                double value = replicates.value(order[rank]);
                if ((rank >= below - 1 && rank <= below + 2) || (margin > 0 && value > low && value < high)) {
                    around.set(order[rank]);
                }
            }
            wanted.or(around);
        }
        if (stretch() > MOST_STRETCH) {
            wanted.set(0, rough.values.length);
        }
        wanted.andNot(settled);
        wanted.stream().forEach(rough.ask);
        return !wanted.isEmpty();
    }

    private void take() {
        replicates = replicates.with(i -> wanted.get(i) ? rough.close.applyAsDouble(i) : replicates.value(i));
        settled.or(wanted);
    }

    private double error(int index) {
        double error = replicates.value(index) - rough.values[index];
        return Double.isFinite(error) ? error : 0;
    }

    private double largestError(BitSet among) {
        double largest =
                among.stream().mapToDouble(i -> Math.abs(error(i))).max().orElse(0);
        return largest > SLIGHT * (replicates.quantile(0.75) - replicates.quantile(0.25)) ? largest : 0;
    }

    /** Returns the slope of the errors on the distance from the median, which is about the relative error of the standard error. */
    private double stretch() {
        if (settled.isEmpty() || !replicates.hasInterval()) {
            return 0;
        }
        double median = replicates.quantile(0.5);
        double spread = replicates.standardDeviation();
        int[] finite =
                settled.stream().filter(i -> Double.isFinite(rough.values[i])).toArray();
        return Math.abs(Arrays.stream(finite)
                        .mapToDouble(i -> error(i) / spread * (rough.values[i] - median) / spread)
                        .sum())
                / Arrays.stream(finite)
                        .mapToDouble(i -> Math.max(1, Math.pow((rough.values[i] - median) / spread, 2)))
                        .sum();
    }
}
