package org.idm.plugins;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.idm.api.InvalidInputException;
import org.idm.api.TransitionSample;

/** Quantiles of a sample's event times, from which cuts and knots are chosen. */
final class EventTimes {
    private EventTimes() {}

    /** Returns the quantile p of the times or of their logarithms, interpolated as R does by default. */
    static double quantile(TransitionSample sample, IntToDoubleFunction time, double p) {
        double position = p * (sample.totalEvents() - 1);
        double below = time.applyAsDouble(indexOf(sample, Math.floor(position)));
        return below
                + (position - Math.floor(position))
                        * (time.applyAsDouble(indexOf(sample, Math.ceil(position))) - below);
    }

    private static int indexOf(TransitionSample sample, double rank) {
        int index = 0;
        for (double seen = sample.events(0); seen <= rank; seen += sample.events(index)) {
            index++;
        }
        return index;
    }

    /** Returns the times of a setting, or refuses them unless they are positive and ascending. */
    static double[] ascending(String setting, List<Double> values) {
        double[] times = values.stream().mapToDouble(Double::doubleValue).toArray();
        for (int i = 0; i < times.length; i++) {
            if (!(times[i] > (i == 0 ? 0 : times[i - 1]))) {
                throw new InvalidInputException(setting + " must be positive and ascending, not " + values);
            }
        }
        return times;
    }
}
