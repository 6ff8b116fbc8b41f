package org.idm.bootstrap;

import java.io.Serializable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.idm.api.spi.IntervalContext;
import org.idm.api.spi.Replicate;

/** The few replicates of one fit's estimates that are computed again, closely. They are asked for first, so that each resample is refitted once for all. For one thread. */
final class CloseValues {
    private final Resamples resamples;
    private final double[][] rough;
    private final IntervalContext context;
    private final Map<Cell, Double> known = new HashMap<>();
    private final Map<Integer, BitSet> asked = new TreeMap<>();

    private record Cell(int resample, int estimate) {}

    private record Request(int resample, List<Integer> estimates) implements Serializable {}

    private record Refits(Resamples all, List<Request> requests) implements Replicate {
        @Override
        public double[] compute(int index) {
            Request request = requests.get(index);
            return all.estimates()
                    .only(request.estimates.stream().mapToInt(k -> k).toArray())
                    .reestimate(all.resampler().resample(request.resample));
        }
    }

    CloseValues(Resamples resamples, double[][] rough, IntervalContext context) {
        this.rough = rough;
        this.resamples = resamples;
        this.context = context;
    }

    void ask(int resample, int estimate) {
        // On a plateau, a closer fit would only stop at other arbitrary parameters.
        if (Resamples.isOnPlateau(rough[resample])
                && resamples.estimates().estimands().get(estimate).kind().isParameter()) {
            known.put(new Cell(resample, estimate), rough[resample][estimate]);
        } else if (!known.containsKey(new Cell(resample, estimate))) {
            asked.computeIfAbsent(resample, key -> new BitSet()).set(estimate);
        }
    }

    /** Returns one that was asked for. */
    double get(int resample, int estimate) {
        if (!asked.isEmpty()) {
            compute();
        }
        return Objects.requireNonNull(known.get(new Cell(resample, estimate)));
    }

    private void compute() {
        List<Request> requests = asked.entrySet().stream()
                .map(entry -> new Request(
                        entry.getKey(), entry.getValue().stream().boxed().toList()))
                .toList();
        asked.clear();
        double[][] values = context.runAside(new Refits(resamples, requests), requests.size());
        for (int r = 0; r < values.length; r++) {
            Request request = requests.get(r);
            for (int k = 0; k < values[r].length; k++) {
                known.put(new Cell(request.resample, request.estimates.get(k)), values[r][k]);
            }
        }
    }
}
