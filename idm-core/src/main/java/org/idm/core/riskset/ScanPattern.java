package org.idm.core.riskset;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Transition;

/** Finds the spacing of scans in dates of progression that were given as exact. */
public final class ScanPattern {
    private static final int FEWEST = 30;

    /** A time is on a scan within this share of the spacing. By chance, a quarter of all times are. */
    private static final double NEAR = 0.125;

    /** Scans so many times closer together than the median time to progression leave no gap that matters. */
    private static final int MOST_SCANS = 60;

    /** Of more progressions than this, an even selection is searched. */
    private static final int MOST_SEARCHED = 3000;

    /** A rounder spacing serves if it fits this nearly as well. */
    private static final double AS_GOOD = 0.97;

    private static final int STEPS = 200;

    private final double[] progressions;
    private final double[] deaths;

    private ScanPattern(double[] progressions, double[] deaths) {
        this.progressions = progressions;
        this.deaths = deaths;
    }

    /**
     * Returns the longest spacing such that two thirds of the progressions lie on its multiples, and under half of the deaths. Where the deaths do
     * too, the times are only rounded.
     */
    public static OptionalDouble of(List<Cohort> cohorts) {
        List<Patient> patients =
                cohorts.stream().flatMap(cohort -> Histories.each(cohort)).toList();
        List<Patient> progressed = patients.stream()
                .filter(patient -> patient.made(Transition.PROGRESSION))
                .toList();
        return progressed.size() < FEWEST
                        || progressed.stream()
                                .anyMatch(patient -> patient.lastClear().isPresent())
                ? OptionalDouble.empty()
                : new ScanPattern(
                                thinned(progressed.stream().mapToDouble(Patient::pfs)),
                                thinned(patients.stream()
                                        .filter(Patient::osEvent)
                                        .mapToDouble(Patient::os)))
                        .longest();
    }

    private static double[] thinned(DoubleStream times) {
        double[] all = times.sorted().toArray();
        return all.length <= MOST_SEARCHED
                ? all
                : IntStream.range(0, MOST_SEARCHED)
                        .mapToDouble(i -> all[(int) ((i + 0.5) * all.length / MOST_SEARCHED)])
                        .toArray();
    }

    /** A time r lies on scan k for the spacings from r/(k + 1/8) to r/(k − 1/8). This sweeps down through the ends of those ranges. */
    private OptionalDouble longest() {
        double least = progressions[progressions.length / 2] / MOST_SCANS;
        double[] opens = ends(least, -NEAR);
        double[] closes = ends(least, NEAR);
        int on = 0;
        double top = Double.NaN;
        for (int open = opens.length - 1, close = closes.length - 1; close >= 0; ) {
            if (open >= 0 && opens[open] >= closes[close]) {
                on++;
                top = isEnough(on) && Double.isNaN(top) ? opens[open] : top;
                open--;
            } else {
                on--;
                if (!isEnough(on) && !Double.isNaN(top)) {
                    OptionalDouble found = bestBetween(closes[close], top);
                    if (found.isPresent()) {
                        return found;
                    }
                    top = Double.NaN;
                }
                close--;
            }
        }
        return OptionalDouble.empty();
    }

    private double[] ends(double least, double side) {
        double[] ends = new double
                [Arrays.stream(progressions)
                        .mapToInt(time -> scans(time, least))
                        .sum()];
        int count = 0;
        for (double time : progressions) {
            for (int k = scans(time, least); k > 0; k--) {
                ends[count++] = time / (k + side);
            }
        }
        Arrays.sort(ends);
        return ends;
    }

    private static int scans(double time, double least) {
        return (int) Math.min(4 * MOST_SCANS, time / least + NEAR);
    }

    private boolean isEnough(long on) {
        return 3 * on >= 2L * progressions.length;
    }

    private static long countOn(double[] times, double spacing) {
        return Arrays.stream(times)
                .filter(time -> Math.abs(time / spacing - Math.max(1, Math.rint(time / spacing))) <= NEAR)
                .count();
    }

    private boolean holds(double spacing) {
        return isEnough(countOn(progressions, spacing)) && 2 * countOn(deaths, spacing) < deaths.length;
    }

    /** The ends of a range only just hold, so it takes the spacing near them that the dates fit best, with as few digits as will do. */
    private OptionalDouble bestBetween(double from, double to) {
        double middle = (from + to) / 2;
        if (!holds(middle)) {
            return OptionalDouble.empty();
        }
        double best = middle;
        double most = fit(best);
        for (int step = -STEPS; step <= STEPS; step++) {
            double spacing = middle * (1 + NEAR * step * Math.abs(step) / STEPS / STEPS);
            double fit = fit(spacing);
            if (fit > most && holds(spacing)) {
                best = spacing;
                most = fit;
            }
        }
        for (int digits = 1; digits < 7; digits++) {
            double round = new BigDecimal(best).round(new MathContext(digits)).doubleValue();
            if (fit(round) >= AS_GOOD * most && holds(round)) {
                return OptionalDouble.of(round);
            }
        }
        return OptionalDouble.of(best);
    }

    private double fit(double spacing) {
        double sum = 0;
        for (double time : progressions) {
            sum += Math.cos(2 * Math.PI * time / spacing);
        }
        return sum;
    }
}
