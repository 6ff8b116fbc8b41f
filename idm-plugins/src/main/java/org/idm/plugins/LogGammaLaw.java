package org.idm.plugins;

import org.apache.commons.numbers.gamma.*;

/**
 * The law of W = log(q²·G) / q, where G is gamma with shape a = 1/q²; the standard normal at q = 0. Libraries take G
 * itself, which underflows for a large q and loses its digits for a small one, and their tails underflow. Here all is
 * in logs and smooth in q.
 */
final class LogGammaLaw {
    private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;
    private static final double ROOT_HALF = Math.sqrt(0.5);
    private static final double ROOT_HALF_PI = Math.sqrt(Math.PI / 2);
    private static final double LARGE_SHAPE = 500;

    private static final double SMALL_SHAPE = 2e-3;

    private final double q;
    private final double shape;
    private final double logPeak;
    /** 1 / (a + n), as the series would spend its time dividing. */
    private final double[] reciprocals;

    LogGammaLaw(double given) {
        q = Math.abs(given) < 1e-100 ? 0 : Math.max(-1e100, Math.min(1e100, given));
        shape = 1 / (q * q);
        reciprocals = new double[q == 0 ? 0 : 48];
        double s = q * q;
        logPeak = shape > 20
                ? -LOG_ROOT_TWO_PI
                        - s
                                * (1.0 / 12
                                        - s
                                                * s
                                                * (1.0 / 360
                                                        - s * s * (1.0 / 1260 - s * s * (1.0 / 1680 - s * s / 1188))))
                : (shape + 0.5) * Math.log(shape) - shape - LogGamma.value(shape + 1);
        for (int n = 0; n < reciprocals.length; n++) {
            reciprocals[n] = 1 / (shape + n + 1);
        }
    }

    /** Returns the limit of the hazard of W. */
    double tailRate() {
        return q < 0 ? -1 / q : Double.POSITIVE_INFINITY;
    }

    double logDensity(double w) {
        return logPeak - deviance(w, q == 0 ? 1 : Math.exp(q * w));
    }

    double cumulativeHazard(double w) {
        return q == 0 && NormalHazard.covers(w) ? Normal.TABLE.cumulative(w) : cumulativeByTail(w);
    }

    /** It is made on first use. */
    private static final class Normal {
        private static final LogGammaLaw LAW = new LogGammaLaw(0);
        static final NormalHazard TABLE =
                new NormalHazard(LAW::cumulativeByTail, w -> Math.exp(LAW.logDensity(w) + LAW.cumulativeByTail(w)));
    }

    private double cumulativeByTail(double w) {
        double growth = q == 0 ? 1 : Math.exp(q * w);
        if (Double.isInfinite(shape * growth) && q != 0) {
            return q > 0 ? Double.POSITIVE_INFINITY : 0;
        }
        double ratio = tailOverDensity(w, growth);
        double logDensity = logPeak - deviance(w, growth);
        if (ratio > 0) {
            return Math.max(0, -logDensity - Math.log(ratio));
        }
        double below = Math.min(1 - 1e-16, -ratio * Math.exp(logDensity));
        return -Precise.log1p(-below);
    }

    double logHazard(double w) {
        if (q == 0 && NormalHazard.covers(w)) {
            return logDensity(w) + cumulativeHazard(w);
        }
        double growth = q == 0 ? 1 : Math.exp(q * w);
        if (Double.isInfinite(shape * growth) && q != 0) {
            return q > 0 ? q * w - Math.log(q) : Double.NEGATIVE_INFINITY;
        }
        double ratio = tailOverDensity(w, growth);
        return ratio > 0 ? -Math.log(ratio) : logDensity(w) + cumulativeHazard(w);
    }

    /** Returns a·(exp(qw) − 1 − qw), which is w² / 2 at q = 0. */
    private double deviance(double w, double growth) {
        if (q == 0) {
            return w * w / 2;
        }
        double d = q * w;
        if (Math.abs(d) > 0.25) {
            return Double.isInfinite(growth) ? growth : shape * (growth - 1 - d);
        }
        double sum = 0;
        for (int n = d == 0 ? 2 : 13; n > 2; n--) {
            sum = (1 + sum) * (d / n);
        }
        return w * w * (1 + sum) / 2;
    }

    /** Returns P(W &gt; w) over the density; or, where the other tail is the accurate one, minus P(W &lt; w) over it. */
    private double tailOverDensity(double w, double growth) {
        if (q == 0) {
            return (w < 0 ? -ROOT_HALF_PI : ROOT_HALF_PI) * Erfcx.value(Math.abs(w) * ROOT_HALF);
        }
        if (shape > LARGE_SHAPE && Math.abs(q * w) < 0.2) {
            return nearNormal(w, growth);
        }
        double x = shape * growth;
        if (shape < SMALL_SHAPE && x < 3) {
            double logX = Math.log(shape) + q * w;
            if (shape * logX > -0.5) {
                return Math.copySign(smallShapeUpperTail(x, logX) / Math.exp(logDensity(w)), q);
            }
        }
        // The gamma's lower tail is W's upper one if q is negative.
        return x < shape + 3 ? -q * series(x) : continuedFraction(x) / q;
    }

    /** Returns Q(a, x) where 1 − P would cancel. The polynomial is log Γ(1 + a). */
    private double smallShapeUpperTail(double x, double logX) {
        double a = shape;
        double exponent = a
                * (logX
                        + 0.5772156649015329
                        - a
                                * (0.8224670334241132
                                        - a * (0.4006856343865314 - a * (0.2705808084277845 - a * 0.207385551028674))));
        double sum = 0;
        double term = 1;
        for (int n = 0; n < reciprocals.length && Math.abs(term) > 1e-18; n++) {
            term *= -x / (n + 1);
            sum += term * reciprocals[n];
        }
        return -Precise.expm1(exponent) - Math.exp(exponent) * a * sum;
    }

    /** Temme's uniform expansion. */
    private double nearNormal(double w, double growth) {
        double z = Math.copySign(Math.sqrt(2 * deviance(w, growth)), w);
        double side = Math.copySign(1, w);
        double e = q * z;
        double c0 = -1.0 / 3
                + e
                        * (1.0 / 12
                                + e
                                        * (-2.0 / 135
                                                + e
                                                        * (1.0 / 864
                                                                + e
                                                                        * (1.0 / 2835
                                                                                + e
                                                                                        * (-139.0 / 777600
                                                                                                + e
                                                                                                        * (1.0 / 25515
                                                                                                                - e
                                                                                                                        * 571
                                                                                                                        / 261273600))))));
        double c1 = -1.0 / 540 + e * (-1.0 / 288 + e * (1.0 / 378 + e * (-77.0 / 77760 + e / 4860)));
        double c2 = 25.0 / 6048 + e * (-139.0 / 51840 + e / 1296);
        double correction = q * (c0 + q * q * (c1 + q * q * (c2 + q * q * 101 / 155520)));
        double normal = side * Erfcx.value(Math.abs(z) * ROOT_HALF) * ROOT_HALF_PI;
        return (normal + correction) * Math.exp(-LOG_ROOT_TWO_PI - logPeak);
    }

    /** Returns Σ x^n / ((a + 1)…(a + n)). */
    private double series(double x) {
        double term = 1;
        double sum = 1;
        for (int n = 0; term > 1e-17 * sum; n++) {
            term *= x * (n < reciprocals.length ? reciprocals[n] : 1 / (shape + n + 1));
            sum += term;
        }
        return sum;
    }

    /** Returns Γ(a, x)·exp(x) / x^a from the convergents of Legendre's fraction, scaled by powers of x so that no step divides (Wallis's recurrence). */
    private double continuedFraction(double x) {
        double inverse = 1 / x;
        double above = inverse;
        double below = (x + 1 - shape) * inverse;
        double aboveBefore = 0;
        double belowBefore = 1;
        double change = inverse;
        for (int n = 1; n < 1000 && Math.abs(change) > 1e-16 * Math.abs(above * belowBefore); n++) {
            double numerator = n * (shape - n) * inverse * inverse;
            double b = (x + 2 * n + 1 - shape) * inverse;
            double nextAbove = b * above + numerator * aboveBefore;
            double nextBelow = b * below + numerator * belowBefore;
            aboveBefore = above;
            belowBefore = below;
            above = nextAbove;
            below = nextBelow;
            change *= numerator;
        }
        return above / below;
    }
}
