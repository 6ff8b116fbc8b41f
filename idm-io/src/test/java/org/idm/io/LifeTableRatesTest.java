package org.idm.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.LifeTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which rates a file may hold, and how a table ends. The hazards follow the Gompertz-Makeham law. */
class LifeTableRatesTest {
    @TempDir
    Path folder;

    private LifeTable read(String text) throws IOException {
        return LifeTableReader.withDefaults().read(Files.writeString(folder.resolve("table.csv"), text));
    }

    private LifeTable read(String name, int from, int to, IntToDoubleFunction rate) throws IOException {
        return read(IntStream.rangeClosed(from, to)
                .mapToObj(age -> age + "," + rate.applyAsDouble(age))
                .collect(Collectors.joining("\n", "age," + name + "\n", "\n")));
    }

    private static double modern(int age) {
        return 0.0003 + 0.00002 * Math.exp(0.1 * age);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "365.25|1|per day",
                "52.18|1|per week",
                "12|1|per month",
                "1|100|in percent",
                "1|1000|per thousand",
                "1|100000|per 100,000"
            })
    void anotherUnitIsRefusedByName(double periods, double people, String unit) {
        for (int[] ages : new int[][] {{0, 110}, {18, 55}, {60, 84}, {85, 100}}) {
            Reads.refusal(() -> read("mx", ages[0], ages[1], age -> people * modern(age) / periods), unit);
            Reads.refusal(
                    () -> read("qx", ages[0], ages[1], age -> -people * Math.expm1(-modern(age) / periods)), unit);
        }
    }

    @ParameterizedTest
    @CsvSource({"qx,0", "qx,80", "mx,0"})
    void probabilitiesOfSurvivalAreRefused(String name, int from) {
        Reads.refusal(() -> read(name, from, 100, age -> Math.exp(-modern(age))), "survival (px)");
    }

    /** The last two are like a population before 1800, and like the longest-lived women of today. */
    @ParameterizedTest
    @CsvSource({"0.00009,0.000006,0.1", "0.003,0.0002,0.1", "0.02,0,0", "0.012,0.0003,0.08", "0.0001,0.0000015,0.122"})
    void anyPopulationIsReadOverAnyAges(double constant, double atBirth, double slope) throws IOException {
        IntToDoubleFunction hazard = age -> constant + atBirth * Math.exp(slope * age);
        for (int[] ages : new int[][] {{0, 100}, {0, 17}, {18, 55}, {50, 70}, {60, 100}}) {
            assertArrayEquals(
                    IntStream.rangeClosed(ages[0], ages[1]).mapToDouble(hazard).toArray(),
                    read("mx", ages[0], ages[1], hazard).yearlyHazards());
        }
    }

    /** A constant hazard of 1/8 leaves 8 years. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "age,qx,ex/79,0.05,8.5/80 and over,1,8",
                "age,qx,e(x)/79,0.05,8.5/80,1.000,8",
                "age,qx,ex/79,0.05,8.5/80+,,8",
                "age,qx,mx/79,0.05,/80+,1,0.125",
                "age,qx,lx,Tx/79,0.05,1,1/80+,1,\"50,000\",\"400,000\"",
                "age;qx;Lx;lx/79;0,05;1;1/80+;1;400.000;50 000"
            })
    void anOpenAgeKeepsTheYearsThatTheTableGivesIt(String rows) throws IOException {
        assertArrayEquals(
                new double[] {-Math.log(0.95), 0.125},
                read(rows.replace('/', '\n')).yearlyHazards(),
                1e-15);
    }

    @ParameterizedTest
    @CsvSource({"0.6/./.", "0.6/0/.", "0.6/0.000000/0", "0.6/./2", "0.6//NA"})
    void aTableEndsWhereNobodyIsLeft(String rates) throws IOException {
        assertArrayEquals(
                new double[] {0.5, 0, 0.6},
                read("age,mx\n106,0.5\n107,0\n108,%s\n109,%s\n110+,%s\n".formatted((Object[]) rates.split("/", -1)))
                        .yearlyHazards());
    }

    /** Under the hazard −log(1 − q)/n, the share that survives a span is the table's 1 − q. */
    @ParameterizedTest
    @CsvSource({
        "qx,0,1-4,5-9,10+",
        "qx,0-1,1-5,5-10,10 and over",
        "nqx,0,1,5,10",
        "qx,<1 year,1-4 years,5-9 years,10+ years"
    })
    void aSpanHasOneHazard(String name, String infants, String young, String older, String rest) throws IOException {
        LifeTable table = read("age,%s,mx,ex\n%s,0.01,0.01,\n%s,0.004,0.5,\n%s,0.002,0.5,\n%s,1,,50\n"
                .formatted(name, infants, young, older, rest));
        assertEquals(0.996, Math.exp(-table.cumulativeHazard(1, 4)), 1e-15);
        assertEquals(-Math.log(0.998) / 5, table.hazard(9.5), 1e-15);
        assertEquals(0.02, table.hazard(10));
    }

    /** Rows of five years from 50 to 99, each with the constant hazard of its middle, and the last one for ever. */
    private static String banded(String name, boolean yearly, String other) {
        StringBuilder text = new StringBuilder("age," + name + "," + other + "\n");
        double survivors = 100_000;
        for (int age = 50; age < 100; age += 5) {
            double hazard = modern(age + 2);
            double expectancy = 1 / modern(97);
            for (int later = 90; later >= age; later -= 5) {
                double survival = Math.exp(-5 * modern(later + 2));
                expectancy = (1 - survival) / modern(later + 2) + survival * expectancy;
            }
            text.append(age + "-" + (age + 4) + "," + -Math.expm1(-hazard * (yearly ? 1 : 5)) + ","
                    + (other.equals("mx") ? hazard : other.equals("lx") ? survivors : expectancy) + "\n");
            survivors *= Math.exp(-5 * hazard);
        }
        return text.toString();
    }

    @ParameterizedTest
    @CsvSource({"mx", "lx", "ex"})
    void anotherFunctionShowsWhetherTheQxOfASpanIsYearly(String other) throws IOException {
        assertEquals(modern(62), read(banded("qx", true, other)).hazard(61), 1e-15);
        assertEquals(modern(62), read(banded("qx", false, other)).hazard(61), 1e-15);
    }

    @Test
    void elseItsNameOrTheOpenAgeDoesOrItIsRefused() throws IOException {
        assertEquals(modern(62), read(banded("1qx", true, "remark")).hazard(61), 1e-15);
        assertEquals(modern(62), read(banded("nqx", false, "remark")).hazard(61), 1e-15);
        String yearly = banded("qx", true, "remark");
        String whole = banded("qx", false, "remark");
        assertEquals(modern(62), read(yearly + "100+,0.4,\n").hazard(61), 1e-15);
        assertEquals(-Math.log(0.6), read(yearly + "100+,0.4,\n").hazard(105), 1e-15);
        assertEquals(modern(62), read(whole + "100+,1,\n").hazard(61), 1e-15);
        for (String text : List.of(yearly, whole, yearly + "100+,1,\n")) {
            Reads.refusal(() -> read(text), "line 2", "nqx", "1qx");
        }
    }

    @Test
    void aHoleAmongTheOldestAgesIsRefused() {
        Reads.refusal(() -> read("age,mx\n90,0.18\n91,\n92,0.21\n"), "the rate at age 91");
        Reads.refusal(() -> read("age,mx\n100,0.4\n101,.\n102,0.5\n103,0.5\n104,0.6\n"), "the rate at age 101");
    }
}
