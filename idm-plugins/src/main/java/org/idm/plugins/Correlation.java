package org.idm.plugins;

import org.idm.api.UndefinedException;

/** A covariance scaled by its two variances, the form that all built-in measures share. */
final class Correlation {
    private static final double ROUNDING = 1e-12;

    private Correlation() {}

    static double of(double covariance, double pfsVariance, double osVariance) {
        if (!(pfsVariance > 0 && osVariance > 0)) {
            throw new UndefinedException(
                    (pfsVariance > 0 ? "OS" : "PFS") + " is the same for all patients, so it correlates with nothing");
        }
        return covariance / Math.sqrt(pfsVariance) / Math.sqrt(osVariance);
    }

    /** For variances that are differences of probabilities, where rounding can leave a trace of a true 0. */
    static double ofRanks(double covariance, double pfsVariance, double osVariance) {
        return of(covariance, pfsVariance > ROUNDING ? pfsVariance : 0, osVariance > ROUNDING ? osVariance : 0);
    }
}
