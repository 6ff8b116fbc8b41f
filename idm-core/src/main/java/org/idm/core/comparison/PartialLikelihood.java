package org.idm.core.comparison;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.idm.api.UndefinedException;
import org.idm.core.numeric.Cancellation;
import org.idm.core.numeric.CompensatedSum;
import org.idm.core.riskset.Stays;
import org.jspecify.annotations.Nullable;

/**
 * The logarithm of Cox's partial likelihood and its derivatives; the score is observed less expected (Therneau and Grambsch, 2000, chapter 3). Each
 * covariate is moved to lie between 0 and 1. For one thread.
 */
final class PartialLikelihood {
    /** Hears of each event time, with the sum of the first covariate over its events. */
    @FunctionalInterface
    interface Listener {
        void at(int time, double observed, TimeTerm term);
    }

    private final SurvivalData data;
    private final TieRule rule;
    private final int size;
    /** The arrays below hold the stays in the order of their exits, so that a large trial is read from memory in one sweep. This gives each stay's place there. */
    private final int[] places;
    /** The covariates of a stay lie side by side. */
    private final double[] x;
    /** A stay's count times its weight, or 0 if it is empty. */
    private final double[] masses;

    private final double[] counts;
    private final int[] starts;
    private final int[] exits;
    private final boolean[] ends;
    private double[] sums = {};
    private final @Nullable TiedEvents tiedEvents;
    final double[] ranges;

    /** The sums of the covariates over the events. The three after it are those of the last {@link #evaluate}. */
    final double[] observed;

    final double[] expected;
    final double[][] information;
    double logarithm;

    /** Only Efron's and Breslow's rules know weights. */
    PartialLikelihood(SurvivalData data, TieRule rule, IntToDoubleFunction weight, IntToDoubleFunction[] covariates) {
        this.data = data;
        this.rule = rule;
        size = covariates.length;
        Stays stays = data.stays();
        x = new double[Math.multiplyExact(size, stays.size())];
        masses = new double[stays.size()];
        places = placesByExit(stays);
        counts = new double[masses.length];
        starts = new int[masses.length];
        exits = new int[masses.length];
        ends = new boolean[masses.length];
        ranges = new double[size];
        observed = new double[size];
        expected = new double[size];
        information = new double[size][size];
        for (int i = 0; i < masses.length; i++) {
            int place = places[i];
            counts[place] = data.count().applyAsDouble(i);
            starts[place] = stays.start(i);
            exits[place] = stays.exit(i);
            masses[place] = stays.exit(i) < 0 ? 0 : counts[place] * weight.applyAsDouble(i);
            ends[place] = data.event().test(i);
        }
        for (int j = 0; j < size; j++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < masses.length; i++) {
                double value = covariates[j].applyAsDouble(i);
                x[places[i] * size + j] = value;
                if (stays.exit(i) >= 0) {
                    least = Math.min(least, value);
                    most = Math.max(most, value);
                }
            }
            ranges[j] = most - least;
            for (int i = 0; i < masses.length; i++) {
                x[i * size + j] = ranges[j] > 0 && exits[i] >= 0 ? (x[i * size + j] - least) / ranges[j] : 0;
                observed[j] += ends[i] ? masses[i] * x[i * size + j] : 0;
            }
        }
        tiedEvents = rule.isApproximate()
                ? null
                : new TiedEvents(
                        data,
                        Arrays.stream(places)
                                .mapToObj(i -> Arrays.copyOfRange(x, i * size, (i + 1) * size))
                                .toArray(double[][]::new),
                        rule);
    }

    private static int[] placesByExit(Stays stays) {
        int[] next = new int[stays.times.length + 2];
        for (int i = 0; i < stays.size(); i++) {
            next[stays.exit(i) + 2]++;
        }
        for (int k = 1; k < next.length; k++) {
            next[k] += next[k - 1];
        }
        int[] places = new int[stays.size()];
        for (int i = 0; i < places.length; i++) {
            places[i] = next[stays.exit(i) + 1]++;
        }
        return places;
    }

    /** Efron's (1977) rule: each of the tied events, counted from 0, finds a further share of them gone from a sum over those at risk. */
    static double efron(double atRisk, double ending, int rank, double tied) {
        return atRisk - rank / tied * ending;
    }

    double events() {
        return IntStream.range(0, masses.length)
                .mapToDouble(i -> ends[i] ? masses[i] : 0)
                .sum();
    }

    void evaluate(double... beta) {
        evaluate(beta, (time, first, term) -> {});
    }

    void evaluate(double[] beta, Listener listener) {
        Cancellation.check();
        // The moments of the risks: their sum, that times each covariate, and that times each pair.
        int moments = 1 + size + size * (size + 1) / 2;
        // A time's numbers lie side by side, as in a large trial the time goes into reaching them.
        int width = 2 * moments + Tally.values().length;
        setSums(beta, moments, width);
        Arrays.fill(expected, 0);
        Arrays.stream(information).forEach(row -> Arrays.fill(row, 0));
        CompensatedSum total = new CompensatedSum(
                IntStream.range(0, size).mapToDouble(j -> beta[j] * observed[j]).sum());
        TimeTerm term = new TimeTerm(size);
        double[] atRisk = new double[moments];
        double[] left = new double[moments];
        double patients = 0;
        for (int time = data.stays().times.length - 1; time >= 0; time--) {
            int at = time * width;
            int tallies = at + 2 * moments;
            double tied = sums[tallies + Tally.TIED.place];
            patients += sums[tallies + Tally.NET_EXITS.place];
            // An empty risk set, as between two strata, is rid of what subtraction has left.
            for (int m = 0; m < moments; m++) {
                atRisk[m] = patients == 0 ? 0 : atRisk[m] + sums[at + m];
            }
            if (tied > 0) {
                term.clear();
                if (tiedEvents != null && tied > 1) {
                    for (int m = 0; m < moments; m++) {
                        left[m] = atRisk[m] - sums[at + moments + m];
                    }
                    tiedEvents.add(time, (int) tied, patients > tied && left[0] > 0 ? left : null, term);
                } else {
                    for (int rank = 0; rank < tied; rank++) {
                        for (int m = 0; m < moments; m++) {
                            left[m] = efron(atRisk[m], sums[at + moments + m], rule == TieRule.EFRON ? rank : 0, tied);
                        }
                        // As in R's coxph, tied events share their weights evenly.
                        term.addRiskSet(left, sums[tallies + Tally.WEIGHT.place] / tied);
                    }
                }
                total.add(term.logarithm);
                add(term);
                listener.at(time, sums[tallies + Tally.FIRST_COVARIATE.place], term);
            }
        }
        logarithm = total.value();
    }

    /** What is summed at a time after the moments of those who leave less those who start, and those of the events. */
    private enum Tally {
        TIED(0),
        WEIGHT(1),
        FIRST_COVARIATE(2),
        NET_EXITS(3);
        final int place;

        Tally(int place) {
            this.place = place;
        }
    }

    private void setSums(double[] beta, int moments, int width) {
        Stays stays = data.stays();
        if ((long) width * stays.times.length > Integer.MAX_VALUE / 8) {
            throw UndefinedException.notComputed("the covariates and levels are too many for a trial of this size");
        }
        if (sums.length == 0) {
            sums = new double[width * stays.times.length];
        } else {
            Arrays.fill(sums, 0);
        }
        double[] terms = new double[moments];
        double[] risks = new double[tiedEvents == null ? 0 : masses.length];
        for (int i = 0; i < masses.length; i++) {
            if (masses[i] > 0) {
                setMoments(i, beta, terms);
                if (tiedEvents != null) {
                    risks[i] = terms[0] / masses[i];
                }
                int exit = width * exits[i];
                int start = width * starts[i];
                for (int m = 0; m < moments; m++) {
                    sums[exit + m] += terms[m];
                    sums[exit + moments + m] += ends[i] ? terms[m] : 0;
                    if (start >= 0) {
                        sums[start + m] -= terms[m];
                    }
                }
                double count = counts[i];
                sums[exit + 2 * moments + Tally.NET_EXITS.place] += count;
                if (start >= 0) {
                    sums[start + 2 * moments + Tally.NET_EXITS.place] -= count;
                }
                if (ends[i]) {
                    sums[exit + 2 * moments + Tally.TIED.place] += count;
                    sums[exit + 2 * moments + Tally.WEIGHT.place] += masses[i];
                    sums[exit + 2 * moments + Tally.FIRST_COVARIATE.place] += masses[i] * x[i * size];
                }
            }
        }
        if (tiedEvents != null) {
            tiedEvents.start(
                    Arrays.stream(places).mapToDouble(place -> risks[place]).toArray());
        }
    }

    private void setMoments(int stay, double[] beta, double[] terms) {
        double predictor = 0;
        for (int j = 0; j < size; j++) {
            predictor += beta[j] * x[stay * size + j];
        }
        terms[0] = predictor == 0 ? masses[stay] : masses[stay] * Math.exp(predictor);
        for (int j = 0, pair = 1 + size; j < size; j++) {
            terms[1 + j] = terms[0] * x[stay * size + j];
            for (int k = 0; k <= j; k++) {
                terms[pair++] = terms[1 + j] * x[stay * size + k];
            }
        }
    }

    private void add(TimeTerm term) {
        for (int j = 0; j < size; j++) {
            expected[j] += term.expected[j];
            for (int k = 0; k <= j; k++) {
                information[j][k] += term.information[j][k];
                information[k][j] = information[j][k];
            }
        }
    }
}
