package org.idm.nonparametric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.DependenceMeasure;
import org.idm.api.JointDistribution;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.PathSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where nonparametric estimates and their intervals end. */
class LimitsTest {
    private static final Analysis DELTA = Analysis.of(Catalog.load()).withIntervals("delta");

    /** Patient i dies or is censored at time i + 1, without a progression. */
    private static Trial deaths(int... events) {
        return Trial.of(Cohort.of(IntStream.range(0, events.length)
                .mapToObj(i -> Patient.of(i + 1, events[i] == 1, i + 1, events[i] == 1))
                .toList()));
    }

    private static ResultRow row(Analysis analysis, String model, Trial trial, Quantity quantity) {
        return analysis.withModels(model)
                .run(trial)
                .row(Trial.ALL, model, quantity)
                .orElseThrow();
    }

    /** R's survfit with conf.type = "log-log" gives 7, 2 and NA. */
    @Test
    void aMediansIntervalMayBeOpenAbove() {
        ResultRow median =
                row(DELTA, "kaplan-meier", deaths(1, 1, 0, 1, 1, 1, 1, 0, 1, 0, 0, 0), Quantity.of("median_os"));
        assertEquals(7, median.estimate().orElseThrow());
        assertEquals(2, median.lower().orElseThrow());
        assertTrue(
                median.upper().isEmpty() && median.note().orElseThrow().contains("no upper limit"), median.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"aalen-johansen", "landmark"})
    void aCurveEndsWithItsOwnRiskSetUnlessItHasReachedZero(String model) {
        Analysis analysis = DELTA.withTimes(2, 5);
        Patient late = Patient.of(1, true, 9, false);
        Trial censored = Trial.of(Cohort.of(List.of(late, Patient.of(3, false, 3, false))));
        assertEquals(
                0.5,
                row(analysis, model, censored, Quantity.of("p_00", 0, 2))
                        .estimate()
                        .orElseThrow());
        assertEquals(
                Optional.of("nobody is at risk after 3"),
                row(analysis, model, censored, Quantity.of("p_00", 0, 5)).note());
        Trial ended = Trial.of(Cohort.of(List.of(late, Patient.of(3, true, 3, true))));
        assertEquals(
                0,
                row(analysis, model, ended, Quantity.of("p_00", 0, 5))
                        .estimate()
                        .orElseThrow());
        assertEquals(
                0.5,
                row(analysis, model, ended, Quantity.of("p_01", 0, 5))
                        .estimate()
                        .orElseThrow());
    }

    @Test
    void aShareThatNobodyFollowsIsNamedOnTheRow() {
        Trial trial = Trial.of(Cohort.of(List.of(Patient.of(1, true, 9, false), Patient.of(3, false, 3, false))));
        String note = row(DELTA.withTimes(5), "aalen-johansen", trial, Quantity.of("surv_os", 5))
                .note()
                .orElseThrow();
        assertTrue(note.contains("nobody is at risk in state 0 just after 3"), note);
    }

    @Test
    void aWildBandStartsAtTheFirstEvent() {
        Analysis wild = DELTA.withIntervals("wild").withResamples(200).withTimes(1.5, 4, 8);
        Trial trial = deaths(0, 0, 1, 1, 0, 1, 1, 0, 1, 0);
        ResultRow before = row(wild, "kaplan-meier", trial, Quantity.of("surv_os.band", 1.5));
        assertTrue(before.lower().isEmpty() && before.note().orElseThrow().contains("no band"), before.toString());
        ResultRow after = row(wild, "kaplan-meier", trial, Quantity.of("surv_os.band", 8));
        assertTrue(
                after.lower().isPresent() && after.note().orElseThrow().endsWith("first event, at 3"),
                after.toString());
    }

    /** Two in five leave with a censored PFS at a random time, and die at once. The exponential model is right for the rest. */
    @Test
    void deathsThatTheModelsNeverSeeAreNoPoorFit() {
        PathSampler sampler = PathSampler.of(Catalog.load()
                .model(ModelSpec.of(
                        "exponential(rate=1)", "exponential(rate=0.2)", "exponential(rate=0.5)", Clock.FORWARD)));
        SplittableRandom random = new SplittableRandom(1);
        List<Patient> patients = Stream.generate(() -> {
                    Patient path = sampler.draw(random, 10);
                    double leaves = random.nextExponential() / 0.8;
                    return leaves < path.pfs() ? Patient.of(leaves, false, leaves + 0.01, true) : path;
                })
                .limit(1500)
                .toList();
        Results results = DELTA.withModels("exponential").run(Trial.of(Cohort.of(patients)));
        assertEquals(
                0,
                results.row(Trial.ALL, "exponential", Quantity.of("max_distance_os"))
                        .orElseThrow()
                        .estimate()
                        .orElseThrow(),
                0.04);
        assertTrue(results.notes().stream().noneMatch(note -> note.code().equals("poor-fit")));
    }

    /** R gives NA, 3 and NA. */
    @Test
    void aMedianThatIsNotReachedKeepsItsLowerLimit() {
        ResultRow median =
                row(DELTA, "kaplan-meier", deaths(1, 0, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0), Quantity.of("median_os"));
        assertEquals(
                List.of(OptionalDouble.empty(), OptionalDouble.of(3), OptionalDouble.empty()),
                List.of(median.estimate(), median.lower(), median.upper()));
    }

    /** One of four dies at each of the times 1 and 2. */
    @ParameterizedTest
    @ValueSource(strings = {"aalen-johansen", "km-weighted"})
    void aMeasureSeesTheJumpJustAfterItsTime(String model) {
        DependenceMeasure jump = new DependenceMeasure() {
            @Override
            public String name() {
                return "jump";
            }

            @Override
            public double value(JointDistribution law) {
                return law.cdf(2, 2) - law.cdf(2, Math.nextDown(2.0));
            }
        };
        Analysis analysis =
                Analysis.of(Catalog.load().with(jump)).withMeasures("jump").withResamples(0);
        assertEquals(
                0.25,
                row(analysis, model, deaths(1, 1, 0, 0), Quantity.of("jump"))
                        .estimate()
                        .orElseThrow(),
                1e-12);
    }
}
