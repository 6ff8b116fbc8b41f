package org.idm.parametric.population;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.LifeTable;
import org.idm.api.Patient;
import org.idm.api.Person;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.FittedModel;
import org.idm.parametric.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The mix of a group's covariates and ages: its weights under late entry, and its share of the variance. */
class MixTest {
    private static final String MODEL = "exponential,none,exponential";
    private static final LifeTable TABLE = LifeTable.of(
            40,
            IntStream.range(0, 60)
                    .mapToDouble(years -> 0.004 * Math.exp(0.09 * years))
                    .toArray());

    /** Progression has the hazard 0.1·exp(x), and death after it 0.5. Those who progress before their entry are never seen. */
    private static List<Patient> draw(int size, int levels, double latestEntry, boolean aged) {
        SplittableRandom random = new SplittableRandom(1);
        List<Patient> patients = new ArrayList<>();
        while (patients.size() < size) {
            double x = 2.0 * random.nextInt(levels) / (levels - 1);
            double entry = latestEntry * random.nextDouble();
            double pfs = random.nextExponential() / (0.1 * Math.exp(x));
            if (pfs > entry) {
                Patient patient = Patient.of(pfs, true, pfs + random.nextExponential() / 0.5, true)
                        .withEntry(entry)
                        .withCovariates(Covariates.none().with("x", x));
                patients.add(aged ? patient.withPerson(Person.of(random.nextInt(45, 85), "")) : patient);
            }
        }
        return patients;
    }

    private static Analysis analysis(boolean aged) {
        Analysis analysis =
                Samples.POINTS.withModels(MODEL).withMeasures().withTimes(3).withIntervals("delta");
        return aged ? analysis.withLifeTable(TABLE).withTimeUnit("years") : analysis;
    }

    private static double x(Patient patient) {
        return patient.covariates().number("x").orElseThrow();
    }

    private static double free(Patient patient, double rate, double beta, double t) {
        return Math.exp(-rate * Math.exp(beta * x(patient)) * t
                - patient.person()
                        .map(person -> TABLE.cumulativeHazard(person.age(), t))
                        .orElse(0.0));
    }

    private static double mean(List<Patient> patients, double rate, double beta, ToDoubleFunction<Patient> value) {
        return patients.stream()
                        .mapToDouble(p -> value.applyAsDouble(p) / free(p, rate, beta, p.entry()))
                        .sum()
                / patients.stream()
                        .mapToDouble(p -> 1 / free(p, rate, beta, p.entry()))
                        .sum();
    }

    /** PFS is a weighted mean of closed forms. Its variance is that through the two parameters, plus Σ share²·(value − mean)². */
    @ParameterizedTest
    @CsvSource({"2,0,false", "2,4,false", "500,0,false", "500,4,false", "2,0,true", "5,4,true"})
    void survivalAndItsErrorAreThoseOfAWeightedMean(int levels, double latestEntry, boolean aged) {
        List<Patient> patients = draw(80, levels, latestEntry, aged);
        Trial trial = Trial.of(Cohort.of(patients));
        FittedModel fit = analysis(aged).fit(trial).model(Trial.ALL, MODEL);
        double rate = fit.parameters().get(0).estimate();
        double beta = fit.parameters().get(1).estimate();
        ToDoubleFunction<double[]> survival = at -> mean(patients, at[0], at[1], p -> free(p, at[0], at[1], 3));
        double estimate = survival.applyAsDouble(new double[] {rate, beta});
        double[] slopes = {
            (survival.applyAsDouble(new double[] {rate + 1e-7, beta}) - estimate) / 1e-7,
            (survival.applyAsDouble(new double[] {rate, beta + 1e-7}) - estimate) / 1e-7
        };
        double[][] covariance = fit.covariance();
        double total = patients.stream()
                .mapToDouble(p -> 1 / free(p, rate, beta, p.entry()))
                .sum();
        double variance = IntStream.range(0, 4)
                        .mapToDouble(k -> slopes[k / 2] * covariance[k / 2][k % 2] * slopes[k % 2])
                        .sum()
                + patients.stream()
                        .mapToDouble(p -> Math.pow(
                                (free(p, rate, beta, 3) - estimate) / free(p, rate, beta, p.entry()) / total, 2))
                        .sum();
        Results results = analysis(aged).run(trial);
        ResultRow row =
                results.row(Trial.ALL, MODEL, Quantity.of("surv_pfs", 3)).orElseThrow();
        assertEquals(estimate, row.estimate().orElseThrow(), 1e-9);
        assertEquals(1, row.standardError().orElseThrow() / Math.sqrt(variance), 3e-4);
        assertEquals(
                latestEntry > 0,
                results.notes().stream().anyMatch(note -> note.code().equals("weighted-mix")));
    }

    /** Half of all had x = 2, but under a third of the entrants do. */
    @Test
    void lateEntrantsGiveTheSurvivalOfTimeZero() {
        ResultRow row = Samples.run(analysis(false), draw(20_000, 2, 4, false))
                .row(Trial.ALL, MODEL, Quantity.of("surv_pfs", 3))
                .orElseThrow();
        assertEquals(
                (Math.exp(-0.3) + Math.exp(-0.3 * Math.exp(2))) / 2,
                row.estimate().orElseThrow(),
                0.012);
        assertFalse(row.note().isPresent());
    }

    /** With the parameters held, a patient's influence on the mean PFS is their own mean, 1 / hazard. Few directions must find its whole variance. */
    @Test
    void theErrorOfAMeanHasTheWholeVarianceOfAContinuousCovariate() {
        List<Patient> patients = draw(200, 1000, 0, false);
        Results results = Samples.run(analysis(false), patients);
        double rate = Samples.value(results, MODEL, "01.rate");
        double beta = Samples.value(results, MODEL, "01.beta[x]");
        double[] means = patients.stream()
                .mapToDouble(p -> Math.exp(-beta * x(p)) / rate)
                .toArray();
        double mean = Arrays.stream(means).average().orElseThrow();
        double[] slopes = {
            -mean / rate,
            -IntStream.range(0, 200)
                            .mapToDouble(i -> x(patients.get(i)) * means[i])
                            .sum()
                    / 200
        };
        double[][] covariance = analysis(false)
                .fit(Trial.of(Cohort.of(patients)))
                .model(Trial.ALL, MODEL)
                .covariance();
        double variance = IntStream.range(0, 4)
                        .mapToDouble(k -> slopes[k / 2] * covariance[k / 2][k % 2] * slopes[k % 2])
                        .sum()
                + Arrays.stream(means).map(m -> Math.pow((m - mean) / 200, 2)).sum();
        assertEquals(
                1, Samples.row(results, MODEL, "mean_pfs").standardError().orElseThrow() / Math.sqrt(variance), 3e-4);
    }

    @Test
    void aMixThatRestsOnOneEntrantSaysSo() {
        List<Patient> patients = new ArrayList<>(draw(100, 2, 0, false));
        patients.add(Patient.of(11, true, 12, true)
                .withEntry(10)
                .withCovariates(Covariates.none().with("x", 2)));
        assertTrue(Samples.row(Samples.run(analysis(false), patients), MODEL, "mean_os")
                .note()
                .orElseThrow()
                .contains("worth about 1 of the 101 patients"));
    }
}
