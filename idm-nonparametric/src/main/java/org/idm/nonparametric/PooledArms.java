package org.idm.nonparametric;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.spi.Factors;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.comparison.SurvivalData;
import org.idm.core.numeric.Lazy;
import org.idm.core.riskset.Histories;
import org.idm.core.riskset.Stays;
import org.idm.core.riskset.Timeline;

/** The patients of some arms, one arm after the other, with their strata and covariates. */
final class PooledArms {
    /** Beside a value so many times further out than most, the others' spread would pass for rounding. */
    private static final double EXTREME = 1e4;

    final Factors factors;
    private final List<Cohort> cohorts;
    private final Patient[] patients;
    private final int[] arms;
    private final int[] weights;
    private final int[] strata;
    private final Lazy<IntToDoubleFunction[]> covariates = new Lazy<>(this::findCovariates);

    PooledArms(List<Cohort> cohorts, Factors factors) {
        this.cohorts = cohorts;
        this.factors = factors;
        patients = new Patient[cohorts.stream().mapToInt(Cohort::size).sum()];
        arms = new int[patients.length];
        weights = new int[patients.length];
        for (int arm = 0, next = 0; arm < cohorts.size(); arm++) {
            for (int i = 0; i < cohorts.get(arm).size(); i++, next++) {
                patients[next] = cohorts.get(arm).patient(i);
                weights[next] = cohorts.get(arm).weight(i);
                arms[next] = arm;
            }
        }
        strata = levels(factors.strata());
    }

    int arm(int patient) {
        return arms[patient];
    }

    boolean have(Predicate<Cohort> feature) {
        return cohorts.stream().anyMatch(feature);
    }

    /** Numbers the crossed levels of some columns from 0. */
    int[] levels(List<String> columns) {
        Map<List<Object>, Integer> numbers = new HashMap<>();
        return columns.isEmpty()
                ? new int[patients.length]
                : Arrays.stream(patients)
                        .mapToInt(patient -> numbers.computeIfAbsent(
                                columns.stream()
                                        .map(column -> value(patient, column))
                                        .toList(),
                                key -> numbers.size()))
                        .toArray();
    }

    private static Object value(Patient patient, String column) {
        Covariates values = Factors.holding(patient, column);
        return values.level(column)
                .<Object>map(level -> level)
                .orElseGet(() -> values.number(column).orElseThrow());
    }

    /** Returns one covariate for each level but the first. */
    static Stream<IntToDoubleFunction> indicators(int[] levels) {
        return IntStream.rangeClosed(1, Arrays.stream(levels).max().orElse(0))
                .mapToObj(level -> i -> levels[i] == level ? 1 : 0);
    }

    /** Returns the arm, and then what is adjusted for. */
    IntToDoubleFunction[] covariates() {
        return covariates.get();
    }

    private IntToDoubleFunction[] findCovariates() {
        return Stream.concat(
                        Stream.of(this::arm),
                        factors.covariates().stream()
                                .flatMap(column -> Arrays.stream(patients)
                                                .allMatch(patient -> Factors.holding(patient, column)
                                                        .number(column)
                                                        .isPresent())
                                        ? Stream.of(numbers(column))
                                        : indicators(levels(List.of(column)))))
                .toArray(IntToDoubleFunction[]::new);
    }

    private IntToDoubleFunction numbers(String column) {
        double[] values = Arrays.stream(patients)
                .mapToDouble(patient ->
                        Factors.holding(patient, column).number(column).orElseThrow())
                .toArray();
        double[] distinct = Arrays.stream(values).sorted().distinct().toArray();
        int last = distinct.length - 1;
        if (last > 3 && distinct[last] - distinct[0] > EXTREME * (distinct[3 * last / 4] - distinct[(last + 3) / 4])) {
            throw UndefinedException.notComputed(
                    "the covariate " + column + " runs from " + Text.number(distinct[0]) + " to "
                            + Text.number(distinct[last]) + ", far beyond most of its values",
                    Advice.of("; take its logarithm, or name a code for missing with ", Setting.MISSING));
        }
        return i -> values[i];
    }

    SurvivalData stratified(SurvivalData data) {
        return factors.strata().isEmpty() ? data : data.withStrata(i -> strata[i]);
    }

    SurvivalData data(Endpoint endpoint) {
        return data(Patient::entry, endpoint::time, endpoint::hadEvent);
    }

    SurvivalData data(Transition transition) {
        Predicate<Patient> made = patient -> patient.made(transition);
        return transition == Transition.DEATH_AFTER_PROGRESSION
                ? data(Patient::pfs, Histories::end, made)
                : data(Patient::entry, Patient::pfs, made);
    }

    private SurvivalData data(ToDoubleFunction<Patient> from, ToDoubleFunction<Patient> to, Predicate<Patient> event) {
        double[] starts = Arrays.stream(patients).mapToDouble(from).toArray();
        double[] ends = Arrays.stream(patients).mapToDouble(to).toArray();
        // Each group's times were merged alone, and may still differ from the other's by rounding.
        Timeline timeline = Timeline.of(
                DoubleStream.concat(Arrays.stream(starts), Arrays.stream(ends)).toArray());
        return SurvivalData.of(
                Stays.of(
                        Arrays.stream(starts).map(timeline::merged).toArray(),
                        Arrays.stream(ends).map(timeline::merged).toArray()),
                i -> weights[i],
                i -> event.test(patients[i]));
    }
}
