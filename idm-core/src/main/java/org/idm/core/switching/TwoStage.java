package org.idm.core.switching;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Factors;
import org.idm.api.text.Text;
import org.idm.core.riskset.Histories;

/** The first stage of Latimer et al. (2017): in each arm, a Weibull accelerated failure time model of OS from the second baseline. */
public final class TwoStage {
    private TwoStage() {}

    /** Returns the progression or the switch, whichever is first; infinity for a patient with neither. */
    public static double baseline(Patient patient) {
        return Math.min(
                patient.made(Transition.PROGRESSION) ? patient.pfs() : Double.POSITIVE_INFINITY,
                patient.switchTime().orElse(Double.POSITIVE_INFINITY));
    }

    /** Returns whether a patient has time after the second baseline, and so enters the model. */
    public static boolean enters(Patient patient) {
        return patient.os() > baseline(patient);
    }

    static Counterfactual of(Arms trial, List<String> covariates) {
        Map<String, Double> logFactors = new LinkedHashMap<>();
        trial.cohorts().forEach((arm, cohort) -> {
            if (Histories.anySwitch(cohort)) {
                logFactors.put(arm, psi(arm, cohort, covariates));
            }
        });
        return new Counterfactual(trial, logFactors, TwoStage::baseline);
    }

    private static double psi(String arm, Cohort cohort, List<String> covariates) {
        List<Patient> patients = Histories.each(cohort).filter(TwoStage::enters).toList();
        if (patients.stream().allMatch(Histories::switches)) {
            throw new UndefinedException(
                    "in " + Text.shortened(arm)
                            + ", every patient who lived past a progression switched, so the two-stage method has nobody to compare them with");
        }
        List<double[]> columns = Stream.concat(
                        Stream.of(values(patients, patient -> Histories.switches(patient) ? 1 : 0)),
                        covariates.stream().flatMap(name -> columns(patients, name)))
                .toList();
        return -new WeibullRegression(
                        values(patients, patient -> patient.os() - baseline(patient)),
                        i -> patients.get(i).osEvent(),
                        columns)
                .firstCoefficient()
                .orElseThrow(
                        () -> new UndefinedException(
                                "in " + Text.shortened(arm)
                                        + ", the effect of switching on OS after the second baseline cannot be estimated: those who switch or the others have too few deaths, or the covariates tell them apart. To take that arm as recorded, leave its times of switch empty"));
    }

    private static Stream<double[]> columns(List<Patient> patients, String name) {
        return patients.stream()
                        .allMatch(patient ->
                                Factors.holding(patient, name).number(name).isPresent())
                ? Stream.of(values(
                        patients,
                        patient -> Factors.holding(patient, name).number(name).orElseThrow()))
                : patients.stream()
                        .map(patient -> Factors.level(patient, name))
                        .distinct()
                        .skip(1)
                        .map(level -> values(
                                patients,
                                patient -> Factors.level(patient, name).equals(level) ? 1 : 0));
    }

    private static double[] values(List<Patient> patients, ToDoubleFunction<Patient> value) {
        return patients.stream().mapToDouble(value).toArray();
    }
}
