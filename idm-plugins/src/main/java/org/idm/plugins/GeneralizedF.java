package org.idm.plugins;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.numbers.gamma.LogBeta;
import org.idm.api.Hazard;
import org.idm.api.Parameter;
import org.idm.api.TransitionSample;

/** The generalised F hazard in Prentice's (1975) form, as in flexsurv: p = 0 is the generalised gamma, and q = 0 with p = 1 the log-logistic. */
public final class GeneralizedF extends Family {
    /** Below this p a shape passes 20,000, and the beta law loses digits. The hazard is linear in p there, to about its square. */
    private static final double SMALL = 1e-4;

    public GeneralizedF() {
        super(
                "genf",
                "Prentice's generalised F; p = 0 is gengamma",
                Parameter.real("mu"),
                Parameter.positive("sigma"),
                Parameter.real("q"),
                Parameter.nonNegative("p"));
    }

    @Override
    public Hazard hazard(double... parameters) {
        double p = parameters[3];
        Hazard beta = LogF.of(parameters[0], parameters[1], parameters[2], Math.max(SMALL, p));
        if (p >= SMALL) {
            return beta;
        }
        Hazard gamma = new GeneralizedGamma().hazard(parameters[0], parameters[1], parameters[2]);
        double share = p / SMALL;
        return p == 0
                ? gamma
                : Hazard.of(
                        t -> share * beta.hazard(t) + (1 - share) * gamma.hazard(t),
                        t -> share * beta.cumulativeHazard(t) + (1 - share) * gamma.cumulativeHazard(t));
    }

    @Override
    public double[] start(double rate) {
        return new double[] {-Math.log(rate), 1, 0.3, 0.5};
    }

    @Override
    public List<double[]> otherStarts(TransitionSample sample) {
        double mu = Math.log(sample.timeAtRisk() / sample.totalEvents());
        return List.of(new double[] {mu, 1.5, -1, 0.2}, new double[] {mu, 0.7, 1.5, 0.2});
    }

    @Override
    public Optional<double[]> rescale(double[] parameters, double factor) {
        return Optional.of(
                new double[] {parameters[0] + Math.log(factor), parameters[1], parameters[2], parameters[3]});
    }

    /** Its fourth parameter is seldom told by one transition's events. */
    @Override
    public boolean isAutoCandidate() {
        return false;
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    /** The logit of a beta variable with the shapes a and b is slope·(log t − mu) + log(a / b). All is in logs, as libraries' tails underflow. */
    private record LogF(double mu, double slope, double a, double b, double logBeta) implements Hazard {
        private static final double EXTREME = 1e8;
        private static final int MOST_TERMS = 2000;

        static LogF of(double mu, double sigma, double givenQ, double givenP) {
            double q = Math.max(-EXTREME, Math.min(EXTREME, givenQ));
            double p = Math.min(EXTREME, givenP);
            double delta = Math.sqrt(q * q + 2 * p);
            double wide = delta + Math.abs(q);
            double small = 2 / (delta * wide);
            double large = wide / (delta * p);
            return new LogF(
                    mu,
                    Math.min(1e150, delta / sigma),
                    q >= 0 ? small : large,
                    q >= 0 ? large : small,
                    LogBeta.value(small, large));
        }

        private double logit(double t) {
            return Math.max(-1e150, Math.min(1e150, slope * (Math.log(t) - mu))) + Math.log(a / b);
        }

        private static double softPlus(double z) {
            return Math.max(0, z) + Precise.log1p(Math.exp(-Math.abs(z)));
        }

        private double logDensity(double z) {
            return -a * softPlus(-z) - b * softPlus(z) - logBeta;
        }

        private boolean isEarly(double z) {
            return z < Math.log((a + 1) / (b + 1));
        }

        /** Returns the nearer tail over the density of the logit, by the continued fraction 8.17.22 of the DLMF. */
        private double tailOverDensity(double z) {
            double first = isEarly(z) ? a : b;
            double second = isEarly(z) ? b : a;
            double x = 1 / (1 + Math.exp(isEarly(z) ? -z : z));
            double above = 1;
            double below = 1 / (1 - (first + second) * x / (first + 1));
            double value = below;
            for (int n = 2; n < MOST_TERMS; n++) {
                int m = n / 2;
                double term = x
                        * (n % 2 == 0 ? m * (second - m) : -(first + m) * (first + second + m))
                        / ((first + n - 1) * (first + n));
                below = 1 / (1 + term * below);
                above = 1 + term / above;
                value *= above * below;
                if (n % 2 == 1 && Math.abs(above * below - 1) < 1e-15) {
                    break;
                }
            }
            return value / first;
        }

        @Override
        public double cumulativeHazard(double t) {
            double z = logit(t);
            double logTail = logDensity(z) + Math.log(tailOverDensity(z));
            return t == 0
                    ? 0
                    : isEarly(z) ? -Precise.log1p(-Math.min(1 - 1e-16, Math.exp(logTail))) : Math.max(0, -logTail);
        }

        @Override
        public double logHazard(double t) {
            double z = logit(t);
            return Math.log(slope)
                    - Math.log(t)
                    + (isEarly(z) ? logDensity(z) + cumulativeHazard(t) : -Math.log(tailOverDensity(z)));
        }

        @Override
        public double hazard(double t) {
            return Math.exp(logHazard(t));
        }

        @Override
        public double hazardGiven(double t, double cumulative) {
            return cumulative < 30 ? slope * Math.exp(logDensity(logit(t)) + cumulative - Math.log(t)) : hazard(t);
        }

        @Override
        public OptionalDouble tailIndex() {
            return OptionalDouble.of(b * slope);
        }
    }
}
