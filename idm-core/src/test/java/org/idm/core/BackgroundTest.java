package org.idm.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.BackgroundMortality;
import org.idm.api.Clock;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.JointDistribution;
import org.idm.api.LifeTable;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.Person;
import org.idm.core.law.Laws;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Accuracy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Laws with background mortality, against closed forms, each other and simulated patients. */
class BackgroundTest {
    private static final Catalog CATALOG = Catalog.load();

    /** Gompertz's law, with a hazard of 0.01 at 60 that doubles in eight years. */
    private static final LifeTable TABLE = LifeTable.of(
            40,
            IntStream.rangeClosed(40, 105)
                    .mapToDouble(age -> 0.01 * Math.pow(2, (age - 60) / 8.0))
                    .toArray());

    private static final BackgroundMortality MIX = BackgroundMortality.of(
            TABLE, "years", Map.of(Person.of(45.3, ""), 1.0, Person.of(60, ""), 2.0, Person.of(81.75, ""), 1.0));

    private static IllnessDeathModel model(String h01, String h02, String h12, Clock clock) {
        return CATALOG.model(ModelSpec.of(h01, h02, h12, clock));
    }

    private static double[] summary(IllnessDeathModel model, double horizon) {
        JointDistribution whole = ModelLaw.of(model).jointDistribution();
        JointDistribution law = horizon > 0 ? whole.restrictedTo(horizon) : whole;
        return new double[] {
            law.pfs().mean() / 10,
            law.os().mean() / 10,
            law.os().survival(3.5),
            CATALOG.measure("pearson").value(law),
            CATALOG.measure("kendall").value(law)
        };
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.EnumSource(Clock.class)
    void aFlatTableIsAConstantHazardOfDeath(Clock clock) {
        BackgroundMortality flat =
                BackgroundMortality.of(LifeTable.of(0, 0.6), "months", Map.of(Person.of(50, ""), 1.0));
        assertArrayEquals(
                summary(
                        model(
                                "exponential(rate=0.3)",
                                "exponential(rate=0.05)",
                                "exponential(rate=0.25)",
                                Clock.FORWARD),
                        0),
                summary(
                        model("exponential(rate=0.3)", "none", "exponential(rate=0.2)", clock)
                                .withBackground(flat),
                        0),
                1e-8);
    }

    /** Under a constant excess after progression the clocks are one model, but their integrals share no code. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 12.5})
    void theClocksAgreeWhereTheyMust(double horizon) {
        Function<Clock, double[]> on = clock -> summary(
                model(
                                "cure:weibull(cured=0.4,rate=0.6,shape=1.2)",
                                "exponential(rate=0.01)",
                                "exponential(rate=0.4)",
                                clock)
                        .withBackground(MIX),
                horizon);
        assertArrayEquals(on.apply(Clock.FORWARD), on.apply(Clock.RESET), 1e-7);
    }

    /** The standard error of a simulated mean is 0.04, and that of a share below 0.002. */
    @Test
    void simulatedPatientsFollowTheLaw() {
        IllnessDeathModel model = model(
                        "cure:lognormal(cured=0.3,meanlog=0,sdlog=1)",
                        "none",
                        "cure:weibull(cured=0.1,rate=0.6,shape=1.1)",
                        Clock.RESET)
                .withEntryEffect(-0.05)
                .withBackground(MIX);
        PathSampler sampler = PathSampler.of(model);
        SplittableRandom random = new SplittableRandom(1);
        List<Patient> patients = Stream.generate(() -> sampler.draw(random, Double.POSITIVE_INFINITY))
                .limit(100_000)
                .toList();
        JointDistribution law = ModelLaw.of(model).jointDistribution();
        assertEquals(
                patients.stream().mapToDouble(Patient::os).average().orElseThrow(),
                law.os().mean(),
                0.12);
        assertEquals(patients.stream().filter(p -> p.pfs() <= 2 && p.os() <= 20).count() / 1e5, law.cdf(2, 20), 0.005);
    }

    /** Without a disease, the mean is that of the people's own life expectancies, which are sums over years of age. */
    @Test
    void manyBirthdaysChangeAMeanByAMillionthAtMost() {
        double[] ages = new SplittableRandom(1).doubles(40, 45, 85).toArray();
        Map<Person, Double> people =
                Arrays.stream(ages).boxed().collect(Collectors.toMap(age -> Person.of(age, ""), age -> 1.0));
        double exact =
                Arrays.stream(ages).map(BackgroundTest::expectancy).average().orElseThrow();
        assertEquals(
                exact,
                ModelLaw.of(model("none", "none", "none", Clock.FORWARD)
                                .withBackground(BackgroundMortality.of(TABLE, "years", people)))
                        .jointDistribution()
                        .os()
                        .mean(),
                1e-6 * exact);
    }

    /** With constant hazards, a pair's concordance follows from who moves first, and then next. The factor 40 makes state 1 stiff. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 40})
    void aResampleOfKindsWithTheirOwnBackgroundsHasTheClosedForm(double factor) {
        double[] shares = {0.5, 0.3, 0.2};
        double[] progressing = {1, 2, 0.5};
        double[] late = {1, factor, 2};
        double[] population = {0.05, 0.4, 0.01};
        double concordance = 0;
        double mean = 0;
        for (int a = 0; a < 3; a++) {
            double leaving = progressing[a] + 0.1 + population[a];
            double dying = late[a] + population[a];
            mean += shares[a] * (1 + progressing[a] / dying) / leaving;
            for (int b = 0; b < 3; b++) {
                double direct = 0.1 + population[b];
                double other = late[b] + population[b];
                double afterwards = (dying - direct + progressing[b] * (dying - other) / (dying + other))
                        / (dying + direct + progressing[b]);
                concordance += 2
                        * shares[a]
                        * shares[b]
                        * (0.1 + population[a] + progressing[a] * afterwards)
                        / (leaving + direct + progressing[b]);
            }
        }
        PatientMix mix = new PatientMix(shares, progressing, new double[] {1, 1, 1}, late)
                .withBackgrounds(Arrays.stream(population)
                        .mapToObj(rate -> Hazard.of(t -> rate, t -> rate * t))
                        .toList());
        double[] found = Accuracy.RESAMPLE.apply(() -> {
            JointDistribution law = Laws.of(
                    model("exponential(rate=1)", "exponential(rate=0.1)", "exponential(rate=1)", Clock.FORWARD), mix);
            return new double[] {law.concordance(), law.os().mean()};
        });
        assertArrayEquals(new double[] {concordance, mean}, found, 1e-7);
    }

    private static double expectancy(double age) {
        double rate = TABLE.hazard(age);
        double survival = Math.exp(-rate * (Math.floor(age) + 1 - age));
        return age >= 105 ? 1 / rate : (1 - survival) / rate + survival * expectancy(Math.floor(age) + 1);
    }

    /** A rough resample smooths the birthdays away, and needs three digits. The mean is again that of the people's own life expectancies. */
    @Test
    void aRoughPopulationLivesAsLong() {
        double exact = (expectancy(45.3) + 2 * expectancy(60) + expectancy(81.75)) / 4;
        assertEquals(
                exact,
                Accuracy.ROUGH.apply(() -> ModelLaw.of(
                                model("none", "none", "none", Clock.FORWARD).withBackground(MIX))
                        .jointDistribution()
                        .os()
                        .mean()),
                5e-4 * exact);
    }
}
