package org.idm.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.idm.api.LifeTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The layouts follow those of the offices that they are named after; the numbers are made up. */
class LifeTableReaderTest {
    @TempDir
    Path folder;

    private static final LifeTableReader READER = LifeTableReader.withDefaults();
    private static final double[] MALE = {0.01, 0.02, 0.5};
    private static final double[] FEMALE = {0.005, 0.015, 0.4};

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "table", ".txt"), text);
    }

    private static double[] hazards(double[] probabilities) {
        return Arrays.stream(probabilities).map(q -> -Math.log(1 - q)).toArray();
    }

    private static void assertTable(double[] male, double[] female, LifeTable table) {
        assertArrayEquals(male, table.forSex("M").yearlyHazards(), 1e-15);
        assertArrayEquals(female, table.forSex("Female").yearlyHazards(), 1e-15);
        assertEquals(108, table.forSex("men").firstAge());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "age,sex,mx\n108,m,0.01\n109,m,0.02\n110+,m,0.5\n108,f,0.005\n109,f,0.015\n110+,f,0.4\n",
                "Sterbetafel\n\nAlter;mx männlich;mx weiblich\n108,0;0,01;0,005\n109;0,02;0,015\n110;0,5;0,4\n",
                "Males\nage\tmx\n108\t0.01\n109\t0.02\n110\t0.5\n\nFemales\nage\tmx\n108\t0.005\n109\t0.015\n110\t0.4\nSource: none\n",
                "National life tables,,,,,,\nMales,,,,Females,,\nage,mx,qx,,age,mx,qx\n108,0.01,0.3,,108,0.005,0.3\n109,0.02,0.3,,109,0.015,0.3\n110,0.5,1,,110,0.4,1\n"
            })
    void hazardsAreFoundInAnyLayout(String text) throws IOException {
        assertTable(MALE, FEMALE, READER.read(file(text)));
    }

    @Test
    void theHumanMortalityDatabaseHasSeveralYears() throws IOException {
        Path file = file("""
Nowhere, Death rates (period 1x1), \tLast modified: 01 Jan 2020

  Year          Age             Female            Male           Total
  1999          108           0.300000        0.300000        0.300000
  1999          109           0.300000        0.300000        0.300000
  1999          110+          0.300000        0.300000        0.300000
  2000          108           0.005000        0.010000        0.300000
  2000          109           0.015000        0.020000        0.300000
  2000          110+          0.400000        0.500000        0.300000
""");
        assertTable(MALE, FEMALE, READER.withYear("2000").read(file));
        Reads.refusal(() -> READER.read(file), "LifeTableReader.withYear", "1999");
        Reads.refusal(() -> READER.withYear("2001").read(file), "no year '2001'");
    }

    /** The last row's probability of 1 says nothing of its hazard. */
    @Test
    void aFileForEachSexHasProbabilities() throws IOException {
        String layout =
                "Life table for %s\nAge (years),qx,lx\n108–109,%s,9\n109–110,%s,8\n110–111,%s,7\n111 and over,1,6\n";
        assertTable(
                hazards(MALE),
                hazards(FEMALE),
                READER.read(
                        file(layout.formatted("males", 0.01, 0.02, 0.5)),
                        file(layout.formatted("females", 0.005, 0.015, 0.4))));
    }

    @Test
    void codesAreMatchedOnlyWhenNamed() throws IOException {
        Path file = file("age,qx_male,qx_female\n0,0.1,0.2\n");
        Reads.refusal(() -> READER.read(file).forSex("1"), "lacks the sex '1'");
        assertEquals(
                -Math.log(0.8),
                READER.withSexes(Map.of("1", "male", "2", "female"))
                        .read(file)
                        .forSex("2")
                        .hazard(50),
                1e-15);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "age,mx/1,0.1/3,0.1|the age 2 is missing",
                "age,mx/1,0.1/1,0.1|comes twice",
                "age,mx/1-4,0.01/10-14,0.01|the age 5 is missing",
                "age,qx/60,0.01/65,0.02/70,0.03|the age 61 is missing",
                "age,mx/60-64,0.01/62,0.01|comes twice",
                "age,mx/60+,0.01/61,0.01|comes twice",
                "age,qx/60,0.01/61,1/62,0.01|qx at age 61 is 1,",
                "age,mx/sixty,0.01/61,0.01|'sixty' is no age",
                "Age,Males,Females/x,mx,qx,mx,qx/60,0.01,0.01,0.01,0.01|unclear which sex",
                "age,qx/1,3.5/2,4.5|per thousand",
                "age,mx/1,0.1/2,.|no number",
                "age,mx/1,0.1/two,0.1|'two' is no age",
                "age,lx/1,1000/2,900|no life table is found",
                "age,male,female/1,0.1,0.1|hazards or probabilities"
            })
    void whatWouldChangeANumberIsRefused(String rows, String words) throws IOException {
        Path file = file(rows.replace('/', '\n') + "\n");
        Reads.refusal(() -> READER.read(file), words);
    }
}
