package org.idm.bootstrap;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.idm.core.numeric.Vectors;

/**
 * Replaces the rough replicates next to each limit by close ones, until no other can cross a limit: see "Rough resamples" in docs/numerics.md.
 * Each estimate takes only those that it asked for, so its interval is the same whatever else is estimated.
 */
final class Settling {
    /** A rough replicate is taken to err by at most this many times the largest error that was seen near the limit. */
    private static final double MARGIN = 3;
    /** In interquartile ranges: a smaller error moves no limit. */
    private static final double SLIGHT = 1e-6;
    /** The share by which the errors that are left may change the standard error. */
    private static final double MOST_STRETCH = 3e-3;
    /** About how much of their size errors of any pattern add to that. */
    private static final double BY_CHANCE = 0.05;

    /** A replicate that makes this share of the variance is computed closely. */
    private static final double LARGE_PART = 0.02;

    /** Rough replicates, with the way to their close values. */
    static final class Rough {
        final double[] values;
        final IntConsumer ask;
        final IntToDoubleFunction close;
        /** Whether a fit stopped on a plateau. Its error tells nothing of the others'. */
        final IntPredicate flat;

        Rough(double[] values, IntConsumer ask, IntToDoubleFunction close, IntPredicate flat) {
            this.flat = flat;
            this.values = values;
            this.ask = ask;
            this.close = close;
        }

        Rough minus(Rough other) {
            return new Rough(
                    Vectors.plus(values, -1, other.values),
                    ask.andThen(other.ask),
                    i -> close.applyAsDouble(i) - other.close.applyAsDouble(i),
                    flat.or(other.flat));
        }
    }

    private final Rough rough;
    private Replicates replicates;
    private final BitSet settled = new BitSet();
    private final BitSet wanted = new BitSet();
    /** Those by whose errors the standard error is judged: at first those near the limits, then the last that were added for its sake. */
    private BitSet latest = settled;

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
        if (!latest.isEmpty() && replicates.hasInterval()) {
            widen();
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
        return Double.isFinite(error) && !rough.flat.test(index) ? error : 0;
    }

    private double largestError(BitSet among) {
        double largest =
                among.stream().mapToDouble(i -> Math.abs(error(i))).max().orElse(0);
        return largest > SLIGHT * (replicates.quantile(0.75) - replicates.quantile(0.25)) ? largest : 0;
    }

    /** While the errors may still change the standard error, asks for twice as many more: those that count most in it. */
    private void widen() {
        double median = replicates.quantile(0.5);
        double spread = replicates.standardDeviation();
        double[] away = Arrays.stream(rough.values)
                .map(value -> Double.isFinite(value) ? (value - median) / spread : 0)
                .toArray();
        double slope =
                latest.stream().mapToDouble(i -> error(i) / spread * away[i]).sum()
                        / latest.stream()
                                .mapToDouble(i -> Math.max(1, away[i] * away[i]))
                                .sum();
        int[] rest =
                IntStream.range(0, away.length).filter(i -> !settled.get(i)).toArray();
        double size = Math.sqrt(latest.stream()
                        .mapToDouble(i -> Math.pow(error(i) / spread, 2))
                        .sum()
                / latest.cardinality());
        // One that is a large part of the variance is no sample of the others.
        Arrays.stream(rest)
                .filter(i -> away[i] * away[i] > LARGE_PART * away.length && !rough.flat.test(i))
                .forEach(wanted::set);
        double stretch = Arrays.stream(rest)
                        .mapToDouble(i -> (Math.abs(slope) + BY_CHANCE * size) * away[i] * away[i] + size * size)
                        .sum()
                / away.length;
        if (stretch > MOST_STRETCH) {
            BitSet more = new BitSet();
            Arrays.stream(rest)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -Math.abs(away[i])))
                    .limit(2L * latest.cardinality())
                    .forEach(more::set);
            wanted.or(more);
            latest = more;
        }
    }
}
