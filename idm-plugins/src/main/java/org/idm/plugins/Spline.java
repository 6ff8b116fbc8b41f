package org.idm.plugins;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.InvalidInputException;
import org.idm.api.Parameter;
import org.idm.api.TransitionSample;
import org.idm.api.UndefinedException;

/** Royston and Parmar's hazard: log H is a natural cubic spline in log t. The coefficients are those of flexsurv. */
public final class Spline implements HazardFamily {
    private static final int MOST_KNOTS = 20;

    private final int innerKnots;
    /** Empty until they are given or chosen. */
    private final double[] knotTimes;

    private final double[] knots;
    private final List<Parameter> parameters;

    public Spline() {
        this(1, new double[0]);
    }

    private Spline(int innerKnots, double[] knotTimes) {
        this.innerKnots = innerKnots;
        this.knotTimes = knotTimes;
        knots = Arrays.stream(knotTimes).map(Math::log).toArray();
        parameters = IntStream.range(0, innerKnots + 2)
                .mapToObj(i -> Parameter.real("gamma" + i))
                .toList();
    }

    @Override
    public String name() {
        return "spline";
    }

    @Override
    public String description() {
        return "log H is a natural cubic spline in log t, with knots=k inner knots (default 1) or knot_times=[...]";
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public Hazard hazard(double... gammas) {
        if (knotTimes.length == 0) {
            throw new InvalidInputException("spline needs knot_times=[...], the outer knots included");
        }
        return new SplineHazard(knotTimes, knots, gammas);
    }

    @Override
    public double[] start(double rate) {
        return Arrays.copyOf(new double[] {Math.log(rate), 1}, parameters.size());
    }

    /** Under left truncation only differences of H count, and a large, slowly growing H can fit better. */
    @Override
    public List<double[]> otherStarts(TransitionSample sample) {
        if (IntStream.range(0, sample.size()).noneMatch(i -> sample.netExits(i) < 0)) {
            return List.of();
        }
        return DoubleStream.of(0.3, 0.05)
                .mapToObj(shape -> {
                    double exposure = IntStream.range(0, sample.size())
                            .mapToDouble(i -> sample.netExits(i) * Math.exp(shape * sample.logTime(i)))
                            .sum();
                    return Arrays.copyOf(
                            new double[] {Math.log(sample.totalEvents() / exposure), shape}, parameters.size());
                })
                .filter(start -> Double.isFinite(start[0]))
                .toList();
    }

    @Override
    public Set<String> settingNames() {
        return Set.of("knots", "knot_times");
    }

    @Override
    public Map<String, List<Double>> settings() {
        return knotTimes.length == 0
                ? Map.of("knots", List.of((double) innerKnots))
                : Map.of("knot_times", Arrays.stream(knotTimes).boxed().toList());
    }

    @Override
    public HazardFamily withSettings(Map<String, List<Double>> settings) {
        List<Double> times = settings.get("knot_times");
        List<Double> counts = settings.getOrDefault("knots", List.of(times == null ? innerKnots : times.size() - 2.0));
        double count = counts.size() == 1 ? counts.get(0) : -1;
        if (count != Math.rint(count)
                || count < 0
                || count > MOST_KNOTS
                || (times != null && times.size() != count + 2)) {
            throw new InvalidInputException("spline takes knots, a whole number from 0 to " + MOST_KNOTS
                    + ", or knot_times, which also has the two outer knots");
        }
        return new Spline((int) count, times == null ? new double[0] : EventTimes.ascending("knot_times", times));
    }

    @Override
    public HazardFamily adaptedTo(TransitionSample sample) {
        if (knotTimes.length > 0) {
            return this;
        }
        double[] times = IntStream.range(0, innerKnots + 2)
                .mapToDouble(i -> new BigDecimal(
                                Math.exp(EventTimes.quantile(sample, sample::logTime, i / (innerKnots + 1.0))),
                                new MathContext(14))
                        .doubleValue())
                .distinct()
                .toArray();
        if (times.length < innerKnots + 2) {
            throw new UndefinedException(
                    "there are too few distinct event times for the knots; use fewer knots or another family");
        }
        return new Spline(innerKnots, times);
    }
}
