package com.example.plugin;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.Parameter;
import org.jspecify.annotations.Nullable;

/** The non-mixture cure model around any family (Tsodikov et al., 2003): S = cured^F, where F is that family's distribution function. */
public final class NonMixtureCure implements HazardFamily {
    private static final double ROUGH_SHARE = 0.2;

    private final @Nullable HazardFamily base;

    /** Returns the wrapper, still without its family. */
    public NonMixtureCure() {
        this(null);
    }

    private NonMixtureCure(@Nullable HazardFamily base) {
        this.base = base;
    }

    @Override
    public String name() {
        return "nmcure";
    }

    @Override
    public Map<String, String> familySettings() {
        return Map.of("base", "weibull");
    }

    @Override
    public HazardFamily withFamilies(Map<String, HazardFamily> families) {
        return new NonMixtureCure(families.get("base"));
    }

    private HazardFamily base() {
        return Objects.requireNonNull(base, "withFamilies comes first");
    }

    @Override
    public List<Parameter> parameters() {
        return Stream.concat(
                        Stream.of(Parameter.positive("cured").belowOne()),
                        base == null ? Stream.empty() : base.parameters().stream())
                .toList();
    }

    private static double[] with(double cured, double[] rest) {
        return DoubleStream.concat(DoubleStream.of(cured), Arrays.stream(rest)).toArray();
    }

    private static double[] rest(double[] values) {
        return Arrays.copyOfRange(values, 1, values.length);
    }

    @Override
    public Hazard hazard(double... values) {
        return new Bounded(-Math.log(values[0]), base().hazard(rest(values)));
    }

    @Override
    public double[] start(double rate) {
        return with(ROUGH_SHARE, base().start(rate));
    }

    @Override
    public Optional<double[]> rescale(double[] values, double factor) {
        return base().rescale(rest(values), factor).map(scaled -> with(values[0], scaled));
    }

    private record Bounded(double limit, Hazard inner) implements Hazard {
        @Override
        public double hazard(double t) {
            double left = Math.exp(-inner.cumulativeHazard(t));
            return left > 0 ? limit * left * inner.hazard(t) : 0;
        }

        @Override
        public double cumulativeHazard(double t) {
            return -limit * Math.expm1(-inner.cumulativeHazard(t));
        }

        @Override
        public double[] breakpoints() {
            return inner.breakpoints();
        }

        @Override
        public OptionalDouble tailIndex() {
            return OptionalDouble.of(0);
        }

        @Override
        public Optional<String> defect() {
            return inner.defect();
        }
    }
}
