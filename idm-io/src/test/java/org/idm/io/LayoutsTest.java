package org.idm.io;

import static org.idm.io.Reads.*;
import static org.idm.io.Reads.note;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.Covariates;
import org.idm.api.Patient;
import org.idm.api.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutsTest {
    static final String ADTTE = """
        USUBJID,PARAMCD,AVAL,AVALU,CNSR
        a,PFS,2.5,DAYS,0
        a,OS,1500,DAYS,0
        a,DOR,,WEEKS,0
        b,OS,3,DAYS,0
        b,PFS,3,DAYS,0
        c,PFS,4,DAYS,2
        c,OS,4,DAYS,1
        d,PFS,1,DAYS,0
        d,OS,7,DAYS,3
        """;
    static final String ETM =
            "id,from,to,entry,exit\n1,0,1,0,2.5\n1,1,2,2.5,1500\n2,0,2,0,3\n3,0,cens,0,4\n4,0,1,0,1\n4,1,cens,1,7\n";
    static final String MSTATE = """
        id,from,to,Tstart,Tstop,status
        1,1,2,0,2.5,1
        1,1,3,0,2.5,0
        1,2,3,2.5,1500,1
        2,1,2,0,3,0
        2,1,3,0,3,1
        3,1,2,0,4,0
        3,1,3,0,4,0
        4,1,2,0,1,1
        4,1,3,0,1,0
        4,2,3,1,7,0
        """;

    @ParameterizedTest
    @ValueSource(strings = {ADTTE, ETM, MSTATE})
    void longLayoutsAreRecognised(String text) {
        assertEquals(PATIENTS, patients(read(READER, text)));
    }

    @Test
    void anAdtteSaysWhatWasUsed() {
        Trial trial = read(READER, ADTTE);
        assertEquals(Optional.of("days"), trial.timeUnit());
        assertTrue(trial.notes()
                .get(0)
                .message()
                .contains("OS from AVAL where PARAMCD is OS (event if CNSR is 0, censored if 1 or 3)"));
    }

    @Test
    void inconsistentLongLayoutsAreRefused() {
        refusal(() -> read(READER, ADTTE.replace("OS,3,DAYS", "OS,3,MONTHS")), "AVALU", "different units");
        refusal(() -> read(READER, ADTTE.replace("d,OS", "e,OS")), "patient d", "no row with PARAMCD 'OS'");
        refusal(() -> read(READER, ADTTE + "d,OS,8,DAYS,0\n"), "line 11", "line 10", "withFilter");
        refusal(() -> read(READER, ADTTE.replace("PFS", "TTP")), "withPfsCode", "TTP");
        refusal(() -> read(READER, ETM.replace("1,1,2,2.5", "1,1,2,2")), "line 3", "progression");
        refusal(() -> read(READER, MSTATE.replace("2,1,2,0,3,0", "2,1,2,0,3,1")), "line 6", "contradicts");
    }

    @Test
    void progressionMayStandForPfs() {
        Trial trial = read(READER.withProgression("relapse"), "relapse,os,os_event\n2.5,1500,1\n,3,1\nNA,4,0\n1,7,0\n");
        assertEquals(PATIENTS, patients(trial));
        assertEquals(1, trial.notes().size());
    }

    @ParameterizedTest
    @CsvSource({
        "2020-02-28,2020-03-01",
        "28FEB2020,01mar2020",
        "28-Feb-2020,1 March 2020",
        "28/02/2020,01/03/2020",
        "2/28/2020,3/1/2020",
        "20200228,20200301",
        "43889,43891",
        "2020-02-28T12:00,2020-03-01 12:00:00"
    })
    void datesAreCountedInDays(String start, String end) {
        assertEquals(
                List.of(Patient.of(2, true, 2, false)),
                patients(read(
                        READER.withStart("s"),
                        "s,pfs,pfs_event,os,os_event\n" + start + "," + end + ",1," + end + ",0\n")));
    }

    @Test
    void doubtfulDatesAreRefused() {
        String text = "s,pfs,pfs_event,os,os_event\n01/02/2020,01/03/2020,1,01/03/2020,0\n";
        refusal(() -> read(READER.withStart("s"), text), "01/02/2020", "withDayFirst");
        assertEquals(
                29,
                patients(read(READER.withStart("s").withDayFirst(true), text))
                        .get(0)
                        .pfs());
        refusal(() -> read(READER, text), "withStart");
        refusal(() -> read(READER.withStart("s"), text.replace("01/02", "30/02")), "not a date");
    }

    @Test
    void theRuleAfterPfsCensoringDecidesWhatIsKnown() {
        Function<AfterPfsCensoring, Patient> under =
                rule -> patients(read(READER.withAfterPfsCensoring(rule), "pfs,pfs_event,os,os_event\n2,0,9,1\n"))
                        .get(0);
        assertEquals(Patient.of(2, false, 9, true), under.apply(AfterPfsCensoring.CENSOR));
        assertEquals(Patient.of(9, true, 9, true), under.apply(AfterPfsCensoring.NO_PROGRESSION));
        assertEquals(Patient.of(2, false, 9, true).withLastClear(2), under.apply(AfterPfsCensoring.UNKNOWN));
        assertEquals(
                List.of(Patient.of(9, false, 9, false)),
                patients(read(READER, "pfs,pfs_event,os,os_event\n9,0,2,0\n")));
    }

    @Test
    void covariatesEntryAndVisitsAreRead() {
        TrialReader reader = READER.withCovariates("age", "sex").withEntry("e").withLastClear("l");
        String text = "pfs,pfs_event,os,os_event,age,sex,e,l\n3,1,4,1,60,F,1,2\n5,0,5,0,61,M,0,\n6,0,6,0,62,M,0,\n";
        assertEquals(
                Patient.of(3, true, 4, true)
                        .withEntry(1)
                        .withLastClear(2)
                        .withCovariates(Covariates.none().with("age", 60).with("sex", "F")),
                patients(read(reader, text)).get(0));
        refusal(() -> read(reader, text.replace("60", "6o")), "line 2", "age is '6o'");
        refusal(() -> read(reader, text.replace("F", ".")), "line 2", "sex is missing");
        refusal(() -> read(reader, text.replace("F,1,2", "F,1,3.5")), "line 2", "last clear visit");
    }

    private static String withColumn(String name, String pfs, String os) {
        return ADTTE.replace("AVALU", name)
                .replaceAll("(PFS,[\\d.]+),DAYS", "$1," + pfs)
                .replaceAll("(OS,\\d+),DAYS", "$1," + os);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Progression-Free Survival (Months)",
                "PFS in months",
                "PFS [mo]",
                "Months to progression or death",
                "PFS - Months",
                "PFS (months) by BICR",
                "PFS per RECIST 1.1; months",
                "PFS in months assessed by BICR",
                "PFS time months",
                "PFS (m)"
            })
    void unitsInParamMustAgree(String param) {
        refusal(() -> read(READER, withColumn("PARAM", param, "Overall Survival (Days)")), param, "months, days");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "PFS (days)",
                "PFS censored at 24 months",
                "PFS (2 years)",
                "12-month PFS",
                "PFS within 14 weeks of a scan",
                "PFS at two years",
                "PFS from day of first dose",
                "PFS to Week 24"
            })
    void aTimePointInParamIsNoUnit(String param) {
        assertEquals(
                Optional.of("days"),
                read(READER, withColumn("PARAM", param, "Overall Survival (Days)"))
                        .timeUnit());
    }

    @Test
    void bothEndpointsNeedOneStart() {
        assertEquals(PATIENTS, patients(read(READER, withColumn("STARTDT", "2020-01-01", "01JAN2020"))));
        refusal(
                () -> read(READER, withColumn("STARTDT", "2020-01-04", "2020-01-01")),
                "STARTDT is 2020-01-04 for PFS, but 2020-01-01 for OS");
    }

    @Test
    void aFilterOnTheAssessorKeepsOs() {
        Trial trial = read(
                READER.withFilter("PARQUAL", "investigator"),
                withColumn("PARQUAL", "INVESTIGATOR", "") + "a,PFS,2,CENTRAL,0\n");
        assertEquals(PATIENTS, patients(trial));
        assertTrue(note(trial, "rows-selected").contains("rows of OS"));
    }

    @Test
    void statesMayHaveNamesAndCensoringANumber() {
        String named =
                "id,from,to,time\n1,well,ill,2.5\n1,ill,gone,1500\n2,well,gone,3\n3,well,cens,4\n4,well,ill,1\n4,ill,cens,7\n";
        String numbered = named.replace("well", "1").replace("ill", "2").replace("gone", "3");
        for (String text : List.of(
                named, ETM.replace("cens", "99"), numbered.replace("cens", "99"), numbered.replace("cens", "0"))) {
            assertEquals(PATIENTS, patients(read(READER, text)));
        }
        refusal(() -> read(READER, named.replace("cens", "lost")), "cannot be put in order", "lost");
        refusal(() -> read(READER, named.replaceAll("cens|gone", "off")), "cannot be put in order", "off");
        refusal(() -> read(READER, ETM.replaceAll("(?m)^(\\d,\\d),2,", "$1,99,")), "to is '99'");
        refusal(() -> read(READER, "id,from,to,time\n1,well,ill,2\n2,well,cens,3\n"), "cannot be put in order");
    }

    /** Thirty patients, each followed for 400 days. */
    @ParameterizedTest
    @ValueSource(strings = {"dd-MMM-yy", "ddMMMyy", "dd/MM/yy", "M/d/yy", "yy/MM/dd"})
    void yearsOfTwoDigitsCrossTheCentury(String pattern) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ROOT);
        Trial trial = read(
                READER.withStart("s"),
                IntStream.range(0, 30)
                        .mapToObj(i -> LocalDate.of(1999, 3, 1).plusDays(47L * i))
                        .map(start ->
                                "%s,%s,1,%2$s,1\n".formatted(format.format(start), format.format(start.plusDays(400))))
                        .collect(Collectors.joining("", "s,pfs,pfs_event,os,os_event\n", "")));
        assertEquals(Collections.nCopies(30, Patient.of(400, true, 400, true)), patients(trial));
        assertTrue(note(trial, "century-assumed").contains("1969 to 2068"));
    }

    @Test
    void aShortYearMayPassForTheDay() {
        refusal(
                () -> read(READER.withStart("s"), "s,pfs,pfs_event,os,os_event\n14/03/11,15/03/12,1,15/03/12,1\n"),
                "withDayFirst",
                "four digits");
    }
}
