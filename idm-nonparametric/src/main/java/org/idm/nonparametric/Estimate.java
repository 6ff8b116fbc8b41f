package org.idm.nonparametric;

/** A value with its analytic standard error, which is NaN if there is none. */
record Estimate(double value, double error) {
    static Estimate of(double value) {
        return new Estimate(value, Double.NaN);
    }
}
