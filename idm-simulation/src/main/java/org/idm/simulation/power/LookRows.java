package org.idm.simulation.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.TestRow;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.core.numeric.Normal;
import org.idm.simulation.draw.Generator;
import org.idm.simulation.model.ArmModel;
import org.idm.simulation.model.Claim;
import org.idm.simulation.model.Design;
import org.idm.simulation.model.LookRule;
import org.idm.simulation.montecarlo.Averages;
import org.idm.simulation.montecarlo.Rows;

/** The rows and notes of a simulated group sequential design. */
record LookRows(Protocol protocol, Generator generator, Averages averages, Results.Builder results) {
    /** What holds for this share of the trials is flagged. */
    private static final double MANY = 0.01;

    /** A trial with this share of its patients is as good as full. */
    private static final double FULL = 0.95;

    /** A simulated error this many Monte Carlo errors above its level is no chance. */
    private static final double CLEARLY = 3;

    /** Events beyond this multiple of the plan change the boundaries noticeably. */
    private static final double OVERRUN = 1.1;

    void add() {
        addError();
        results.add(
                        2 * averages.count(Protocol.DURATION) < averages.trials
                                ? Rows.ofTrial(Kind.EXPECTED_DURATION.only())
                                        .undefined(UndefinedException.doesNotExist(
                                                "most trials wait for events that never come"))
                                : averages.row(Kind.EXPECTED_DURATION.only(), Protocol.DURATION))
                .add(averages.row(Kind.EXPECTED_PATIENTS.only(), Protocol.PATIENTS));
        protocol.tests.stream()
                .filter(test -> !test.id.isHypothesis())
                .forEach(test -> results.add(
                        Rows.ofTrial(Kind.PLANNED_EVENTS.of(test.endpoint())).row(test.planned)));
        IntStream.range(0, protocol.schedule.looks().size()).forEach(this::addLook);
        protocol.tests.forEach(this::noteOverrun);
        ArmModel[] arms = generator.design.arms;
        results.add(
                Notes.of(
                        NoteCode.POWER,
                        (generator.design.hypotheses.isEmpty()
                                        ? "one-sided log-rank tests that " + arms[1].name() + " does better than "
                                        : "one-sided tests against ")
                                + arms[0].name()
                                + ", over " + averages.trials + " trials of " + generator.design.patients
                                + " patients; +/- and se are Monte Carlo errors. A look's time and events are means as if no trial had stopped, and its boundaries are those at these events; each trial has its own. A trial stops for futility, or once no test can still reject"));
    }

    private void noteOverrun(PlannedTest test) {
        double mean = averages.mean(protocol.column(test.last(), test, Protocol.INFORMATION));
        if (test.looks.length > 1 && mean > OVERRUN * test.planned && !test.claim.isWeighted()) {
            results.add(
                    Notes.of(
                            NoteCode.EVENTS_OVERRUN,
                            test.id.name() + " spends its alpha over "
                                    + Text.count(
                                            (long) test.planned, test.endpoint().event()) + ", but its last look has "
                                    + Math.round(mean)
                                    + " on average, so the earlier looks get too much of it; raise that count, or leave it out"));
        }
    }

    private void addError() {
        if (protocol.tests.stream().allMatch(test -> test.claim.margin() > 1)) {
            results.add(
                    Rows.ofTrial(Kind.FAMILYWISE_ERROR.only())
                            .undefined(
                                    UndefinedException.doesNotExist(
                                            "every hypothesis has a margin above 1, so with equal arms no rejection is an error; to see the level, give the arm the margin as its hazard ratio")));
            return;
        }
        Averages none = Averages.of(
                "trials without an effect",
                generator.of(generator.design.withoutEffect()),
                protocol.ignoringFutility(),
                averages.trials);
        int column = Protocol.ERROR;
        double level = protocol.tests.stream()
                .mapToDouble(test -> test.claim.rule().alpha())
                .sum();
        ResultRow row = none.row(Kind.FAMILYWISE_ERROR.only(), column);
        row = protocol.schedule.looks().stream().anyMatch(LookRule::hasFutility)
                ? row.withNote("with the futility rules ignored, as they do not bind")
                : row;
        results.add(
                none.mean(column)
                                > level
                                        + CLEARLY
                                                * Math.max(
                                                        none.error(column),
                                                        Math.sqrt(level * (1 - level) / none.trials))
                        ? row.withNote(
                                "clearly above the level, " + Text.number(level)
                                        + ", as the log-rank test can be with few events, unequal arms, or scans and unequal dropout")
                        : row);
    }

    private void addLook(int look) {
        Schedule schedule = protocol.schedule;
        int number = look + 1;
        List<ResultRow> rows = new ArrayList<>(List.of(
                averages.row(Kind.LOOK_TIME.of(number), schedule.column(look, Schedule.TIME)),
                averages.row(Kind.LOOK_PATIENTS.of(number), schedule.column(look, Schedule.PATIENTS))));
        for (Endpoint endpoint : Endpoint.values()) {
            rows.add(averages.row(Kind.LOOK_EVENTS.of(endpoint, number), schedule.events(look, endpoint)));
        }
        for (PlannedTest test : protocol.tests) {
            rows.addAll(boundaries(test, look));
            rows.add(
                    averages.row(TestRow.REJECTED.of(test.id, number), protocol.column(look, test, Protocol.REJECTED)));
        }
        rows.add(averages.row(Kind.STOPPED.of(number), protocol.column(look, Protocol.STOPPED)));
        if (schedule.looks().get(look).hasFutility()) {
            rows.add(averages.row(Kind.STOPPED_FOR_FUTILITY.of(number), protocol.column(look, Protocol.FUTILE)));
        }
        double missed = 1 - (double) averages.count(schedule.column(look, Schedule.TIME)) / averages.trials;
        double early = averages.mean(schedule.column(look, Schedule.CUT_SHORT));
        String flag = missed >= MANY
                ? Text.percent(missed) + " of the trials never reach the events that look " + number
                        + " waits for or follows; it then has all their follow-up"
                : early >= MANY
                        ? Text.percent(early) + " of the trials do not reach the events of look " + number
                                + " by its latest time"
                        : "";
        rows.forEach(row -> results.add(flag.isEmpty() ? row : row.withNote(flag)));
        if (missed >= MANY) {
            results.add(Notes.of(
                    NoteCode.LOOK_NOT_REACHED,
                    flag + "; ask for fewer events or more patients, or give the look a latest time"));
        }
        double merged = averages.mean(schedule.column(look, Schedule.MERGED));
        if (merged >= MANY) {
            results.add(Notes.of(
                    NoteCode.LOOKS_MERGED,
                    "in " + Text.percent(merged) + " of the trials, look " + number + " is due by the time of look "
                            + look + ", and is held with it"));
        }
        if (schedule.looks().get(look).hasFutility() && protocol.endsBefore(look + 1)) {
            results.add(
                    Notes.of(
                            NoteCode.FUTILITY_UNUSED,
                            "the futility rule of look " + number
                                    + " does nothing, as no test is left after that look and every trial ends there; move it to an earlier one. To rule out harm at the end, give a hypothesis with a margin"));
        }
        double entered = averages.mean(schedule.column(look, Schedule.PATIENTS));
        if (number == schedule.looks().size() && entered < FULL * generator.design.patients) {
            results.add(Notes.of(
                    NoteCode.ACCRUAL_UNFINISHED,
                    "on average only " + Math.round(entered) + " of the " + generator.design.patients
                            + " patients have entered by the last look, and the others add nothing to the power"));
        }
        if (protocol.endsBefore(look)) {
            results.add(Notes.of(
                    NoteCode.LOOK_NOT_REACHED, "no trial goes on to look " + number + ", as no test is left for it"));
        }
    }

    private List<ResultRow> boundaries(PlannedTest test, int look) {
        int place = test.place(look);
        if (place < 0) {
            return List.of();
        }
        // The tests of the endpoints have their boundaries at whole events.
        double[] information = Arrays.stream(test.looks)
                .mapToDouble(k -> averages.mean(protocol.column(k, test, Protocol.INFORMATION)))
                .map(mean -> test.id.isHypothesis() ? mean : Math.floor(mean + 0.5))
                .toArray();
        IntStream.range(0, information.length)
                .filter(k -> test.id.isHypothesis())
                .forEach(k -> Evidence.withoutLoss(information, k, test.planned));
        List<ResultRow> rows = new ArrayList<>();
        if (test.id.isHypothesis()) {
            rows.add(averages.row(TestRow.EVENTS.of(test.id, look + 1), protocol.column(look, test, Protocol.EVENTS)));
        }
        rows.add(Rows.ofTrial(TestRow.INFORMATION.of(test.id, look + 1)).row(information[place] / test.planned));
        double own = test.claim.rule().alpha();
        for (boolean passed : protocol.mostAlpha(test) > own ? List.of(false, true) : List.of(false)) {
            double z = test.at(passed ? protocol.mostAlpha(test) : own).at(information, place);
            // The hazard ratio is Schoenfeld's (1981): log HR has the variance 1 / (events·p·(1 − p)).
            double[] values = {
                z,
                Normal.cdf(-z),
                test.claim.margin() * Math.exp(-z / Math.sqrt(information[place] * generator.design.balance(test.arm)))
            };
            for (int i = test.claim.method() instanceof Claim.Combination ? 1 : 0;
                    i < (test.claim.hasRatio() ? 3 : 2);
                    i++) {
                RowKey key = Rows.ofTrial(TestRow.boundary(passed).get(i).of(test.id, look + 1));
                rows.add(
                        Double.isFinite(z)
                                ? key.row(values[i])
                                : key.undefined(UndefinedException.doesNotExist(
                                        !passed && own == 0
                                                ? "the test has no alpha until "
                                                        + (test.id.isHypothesis() ? "another" : "the other")
                                                        + " passes its own on"
                                                : "the test has no alpha to spend at these events")));
            }
        }
        return rows;
    }

    /** Returns the looks and the tests in words. */
    static List<String> sentences(Protocol protocol, Design design) {
        return Stream.concat(
                        IntStream.range(0, protocol.schedule.looks().size())
                                .mapToObj(k -> "Look " + (k + 1) + " is "
                                        + protocol.schedule.looks().get(k) + "."
                                        + futility(protocol.schedule.looks().get(k), design)),
                        protocol.tests.stream().map(test -> sentence(test, protocol.mostAlpha(test))))
                .toList();
    }

    private static String futility(LookRule look, Design design) {
        if (!look.hasFutility() || design.hypotheses.isEmpty()) {
            return "";
        }
        Map<Boolean, List<String>> judged = design.armNames().stream()
                .skip(1)
                .collect(Collectors.partitioningBy(
                        arm -> look.arms().isEmpty() || look.arms().contains(arm)));
        List<String> arms = judged.getOrDefault(true, List.of());
        List<String> others = judged.getOrDefault(false, List.of());
        return (design.arms.length == 2
                        ? ""
                        : " All arms stop if that holds for " + (arms.size() > 1 ? "each of " : "") + Text.and(arms)
                                + (others.isEmpty() ? "." : ", whatever is seen in " + Text.and(others) + "."))
                + " The rule lapses once a hypothesis on its endpoint is rejected.";
    }

    private static String sentence(PlannedTest test, double most) {
        double own = test.claim.rule().alpha();
        String when = test.id.isHypothesis()
                ? "all others are rejected"
                : (test.endpoint() == Endpoint.OS ? Endpoint.PFS : Endpoint.OS) + " has rejected";
        return test.id.name() + (test.id.isHypothesis() ? " (" + test.claim.words() + ")" : "") + " is tested at look"
                + (test.looks.length > 1 ? "s " : " ")
                + Text.and(Arrays.stream(test.looks)
                        .mapToObj(k -> String.valueOf(k + 1))
                        .toList())
                + (own > 0
                        ? " with a one-sided alpha of " + Text.exact(own)
                                + (most > own ? ", or " + Text.number(most, 7) + " once " + when : "")
                        : test.id.isHypothesis()
                                ? ", only with alpha that is passed to it, at most " + Text.number(most, 7)
                                : ", only once " + when + ", with its one-sided alpha of " + Text.exact(most))
                + (test.looks.length > 1
                        ? ", spent by " + test.claim.rule().spending().words() + " over "
                                + (test.claim.isWeighted()
                                        ? "the variance of its score"
                                        : Text.count(
                                                (long) test.planned,
                                                test.endpoint().event()))
                        : "")
                + "."
                + (!test.id.isHypothesis() || test.claim.passes().isEmpty()
                        ? ""
                        : " Once rejected, it passes "
                                + Text.and(test.claim.passes().entrySet().stream()
                                        .map(pass -> (pass.getValue() == 1
                                                        ? "all"
                                                        : Text.number(100 * pass.getValue()) + "%")
                                                + " of its alpha to " + pass.getKey())
                                        .toList())
                                + ".");
    }
}
