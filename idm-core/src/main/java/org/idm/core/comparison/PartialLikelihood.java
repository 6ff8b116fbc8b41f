package org.idm.core.comparison;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.idm.core.numeric.Cancellation;
import org.idm.core.riskset.Stays;

/**
 * The derivatives of the logarithm of Cox's partial likelihood, whose score is observed less expected (Therneau and Grambsch, 2000, chapter 3). Each
 * covariate is moved to lie between 0 and 1. For one thread.
 */
final class PartialLikelihood {
    private final SurvivalData data;
    private final IntToDoubleFunction weight;
    private final int size;

    /** By covariate and stay. */
    private final double[][] x;

    final double[] ranges;

    /** The sums of the covariates over the events. The expected ones and the information are those of the last {@link #evaluate}. */
    final double[] observed;

    final double[] expected;
    final double[][] information;

    PartialLikelihood(SurvivalData data, IntToDoubleFunction weight, IntToDoubleFunction[] covariates) {
        this.data = data;
        this.weight = weight;
        size = covariates.length;
        Stays stays = data.stays();
        x = new double[size][stays.size()];
        ranges = new double[size];
        observed = new double[size];
        expected = new double[size];
        information = new double[size][size];
        for (int j = 0; j < size; j++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < stays.size(); i++) {
                x[j][i] = covariates[j].applyAsDouble(i);
                if (stays.exit(i) >= 0) {
                    least = Math.min(least, x[j][i]);
                    most = Math.max(most, x[j][i]);
                }
            }
            ranges[j] = most - least;
            for (int i = 0; i < stays.size(); i++) {
                x[j][i] = ranges[j] > 0 && stays.exit(i) >= 0 ? (x[j][i] - least) / ranges[j] : 0;
                observed[j] += x[j][i] > 0 && data.event().test(i)
                        ? data.count().applyAsDouble(i) * weight.applyAsDouble(i) * x[j][i]
                        : 0;
            }
        }
    }

    /** Efron's (1977) rule: each of the tied events, counted from 0, finds a further share of them gone from a sum over those at risk. */
    static double efron(double atRisk, double ending, int rank, double tied) {
        return atRisk - rank / tied * ending;
    }

    void evaluate(double... beta) {
        Cancellation.check();
        Arrays.fill(expected, 0);
        Arrays.stream(information).forEach(row -> Arrays.fill(row, 0));
        for (int stratum = 0; stratum < data.strata(); stratum++) {
            addStratum(data.countIn(stratum), beta);
        }
    }

    private void addStratum(IntToDoubleFunction count, double[] beta) {
        Stays stays = data.stays();
        // The moments of the risks: their sum, that times each covariate, and that times each pair.
        int moments = 1 + size + size * (size + 1) / 2;
        // A time's numbers lie side by side, as in a large trial the time goes into reaching them: the moments of those
        // who leave less those who
        // start, the moments of the events, and the events' count and weight.
        int width = 2 * moments + 2;
        double[] sums = new double[width * stays.times.length];
        double[] terms = new double[moments];
        for (int i = 0; i < stays.size(); i++) {
            double mass = stays.exit(i) < 0 ? 0 : count.applyAsDouble(i) * weight.applyAsDouble(i);
            if (mass > 0) {
                setMoments(i, mass, beta, terms);
                int exit = width * stays.exit(i);
                boolean ends = data.event().test(i);
                for (int m = 0; m < moments; m++) {
                    sums[exit + m] += terms[m];
                    sums[exit + moments + m] += ends ? terms[m] : 0;
                    if (stays.start(i) >= 0) {
                        sums[width * stays.start(i) + m] -= terms[m];
                    }
                }
                sums[exit + 2 * moments] += ends ? count.applyAsDouble(i) : 0;
                sums[exit + 2 * moments + 1] += ends ? mass : 0;
            }
        }
        double[] atRisk = new double[moments];
        for (int time = sums.length - width; time >= 0; time -= width) {
            for (int m = 0; m < moments; m++) {
                atRisk[m] += sums[time + m];
            }
            double tied = sums[time + 2 * moments];
            for (int rank = 0; rank < tied; rank++) {
                for (int m = 0; m < moments; m++) {
                    terms[m] = efron(atRisk[m], sums[time + moments + m], rank, tied);
                }
                // As in R's coxph, tied events share their weights evenly.
                addEvent(terms, sums[time + 2 * moments + 1] / tied);
            }
        }
    }

    private void setMoments(int stay, double mass, double[] beta, double[] terms) {
        double predictor = 0;
        for (int j = 0; j < size; j++) {
            predictor += beta[j] * x[j][stay];
        }
        terms[0] = predictor == 0 ? mass : mass * Math.exp(predictor);
        for (int j = 0, pair = 1 + size; j < size; j++) {
            terms[1 + j] = terms[0] * x[j][stay];
            for (int k = 0; k <= j; k++) {
                terms[pair++] = terms[1 + j] * x[k][stay];
            }
        }
    }

    /** Adds the mean and the covariance of the covariates among those at risk. */
    private void addEvent(double[] moments, double eventWeight) {
        for (int j = 0, pair = 1 + size; j < size; j++) {
            double mean = moments[1 + j] / moments[0];
            expected[j] += eventWeight * mean;
            for (int k = 0; k <= j; k++) {
                information[j][k] +=
                        eventWeight * (moments[pair++] / moments[0] - mean * (moments[1 + k] / moments[0]));
                information[k][j] = information[j][k];
            }
        }
    }
}
