package org.idm.io;

import static org.idm.io.Reads.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.idm.api.Patient;
import org.idm.api.Trial;
import org.idm.api.time.CountOrigin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Placeholders among dates, and dates that come as bare numbers. */
class CalendarTest {
    private static final String DATED = """
            id,rand,entry,clear,pfs,pfs_event,os,os_event
            a,2022-01-10,2022-01-11,2022-02-01,2022-03-01,1,2022-09-01,1
            b,2022-02-10,2022-02-11,2022-03-02,2022-05-01,1,2023-02-01,0
            c,2022-03-10,2022-03-11,2022-04-01,2022-07-01,1,2023-03-01,1
            """;
    private static final TrialReader FROM_START =
            READER.withStart("rand").withEntry("entry").withLastClear("clear");
    private static final TrialReader ENROLLED = READER.withEnrolment();
    private static final long FIRST = LocalDate.of(2023, 5, 1).toEpochDay();
    private static final double MONTH = 365.25 / 12;

    private static String iso(long day) {
        return LocalDate.ofEpochDay(day).toString();
    }

    private static String sas(long day) {
        return String.valueOf(day + 3653);
    }

    @ParameterizedTest
    @CsvSource({
        "2023-03-01,9999-09-09",
        "2023-03-01,31DEC9999",
        "2023-03-01,12/31/9999",
        "2023-03-01,99991231",
        "2023-03-01,2999-01-01",
        "2023-03-01,2099-12-31",
        "2023-03-01,2050-01-01",
        "2023-03-01,2203-03-01",
        "2022-07-01,9999-12-31",
        "2022-04-01,1900-01-01",
        "2022-03-11,9999-12-31",
        "2022-03-10,1900-01-01",
        "2022-03-10,0001-01-01",
        "2022-03-10,1899-12-30",
        "2022-03-10,01JAN1960",
        "2022-03-10,1970-01-01T00:00:00",
        "2022-03-10,01JAN00"
    })
    void aPlaceholderMakesItsPatientInvalid(String date, String placeholder) {
        String text = DATED.replace(date, placeholder);
        refusal(() -> read(FROM_START, text), "1 patient cannot", "patient c", "'" + placeholder + "'");
        Trial rest = read(FROM_START.withDropInvalid(true), text);
        assertEquals(patients(read(FROM_START, DATED.replaceAll("c,2022.*\n", ""))), patients(rest));
        assertTrue(note(rest, "rows-dropped").startsWith("1 patient left out"));
    }

    @Test
    void aPlaceholderThatMostPatientsHaveIsStillOne() {
        String text = "s,seen,os,os_event\n" + "2022-01-10,2099-12-31,2022-09-01,1\n".repeat(9)
                + "2022-01-10,2022-01-20,2022-09-01,1\n";
        TrialReader reader = READER.withStart("s").withProgression("seen");
        refusal(() -> read(reader, text), "9 of 10 patients have a placeholder", "withMissing");
        assertEquals(
                patients(read(reader, text.replace("2099-12-31", ""))),
                patients(read(reader.withMissing("2099-12-31"), text)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"99999", "2958465"})
    void countsOfDaysHavePlaceholdersToo(String placeholder) {
        String text =
                "id,s,pfs,pfs_event,os,os_event\na,44600,44700,1,44800,1\nb,44610,44720,1," + placeholder + ",1\n";
        refusal(() -> read(READER.withStart("s"), text), "1 patient cannot", "patient b", placeholder);
    }

    @Test
    void trialsOfOtherDecadesAndLongSurvivorsAreRead() {
        for (String decade : List.of("194", "206", "214")) {
            assertEquals(patients(read(FROM_START, DATED)), patients(read(FROM_START, DATED.replace("202", decade))));
        }
        // Forty years, with ten leap days.
        assertTrue(patients(read(FROM_START, DATED.replace("2023-03-01", "2062-03-10"))).stream()
                .anyMatch(patient -> patient.os() == 40 * 365 + 10));
    }

    /** Patient i starts on day FIRST + 20 i and dies 100 + 50 i days later, on day 101 + 50 i as ADaM counts. */
    private static String adtte(LongFunction<String> start, LongFunction<String> end, double length, String unit) {
        StringBuilder text = new StringBuilder("USUBJID,PARAMCD,STARTDT,ADT,AVAL,AVALU,CNSR\n");
        for (int i = 0; i < 4; i++) {
            for (String code : List.of("PFS", "OS")) {
                long day = FIRST + 20L * i;
                text.append(String.join(
                        ",",
                        "S" + i,
                        code,
                        start.apply(day),
                        end.apply(day + 100 + 50L * i),
                        String.valueOf((101 + 50 * i) / length),
                        unit,
                        "0\n"));
            }
        }
        return text.toString();
    }

    private static void assertEnrolled(double first, double step, Trial trial) {
        List<Patient> patients = patients(trial);
        IntStream.range(0, 4)
                .forEach(i -> assertEquals(
                        first + i * step, patients.get(i).enrolment().orElseThrow(), 1e-9));
    }

    @ParameterizedTest
    @CsvSource({"3653,1,MONTHS", "3653,1,''", "25569,1,MONTHS", "3653,86400,MONTHS"})
    void bareCountsBesideMonthsAreDates(long origin, long perDay, String unit) {
        LongFunction<String> count = day -> String.valueOf((day + origin) * perDay + perDay / 2);
        Trial trial = read(ENROLLED, adtte(count, count, MONTH, unit));
        assertTrue(trial.hasDates());
        assertEquals(Optional.of("months"), trial.timeUnit());
        assertEnrolled(FIRST - 1.0, 20, trial);
        assertTrue(note(trial, "origin-assumed").contains(origin == 3653 ? "1960-01-01" : "1899-12-30"));
        assertEquals(Optional.of(new CountOrigin((int) -origin)), CountOrigin.of(trial));
    }

    @Test
    void aDateBesideACountShowsItsOrigin() {
        Trial trial = read(ENROLLED, adtte(String::valueOf, CalendarTest::iso, MONTH, "MONTHS"));
        assertEnrolled(FIRST - 1.0, 20, trial);
        assertEquals("", note(trial, "origin-assumed"));
        assertEquals(Optional.of(new CountOrigin(0)), CountOrigin.of(trial));
    }

    @Test
    void theNameAndTheUnitSufficeWithoutAdt() {
        Trial trial = read(
                ENROLLED,
                adtte(CalendarTest::sas, CalendarTest::sas, MONTH, "MONTHS").replace(",ADT", ",OTHER"));
        assertTrue(trial.hasDates());
        assertEnrolled((double) FIRST, 20, trial);
    }

    @Test
    void datesShowAUnitThatIsNotStated() {
        assertEquals(
                Optional.of("weeks"),
                read(ENROLLED, adtte(CalendarTest::iso, CalendarTest::iso, 7, ""))
                        .timeUnit());
    }

    @Test
    void otherCountsStayNumbersInTheUnitOfTheTimes() {
        Trial days = read(ENROLLED, adtte(CalendarTest::sas, CalendarTest::sas, 1, "DAYS"));
        assertFalse(days.hasDates());
        assertEnrolled(FIRST + 3652.0, 20, days);
        LongFunction<String> studyDay = day -> String.valueOf(day - FIRST + 1);
        assertEnrolled(0, 20 / MONTH, read(ENROLLED, adtte(studyDay, studyDay, MONTH, "MONTHS")));
        assertEnrolled(1, 20, read(ENROLLED, adtte(studyDay, studyDay, 1, "MONTHS")));
    }

    @Test
    void aFileThatContradictsItselfIsRefusedOrDoubted() {
        refusal(
                () -> read(ENROLLED, adtte(CalendarTest::sas, CalendarTest::sas, MONTH, "DAYS")),
                "in days, but by its dates it is in months",
                "line 2");
        refusal(
                () -> read(ENROLLED, adtte(CalendarTest::iso, CalendarTest::iso, 1, "MONTHS")),
                "in months, but by its dates it is in days");
        assertTrue(note(read(ENROLLED, adtte(CalendarTest::sas, CalendarTest::sas, 3, "DAYS")), "unit-in-doubt")
                .contains("most rows"));
        String text = adtte(CalendarTest::iso, CalendarTest::iso, 1, "DAYS");
        assertEquals("", note(read(ENROLLED, text), "dates-disagree"));
        assertTrue(note(read(ENROLLED, text.replace("OS,2023-05-01,2023", "OS,2023-05-01,2024")), "dates-disagree")
                .contains("1 row; line 3"));
    }

    @Test
    void aPlaceholderIsNoDayOfEnrolment() {
        refusal(
                () -> read(
                        ENROLLED,
                        adtte(CalendarTest::iso, CalendarTest::iso, 1, "DAYS").replace("2023-05-01", "1900-01-01")),
                "patient S0",
                "1900-01-01");
        refusal(
                () -> read(
                        ENROLLED,
                        adtte(CalendarTest::sas, CalendarTest::sas, MONTH, "MONTHS")
                                .replace(sas(FIRST), "0")),
                "patient S0",
                "'0'");
    }

    @Test
    void aTimeWorkedOutFromAPlaceholderIsRefused() {
        String text = adtte(CalendarTest::iso, CalendarTest::iso, 1, "DAYS");
        long days = LocalDate.of(9999, 12, 31).toEpochDay() - FIRST + 1;
        refusal(
                () -> read(READER, text.replace("OS,2023-05-01,2023-08-09,101.0", "OS,2023-05-01,9999-12-31," + days)),
                "patient S0",
                "ADT is '9999-12-31'");
        assertEquals(patients(read(READER, text)), patients(read(READER, text.replace("2023-08-09", "9999-12-31"))));
    }

    /** Births over 30 years, and a follow-up that begins 70 years after the last of them. */
    private static String cohort(int firstYear) {
        StringBuilder text = new StringBuilder("id,birth,entry,pfs,pfs_event,os,os_event\n");
        for (int i = 0; i < 30; i++) {
            long entry = LocalDate.of(firstYear + 99, 3, 1).toEpochDay() + i;
            text.append("p%d,%d-05-02,%s,%s,1,%s,1\n"
                    .formatted(i, firstYear + i, iso(entry), iso(entry + 100 + i), iso(entry + 400 + 9L * i)));
        }
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(ints = {1790, 1890, 1903})
    void earlyDatesThatRunOnAreReal(int firstYear) {
        List<Patient> read = patients(read(READER.withStart("birth").withEntry("entry"), cohort(firstYear)));
        assertEquals(30, read.size());
        long age = LocalDate.of(firstYear + 99, 3, 1).toEpochDay()
                - LocalDate.of(firstYear, 5, 2).toEpochDay();
        assertTrue(read.stream().anyMatch(patient -> patient.entry() == (double) age));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1900-01-01", "1899-12-30", "1880-01-01"})
    void aPlaceholderBeforeEarlyDatesIsStillOne(String placeholder) {
        String text = cohort(1903).replaceAll("191[0-2]-05-02", placeholder);
        refusal(() -> read(READER.withStart("birth").withEntry("entry"), text), "3 patients cannot", "placeholder");
    }
}
