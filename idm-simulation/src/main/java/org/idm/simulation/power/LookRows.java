package org.idm.simulation.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.core.numeric.Normal;
import org.idm.simulation.draw.Generator;
import org.idm.simulation.model.ArmModel;
import org.idm.simulation.model.Hypothesis;
import org.idm.simulation.model.LookRule;
import org.idm.simulation.montecarlo.Averages;
import org.idm.simulation.montecarlo.Rows;

/** The rows and notes of a simulated group sequential design. */
record LookRows(Protocol protocol, Generator generator, Averages averages, Results.Builder results) {
    /** What holds for this share of the trials is flagged. */
    private static final double MANY = 0.01;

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
        protocol.tests.forEach(test -> results.add(
                Rows.ofTrial(Kind.PLANNED_EVENTS.of(test.endpoint())).row(test.planned())));
        IntStream.range(0, protocol.schedule.looks().size()).forEach(this::addLook);
        protocol.tests.forEach(this::noteOverrun);
        ArmModel[] arms = generator.design.arms;
        results.add(
                Notes.of(
                        NoteCode.POWER,
                        "one-sided log-rank tests that " + arms[1].name() + " does better than " + arms[0].name()
                                + ", over " + averages.trials + " trials of " + generator.design.patients
                                + " patients; +/- and se are Monte Carlo errors. A look's time and events are means as if no trial had stopped, and its boundaries are those at these events; each trial has its own. A trial stops for futility, or once no test can still reject"));
    }

    private void noteOverrun(Protocol.Test test) {
        double mean = averages.mean(protocol.lastEvents(test.endpoint()));
        if (test.looks().length > 1 && mean > OVERRUN * test.planned()) {
            results.add(
                    Notes.of(
                            NoteCode.EVENTS_OVERRUN,
                            test.endpoint() + " spends its alpha over "
                                    + Text.count(test.planned(), test.endpoint().event()) + ", but its last look has "
                                    + Math.round(mean)
                                    + " on average, so the earlier looks get too much of it; raise that count, or leave it out"));
        }
    }

    private void addError() {
        Averages none = Averages.of(
                "trials without an effect",
                generator.of(generator.design.withoutEffect()),
                protocol.ignoringFutility(),
                averages.trials);
        int column = Goal.EITHER.column;
        double level = protocol.tests.stream()
                .mapToDouble(test -> test.given().alpha())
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
        for (Protocol.Test test : protocol.tests) {
            rows.addAll(boundaries(test, look));
            rows.add(averages.row(
                    Kind.REJECTED.of(test.endpoint(), number),
                    protocol.column(look, Protocol.REJECTED + Protocol.offset(test.endpoint()))));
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
        if (protocol.endsBefore(look)) {
            results.add(Notes.of(
                    NoteCode.LOOK_NOT_REACHED, "no trial goes on to look " + number + ", as no test is left for it"));
        }
    }

    private List<ResultRow> boundaries(Protocol.Test test, int look) {
        int index = Arrays.binarySearch(test.looks(), look);
        if (index < 0) {
            return List.of();
        }
        int[] events = Arrays.stream(test.looks())
                .map(k -> (int) Math.round(averages.mean(protocol.schedule.events(k, test.endpoint()))))
                .toArray();
        List<ResultRow> rows = new ArrayList<>(List.of(Rows.ofTrial(Kind.INFORMATION.of(test.endpoint(), look + 1))
                .row((double) events[index] / test.planned())));
        for (boolean passed : test.received() > 0 ? List.of(false, true) : List.of(false)) {
            double z = (passed ? test.passed() : test.initial()).at(events, index);
            // The hazard ratio is Schoenfeld's (1981): log HR has the variance 1 / (events·p·(1 − p)).
            double[] values = {z, Normal.cdf(-z), Math.exp(-z / Math.sqrt(events[index] * generator.design.balance()))};
            List<Kind> kinds = passed
                    ? List.of(Kind.PASSED_BOUNDARY_Z, Kind.PASSED_BOUNDARY_P, Kind.PASSED_BOUNDARY_HR)
                    : List.of(Kind.BOUNDARY_Z, Kind.BOUNDARY_P, Kind.BOUNDARY_HR);
            for (int i = 0; i < values.length; i++) {
                RowKey key = Rows.ofTrial(kinds.get(i).of(test.endpoint(), look + 1));
                rows.add(
                        Double.isFinite(z)
                                ? key.row(values[i])
                                : key.undefined(UndefinedException.doesNotExist(
                                        !passed && test.given().alpha() == 0
                                                ? "the test has no alpha until the other passes its own on"
                                                : "the test has no alpha to spend at these events")));
            }
        }
        return rows;
    }

    /** Returns the looks and the tests in words. */
    static List<String> sentences(Protocol protocol) {
        return Stream.concat(
                        IntStream.range(0, protocol.schedule.looks().size())
                                .mapToObj(k -> "Look " + (k + 1) + " is "
                                        + protocol.schedule.looks().get(k) + "."),
                        protocol.tests.stream().map(LookRows::sentence))
                .toList();
    }

    private static String sentence(Protocol.Test test) {
        Endpoint other = test.endpoint() == Endpoint.OS ? Endpoint.PFS : Endpoint.OS;
        Hypothesis given = test.given();
        return test.endpoint() + " is tested at look" + (test.looks().length > 1 ? "s " : " ")
                + Text.and(Arrays.stream(test.looks())
                        .mapToObj(k -> String.valueOf(k + 1))
                        .toList())
                + (given.alpha() == 0
                        ? ", only once " + other + " has rejected, with its one-sided alpha of "
                                + Text.exact(test.received())
                        : " with a one-sided alpha of " + Text.exact(given.alpha())
                                + (test.received() > 0
                                        ? ", or " + Text.number(given.alpha() + test.received(), 7) + " once " + other
                                                + " has rejected"
                                        : ""))
                + (test.looks().length > 1
                        ? ", spent by " + given.spending().words() + " over "
                                + Text.count(test.planned(), test.endpoint().event())
                        : "")
                + ".";
    }
}
