package org.idm.core.spec;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.Parameter;
import org.idm.api.TransitionSample;
import org.idm.core.numeric.NearOne;

/** The mixture cure model of any family F: S = cured + (1 − cured)·S_F (Boag 1949; Berkson and Gage 1952). */
public record CuredFamily(HazardFamily uncured) implements HazardFamily, Worded {
    public static final String PREFIX = "cure:";
    public static final String CURED = "cured";
    /** A share that leaves H near 1 at the mean time of the constant hazard. */
    private static final double ROUGH_SHARE = 0.2;
    /** While this share of the survivors is uncured, H tells the uncured family's own H to fourteen digits. */
    private static final double MANY_UNCURED = 0.01;

    @Override
    public Map<String, String> words() {
        return Worded.of(uncured);
    }

    private static double[] with(double cured, double[] rest) {
        double[] values = new double[rest.length + 1];
        values[0] = cured;
        System.arraycopy(rest, 0, values, 1, rest.length);
        return values;
    }

    private static double[] rest(double[] values) {
        return Arrays.copyOfRange(values, 1, values.length);
    }

    @Override
    public String name() {
        return PREFIX + uncured.name();
    }

    @Override
    public List<Parameter> parameters() {
        return Stream.concat(Stream.of(Parameter.nonNegative(CURED).belowOne()), uncured.parameters().stream())
                .toList();
    }

    @Override
    public Hazard hazard(double... values) {
        Hazard ofUncured = uncured.hazard(rest(values));
        return values[0] == 0 || Hazard.zero().equals(ofUncured) ? ofUncured : new Mixture(values[0], ofUncured);
    }

    @Override
    public double[] start(double rate) {
        return with(ROUGH_SHARE, uncured.start(rate / (1 - ROUGH_SHARE)));
    }

    /** The likelihood often has a maximum at the plateau of the data, and another without cure. */
    @Override
    public List<double[]> otherStarts(TransitionSample sample) {
        double atRisk = 0;
        double cumulative = 0;
        double eventTime = 0;
        for (int i = sample.size() - 1; i >= 0; i--) {
            atRisk += sample.netExits(i);
            cumulative += sample.events(i) > 0 ? sample.events(i) / atRisk : 0;
            eventTime += sample.events(i) * sample.time(i);
        }
        return List.of(
                with(0, uncured.start(sample.totalEvents() / sample.timeAtRisk())),
                with(
                        Math.min(Math.nextDown(1), Math.exp(-cumulative)),
                        uncured.start(sample.totalEvents() / eventTime)));
    }

    @Override
    public Optional<double[]> rescale(double[] values, double factor) {
        return uncured.rescale(rest(values), factor).map(scaled -> with(values[0], scaled));
    }

    @Override
    public Set<String> settingNames() {
        return uncured.settingNames();
    }

    @Override
    public Map<String, List<Double>> settings() {
        return uncured.settings();
    }

    @Override
    public HazardFamily withSettings(Map<String, List<Double>> settings) {
        return new CuredFamily(uncured.withSettings(settings));
    }

    @Override
    public HazardFamily adaptedTo(TransitionSample sample) {
        return new CuredFamily(uncured.adaptedTo(sample));
    }

    private record Mixture(double cured, Hazard ofUncured) implements Hazard {
        @Override
        public double hazard(double t) {
            return fromUncured(t, ofUncured.cumulativeHazard(t));
        }

        @Override
        public double hazardGiven(double t, double cumulative) {
            double gone = NearOne.expm1(-cumulative);
            double share = 1 - cured / (1 + gone);
            return share > MANY_UNCURED && gone > MANY_UNCURED - 1
                    ? share * ofUncured.hazardGiven(t, -NearOne.log1p(gone / (1 - cured)))
                    : hazard(t);
        }

        private double fromUncured(double t, double cumulative) {
            double left = (1 - cured) * Math.exp(-cumulative);
            return left > 0 ? left / (cured + left) * ofUncured.hazardGiven(t, cumulative) : 0;
        }

        @Override
        public double logHazard(double t) {
            double cumulative = ofUncured.cumulativeHazard(t);
            return Double.isInfinite(cumulative)
                    ? Double.NEGATIVE_INFINITY
                    : ofUncured.logHazard(t) + NearOne.log1p(-cured) - cumulative + cumulativeHazard(t);
        }

        @Override
        public double cumulativeHazard(double t) {
            double cumulative = ofUncured.cumulativeHazard(t);
            return cumulative < 1
                    ? -NearOne.log1p((1 - cured) * NearOne.expm1(-cumulative))
                    : -Math.log(cured + (1 - cured) * Math.exp(-cumulative));
        }

        @Override
        public OptionalDouble inverseCumulativeHazard(double value) {
            double gone = NearOne.expm1(-value) / (1 - cured);
            return gone <= -1
                    ? OptionalDouble.of(Double.POSITIVE_INFINITY)
                    : ofUncured.inverseCumulativeHazard(-NearOne.log1p(gone));
        }

        @Override
        public double[] breakpoints() {
            return ofUncured.breakpoints();
        }

        @Override
        public OptionalDouble tailIndex() {
            return OptionalDouble.of(0);
        }

        @Override
        public Optional<String> defect() {
            return ofUncured.defect();
        }
    }
}
