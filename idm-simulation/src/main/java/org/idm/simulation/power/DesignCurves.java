package org.idm.simulation.power;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.TestRow;
import org.idm.api.spi.Grid;
import org.idm.simulation.model.Claim;
import org.idm.simulation.model.Design;
import org.idm.simulation.model.LookRule;
import org.idm.simulation.montecarlo.Averages;
import org.idm.simulation.montecarlo.Rows;
import org.jspecify.annotations.Nullable;

/** What the report of a design draws: power against size, the hazard ratios over time, the trial on the calendar, and the graph. */
record DesignCurves(Power power) {
    /** The sizes, relative to the design's, and the most trials at which the curves of power are simulated. */
    private static final double[] SIZES = {0.4, 0.55, 0.7, 0.85, 1, 1.15, 1.35};

    private static final int TRIALS = 2000;

    /** The calendar runs this much past the last look. Its means need few trials. */
    private static final double BEYOND = 1.1;

    private static final int CALENDAR_POINTS = 60;
    private static final int CALENDAR_TRIALS = 200;

    Results results() {
        Results.Builder results = Results.builder();
        Design design = power.generator().design;
        if (design.hypotheses.isEmpty()) {
            IntStream.range(0, power.protocol().tests.size()).forEach(test -> addByEvents(test, results));
        } else {
            resized(null)
                    .forEach(there -> there.protocol()
                            .tests
                            .forEach(test -> results.add(there.averages()
                                    .row(
                                            TestRow.POWER.of(test.id).at(there.generator().design.patients),
                                            there.protocol().power(test)))));
        }
        for (int arm = 1; arm < design.arms.length; arm++) {
            for (Endpoint endpoint : Endpoint.values()) {
                power.ratio(endpoint, arm).addCurve(results);
            }
        }
        if (!design.twoSided) {
            addCalendar(results);
            for (Claim claim : design.graph()) {
                results.add(Rows.ofTrial(Kind.HYPOTHESIS_ALPHA.of(claim.name()))
                        .row(claim.rule().alpha()));
                claim.passes()
                        .forEach((other, weight) ->
                                results.add(Rows.ofTrial(Kind.HYPOTHESIS_WEIGHT.of(claim.name() + "," + other))
                                        .row(weight)));
            }
        }
        return results.build(power.facts().provenance());
    }

    /** Scales an endpoint's events, or with null the patients. */
    private Stream<Power> resized(@Nullable Endpoint scaled) {
        Design design = power.generator().design;
        int size = scaled == null ? design.patients : design.finalEvents(scaled);
        double most = scaled == null ? Math.min(Protocol.MOST_PATIENTS, design.accrual.capacity()) : design.patients;
        return Arrays.stream(SIZES)
                .mapToInt(factor -> (int) Math.min(most, Math.rint(factor * size)))
                .distinct()
                .boxed()
                .filter(other -> other > 0
                        && Arrays.stream(design.resized(scaled, other).sizes()).allMatch(armSize -> armSize > 0))
                .map(other -> other == size
                        ? power
                        : Power.of(
                                "power curve",
                                power.generator().of(design.resized(scaled, other)),
                                Math.min(TRIALS, power.averages().trials)));
    }

    private void addByEvents(int index, Results.Builder results) {
        Endpoint endpoint = power.protocol().tests.get(index).endpoint();
        Map<Integer, ResultRow> points = new TreeMap<>();
        resized(power.generator().design.finalEvents(endpoint) > 0 ? endpoint : null)
                .forEach(there -> {
                    PlannedTest test = there.protocol().tests.get(index);
                    int events = (int) Math.round(
                            there.averages().mean(there.protocol().column(test.last(), test, Protocol.EVENTS)));
                    if (events > 0 && (there.equals(power) || !points.containsKey(events))) {
                        points.put(
                                events,
                                there.averages()
                                        .row(
                                                Kind.POWER_AT_EVENT.of(endpoint, events),
                                                there.protocol().power(test)));
                    }
                });
        points.values().forEach(results::add);
    }

    private void addCalendar(Results.Builder results) {
        Schedule planned = power.protocol().schedule;
        double end = BEYOND
                * IntStream.range(0, planned.looks().size())
                        .mapToDouble(look -> power.averages().mean(planned.column(look, Schedule.TIME)))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
        if (end == 0) {
            return;
        }
        double[] times = Grid.even(end, CALENDAR_POINTS);
        Schedule calendar = new Schedule(
                power.generator().design,
                Arrays.stream(times)
                        .mapToObj(time -> LookRule.NONE.between(0, time))
                        .toList(),
                0);
        Averages means = Averages.of(
                "calendar", power.generator(), calendar, Math.min(CALENDAR_TRIALS, power.averages().trials));
        for (int k = 0; k < times.length; k++) {
            results.add(means.row(Kind.EXPECTED_PATIENTS.only().at(times[k]), calendar.column(k, Schedule.PATIENTS)));
            for (Endpoint endpoint : Endpoint.values()) {
                results.add(means.row(Kind.EVENT_COUNT.of(endpoint).at(times[k]), calendar.events(k, endpoint)));
            }
        }
    }
}
