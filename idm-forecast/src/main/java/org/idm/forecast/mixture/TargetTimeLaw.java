package org.idm.forecast.mixture;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.idm.core.numeric.Normal;
import org.idm.forecast.risk.FutureEvents;

/** The chance that a target has been reached, over time. It is kept as a normal quantile, which is nearly linear between few nodes. */
final class TargetTimeLaw {
    /** A quantile that stands for certainty; it leaves 1e-9. */
    private static final double SURE = 6;

    /** Beyond this quantile the nodes need not be close. */
    private static final double TAIL = 4.5;

    private static final int MOST_HALVINGS = 12;

    /** From this variance of the count on, the expansion of its law is right to 4e-4, far below the noise of resampling. */
    private static final double NEARLY_NORMAL = 16;

    /** Its error falls with the cube of the standard deviation. From here on it moves a time by under 1e-7 of itself, and the exact law grows costly. */
    private static final double ALL_BUT_NORMAL = 1000;

    /** Positions on the mesh, ascending, and the quantiles there. The last is for all time. */
    final double[] positions;

    final double[] quantiles;

    TargetTimeLaw(double[] positions, double[] quantiles) {
        this.positions = positions;
        this.quantiles = quantiles;
    }

    /** Returns when so many more events will have come. One of many resamples needs less care than the only fit. */
    static TargetTimeLaw of(FutureEvents events, int needed, boolean resampled) {
        double step = resampled ? 1 : 0.05;
        TreeMap<Double, Double> nodes = new TreeMap<>();
        DoubleUnaryOperator quantile =
                position -> quantile(events.chances(events.mesh.time(position)), needed, resampled);
        int cells = events.mesh.cells;
        double[] atNodes = new double[cells + 1];
        atNodes[0] = quantile.applyAsDouble(0);
        atNodes[cells] = quantile.applyAsDouble(cells);
        fill(atNodes, quantile, 0, cells);
        nodes.put(0.0, atNodes[0]);
        for (int j = 1; j <= cells; j++) {
            nodes.put((double) j, atNodes[j]);
            refine(nodes, quantile, step, j - 1, atNodes[j - 1], j, atNodes[j], j < cells ? MOST_HALVINGS : 0);
        }
        return new TargetTimeLaw(
                nodes.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                nodes.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** The chance only rises, so between two nodes that agree nothing is computed. */
    private static void fill(double[] atNodes, DoubleUnaryOperator quantile, int from, int to) {
        if (atNodes[from] == atNodes[to]) {
            Arrays.fill(atNodes, from, to, atNodes[to]);
        } else if (to - from > 1) {
            int middle = (from + to) >>> 1;
            atNodes[middle] = quantile.applyAsDouble(middle);
            fill(atNodes, quantile, from, middle);
            fill(atNodes, quantile, middle, to);
        }
    }

    private static void refine(
            Map<Double, Double> nodes,
            DoubleUnaryOperator quantile,
            double step,
            double from,
            double low,
            double to,
            double high,
            int halvings) {
        if (halvings > 0 && high - low > step && high > -TAIL && low < TAIL) {
            double middle = (from + to) / 2;
            double value = quantile.applyAsDouble(middle);
            nodes.put(middle, value);
            refine(nodes, quantile, step, from, low, middle, value, halvings - 1);
            refine(nodes, quantile, step, middle, value, to, high, halvings - 1);
        }
    }

    static double quantile(double[] chances, int needed, boolean resampled) {
        double mean = 0;
        double variance = 0;
        double third = 0;
        double fourth = 0;
        for (double chance : chances) {
            double spread = chance * (1 - chance);
            mean += chance;
            variance += spread;
            third += spread * (1 - 2 * chance);
            fourth += spread * (1 - 6 * spread);
        }
        // Bernstein's inequality spares the law where the answer is sure.
        double gap = needed - 0.5 - mean;
        if (needed > chances.length || gap * gap > SURE * SURE * (variance + Math.abs(gap) / 3)) {
            return gap > 0 ? -SURE : SURE;
        }
        if (variance >= (resampled ? NEARLY_NORMAL : ALL_BUT_NORMAL)) {
            // The expansion of Cornish and Fisher (1938), with Sheppard's corrections for a count.
            double sd = Math.sqrt(variance - 1.0 / 12);
            double z = gap / sd;
            double skewness = third / (sd * sd * sd);
            double kurtosis = (fourth + 1.0 / 120) / (sd * sd * sd * sd);
            double normal = z
                    - skewness * (z * z - 1) / 6
                    - kurtosis * z * (z * z - 3) / 24
                    + skewness * skewness * z * (4 * z * z - 7) / 36;
            return Math.max(-SURE, Math.min(SURE, -normal));
        }
        double[] law = CountLaw.of(chances);
        double reached = 0;
        for (int count = law.length - 1; count >= needed; count--) {
            reached += law[count];
        }
        return Math.max(-SURE, Math.min(SURE, Normal.quantile(reached)));
    }

    /** Returns the chance by a position on the mesh. */
    double at(double position) {
        int found = Arrays.binarySearch(positions, position);
        if (found >= 0) {
            return chance(quantiles[found]);
        }
        int after = -found - 1;
        int first = Math.max(0, Math.min(positions.length - 5, after - 2));
        double value = 0;
        for (int i = first; i < first + 4; i++) {
            double term = quantiles[i];
            for (int j = first; j < first + 4; j++) {
                term *= i == j ? 1 : (position - positions[j]) / (positions[i] - positions[j]);
            }
            value += term;
        }
        return chance(Math.max(quantiles[after - 1], Math.min(quantiles[after], value)));
    }

    private static double chance(double quantile) {
        return quantile <= -SURE ? 0 : quantile >= SURE ? 1 : Normal.cdf(quantile);
    }
}
