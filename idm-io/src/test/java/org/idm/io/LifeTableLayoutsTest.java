package org.idm.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.LifeTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The layouts follow those of the offices that they are named after; the numbers are made up. */
class LifeTableLayoutsTest {
    private static final LifeTableReader READER = LifeTableReader.withDefaults();
    private static final String EUROSTAT = "DATAFLOW,freq,indic_de,sex,age,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n";

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "table", ".txt"), text);
    }

    private static void assertChances(LifeTable table, double... chances) {
        assertArrayEquals(Arrays.stream(chances).map(q -> -Math.log(1 - q)).toArray(), table.yearlyHazards(), 1e-15);
    }

    /** The ONS, the ABS with its row of units, the SSA's web page, and labels that are centred or repeated. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Age,Males,,,Females,,\nx,lx,qx,ex,lx,qx,ex",
                "Life tables for males and females by age\n,Males,,,Females,,\n,lx,qx,exo,lx,qx,exo\nAge,no.,rate,years,no.,rate,years",
                "Exact age,Male,,,Female,,\n,Number of lives,Death probability,Life expectancy,Number of lives,Death probability,Life expectancy",
                ",,,Males,,,Females\nAge,lx,qx,ex,lx,qx,ex",
                ",Males,Males,Males,Females,Females,Females\nAge,lx,qx,ex,lx,qx,ex",
                ",Males,,,Females,,,Persons,\nAge,lx,qx,ex,lx,qx,ex,lx,qx"
            })
    void theSexesMayStandAboveTheNames(String header) throws IOException {
        LifeTable table =
                READER.read(file(header + "\n60,9,0.01,20,9,0.005,25,9,0.007\n61,8,0.02,19,8,0.015,24,8,0.017\n"));
        assertEquals(List.of("female", "male"), table.sexes());
        assertChances(table.forSex("M"), 0.01, 0.02);
        assertChances(table.forSex("F"), 0.005, 0.015);
    }

    @Test
    void theFunctionsMayStandAboveTheSexes() throws IOException {
        LifeTable table = READER.read(file(",ex,,qx,\nAge,Male,Female,Male,Female\n60,20,25,0.01,0.005\n"));
        assertChances(table.forSex("M"), 0.01);
        assertChances(table.forSex("F"), 0.005);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"17000|16840", "0.17|0.16", "\"1,010\"|990"})
    void aCommutationColumnIsNoRate(String first, String second) throws IOException {
        assertChances(
                READER.read(file("Year,x,q(x),l(x),D(x),M(x)\n2017,60,0.01,9,8,%s\n2017,61,0.02,8,7,%s\n"
                        .formatted(first, second))),
                0.01,
                0.02);
    }

    @Test
    void theNationalCenterForHealthStatisticsNamesItsColumnsTwice() throws IOException {
        LifeTable table = READER.read(file("""
Table 2. Life table for males: United States
Age (years),Probability of dying between ages x and x + 1,Number surviving to age x,Expectation of life at age x
,qx,lx,ex
99–100,0.3,900,2.2
100 and over,1,630,2
"""));
        assertArrayEquals(new double[] {-Math.log(0.7), 0.5}, table.forSex("M").yearlyHazards(), 1e-15);
    }

    private static String eurostat(String... rows) {
        return Stream.of(rows).map(row -> "ESTAT,A," + row + ",\n").collect(Collectors.joining("", EUROSTAT, ""));
    }

    @Test
    void eurostatHasOneColumnOfValuesAndTwoOpenAges() throws IOException {
        Path file = file(eurostat(
                "LIFEXP,F,Y_GE86,DE,2019,5",
                "LIFEXP,F,Y_GE85,DE,2019,8",
                "PROBSURV,F,Y84,DE,2019,0.9",
                "PROBDEATH,F,Y_GE85,DE,2019,1",
                "PROBDEATH,F,Y_GE86,DE,2019,1",
                "PROBDEATH,F,Y85,DE,2019,0.11",
                "PROBDEATH,F,Y84,DE,2019,0.1",
                "DEATHRATE,F,Y84,DE,2000,0.15",
                "DEATHRATE,F,Y85,DE,2000,",
                "DEATHRATE,F,Y_GE85,DE,2000,0.25",
                "DEATHRATE,F,Y_GE86,DE,2000,"));
        assertArrayEquals(
                new double[] {-Math.log(0.9), -Math.log(0.89), 0.2},
                READER.withYear("2019").read(file).forSex("female").yearlyHazards(),
                1e-15);
        assertArrayEquals(
                new double[] {0.15, 0.25}, READER.withYear("2000").read(file).yearlyHazards());
        Reads.refusal(() -> READER.read(file), "several years");
    }

    @Test
    void countriesAreNotMixedEvenIfNoAgeComesTwice() throws IOException {
        Path file = file(eurostat("DEATHRATE,F,Y60,DE,2019,0.01", "DEATHRATE,M,Y60,FR,2019,0.01"));
        Reads.refusal(() -> READER.read(file), "several countries", "DE, FR");
    }

    @Test
    void eurostatsTabsSeparateItsYears() throws IOException {
        Path file = file("""
freq,indic_de,sex,age,geo\\TIME_PERIOD\t2018 \t2019
A,DEATHRATE,M,Y1,DE\t: \t0.0003 p
A,DEATHRATE,M,Y_LT1,DE\t: \t0.004
""");
        assertArrayEquals(
                new double[] {0.004, 0.0003}, READER.withYear("2019").read(file).yearlyHazards());
    }

    /** The WHO's exports: by codes, through its OData service, from its portal, and with a column for each sex. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "GHO (CODE),YEAR (CODE),COUNTRY (CODE),AGEGROUP (CODE),SEX (CODE),Display Value,Numeric/LIFE_0000000030,2019,THA,AGE80-84,MLE,0,0.4/LIFE_0000000030,2019,THA,AGE85PLUS,MLE,1,1/LIFE_0000000035,2019,THA,AGE85PLUS,MLE,5,5",
                "IndicatorCode,SpatialDim,TimeDim,Dim1,Dim2,Value,NumericValue/LIFE_0000000030,THA,2019,SEX_MLE,AGEGROUP_YEARS80-84,0,0.4/LIFE_0000000029,THA,2019,SEX_MLE,AGEGROUP_YEARS85PLUS,0,0.2/LIFE_0000000029,THA,2019,SEX_BTSX,AGEGROUP_YEARS85PLUS,0,0.1",
                "Indicator,Location,Period,Dim1,Dim2,FactValueNumeric/nqx - probability of dying between ages x and x+n,Thailand,2019,Male,80-84 years,0.4/nMx - age-specific death rate between ages x and x+n,Thailand,2019,Male,85+ years,0.2",
                ",,2019,2019,2015,2015/Indicator,Age Group,Both sexes,Male,Both sexes,Male/nqx - probability of dying between ages x and x+n,80-84 years,0.3,0.4,0.5,0.5/nMx - age-specific death rate between ages x and x+n,85+ years,0.1,0.2,0.3,0.3"
            })
    void theWorldHealthOrganizationHasSpansOfFiveYears(String rows) throws IOException {
        double span = -Math.log(0.6) / 5;
        LifeTable men =
                READER.withYear("2019").read(file(rows.replace('/', '\n'))).forSex("M");
        assertEquals(80, men.firstAge());
        assertArrayEquals(new double[] {span, span, span, span, span, 0.2}, men.yearlyHazards(), 1e-15);
    }

    @Test
    void aTitleThatIsOneFieldShortIsNoHeaderOverRowNames() throws IOException {
        String rows = "60,0.01,0.01,1000,20\n61,0.02,0.02,990,19\n";
        assertEquals(
                0.02,
                READER.read(file("Life table,2020,,\nage,mx,qx,lx,ex\n" + rows)).hazard(61));
        assertEquals(
                0.02,
                READER.read(file("age,mx,qx,lx,ex\n" + rows.replaceAll("(?m)^(6.)", "r$1,$1")))
                        .hazard(61));
    }
}
