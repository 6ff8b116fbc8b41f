package org.idm.core.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.idm.api.estimand.Endpoint;
import org.idm.core.riskset.Stays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Against R's survival on examples/colon.csv, with {@code month = ceiling(os / 30)} for many ties, {@code entry = pmin(id %% 7, month - 1)},
 * {@code new = arm == "Lev+5FU"}, and {@code coxph.control(eps = 1e-13, toler.chol = 1e-14)}.
 */
class ColonComparisonTest {
    private record Row(int id, int arm, double month, boolean died, double age, int sex, int node4) {}

    private final List<Row> rows;

    ColonComparisonTest() throws IOException {
        rows = Files.readAllLines(Path.of("../examples/colon.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> new Row(
                        Integer.parseInt(cells[0]),
                        List.of("Obs", "Lev", "Lev+5FU").indexOf(cells[1]),
                        Math.ceil(Double.parseDouble(cells[4]) / 30),
                        cells[5].equals("1"),
                        Double.parseDouble(cells[6]),
                        Integer.parseInt(cells[7]),
                        Integer.parseInt(cells[8])))
                .toList();
    }

    private SurvivalData data(boolean lateEntry, IntToDoubleFunction count) {
        return SurvivalData.of(
                Stays.of(
                        rows.stream()
                                .mapToDouble(row -> lateEntry ? Math.min(row.id() % 7, row.month() - 1) : 0)
                                .toArray(),
                        rows.stream().mapToDouble(Row::month).toArray()),
                count,
                i -> rows.get(i).died());
    }

    private SurvivalData stratified(boolean lateEntry, IntToDoubleFunction count) {
        return data(lateEntry, count).withStrata(i -> rows.get(i).node4());
    }

    private IntToDoubleFunction[] covariates() {
        return new IntToDoubleFunction[] {
            i -> rows.get(i).arm() == 2 ? 1 : 0,
            i -> rows.get(i).age(),
            i -> rows.get(i).sex()
        };
    }

    /** Takes each coefficient, followed by its standard error. */
    private static void assertFit(Optional<List<Cox.Coefficient>> fit, double... expected) {
        assertEquals(expected.length / 2, fit.orElseThrow().size());
        for (int j = 0; j < expected.length / 2; j++) {
            assertEquals(expected[2 * j], fit.orElseThrow().get(j).value(), 1e-10);
            assertEquals(expected[2 * j + 1], fit.orElseThrow().get(j).error(), 1e-10);
        }
    }

    /** coxph(Surv(month, os_event) ~ new + age + sex). */
    @Test
    void severalCovariates() {
        assertFit(
                Cox.fit(data(false, i -> 1), covariates()),
                -0.360739395958,
                0.10589313491,
                0.00235206252525,
                0.0040459515772,
                -0.000878632038407,
                0.0942837435705);
    }

    /** coxph(Surv(entry, month, os_event) ~ new + age + sex + strata(node4)), and the same on d[rep(seq_len(nrow(d)), d$id %% 3), ]. */
    @Test
    void strataLateEntryAndCounts() {
        assertFit(
                Cox.fit(stratified(true, i -> 1), covariates()),
                -0.355583865286,
                0.105979522204,
                0.00599069837518,
                0.00403869728612,
                0.0254796239315,
                0.0943451283806);
        assertFit(
                Cox.fit(stratified(true, i -> rows.get(i).id() % 3), covariates()),
                -0.449028948443,
                0.106844824015,
                0.00562714522571,
                0.0039384282729,
                0.0531204359615,
                0.0938155162787);
    }

    /** coxph(Surv(entry, month, os_event) ~ new + age + sex + strata(node4), weights = 0.5 + id %% 4 / 3, robust = FALSE), and with age alone. */
    @Test
    void caseWeights() {
        IntToDoubleFunction weight = i -> 0.5 + rows.get(i).id() % 4 / 3.0;
        assertFit(
                Cox.fitWeighted(stratified(true, i -> 1), weight, covariates()),
                -0.415042429343,
                0.106441069582,
                0.00373394635413,
                0.00406446428835,
                0.0324332140356,
                0.0942617134134);
        assertFit(
                Cox.fitWeighted(stratified(true, i -> 1), weight, covariates()[1]), 0.00416683518375, 0.00404491389783);
    }

    /** The second covariate follows from the first, is fixed by the strata, is constant, or separates the deaths. */
    @Test
    void aCovariateWithoutAnEstimateGivesNoFit() {
        for (IntToDoubleFunction second : List.<IntToDoubleFunction>of(
                i -> 1 - rows.get(i).age() / 7,
                i -> rows.get(i).node4(),
                i -> 3,
                i -> rows.get(i).died() ? 1 : 0)) {
            assertEquals(Optional.empty(), Cox.fit(stratified(true, i -> 1), covariates()[1], second));
        }
    }

    /** survdiff(Surv(month, os_event) ~ arm, rho = rho), and with + strata(node4). */
    @ParameterizedTest
    @CsvSource({
        "0,false,11.7191368625",
        "0,true,11.6011152718",
        "1,false,10.3648873033",
        "1,true,9.82869638421",
        "0.5,true,10.8752350397"
    })
    void threeArmsWithStrataAndWeights(double rho, boolean strata, double chiSquare) {
        // Arms that nobody is in, as the reference and as the last, must change nothing.
        for (int empty : new int[] {0, 1}) {
            EventTable table = EventTable.of(
                    strata ? stratified(false, i -> 1) : data(false, i -> 1),
                    3 + 2 * empty,
                    i -> rows.get(i).arm() + empty);
            double[] survival = new double[table.rows()];
            for (int row = 0; row < survival.length; row++) {
                survival[row] = row == 0 || table.stratum(row) != table.stratum(row - 1)
                        ? 1
                        : survival[row - 1] * (1 - table.events(row - 1) / table.atRisk(row - 1));
            }
            LogRank.ChiSquare test = LogRank.of(table, row -> Math.pow(survival[row], rho))
                    .chiSquare()
                    .orElseThrow();
            assertEquals(chiSquare, test.value(), 1e-9);
            assertEquals(2, test.degreesOfFreedom());
        }
    }

    /**
     * Patients enrol at id %% 50, and the cut is at 40. With left = 40 - id %% 50, on those with left > 0 and arm != "Lev": survdiff and coxph of
     * Surv(pmin(month, left), os_event * (month &lt;= left)) ~ new + strata(node4).
     */
    @Test
    void aStratifiedCalendarCut() {
        CalendarTrial trial = new CalendarTrial(rows.size(), 0);
        IntStream.range(0, rows.size()).forEach(i -> {
            Row row = rows.get(i);
            trial.enrol(i, row.arm(), row.node4(), row.id() % 50);
            trial.follow(i, Endpoint.OS, row.month(), row.died());
        });
        EventTable table = trial.table(Endpoint.OS, 40, 0, 2);
        assertEquals(-Math.sqrt(1.28657400443), LogRank.of(table).z().orElseThrow(), 1e-10);
        assertEquals(-0.253455057818, Math.log(Cox.hazardRatio(table)), 1e-10);
    }
}
