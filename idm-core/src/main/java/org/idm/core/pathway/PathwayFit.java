package org.idm.core.pathway;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.IllnessDeathModel;
import org.idm.api.JointDistribution;
import org.idm.api.Message;
import org.idm.api.Range;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Statistic;
import org.idm.api.spi.Bounds;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;

/** The split of a difference in survival among the transitions, seen as a fit, so that every method of intervals serves it. */
final class PathwayFit implements Fit {
    /** The eight values that cancel leave this share of themselves as rounding. */
    private static final double ROUNDING = 1e-13;

    private final Fit arm;
    private final Fit reference;
    private final Exchange exchange;
    private final Map<Estimand, double[]> values = new ConcurrentHashMap<>();

    PathwayFit(Fit arm, Fit reference) {
        this.arm = arm;
        this.reference = reference;
        exchange = arm.steps()
                .<Exchange>map(
                        steps -> new StepExchange(steps, reference.steps().orElseThrow()))
                .orElseGet(() -> new HazardExchange(hazards(arm), hazards(reference)));
    }

    private static IllnessDeathModel hazards(Fit fit) {
        return fit.model().orElseThrow(Pathways::needsPatient);
    }

    static List<Estimand> estimands(Grid grid, boolean frail) {
        return Stream.concat(
                        grid.horizon().stream().mapToObj(Kind.MEAN.of(Endpoint.OS)::at),
                        Arrays.stream(grid.times()).mapToObj(Kind.SURVIVAL.of(Endpoint.OS)::at))
                .flatMap(whole -> Statistic.pathways().stream()
                        .filter(part -> frail || part != Statistic.VIA_FRAILTY)
                        .map(whole::with))
                .toList();
    }

    @Override
    public List<Estimand> estimands(Grid grid) {
        return estimands(
                grid, arm.parameters().stream().anyMatch(free -> free.estimand().is(Kind.FRAILTY_VARIANCE)));
    }

    @Override
    public double estimate(Estimand part) {
        Estimand whole = part.with(Statistic.ESTIMATE);
        double[] found = values.get(whole);
        if (found == null) {
            double difference = arm.estimate(whole) - reference.estimate(whole);
            found = IntStream.rangeClosed(0, Exchange.SETS)
                    .mapToDouble(set -> set < Exchange.SETS ? exchange.value(set, whole) : difference)
                    .toArray();
            values.put(whole, found);
        }
        double[] bySet = found;
        double value = part.statistic() != Statistic.VIA_FRAILTY
                ? IntStream.range(0, Exchange.SETS)
                        .mapToDouble(set -> Exchange.weight(transition(part), set) * bySet[set])
                        .sum()
                : bySet[Exchange.SETS] - bySet[Exchange.SETS - 1] + bySet[0];
        return Math.abs(value) < ROUNDING * bySet[0] ? 0 : value;
    }

    private static int transition(Estimand part) {
        return Statistic.pathways().indexOf(part.statistic());
    }

    @Override
    public Optional<Bounds> bounds(Estimand part) {
        return arm.bounds(part.with(Statistic.ESTIMATE)).map(whole -> Bounds.of(Range.REAL));
    }

    @Override
    public Optional<Message> caveat(Estimand part) {
        return arm.caveat(part.with(Statistic.ESTIMATE)).or(() -> reference.caveat(part.with(Statistic.ESTIMATE)));
    }

    @Override
    public Optional<Message> whyNoError(Estimand part) {
        return arm.whyNoError(part.with(Statistic.ESTIMATE))
                .or(() -> reference.whyNoError(part.with(Statistic.ESTIMATE)));
    }

    @Override
    public boolean isOnPlateau() {
        return arm.isOnPlateau() || reference.isOnPlateau();
    }

    /** The arms are independent, so each adds its own variance. */
    @Override
    public double[] standardErrors(List<Estimand> parts, Function<Fit, double[]> evaluate) {
        if (exchange instanceof StepExchange steps) {
            return parts.stream()
                    .mapToDouble(part -> steps.standardError(transition(part), part))
                    .toArray();
        }
        double[] ofArm = arm.standardErrors(parts, moved -> evaluate.apply(new PathwayFit(moved, reference)));
        double[] ofReference = reference.standardErrors(parts, moved -> evaluate.apply(new PathwayFit(arm, moved)));
        return IntStream.range(0, ofArm.length)
                .mapToDouble(i -> Math.hypot(ofArm[i], ofReference[i]))
                .toArray();
    }

    @Override
    public JointDistribution jointDistribution() {
        throw new UndefinedException("a split between arms has no joint law");
    }

    @Override
    public Fit refit(Cohort resample) {
        throw new IllegalStateException("it is refitted with both arms");
    }
}
