package org.idm.report;

import static org.idm.report.Sample.ALL;
import static org.idm.report.Sample.PEARSON;
import static org.idm.report.Sample.TRIAL;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.junit.jupiter.api.Test;

/** The expected places are the numbers that went in. A tolerance is about a pixel. */
class MarksTest {
    private static final String BLUE = "#0072b2";
    private static final String ORANGE = "#d55e00";
    private static final String BLACK = "#1c1c1c";

    private static void assertAt(double[] found, double tolerance, double... expected) {
        assertArrayEquals(expected, found, tolerance, Arrays.toString(found));
    }

    @Test
    void aForestPlotHasEachEstimateAndItsLimits() {
        Drawing forest = Drawing.of(Sample.analysis(ALL).report(), "forest-pearson");
        assertEquals(List.of("0.4", "0.5", "0.6", "0.7"), forest.ticks("x"));
        assertAt(forest.read("x", forest.points("x", BLUE)), 0.002, 0.6);
        assertAt(forest.read("x", forest.lines("x", BLUE)), 0.002, 0.4, 0.7);
    }

    @Test
    void anOpenIntervalRunsToTheEdgeAndAnUndefinedRowHasNoMark() {
        Report report = Sample.analysis(ALL)
                .add(ALL.key("gompertz", PEARSON).row(0.5).withLowerLimit(0.45))
                .add(ALL.key("lognormal", PEARSON).undefined(UndefinedException.notComputed("no convergence")))
                .report();
        Drawing forest = Drawing.of(report, "forest-pearson");
        double[] open = forest.read("x", forest.lines("x", ORANGE));
        assertEquals(0.45, open[0], 0.002);
        assertTrue(open[1] > 0.71, Arrays.toString(open));
        assertTrue(report.html().contains("A dotted interval has no limit on one side."));
        assertTrue(forest.text().contains("not computed"));
        assertEquals(0, forest.points("x", "#009e73").length);
    }

    @Test
    void aStudyHasItsWhiskersMedianAndTruth() {
        Drawing boxes = Drawing.of(Sample.study().report(), "study-pearson");
        assertAt(boxes.read("x", boxes.lines("x", BLUE)), 0.005, 0.1, 0.9, 0.4, 0.4);
        assertAt(boxes.read("x", boxes.lines("x", BLACK)), 0.005, 0.5, 0.5);
    }

    @Test
    void kaplanMeierFallsInStepsBesideTheModel() {
        Sample curves = Sample.curves(ALL);
        for (Endpoint endpoint : Endpoint.values()) {
            curves.add(ALL, "kaplan-meier", Kind.SURVIVAL.of(endpoint).at(0), 1)
                    .add(ALL, "kaplan-meier", Kind.SURVIVAL.of(endpoint).at(10), 0.5)
                    .add(ALL, "kaplan-meier", Kind.AT_RISK.of(endpoint).at(5), 37);
        }
        Drawing os = Drawing.of(Sample.analysis(ALL).report(curves), "survival-os");
        assertEquals(List.of("0", "5", "10", "15", "20"), os.ticks("x"));
        assertAt(os.read("x", os.lines("x", BLUE)), 0.1, 0, 20);
        assertAt(os.read("y", os.lines("y", BLUE)), 0.01, 1, 0.6);
        assertAt(os.read("x", os.lines("x", BLACK)), 0.1, 0, 10, 10);
        assertAt(os.read("y", os.lines("y", BLACK)), 0.01, 1, 1, 0.5);
        assertTrue(os.text().contains("Patients at risk037000"), os.text());
    }

    @Test
    void manyDaysAreShownAsYears() {
        Drawing os = Drawing.of(
                Sample.analysis(ALL)
                        .with(Fact.TIME_UNIT, "days")
                        .report(Sample.curves(ALL)
                                .with(Fact.END, 1500.0)
                                .add(
                                        ALL,
                                        "weibull",
                                        Kind.SURVIVAL.of(Endpoint.OS).at(1461),
                                        0.1)),
                "survival-os");
        assertTrue(os.text().contains("Time (years)"));
        assertEquals(List.of("0", "1", "2", "3", "4"), os.ticks("x"));
        assertAt(os.read("x", os.lines("x", BLUE)), 0.02, 0, 20 / 365.25, 4);
    }

    @Test
    void aTargetStandsAtItsDateAndItsCount() {
        Sample curves = new Sample(Command.CURVES);
        for (Endpoint endpoint : Endpoint.values()) {
            curves.add(TRIAL, Kind.OBSERVED_EVENT_COUNT.of(endpoint).at(-400), 0)
                    .add(TRIAL, Kind.OBSERVED_EVENT_COUNT.of(endpoint).at(0), 20)
                    .add(TRIAL, "weibull", Kind.EVENT_COUNT.of(endpoint).at(0), 20)
                    .add(TRIAL, "weibull", Kind.EVENT_COUNT.of(endpoint).at(800), 70);
        }
        // The fit of a forecast is drawn for its arms, of which these curves have none.
        Drawing deaths = Drawing.of(
                Sample.forecast(ALL.key("weibull", Kind.TIME_TO_EVENT.of(Endpoint.OS, 50))
                                .row(366))
                        .report(curves),
                "forecast-os");
        assertEquals(List.of("2023", "2024", "2025", "2026"), deaths.ticks("x"));
        assertAt(deaths.read("x", 2023, 2024, deaths.points("x", BLUE)), 0.01, 2025);
        assertAt(deaths.read("y", deaths.points("y", BLUE)), 0.5, 50);
    }

    @Test
    void powerStandsOverItsEvents() {
        Drawing power = Drawing.of(Sample.design().report(Sample.powerCurve()), "power-os");
        assertAt(power.read("x", power.points("x", ORANGE)), 1, 100, 200);
        assertAt(power.read("y", power.points("y", ORANGE)), 0.01, 0.5, 0.9);
        assertAt(power.read("y", power.lines("y", "#767676")), 0.01, 0.8, 0.8);
    }
}
