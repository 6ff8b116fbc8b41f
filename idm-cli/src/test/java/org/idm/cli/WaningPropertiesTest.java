package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.InvalidInputException;
import org.idm.api.JointDistribution;
import org.idm.api.LifeTable;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.Person;
import org.idm.api.Quantity;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.FittedModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold of waning, for seeded families, clocks, covariates and life tables. */
class WaningPropertiesTest {
    private static final List<String> MODELS = List.of(
            "weibull",
            "weibull/reset",
            "cure:loglogistic,exponential,lognormal/reset",
            "piecewise(cuts=[1,2.5])/reset",
            "gompertz,exponential,weibull/entry",
            "partitioned:gamma,weibull");
    private static final LifeTable TABLE = LifeTable.of(
            0,
            IntStream.range(0, 110)
                    .mapToDouble(age -> 5e-5 * Math.exp(0.09 * age))
                    .toArray());
    private static final double HORIZON = 12;

    private record Drawn(Trial trial, Analysis analysis, String model, double from, double to) {
        Results waned(double start, double end) {
            return analysis.withWaning(start, end).run(trial);
        }

        double value(Results results, String group, String name) {
            return results.row(group, model, Quantity.of(name, HORIZON))
                    .orElseThrow()
                    .estimate()
                    .orElseThrow();
        }
    }

    private static Drawn draw(int seed, boolean covariate, double unit) {
        Random random = new Random(seed);
        Map<String, Cohort> arms = new LinkedHashMap<>();
        for (String arm : List.of("a", "b")) {
            arms.put(
                    arm,
                    Cohort.of(IntStream.range(0, 150)
                            .mapToObj(i -> {
                                int x = i % 12;
                                double rate = (arm.equals("a") ? 0.5 : 0.3)
                                        * Math.exp((arm.equals("a") ? 0.08 : -0.03) * (x - 6));
                                double pfs = random.nextExponential() / rate;
                                double os = pfs + (random.nextDouble() < 0.2 ? 0 : random.nextExponential() / rate);
                                double end = 3 + 4 * random.nextDouble();
                                Patient patient = Patient.of(
                                                unit * Math.min(pfs, end),
                                                pfs < end,
                                                unit * Math.min(os, end),
                                                os < end)
                                        .withPerson(Person.of(70 + i % 2 * 8, ""));
                                return covariate
                                        ? patient.withCovariates(
                                                Covariates.none().with("x", x))
                                        : patient;
                            })
                            .toList()));
        }
        String model = MODELS.get(seed % MODELS.size());
        Analysis analysis = Analysis.of(RandomAnalysis.CATALOG)
                .withModels(model)
                .withResamples(0)
                .withMeasures()
                .withHorizon(unit * HORIZON)
                .withTimes(unit * HORIZON)
                .withTimeUnit(unit == 1 ? "years" : "days")
                .withUtilities(0.9, 0.5);
        double from = seed % 4 == 1 ? 0 : 3 * random.nextDouble();
        return new Drawn(
                Trial.of(arms),
                seed >= MODELS.size() ? analysis.withLifeTable(TABLE) : analysis,
                model,
                from,
                from + 4 * random.nextDouble());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void waningAtOnceGivesTheReferenceAndPastTheHorizonTheFit(int seed) {
        Drawn drawn = draw(seed, false, 1);
        Results fitted = drawn.analysis.run(drawn.trial);
        Results atOnce = drawn.waned(0, 0);
        Results late = drawn.waned(HORIZON, HORIZON + 1);
        for (String name : List.of("mean_pfs", "mean_os", "qaly", "surv_os")) {
            assertEquals(0, drawn.value(atOnce, "b - a", name), 1e-7, name);
            assertEquals(drawn.value(fitted, "b", name), drawn.value(late, "b", name), 1e-7, name);
        }
        assertEquals(fitted.models(), atOnce.models());
        assertEquals(fitted.covariances(), atOnce.covariances());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 5, 6, 7, 11})
    void theTimeUnitChangesNoQaly(int seed) {
        Drawn years = draw(seed, false, 1);
        Drawn days = draw(seed, false, 365.25);
        assertEquals(
                years.value(years.waned(years.from, years.to), "b", "qaly"),
                days.waned(365.25 * days.from, 365.25 * days.to)
                        .row("b", days.model, Quantity.of("qaly", 365.25 * HORIZON))
                        .orElseThrow()
                        .estimate()
                        .orElseThrow(),
                2e-5);
    }

    /** The mix has its own integrals, which each kind alone does not use. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 4, 6})
    void aMixIsTheMeanOfItsPatients(int seed) {
        Drawn drawn = draw(seed, true, 1);
        FittedModel mix =
                drawn.analysis.withWaning(drawn.from, drawn.to).fit(drawn.trial).model("b", drawn.model);
        double[] expected = new double[3];
        for (int x = 0; x < 12; x++) {
            Covariates kind = Covariates.none().with("x", x);
            JointDistribution law = mix.forPatient(seed >= MODELS.size() ? kind.with("age", 70 + x % 2 * 8) : kind)
                    .jointDistribution()
                    .restrictedTo(HORIZON);
            double share = (x < 6 ? 13 : 12) / 150.0;
            expected[0] += share * law.os().mean();
            expected[1] += share * law.survival(1, 5);
            expected[2] +=
                    share * (law.covariance() + law.pfs().mean() * law.os().mean());
        }
        JointDistribution law = mix.jointDistribution().restrictedTo(HORIZON);
        assertArrayEquals(
                expected,
                new double[] {
                    law.os().mean(),
                    law.survival(1, 5),
                    law.covariance() + law.pfs().mean() * law.os().mean()
                },
                1e-6);
    }

    @Test
    void whatHasNoReferenceRefusesIt() {
        Analysis analysis = Analysis.of(RandomAnalysis.CATALOG).withWaning(1, 2);
        assertTrue(assertThrows(
                        InvalidInputException.class,
                        () -> analysis.evaluate(
                                ModelSpec.of("exponential(rate=1)", "none", "exponential(rate=1)", Clock.FORWARD)))
                .getMessage()
                .startsWith("withWaning"));
    }
}
