package org.idm.core.digitised;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.idm.api.DigitisedCurve;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;

/** The curve that some digitised points stand for: at each time the lowest point so far, between 0 and 1. */
final class Staircase {
    /** How far a hand strays: as a share of the axis of time, and in survival. */
    private static final double SIDEWAYS = 0.02;

    private static final double STRAY = 0.03;
    private static final double OVERSHOOT = 0.1;

    /** Distinct and ascending, from 0 on. */
    final double[] times;

    final double[] levels;
    /** Says where the points seem not to be those of the curve, as one that lies clearly below later ones. */
    final Optional<String> doubt;

    Staircase(DigitisedCurve curve) {
        double[] given = curve.times();
        double[] survivals = curve.survivals();
        int[] order = IntStream.range(0, given.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> given[i]))
                .mapToInt(i -> i)
                .toArray();
        double end = given[order[order.length - 1]];
        Refusal.INVALID_DATA.unless(
                end > 0 && given[order[0]] >= -OVERSHOOT * end,
                "its times run from " + Text.number(given[order[0]]) + " to " + Text.number(end)
                        + "; check the axis of time");
        times = Arrays.stream(order)
                .mapToDouble(i -> Math.max(0, given[i]))
                .distinct()
                .toArray();
        levels = new double[times.length];
        double level = 1;
        int place = 0;
        for (int i : order) {
            Refusal.INVALID_DATA.unless(
                    survivals[i] >= -OVERSHOOT && survivals[i] <= 1 + OVERSHOOT,
                    "its survival at time " + Text.number(given[i]) + " is " + Text.percent(survivals[i])
                            + "; time comes first, and survival second");
            place += given[i] > times[place] ? 1 : 0;
            level = Math.max(0, Math.min(level, survivals[i]));
            levels[place] = level;
        }
        // The two corners of a step may come in either order, so a point is held against the curve a little earlier.
        int worst = Arrays.stream(order)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.min(1, survivals[i]) - before(given[i] - SIDEWAYS * end)))
                .orElseThrow();
        double low = before(given[worst] - SIDEWAYS * end);
        double rise = Math.min(1, survivals[worst]) - low;
        String words = "it rises from " + Text.percent(low) + " at time "
                + Text.number(firstAtOrBelow(low).orElse(0)) + " to " + Text.percent(survivals[worst]) + " at "
                + Text.number(given[worst]);
        Refusal.INVALID_DATA.unless(
                rise <= OVERSHOOT,
                words + "; remove a stray point, or tell several curves apart by the columns arm and endpoint");
        doubt = Optional.of(words + ", and the lower point counts; is it a stray one?")
                .filter(text -> rise > STRAY)
                .or(this::upperCorners);
    }

    /** With upper corners alone, the curve has a late point at 1, and its next point comes much later still. */
    private Optional<String> upperCorners() {
        int next = from(firstAtOrBelow(1 - STRAY).orElse(0));
        return next > 0
                        && levels[next - 1] > 1 - STRAY / 6
                        && times[next - 1] > 2 * slack()
                        && times[next] - times[next - 1] > 2 * slack()
                ? Optional.of("its first drop is put at time " + Text.number(times[next]) + ", and may have come from "
                        + Text.number(times[next - 1]) + " on; each step needs its lower corner, or else it comes late")
                : Optional.empty();
    }

    /** Returns the first time at which the curve is this low. */
    OptionalDouble firstAtOrBelow(double level) {
        return IntStream.range(0, levels.length)
                .filter(k -> levels[k] <= level)
                .mapToDouble(k -> times[k])
                .findFirst();
    }

    /** Returns how far in time a point may lie from its place. */
    double slack() {
        return SIDEWAYS / 2 * end();
    }

    double end() {
        return times[times.length - 1];
    }

    /** Returns the index of the first time that is this one or later. */
    int from(double time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found : -found - 1;
    }

    double before(double time) {
        int next = from(time);
        return next == 0 ? 1 : levels[next - 1];
    }
}
