package org.idm.simulation;

import java.util.List;
import java.util.stream.DoubleStream;

/** The log-rank statistic of two arms, with the hypergeometric variance for ties. */
final class LogRank {
    private final List<DoubleStream.Builder> exits = List.of(DoubleStream.builder(), DoubleStream.builder());
    private final List<DoubleStream.Builder> events = List.of(DoubleStream.builder(), DoubleStream.builder());

    void add(int arm, double time, boolean event) {
        exits.get(arm).add(time);
        if (event) {
            events.get(arm).add(time);
        }
    }

    /** Returns (observed − expected) / √variance in the second arm, or NaN if no event tells the arms apart. */
    double z() {
        double[][] ends =
                exits.stream().map(times -> times.build().sorted().toArray()).toArray(double[][]::new);
        double[][] seen = events.stream()
                .map(times -> DoubleStream.concat(times.build().sorted(), DoubleStream.of(Double.POSITIVE_INFINITY))
                        .toArray())
                .toArray(double[][]::new);
        int[] left = new int[2];
        int[] next = new int[2];
        double excess = 0;
        double variance = 0;
        for (double time = Math.min(seen[0][0], seen[1][0]);
                Double.isFinite(time);
                time = Math.min(seen[0][next[0]], seen[1][next[1]])) {
            double tied = 0;
            for (int arm = 0; arm < 2; arm++) {
                while (left[arm] < ends[arm].length && ends[arm][left[arm]] < time) {
                    left[arm]++;
                }
                for (; seen[arm][next[arm]] == time; next[arm]++) {
                    tied++;
                    excess += arm;
                }
            }
            double atRisk = ends[0].length - left[0] + ends[1].length - left[1];
            double share = (ends[1].length - left[1]) / atRisk;
            excess -= tied * share;
            variance += atRisk > 1 ? tied * share * (1 - share) * (atRisk - tied) / (atRisk - 1) : 0;
        }
        return variance > 0 ? excess / Math.sqrt(variance) : Double.NaN;
    }
}
