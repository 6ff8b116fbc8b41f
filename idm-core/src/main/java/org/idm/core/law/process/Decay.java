package org.idm.core.law.process;

import org.idm.api.Hazard;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.GaussRule;
import org.idm.core.numeric.Lu;

/** Solves P′ = inflow − h·P at the nodes of one panel: (2) and (3) in docs/numerics.md. */
public final class Decay {
    private static final int SIZE = GaussRule.SIZE;

    /** Up to this growth of H in a panel, the integrating factor of (3) stays a polynomial to the tolerance. */
    private static final double MILD = 3;

    /** Beyond this H, its differences are too coarse for the integrating factor. */
    private static final double MOST_FACTORED = 100;

    /** The same two in a resample. */
    private static final double MILD_IN_RESAMPLE = 9;

    private static final double MOST_IN_RESAMPLE = 1e6;

    /** A cap on t·h, at which nobody stays and the matrix still has numbers. */
    private static final double INSTANT = 1e30;

    /** The hazard per unit of log time. */
    public final double[] rates = new double[SIZE];

    /** H before the factor. */
    public final double[] cumulatives = new double[SIZE];

    private final double[] baseRates = new double[SIZE];
    private final boolean resample = Accuracy.isResample();
    private final Lu system = new Lu(SIZE);
    private final double[] growths = new double[SIZE];
    private final double[] grown = new double[SIZE];
    private boolean stiff;
    private double width;
    private double atStart;

    /** Reads the hazard at the nodes of a panel, at whose start H is given. */
    public void look(Hazard hazard, double[] times, double panelWidth, double cumulativeAtStart) {
        width = panelWidth;
        atStart = cumulativeAtStart;
        for (int i = 0; i < SIZE; i++) {
            cumulatives[i] = hazard.cumulativeHazard(times[i]);
            baseRates[i] = times[i]
                    * (cumulatives[i] < MOST_FACTORED
                            ? hazard.hazardGiven(times[i], cumulatives[i])
                            : hazard.hazard(times[i]));
        }
    }

    /** Multiplies the hazard that was read by a factor. */
    public void set(double factor) {
        double atEnd = cumulatives[SIZE - 1];
        // Where few die within the panel, the integrating factor is as accurate as collocation and needs no matrix.
        stiff = !(factor * (atEnd - atStart) < (resample ? MILD_IN_RESAMPLE : MILD)
                && factor * atEnd < (resample ? MOST_IN_RESAMPLE : MOST_FACTORED));
        for (int i = 0; i < SIZE; i++) {
            double rate = factor * baseRates[i];
            rates[i] = rate > INSTANT ? INSTANT : rate;
            growths[i] = stiff ? 1 : Math.exp(factor * (cumulatives[i] - atStart));
        }
        for (int i = 0; i < SIZE && stiff; i++) {
            double[] row = system.row(i);
            for (int j = 0; j < SIZE; j++) {
                row[j] = width * GaussRule.RADAU.runningWeight(i, j) * rates[j];
            }
            row[i] += 1;
        }
        if (stiff) {
            system.factor();
        }
    }

    public void solve(double initial, double[] inflow, double[] solution) {
        for (int i = 0; i < SIZE; i++) {
            grown[i] = inflow[i] * growths[i];
        }
        for (int i = 0; i < SIZE; i++) {
            solution[i] = (initial + width * GaussRule.RADAU.integralTo(i, grown)) / growths[i];
        }
        if (stiff) {
            system.solve(solution);
        }
    }
}
