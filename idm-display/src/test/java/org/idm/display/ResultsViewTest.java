package org.idm.display;

import static org.idm.display.Sample.A;
import static org.idm.display.Sample.ALL;
import static org.idm.display.Sample.B;
import static org.idm.display.Sample.B_AGAINST_A;
import static org.idm.display.Sample.TRIAL;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.idm.api.Provenance;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.junit.jupiter.api.Test;

class ResultsViewTest {
    /** Returns the results as a saved file has them: names and texts alone. */
    private static ResultsView saved(Sample sample) {
        Results typed = sample.results();
        Results.Builder named = Results.builder();
        typed.rows()
                .forEach(row -> named.add(ResultRow.of(
                        row.group(),
                        row.model().orElse(null),
                        row.quantity(),
                        row.estimate().orElseThrow())));
        Provenance provenance = Provenance.of("1");
        for (Map.Entry<String, String> setting : typed.provenance().settings().entrySet()) {
            provenance = provenance.withSetting(setting.getKey(), setting.getValue());
        }
        return new ResultsView(named.build(provenance));
    }

    private static void assertGroups(Sample sample, Scope... groups) {
        assertEquals(List.of(groups), sample.view().groups());
        assertEquals(List.of(groups), saved(sample).groups());
    }

    @Test
    void anArmMayBeNamedLikeAContrast() {
        Scope odd = new Scope.Arm("C - A");
        Sample sample = new Sample(Command.ANALYZE)
                .with(Fact.REFERENCE, "A")
                .add(A, Kind.PATIENTS.only(), 9)
                .add(odd, Kind.PATIENTS.only(), 9)
                .add(B_AGAINST_A, "cox", Kind.HAZARD_RATIO.of(Endpoint.OS), 1);
        assertGroups(sample, A, odd, B_AGAINST_A);
        assertEquals(List.of(A, odd), sample.view().arms());
        assertEquals(List.of(B_AGAINST_A), sample.view().contrasts());
    }

    @Test
    void theWholeTrialIsNoArm() {
        Estimand patients = Kind.PATIENTS.only();
        assertGroups(new Sample(Command.FORECAST).add(TRIAL, patients, 9).add(A, patients, 9), TRIAL, A);
        assertGroups(new Sample(Command.FORECAST).add(ALL, patients, 9), ALL);
        assertGroups(new Sample(Command.ANALYZE).add(ALL, patients, 9).add(A, patients, 9), ALL, A);
        assertGroups(new Sample(Command.POWER).add(TRIAL, Kind.POWER.of(Endpoint.OS), 0.8), TRIAL);
        assertGroups(
                new Sample(Command.CURVES)
                        .add(A, "weibull", Kind.SURVIVAL.of(Endpoint.OS).at(1), 0.5)
                        .add(TRIAL, Kind.OBSERVED_EVENT_COUNT.of(Endpoint.OS).at(0), 3),
                A,
                TRIAL);
    }

    @Test
    void aPatientIsNoArmWhateverTheId() {
        Scope patient = new Scope.Patient("all");
        Scope other = new Scope.Patient("7 - A");
        Sample sample = new Sample(Command.FORECAST).with(Fact.REFERENCE, "A");
        Stream.of(patient, other)
                .forEach(
                        each -> sample.add(each, Kind.PATIENT_STATE.only(), 0).add(each, Kind.LAST_CONTACT.only(), -1));
        assertGroups(sample, patient, other);
    }

    @Test
    void theBestModelHasTheLowestAicAmongThoseFittedInTheMostArms() {
        Estimand aic = Kind.AIC.only();
        Sample sample = new Sample(Command.ANALYZE)
                .add(A, "exponential", aic, 100)
                .add(B, "exponential", aic, 120)
                .add(A, "weibull", aic, 105)
                .add(B, "weibull", aic, 110)
                .add(A, "gompertz", aic, 50)
                .add(A, "kaplan-meier", Kind.MEDIAN.of(Endpoint.OS), 3);
        assertEquals(Optional.of("weibull"), sample.view().bestModel());
        assertEquals(4, sample.view().detailedModels().size());
        sample.with(Fact.MODELS_NAMED, false);
        assertEquals(List.of("weibull"), saved(sample).detailedModels());
        assertEquals(List.of("kaplan-meier", "weibull"), sample.view().summarisedModels());
    }

    @Test
    void aLongTimeInDaysIsAlsoGivenInYears() {
        ResultsView days =
                new Sample(Command.ANALYZE).with(Fact.TIME_UNIT, "days").view();
        assertEquals("730.5 days (2.0 years)", days.time(730.5));
        assertEquals("100 days", days.time(100));
        assertEquals("time 100", new Sample(Command.ANALYZE).view().time(100));
    }

    @Test
    void theIntervalsAreNamedWithTheirExactLevel() {
        Sample sample = new Sample(Command.ANALYZE).with(Fact.LEVEL, 0.575);
        assertEquals("no intervals", sample.view().intervals());
        assertEquals(
                "57.5% intervals by the delta method",
                saved(sample.with(Fact.INTERVALS, "delta")).intervals());
        assertEquals(
                "57.5% BCa bootstrap intervals from 200 resamples, seed 7",
                sample.with(Fact.INTERVALS, "bca")
                        .with(Fact.RESAMPLES, 200)
                        .view()
                        .intervals());
    }
}
