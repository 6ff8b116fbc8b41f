package org.idm.display;

import static org.idm.display.Sample.ALL;
import static org.idm.display.Sample.B_AGAINST_A;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.List;
import org.idm.api.ResultRow;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.text.NoteCode;
import org.junit.jupiter.api.Test;

class ForecastViewTest {
    private static final RowKey TARGET = ALL.key("weibull", Kind.TIME_TO_EVENT.of(Endpoint.OS, 50));

    private static Sample forecast(ResultRow target) {
        return new Sample(Command.FORECAST)
                .with(Fact.CUT, new Fact.Cut((double) LocalDate.of(2024, 1, 1).toEpochDay(), true))
                .with(Fact.TIME_UNIT, "weeks")
                .with(Fact.RESAMPLES, 0)
                .add(ALL, Kind.PATIENTS.only(), 100)
                .add(ALL, Kind.EVENT_COUNT.of(Endpoint.OS), 20)
                .add(ALL, Kind.EVENT_COUNT.of(Endpoint.PFS), 1)
                .add(target);
    }

    private static List<String> findings(Sample sample) {
        return Sample.texts(new ForecastView(sample.view()).findings());
    }

    private static void assertSays(String sentence, ResultRow target) {
        assertEquals(sentence, findings(forecast(target)).get(1));
    }

    @Test
    void timesFromTheCutBecomeDates() {
        Sample sample = forecast(TARGET.row(2).withInterval(1, 5))
                .add(ALL, Kind.PATIENTS_TO_COME.only(), 8)
                .add(ALL, Kind.OBSERVED_TIME_TO_EVENT.of(Endpoint.OS, 50), 3);
        assertEquals(
                List.of(
                        "On 2024-01-01 the trial has 100 patients, 20 deaths and 1 PFS event. Still to enrol: 8.",
                        "Death 50 is expected on 2024-01-15, with a chance of 95% between 2024-01-08 and 2024-02-05. It came on 2024-01-22."),
                findings(sample));
        assertEquals(
                List.of(
                        "Target|Date|From the cut, in weeks|Observed",
                        "death 50|2024-01-15 (2024-01-08, 2024-02-05)|2 (1, 5)|2024-01-22"),
                Sample.lines(new ForecastView(sample.view()).forecasts().get(0)));
    }

    @Test
    void withoutDatesTheCalendarIsANumber() {
        assertEquals(
                List.of(
                        "At calendar time 24.5 the trial has 100 patients, 20 deaths and 1 PFS event.",
                        "Death 50 is expected at 26.5."),
                findings(forecast(TARGET.row(2)).with(Fact.CUT, new Fact.Cut(24.5, false))));
    }

    @Test
    void eachKindOfTargetHasItsSentence() {
        assertSays(
                "Death 20 came on 2023-12-25.",
                TARGET.with(Kind.TIME_TO_EVENT.of(Endpoint.OS, 20)).row(-1));
        assertSays("Death 50 is due: it is expected at the cut.", TARGET.row(0));
        assertSays(
                "Death 50: it may never come.", TARGET.undefined(UndefinedException.doesNotExist("it may never come")));
        assertSays(
                "Death 50 is expected on 2024-01-15, with an interval from 2024-01-08 that has no end; some are cured.",
                TARGET.row(2).withLowerLimit(1).withNote("some are cured"));
        assertEquals(
                "over 1000 years on", new ForecastView(forecast(TARGET.row(1e9)).view()).date(1e9));
    }

    @Test
    void doubtsOnTheFirstModelFollowItsTargets() {
        Sample sample = forecast(TARGET.row(2))
                .add(ALL, "gompertz", TARGET.estimand(), 3)
                .add(ALL.key("weibull", Kind.LARGEST_MISS.of(Endpoint.OS))
                        .row(0.3)
                        .withNote("too far"))
                .note(NoteCode.CLOCK_REJECTED, ALL, "weibull", "words");
        assertEquals(
                List.of(
                        "Death 50 is expected on 2024-01-15, under weibull.",
                        "Take that with care: the model weibull clearly misses the data so far.",
                        "The data speak against the clock of weibull; compare a model with the other clock."),
                findings(sample).stream().skip(1).toList());
    }

    @Test
    void benefitAndHarmAreShownApart() {
        Sample sample = forecast(TARGET.row(2))
                .with(Fact.TEST_LEVEL, 0.05)
                .with(Fact.COMPLETIONS, 400)
                .add(B_AGAINST_A, "weibull", Kind.POWER_AT_EVENT.of(Endpoint.OS, 50), 0.88)
                .add(B_AGAINST_A, "weibull", Kind.BENEFIT_AT_EVENT.of(Endpoint.OS, 50), 0.02)
                .add(B_AGAINST_A, "weibull", Kind.HARM_AT_EVENT.of(Endpoint.OS, 50), 0.86);
        assertEquals(
                List.of("Test at|Groups|p below|Chance of benefit|Chance of harm", "death 50|B - A|0.05|2%|86%"),
                Sample.lines(new ForecastView(sample.view()).forecasts().get(1)));
    }

    @Test
    void aMissFromAnEarlierCutIsInTheLead() {
        assertEquals(
                "Take that with care: it expected 9, and 30 came.",
                findings(forecast(TARGET.row(2))
                                .note(NoteCode.FORECAST_MISSED, ALL, "weibull", "it expected 9, and 30 came"))
                        .get(2));
    }

    @Test
    void powerIsConditionalWithoutResamplesAndPredictiveWithThem() {
        Sample sample = forecast(TARGET.row(2))
                .with(Fact.TEST_LEVEL, 0.05)
                .with(Fact.COMPLETIONS, 400)
                .add(B_AGAINST_A, "weibull", Kind.POWER_AT_EVENT.of(Endpoint.OS, 50), 0.8);
        ForecastView fixed = new ForecastView(sample.view());
        assertEquals(
                List.of("Test at|Groups|p below|Chance of either", "death 50|B - A|0.05|80%"),
                Sample.lines(fixed.forecasts().get(1)));
        assertTrue(
                fixed.method()
                        .endsWith(
                                "limits. The two-sided log-rank test is simulated 400 times, which gives its conditional power"),
                fixed.method());
        String resampled = new ForecastView(sample.with(Fact.RESAMPLES, 30).view()).method();
        assertTrue(
                resampled.contains("limits over 30 resamples, seed 7.") && resampled.endsWith("predictive power"),
                resampled);
    }
}
