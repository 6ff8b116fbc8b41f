package org.idm.forecast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Trial;
import org.idm.api.time.CountOrigin;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times of enrolment that count days, beside follow-up in months. The same trial with dates gives the expected values. */
class CountedDaysTest {
    private static final double MONTH = 365.25 / 12;
    private static final LocalDate CUT = LocalDate.of(1990, 1, 1);
    private static final double CUT_DAY = (double) CUT.toEpochDay();
    private static final Forecast FORECAST = Forecast.of(
                    Analysis.of(Catalog.load()).withResamples(0).withModels("exponential"))
            .withOsEvents(25);

    /** A patient comes every 40 days. A third die halfway to the cut, and the others are followed for at most so many months. */
    private static Trial trial(DoubleUnaryOperator written, double longest) {
        return Trial.of(Cohort.of(IntStream.rangeClosed(1, 60)
                        .mapToObj(i -> {
                            boolean died = i % 3 == 0;
                            double months = Math.min(longest, (died ? 20 : 40) * i / MONTH);
                            return Patient.of(months, died, months, died)
                                    .withEnrolment(written.applyAsDouble(CUT_DAY - 40 * i));
                        })
                        .toList()))
                .withTimeUnit("months");
    }

    private static Trial dated() {
        return trial(day -> day, 100).withDates();
    }

    private static double months(Forecast forecast, Trial trial) {
        return forecast.run(trial).results().rows().stream()
                .filter(row -> row.quantity().name().equals("time_to_os_events[25]"))
                .findFirst()
                .orElseThrow()
                .estimate()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"3653,1", "25569,1", "3653,86400", "0,1"})
    void datesThatWereCountsTakeSuchCounts(double origin, double perDay) {
        Trial counted = new CountOrigin((int) -origin)
                .attachTo(dated())
                .withSource("", List.of())
                .withTimeUnit("months")
                .withDates();
        Forecast growing = FORECAST.withPatients(80);
        assertEquals(
                months(growing.withCut(CUT.minusDays(90)).withEnrolledBy(CUT.plusDays(200)), dated()),
                months(
                        growing.withCut((CUT_DAY - 90 + origin) * perDay)
                                .withEnrolledBy((CUT_DAY + 200 + origin) * perDay),
                        counted));
        assertThrows(InvalidInputException.class, () -> FORECAST.withCut(5).run(counted));
        assertThrows(
                InvalidInputException.class,
                () -> FORECAST.withCut(CUT_DAY + origin).run(dated()));
    }

    @ParameterizedTest
    @CsvSource({"3653", "-4900"})
    void theLastContactsShowThatNumbersCountDays(double origin) {
        Trial counts = trial(day -> day + origin, 100);
        assertEquals(months(FORECAST, dated()), months(FORECAST, counts), 1e-6);
        assertEquals(
                months(FORECAST.withCut(CUT.minusDays(90)), dated()),
                months(FORECAST.withCut(CUT_DAY - 90 + origin), counts),
                1e-6);
        assertEquals(months(FORECAST, dated()), months(FORECAST, trial(day -> (day + origin) / MONTH, 100)), 1e-6);
    }

    @Test
    void whereTheyDoNotTheAdviceIsToConvert() {
        assertTrue(assertThrows(InvalidInputException.class, () -> FORECAST.run(trial(day -> day, 1)))
                .getMessage()
                .contains("over a century"));
        Optional<Note> doubt = FORECAST.run(trial(day -> day / 10, 1)).results().notes().stream()
                .filter(note -> note.code().equals("unit-in-doubt"))
                .findFirst();
        assertTrue(doubt.orElseThrow().message().contains("convert the times of enrolment"));
    }
}
