package org.idm.simulation.power;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.idm.api.InvalidInputException;
import org.idm.api.Message;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.RunFacts;
import org.idm.api.estimand.TestRow;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.numeric.Normal;
import org.idm.simulation.draw.Generator;
import org.idm.simulation.model.Design;
import org.idm.simulation.montecarlo.Rows;

/**
 * Finds the size of a design at which it has a power. Every size is tried on the same random numbers: a wide range with few trials, and then the
 * neighbourhood of the answer with all. The normal quantile of the power is nearly linear in the root of the size, which guides the steps.
 */
public final class SizeSearch {

    /** The design at the size that was found, and its rows. */
    public record Solution(Power power, Results results) {}

    private static final int ROUGH_TRIALS = 1000;

    /** The ratio of neighbouring sizes in the wide range. */
    private static final double STRIDE = 1.4;

    /** The slope of the power is taken between sizes this much smaller and larger, over so many trials. */
    private static final double SLOPE_STRIDE = 1.2;

    private static final int SLOPE_TRIALS = 3000;

    /** The answer is exact to one, or to this share of itself. */
    private static final double RESOLUTION = 0.002;

    /** Patients are tried up to this number, or up to ten times the design's. */
    private static final int MANY_PATIENTS = 20_000;

    private static final int GUIDED_STEPS = 6;

    /** Where a look's mean events miss its count by these shares, the count gets a note, and is no answer. */
    private static final double LOOSE = 0.02;

    private static final double IDLE = 0.1;

    private static final Advice TRY_PATIENTS = Advice.of("; try ", Setting.SOLVE.is("patients"));

    private final Generator generator;
    private final SizeTarget sizing;
    private final Goal goal;
    private final int trials;
    private final int start;
    private final int least;
    private final int most;

    private final TreeMap<Integer, Double> rough = new TreeMap<>();
    private final TreeMap<Integer, Power> exact = new TreeMap<>();

    public SizeSearch(Generator generator, SizeTarget sizing, int trials) {
        this.generator = generator;
        this.sizing = sizing;
        this.trials = trials;
        Design design = generator.design;
        Endpoint scaled = sizing.scaled();
        goal = Goal.of(Protocol.of(generator), sizing);
        start = scaled == null ? design.patients : design.finalEvents(scaled);
        Refusal.MISSING_SETTING.unless(
                start > 0,
                "no look or test of the design waits for " + sizing.noun() + "s, so there is no count to solve for",
                TRY_PATIENTS);
        least = scaled != null
                ? 1
                : (int) Math.min(
                        start,
                        Math.ceil(2.0
                                * start
                                / Arrays.stream(design.sizes())
                                        .mapToDouble(size -> size * (1 - (double) size / start))
                                        .min()
                                        .orElseThrow()));
        most = scaled != null
                ? design.patients
                : (int) Math.min(
                        Math.max(least, design.reachablePatients()),
                        Math.min(Protocol.MOST_PATIENTS, Math.max(MANY_PATIENTS, 10.0 * start)));
    }

    private Power simulate(int size, int count) {
        return Power.of(
                "trials with " + Text.count(size, sizing.noun()),
                generator.of(generator.design.resized(sizing.scaled(), size)),
                Math.min(trials, count));
    }

    private boolean roughlyMeets(int size) {
        return rough.computeIfAbsent(
                        size, tried -> simulate(tried, ROUGH_TRIALS).of(goal))
                >= sizing.power();
    }

    private double power(int size) {
        return exact.computeIfAbsent(size, tried -> simulate(tried, trials)).of(goal);
    }

    private int within(double size) {
        return (int) Math.max(least, Math.min(most, Math.round(size)));
    }

    private double quantile(double power) {
        double edge = 0.25 / Math.min(trials, ROUGH_TRIALS);
        return Normal.quantile(Math.max(edge, Math.min(1 - edge, power)));
    }

    /** Returns where the power first reaches its target, or else where it is highest. It need not rise: a treatment's effect on OS may fade. */
    private int guess() {
        int size = within(start / STRIDE / STRIDE);
        while (roughlyMeets(size) && size > least) {
            size = within(Math.floor(size / STRIDE));
        }
        while (!roughlyMeets(size) && size < most) {
            size = within(Math.ceil(size * STRIDE));
        }
        Map.Entry<Integer, Double> below = rough.lowerEntry(size);
        if (!roughlyMeets(size) || below == null) {
            return below == null
                    ? size
                    : Collections.max(rough.descendingMap().entrySet(), Map.Entry.comparingByValue())
                            .getKey();
        }
        double rise = quantile(rough.getOrDefault(size, 1.0)) - quantile(below.getValue());
        return rise > 0
                ? within(below.getKey()
                        + (size - below.getKey()) * (quantile(sizing.power()) - quantile(below.getValue())) / rise)
                : size;
    }

    /** Returns the rise of the power's quantile for one more event or patient. */
    private double slope(int size) {
        int low = within(Math.floor(size / SLOPE_STRIDE));
        int high = within(Math.ceil(size * SLOPE_STRIDE));
        return (quantile(simulate(high, SLOPE_TRIALS).of(goal))
                        - quantile(simulate(low, SLOPE_TRIALS).of(goal)))
                / (Math.sqrt(high) - Math.sqrt(low))
                / (2 * Math.sqrt(size));
    }

    /** Returns the simulation at the size that meets the target where the next smaller does not. */
    public Solution solve() {
        int size = guess();
        if (rough.values().stream().allMatch(power -> power < sizing.power()) && power(size) < sizing.power()) {
            throw outOfReach();
        }
        double slope = slope(size);
        int missing = least - 1;
        int meeting = most + 1;
        for (int step = 0; meeting - missing > Math.max(1, RESOLUTION * size) || meeting > most; step++) {
            if (power(size) >= sizing.power()) {
                meeting = size;
            } else {
                missing = size;
            }
            if (missing == most) {
                throw outOfReach();
            }
            double shift = (quantile(sizing.power()) - quantile(power(size))) / slope;
            double guided = size
                    + Math.copySign(
                            Math.max(Math.abs(shift), Math.floor(RESOLUTION * size)),
                            power(size) >= sizing.power() ? -1 : 1);
            double next = step < GUIDED_STEPS && slope > 0
                    ? guided
                    : meeting > most
                            ? size * SLOPE_STRIDE
                            : missing < least ? size / SLOPE_STRIDE : (missing + meeting) / 2.0;
            size = Math.max(missing + 1, Math.min(meeting - 1, within(next)));
        }
        Refusal.OUT_OF_REACH.unless(
                meeting > least,
                "the design has a power of " + Text.fixed(power(meeting), 3) + " for " + goal.words() + " even with "
                        + Text.count(least, sizing.noun()) + ", so there is nothing to solve for"
                        + (sizing.scaled() == null ? "" : "; something else sets its looks"));
        Power found = exact.ceilingEntry(meeting).getValue();
        whyIdle(found, IDLE).ifPresent(reason -> {
            throw Refusal.OUT_OF_REACH.of(
                    "no count of " + sizing.noun() + "s sets the power: " + reason + "; change that look");
        });
        return new Solution(found, results(found, meeting, slope));
    }

    private Optional<String> whyIdle(Power power, double tolerance) {
        return Optional.ofNullable(sizing.scaled())
                .flatMap(endpoint -> power.protocol().whyCountIsIdle(endpoint, power.averages(), tolerance));
    }

    private InvalidInputException outOfReach() {
        int best = Collections.max(exact.keySet(), Comparator.comparingDouble(this::power));
        return Refusal.OUT_OF_REACH.of(
                Setting.TARGET_POWER,
                " " + Text.exact(sizing.power()) + " is out of reach: the most for " + goal.words() + " is about "
                        + Text.fixed(power(best), 3) + ", with " + Text.count(best, sizing.noun()),
                sizing.scaled() == null
                        ? "; up to " + most + " were tried"
                                + (most + 1 > generator.design.reachablePatients()
                                        ? ", as many as accrual enrols by the last look"
                                        : "")
                        : Message.of(" among the " + most + " patients", advice(best)));
    }

    private Message advice(int best) {
        Power there = exact.ceilingEntry(best).getValue();
        return power(best)
                                < there.protocol().tests.stream()
                                        .mapToDouble(there.protocol()::mostAlpha)
                                        .sum()
                        && generator.design.hypotheses.isEmpty()
                ? Message.of("; the second arm does no better than the first")
                : Message.of(whyIdle(there, IDLE).map(reason -> "; " + reason).orElse(""), TRY_PATIENTS);
    }

    private Results results(Power found, int size, double slope) {
        Results.Builder rows = found.rows();
        Design design = found.generator().design;
        double error = Math.sqrt(sizing.power() * (1 - sizing.power()) / trials)
                / (slope * Normal.density(Normal.quantile(sizing.power())));
        Endpoint scaled = sizing.scaled();
        BiConsumer<Estimand, Integer> add = (estimand, count) -> {
            ResultRow row = Rows.ofTrial(estimand).row(count);
            rows.add(
                    slope > 0
                            ? row.withStandardError(error * count / size)
                            : row.withNote("the power hardly changes with the size here, so this is very uncertain"));
        };
        if (scaled == null) {
            add.accept(Kind.REQUIRED_PATIENTS.only(), size);
        }
        List<Endpoint> counted = Arrays.stream(Endpoint.values())
                .filter(endpoint -> design.finalEvents(endpoint) > 0 && (scaled == null || scaled == endpoint))
                .toList();
        counted.forEach(endpoint -> add.accept(Kind.REQUIRED_EVENTS.of(endpoint), design.finalEvents(endpoint)));
        goal.tests().stream()
                .map(found.protocol().tests::get)
                .filter(test -> test.claim.hasRatio())
                .forEach(test -> rows.add(schoenfeld(found, test)));
        rows.add(Notes.of(
                NoteCode.SOLVED,
                "all rows are those of the design with " + Text.count(size, sizing.noun())
                        + (scaled == null
                                ? (counted.isEmpty() ? "" : ", whose counts of events are scaled with its patients")
                                : !design.twoSided && design.looks.size() > 1
                                        ? ", to which the counts of its other looks are scaled"
                                        : "")));
        for (Endpoint endpoint : counted) {
            found.protocol()
                    .whyCountIsIdle(endpoint, found.averages(), LOOSE)
                    .ifPresent(reason -> rows.add(Notes.of(NoteCode.COUNT_NOT_MET, reason)));
        }
        RunFacts facts = found.facts();
        for (Endpoint endpoint : counted) {
            facts = facts.with(
                    Fact.counted(endpoint),
                    design.finalLook(endpoint)
                            .filter(look -> !look.countsAll())
                            .map(look -> look.whose().strip())
                            .orElse(null));
        }
        return rows.build(facts.with(Fact.TARGET_POWER, sizing.power())
                .with(Fact.POWER_OF, goal.words())
                .provenance());
    }

    /** Schoenfeld (1981): (z(1 − α) + z(power))² / (p(1 − p)·log² HR). The alpha includes what is passed in most trials. */
    private ResultRow schoenfeld(Power found, PlannedTest test) {
        Protocol protocol = found.protocol();
        double ratio = found.ratio(test).estimate().orElse(Double.NaN);
        double effect = Math.log(ratio / test.claim.margin());
        int usual = IntStream.range(0, protocol.tests.size())
                .filter(i -> !protocol.tests.get(i).equals(test)
                        && found.averages().mean(protocol.power(protocol.tests.get(i))) >= 0.5)
                .map(i -> 1 << i)
                .sum();
        double alpha = DoubleStream.of(
                        protocol.graph.alphas(usual)[protocol.tests.indexOf(test)], protocol.mostAlpha(test))
                .filter(level -> level > 0)
                .findFirst()
                .orElseThrow();
        DoubleUnaryOperator events =
                level -> Math.pow((Normal.quantile(sizing.power()) - Normal.quantile(level)) / effect, 2)
                        / found.generator().design.balance(test.arm);
        RowKey key = Rows.ofTrial(TestRow.SCHOENFELD.of(test.id));
        if (!(effect < -1e-9 || (effect > 1e-9 && found.generator().design.twoSided))) {
            return key.undefined(new UndefinedException(
                    "there is no average hazard ratio below " + Text.exact(test.claim.margin())));
        }
        double own = test.claim.rule().alpha();
        return key.row(events.applyAsDouble(alpha))
                .withNote("for " + test.id.name() + " alone at one look, with a one-sided alpha of "
                        + Text.number(alpha) + (alpha > own ? ", as passed," : "") + " and a constant hazard ratio of "
                        + Text.number(ratio, 3)
                        + DoubleStream.of(own, protocol.mostAlpha(test))
                                .filter(level -> level > 0 && level != alpha)
                                .distinct()
                                .mapToObj(level -> "; with " + Text.number(level) + " it is "
                                        + (long) Math.ceil(events.applyAsDouble(level)))
                                .collect(Collectors.joining()));
    }
}
