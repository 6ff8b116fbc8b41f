package org.idm.core.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.idm.api.estimand.Endpoint;
import org.idm.core.riskset.Stays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoxTest {
    @SuppressWarnings("ArrayRecordComponent") // Samples are never compared.
    private record Sample(SurvivalData data, double[] x) {
        Optional<Cox.Coefficient> fit() {
            return Cox.fit(data, i -> x[i]).map(coefficients -> coefficients.get(0));
        }

        OptionalDouble logRank() {
            double least = Arrays.stream(x).min().orElseThrow();
            return LogRank.of(EventTable.of(data, 2, i -> x[i] > least ? 1 : 0)).z();
        }
    }

    private static Sample of(double[] from, double[] to, int[] events, double[] x) {
        return new Sample(SurvivalData.of(Stays.of(from, to), i -> 1, i -> events[i] == 1), x);
    }

    /** R's survival: coxph(Surv(from, to, event) ~ x), and survdiff(Surv(to, event) ~ x). */
    @Test
    void tiesAndLateStartsAgreeWithR() {
        double[] to = {2, 2, 3, 4, 4, 5, 6, 7};
        int[] events = {1, 1, 0, 1, 1, 1, 0, 1};
        double[] x = {10, 30, 10, 30, 30, 10, 30, 10};
        Cox.Coefficient fit =
                of(new double[] {0, 0, 1, 2, 0, 3, 0, 0}, to, events, x).fit().orElseThrow();
        assertEquals(0.02365132422, fit.value(), 1e-9);
        assertEquals(0.04634574658, fit.error(), 1e-9);
        assertEquals(0.46416835449, of(new double[8], to, events, x).logRank().orElseThrow(), 1e-9);
    }

    @Test
    void aLikelihoodWithoutAMaximumGivesNoFit() {
        for (double[] x : new double[][] {{1, 1, 0, 0}, {0, 0, 1, 1}, {1, 1, 1, 1}}) {
            assertEquals(
                    Optional.empty(),
                    of(new double[4], new double[] {1, 2, 3, 4}, new int[] {1, 1, 1, 1}, x)
                            .fit());
        }
        assertTrue(of(new double[2], new double[] {1, 2}, new int[] {0, 1}, new double[] {0, 1})
                .logRank()
                .isEmpty());
    }

    /** One group's only event comes before the other is at risk. The rounding that late starts leave there must not pass for a maximum. */
    @Test
    void norDoesOneWithLateStarts() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 1000; trial++) {
            double[] from = random.doubles(40, 0, 3).toArray();
            double[] to = Arrays.stream(from)
                    .map(start -> start + random.nextDouble())
                    .toArray();
            int[] events = random.ints(40, 0, 2).toArray();
            int side = trial % 2;
            double[] x =
                    Arrays.stream(events).mapToDouble(event -> event ^ side).toArray();
            from[0] = 0;
            to[0] = 1e-9;
            events[0] = 1;
            x[0] = side;
            assertEquals(Optional.empty(), of(from, to, events, x).fit());
        }
    }

    /** The squares are survdiff's statistics in R's survival package, for Obs against Lev+5FU. */
    @ParameterizedTest
    @CsvSource({"2,18.134723575028", "4,9.965665733277"})
    void logRankMatchesSurvdiffOnColon(int column, double chiSquare) throws IOException {
        List<String[]> rows = Files.readAllLines(Path.of("../examples/colon.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .filter(cells -> !cells[1].equals("Lev"))
                .toList();
        Stays stays = Stays.of(
                new double[rows.size()],
                rows.stream()
                        .mapToDouble(cells -> Double.parseDouble(cells[column]))
                        .toArray());
        assertEquals(
                -Math.sqrt(chiSquare),
                LogRank.of(EventTable.of(
                                SurvivalData.of(stays, i -> 1, i -> rows.get(i)[column + 1].equals("1")),
                                2,
                                i -> rows.get(i)[1].equals("Obs") ? 0 : 1))
                        .z()
                        .orElseThrow(),
                1e-10);
    }

    /** Cox is held to R above. Rounding makes ties, and one far time crowds the others into few buckets. */
    @ParameterizedTest
    @CsvSource({"12,0,1", "300,0,1", "300,4,1", "300,0,1e6", "2000,20,1e3"})
    void theTestOfSimulationsAgreesWithCox(int size, double ticks, double far) {
        SplittableRandom random = new SplittableRandom(size);
        double[] x = random.doubles(size).map(Math::rint).toArray();
        int[] events = random.ints(size, 0, 4).map(Integer::signum).toArray();
        double[] to = Arrays.stream(x)
                .map(arm -> -Math.log(random.nextDouble()) * (1 + arm / 2))
                .map(t -> ticks == 0 ? t : Math.ceil(t * ticks))
                .toArray();
        to[0] *= far;
        CalendarTrial trial = new CalendarTrial(size + 5, 0);
        for (int i = 0; i < trial.size(); i++) {
            trial.enrol(i, i < size ? (int) x[i] : 2, 0, 0);
            trial.follow(i, Endpoint.OS, i < size ? to[i] : 1, i >= size || events[i] == 1);
        }
        // Neither a third arm nor an earlier table may leave a trace.
        trial.table(Endpoint.OS, 1, 0, 2);
        EventTable table = trial.table(Endpoint.OS, Double.POSITIVE_INFINITY, 0, 1);
        Sample cox = of(new double[size], to, events, x);
        assertEquals(cox.logRank().orElseThrow(), LogRank.of(table).z().orElseThrow(), 1e-10);
        assertEquals(cox.fit().orElseThrow().value(), Math.log(Cox.hazardRatio(table)), 1e-8);
    }
}
