package org.idm.io;

import static org.idm.io.Reads.READER;
import static org.idm.io.Reads.note;
import static org.idm.io.Reads.patients;
import static org.idm.io.Reads.read;
import static org.idm.io.Reads.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.Trial;
import org.junit.jupiter.api.Test;

/** Each patient's PFS is the number of the row, which tells who was selected. */
class SelectionTest {
    private static final String TABLE = """
            pfs,pfs_event,os,os_event,arm,age,size,flag,seen,dose,site,age>65,sex
            1,1,9,1,Obs,65,<=20,Y,31JAN2020,0.5,01,N,1:Male
            2,1,9,1,Lev,64.5,>20,,2020-01-31T10:00,0.50,1,N,2:Female
            3,1,9,1,Lev+5FU,100,<=20,,2020-02-01,1,2,Y,1:Male
            4,1,9,1,Obs,NA,>20,N,2019-12-31,2,2,N,2:Female
            5,1,9,1,Lev,9,>20,Y,,2,2,N,2:Female
            """;

    private static Trial select(String table, String... conditions) {
        TrialReader reader = READER;
        for (String condition : conditions) {
            reader = reader.withFilter(condition);
        }
        return read(reader, table);
    }

    private static List<Integer> rows(Trial trial) {
        return patients(trial).stream().map(patient -> (int) patient.pfs()).toList();
    }

    private static List<Integer> rows(String... conditions) {
        return rows(select(TABLE, conditions));
    }

    @Test
    void equalValuesAreAlternativesAndAllElseHoldsTogether() {
        assertEquals(List.of(2, 3, 5), rows("arm!=Obs"));
        assertEquals(List.of(3), rows("arm != obs", "ARM!=Lev"));
        assertEquals(List.of(1, 2, 4, 5), rows("arm==Obs", "arm = Lev"));
        assertEquals(List.of(1, 2), rows("age > 9", "age<=65"));
        assertEquals(List.of(1), rows("arm=Obs", "age>=65", "arm=Lev"));
    }

    @Test
    void theFirstOperatorSplitsUnlessAColumnHasOneInItsName() {
        assertEquals(List.of(1, 3), rows("size=<=20"));
        assertEquals(List.of(1, 3), rows("size!=>20"));
        assertEquals(List.of(3), rows("age>65=Y"));
        assertEquals(List.of(1, 3), rows(read(READER.withFilter("size", "<=20"), TABLE)));
    }

    @Test
    void aMissingValueDiffersFromAllButHasNoPlaceInAnOrder() {
        assertEquals(List.of(2, 3, 4), rows("flag!=Y"));
        assertEquals(List.of(1, 4, 5), rows("flag!="));
        assertEquals(
                "3 of 5 rows have flag != Y and are used; flag is missing in 2 of them",
                note(select(TABLE, "flag!=Y"), "rows-selected"));
        assertEquals(
                "2 of 5 rows have age < 65 and are used; age is missing in 1 of the others",
                note(select(TABLE, "age<65"), "rows-selected"));
    }

    @Test
    void numbersAreEqualInAnySpellingButCodesAreNot() {
        assertEquals(List.of(1, 2), rows("dose=.5"));
        assertEquals(List.of(2), rows("site=1"));
        assertEquals(List.of(1, 3), rows("sex=1"));
        refusal(() -> rows("sex=1:Female"), "finds no row");
        assertEquals(
                List.of(2), rows(select("pfs;pfs_event;os;os_event;dose\n1;1;9;1;0,5\n2;1;9;1;1,25\n", "dose>1.2")));
    }

    @Test
    void datesAreOrderedByTheDay() {
        assertEquals(List.of(1, 2, 4), rows("seen<=2020-01-31"));
        assertEquals(List.of(3), rows("seen>2020-01-31"));
        refusal(() -> rows("seen>2020"), "line 2", "as a date");
        refusal(() -> rows("seen>01/02/2020"), "2020-01-31");
        refusal(() -> rows("age>2020-01-31"), "no date");
    }

    @Test
    void whatIsNotUnderstoodIsRefused() {
        for (String condition : List.of(
                "arm",
                "=Obs",
                "arm>=Obs",
                "arm<2",
                "arm~=Obs",
                "arm^=Obs",
                "!arm=Obs",
                "-age>9",
                "arm ! = Obs",
                "arm<>Obs",
                "age=>65",
                "age> =65",
                "age>6,5",
                "age>65d",
                "age>9&age<65",
                "9<age<65",
                "age>",
                "arm!=Obz",
                "arm!=Obs,Lev",
                "age>100",
                "age\u226565")) {
            refusal(() -> rows(condition), "withFilter");
        }
        refusal(() -> rows("age<60", "age>70"), "also meets");
    }

    @Test
    void randomConditionsSelectWhatJavaSelects() {
        Map<String, BiPredicate<Integer, Integer>> operators = Map.of(
                "=", Integer::equals,
                "==", Integer::equals,
                "!=", (a, b) -> !a.equals(b),
                "<", (a, b) -> a < b,
                "<=", (a, b) -> a <= b,
                ">", (a, b) -> a > b,
                ">=", (a, b) -> a >= b);
        Random random = new Random(1);
        int[] values = IntStream.range(0, 60).map(i -> i % 25 - 12).toArray();
        String table = IntStream.range(0, values.length)
                .mapToObj(i -> (i + 1) + ",1,99,1," + values[i])
                .collect(Collectors.joining("\n", "pfs,pfs_event,os,os_event,x\n", "\n"));
        for (String operator : operators.keySet().stream().sorted().toList()) {
            for (int trial = 0; trial < 20; trial++) {
                int limit = random.nextInt(-11, 12);
                String condition =
                        "x" + " ".repeat(random.nextInt(3)) + operator + " ".repeat(random.nextInt(3)) + limit;
                assertEquals(
                        IntStream.range(0, values.length)
                                .filter(i -> operators.get(operator).test(values[i], limit))
                                .mapToObj(i -> i + 1)
                                .toList(),
                        rows(select(table, condition)),
                        condition);
            }
        }
    }

    @Test
    void aPlaceholderIsNeitherBeforeNorAfterADate() {
        String table = TABLE.replace("2020-02-01", "9999-12-31").replace("2019-12-31", "1900-01-01");
        Trial later = select(table, "seen>=2020-01-01");
        assertEquals(List.of(1, 2), rows(later));
        assertEquals(List.of(1, 2), rows(select(table, "seen<2021-01-01")));
        assertEquals(
                "2 of 5 rows have seen >= 2020-01-01 and are used; seen is missing in 3 of the others, counting 2 placeholders such as '9999-12-31'",
                note(later, "rows-selected"));
        assertEquals(List.of(3), rows(select(table, "seen=9999-12-31")));
    }

    @Test
    void aNameIsNotCountedAsMissing() {
        String table = TABLE.replace("Lev+5FU", "NA");
        String used = "3 of 5 rows have arm != Obs and are used";
        assertEquals(used, note(read(READER.withFilter("arm!=Obs").withMissing(), table), "rows-selected"));
        assertEquals(used + "; arm is missing in 1 of them", note(select(table, "arm!=Obs"), "rows-selected"));
    }

    @Test
    void anOperatorTheWrongWayRoundIsNamed() {
        refusal(() -> rows("age=>65"), "'age>=65'");
        refusal(() -> rows("age =< 65"), "'age<=65'");
        refusal(() -> rows("arm=!Obs"), "'arm!=Obs'");
        refusal(() -> rows("size=>21"), ">20");
    }
}
