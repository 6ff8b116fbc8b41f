package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.forecast.Forecast;
import org.idm.forecast.TargetDate;
import org.idm.forecast.TrialForecast;
import org.idm.io.ResultFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The forecast and the summary each turn times into dates, and only this module sees both. */
class ForecastDatesTest {
    @ParameterizedTest
    @CsvSource({"days,100", "days,100.4", "days,100.6", "weeks,30.3", "months,10"})
    void anApplicationGetsTheDatesOfTheSummary(String unit, double followUp) throws IOException {
        Trial trial = Trial.of(Cohort.of(IntStream.range(0, 50)
                        .mapToObj(i -> i < 20
                                ? Patient.of(followUp / 2, true, followUp / 2, true)
                                : Patient.of(followUp, false, followUp, false))
                        .map(patient -> patient.withEnrolment(20_000))
                        .toList()))
                .withDates()
                .withTimeUnit(unit);
        TrialForecast forecast = Forecast.of(Analysis.of(Catalog.load()).withResamples(0))
                .withOsEvents(30)
                .run(trial);
        StringWriter out = new StringWriter();
        ResultFormat.TEXT.write(forecast.results(), out);
        String summary = out.toString().replaceAll("\\s+", " ");
        TargetDate target = forecast.osTarget(30);
        assertTrue(summary.contains("On " + forecast.cutDate().orElseThrow() + " the trial has"), summary);
        assertTrue(
                summary.contains("expected on " + target.date().orElseThrow() + ", with a chance of 95% between "
                        + target.lowerDate().orElseThrow() + " and "
                        + target.upperDate().orElseThrow()),
                summary);
    }
}
