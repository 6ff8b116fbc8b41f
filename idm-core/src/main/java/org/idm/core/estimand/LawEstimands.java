package org.idm.core.estimand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.idm.api.BackgroundMortality;
import org.idm.api.Clock;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Person;
import org.idm.api.Range;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.HazardCurve;
import org.idm.api.estimand.Kind;
import org.idm.api.spi.Grid;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.core.law.IllnessDeathLaw;
import org.idm.core.law.PopulationHazards;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.LogTimeIntegral;

/** The rows that are read off a law, whichever estimator made it. */
public final class LawEstimands {
    private LawEstimands() {}

    /** Returns the rows of a fully known law. */
    public static List<Estimand> all(Grid grid, Clock clock) {
        return Stream.of(
                        Kind.MEAN.all(),
                        Kind.MEAN_PROGRESSED.all(),
                        Kind.DEVIATION.all(),
                        Kind.MEDIAN.all(),
                        Kind.PROGRESSION_PROBABILITY.all(),
                        restrictedMeans(grid),
                        curves(Kind.SURVIVAL.all(), grid),
                        curves(
                                HazardCurve.on(clock).stream()
                                        .map(Kind.CUMULATIVE_HAZARD::of)
                                        .toList(),
                                grid),
                        transitions(grid),
                        joint(grid))
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the mean times up to the horizon, then the discounted ones, and then the QALYs. */
    public static List<Estimand> restrictedMeans(Grid grid) {
        Stream<Estimand> discounted = grid.discount().stream()
                .boxed()
                .flatMap(rate -> Stream.of(Kind.DISCOUNTED, Kind.DISCOUNTED_PROGRESSED)
                        .flatMap(kind -> kind.all().stream())
                        .map(mean -> mean.discountedAt(rate)));
        Stream<Estimand> adjusted = grid.utilities().stream()
                .map(worth -> Kind.QALY
                        .only()
                        .discountedAt(grid.discount().orElse(0))
                        .valuedAt(worth.free(), worth.progressed()));
        return grid.horizon().isEmpty()
                ? List.of()
                : Stream.of(
                                Stream.of(Kind.MEAN, Kind.MEAN_PROGRESSED).flatMap(kind -> kind.all().stream()),
                                discounted,
                                adjusted)
                        .flatMap(means -> means)
                        .map(mean -> mean.at(grid.horizon().getAsDouble()))
                        .toList();
    }

    public static List<Estimand> curves(List<Estimand> curves, Grid grid) {
        return curves.stream()
                .flatMap(curve -> Arrays.stream(grid.times()).mapToObj(curve::at))
                .toList();
    }

    public static List<Estimand> transitions(Grid grid) {
        List<Estimand> estimands = new ArrayList<>();
        for (double s : DoubleStream.concat(DoubleStream.of(0), Arrays.stream(grid.from()))
                .distinct()
                .toArray()) {
            for (Estimand curve : Kind.TRANSITION_PROBABILITY.all()) {
                Arrays.stream(grid.times()).filter(t -> s < t).forEach(t -> estimands.add(curve.at(s, t)));
            }
        }
        return estimands;
    }

    public static List<Estimand> joint(Grid grid) {
        List<Estimand> estimands = new ArrayList<>();
        for (Kind kind : List.of(Kind.JOINT_CDF, Kind.JOINT_SURVIVAL)) {
            for (double s : grid.from()) {
                Arrays.stream(grid.times())
                        .forEach(t -> estimands.add(kind.only().at(s, t)));
            }
        }
        return estimands;
    }

    /** Returns infinity for an undefined median, mean or deviation that lies beyond all that exist, and else NaN. */
    public static double limit(Lazy<IllnessDeathLaw> law, Estimand estimand) {
        int order = List.of(Kind.MEDIAN, Kind.MEAN, Kind.DEVIATION).indexOf(estimand.kind());
        return order >= 0
                        && estimand.t().isEmpty()
                        && law.isDefined()
                        && law.get().isInfinite(estimand.endpoint(), order)
                ? Double.POSITIVE_INFINITY
                : Double.NaN;
    }

    /** Evaluates any row of {@link #all} for a parametric model. */
    public static double value(IllnessDeathLaw law, IllnessDeathModel model, Estimand estimand) {
        if (!estimand.is(Kind.CUMULATIVE_HAZARD)) {
            return value(law, estimand);
        }
        return cumulative(model, estimand, t -> PopulationHazards.cumulative(model, estimand.transition(), t));
    }

    /** Returns a row of a cumulative hazard, from that of the disease and the model's background mortality. */
    public static double cumulative(IllnessDeathModel model, Estimand estimand, DoubleUnaryOperator ofDisease) {
        double t = estimand.t().orElseThrow();
        return t == 0
                ? 0
                : ofDisease.applyAsDouble(t)
                        + (estimand.transition() == Transition.PROGRESSION
                                ? 0
                                : model.background()
                                        .map(mortality -> populationCumulative(mortality, t))
                                        .orElse(0.0));
    }

    /** Evaluates a row other than a cumulative hazard. */
    public static double value(IllnessDeathLaw law, Estimand estimand) {
        OptionalDouble s = estimand.s();
        OptionalDouble t = estimand.t();
        return switch (estimand.kind()) {
            case MEAN, DISCOUNTED, MEAN_PROGRESSED, DISCOUNTED_PROGRESSED, QALY -> mean(endpoint -> law, estimand);
            case DEATH_HAZARD -> law.deathDensity(t.orElseThrow()) / law.os().survival(t.orElseThrow());
            case DEVIATION -> Math.sqrt(estimand.endpoint().of(law).variance());
            case MEDIAN -> estimand.endpoint().of(law).quantile(0.5);
            case SURVIVAL, LIFETIME_SURVIVAL -> estimand.endpoint().of(law).survival(t.orElseThrow());
            case PROGRESSION_PROBABILITY -> Range.PROBABILITY.clamp(law.progressionProbability());
            case TRANSITION_PROBABILITY ->
                transitionProbability(
                        law, estimand.states().from, estimand.states().to, s.orElseThrow(), t.orElseThrow());
            case JOINT_CDF -> law.cdf(s.orElseThrow(), t.orElseThrow());
            case JOINT_SURVIVAL -> law.survival(s.orElseThrow(), t.orElseThrow());
            default -> throw new IllegalArgumentException("a law does not give " + estimand);
        };
    }

    private static double populationCumulative(BackgroundMortality mortality, double t) {
        double alive = 0;
        double all = 0;
        for (Map.Entry<Person, Double> person : mortality.people().entrySet()) {
            alive += person.getValue()
                    * Math.exp(-mortality
                            .table()
                            .forSex(person.getKey().sex())
                            .cumulativeHazard(person.getKey().age(), t / mortality.year()));
            all += person.getValue();
        }
        return -Math.log(alive / all);
    }

    /** Evaluates a mean time, where each endpoint may have a law of its own. */
    public static double mean(Function<Endpoint, IllnessDeathLaw> laws, Estimand estimand) {
        return switch (estimand.kind()) {
            case MEAN, DISCOUNTED -> mean(laws, estimand, estimand.endpoint());
            case QALY ->
                estimand.worthFree() * mean(laws, estimand, Endpoint.PFS)
                        + estimand.worthProgressed() * timeProgressed(laws, estimand);
            default -> timeProgressed(laws, estimand);
        };
    }

    private static double mean(Function<Endpoint, IllnessDeathLaw> laws, Estimand estimand, Endpoint endpoint) {
        IllnessDeathLaw law = laws.apply(endpoint);
        IllnessDeathLaw restricted = estimand.t().isPresent()
                ? (IllnessDeathLaw) law.restrictedTo(estimand.t().getAsDouble())
                : law;
        return estimand.discount() == 0
                ? endpoint.of(restricted).mean()
                : restricted.discountedMean(endpoint, estimand.discount());
    }

    private static double timeProgressed(Function<Endpoint, IllnessDeathLaw> laws, Estimand estimand) {
        if (estimand.t().isEmpty() && laws.apply(Endpoint.PFS).isInfinite(Endpoint.PFS, 1)) {
            throw UndefinedException.notComputed(
                    "it is found as mean OS less mean PFS, and neither is finite", Advice.use(Setting.HORIZON));
        }
        double os = mean(laws, estimand, Endpoint.OS);
        double difference = os - mean(laws, estimand, Endpoint.PFS);
        return difference < LogTimeIntegral.NOISE * os ? 0 : difference;
    }

    public static double transitionProbability(IllnessDeathLaw law, int from, int to, double s, double t) {
        if (to < from || from == 2 || s == t) {
            return from == to ? 1 : 0;
        }
        double value;
        if (from == 1) {
            value = to == 1 ? law.stayProgressed(s, t) : 1 - law.stayProgressed(s, t);
        } else {
            value = switch (to) {
                case 0 -> law.stayFree(s, t);
                case 1 -> law.progressAndLive(s, t);
                default -> beyondNoise(1 - law.stayFree(s, t) - law.progressAndLive(s, t));
            };
        }
        return Range.PROBABILITY.clamp(value);
    }

    /** Where nobody can die, the integral's own error is all that is left. */
    private static double beyondNoise(double probability) {
        return probability < LogTimeIntegral.NOISE ? 0 : probability;
    }
}
