package org.idm.core.riskset;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Transition;

/** Questions about a patient's history that several estimators ask. */
public final class Histories {
    private static final double MUCH_LOST = 0.02;

    private Histories() {}

    /** A death that may or may not have followed a progression. */
    public static boolean isUnclearDeath(Patient patient) {
        return patient.osEvent()
                && !patient.made(Transition.PROGRESSION)
                && patient.lastClear().isPresent();
    }

    /** A patient whom a censored PFS takes out of the illness-death process, though OS goes on. */
    public static boolean leavesEarly(Patient patient) {
        return !patient.pfsEvent()
                && patient.pfs() < patient.os()
                && patient.lastClear().isEmpty();
    }

    public static double[] values(Cohort cohort, ToDoubleFunction<Patient> value) {
        double[] values = new double[cohort.size()];
        Arrays.setAll(values, i -> value.applyAsDouble(cohort.patient(i)));
        return values;
    }

    public static boolean any(Cohort cohort, Predicate<Patient> test) {
        return IntStream.range(0, cohort.size()).anyMatch(i -> test.test(cohort.patient(i)));
    }

    /** Returns when the patient leaves the illness-death process, which a censored PFS ends. */
    public static double end(Patient patient) {
        return patient.pfsEvent() ? patient.os() : patient.pfs();
    }

    /** Returns the weighted number of patients. */
    public static long size(Cohort cohort) {
        return IntStream.range(0, cohort.size()).mapToLong(cohort::weight).sum();
    }

    /** Returns each patient as often as the patient counts. */
    public static Stream<Patient> each(Cohort cohort) {
        return IntStream.range(0, cohort.size())
                .boxed()
                .flatMap(i -> Collections.nCopies(cohort.weight(i), cohort.patient(i)).stream());
    }

    /** Returns whether censored PFS takes over 2% of the follow-up of OS out of the illness-death process. Less biases a measure by under about 0.01. */
    public static boolean loseMuchFollowUp(Cohort cohort) {
        return each(cohort)
                        .mapToDouble(patient -> leavesEarly(patient) ? patient.os() - patient.pfs() : 0)
                        .sum()
                > MUCH_LOST * each(cohort).mapToDouble(Patient::os).sum();
    }

    /** Returns whether entry is delayed, and so may select patients by their PFS. It cannot where OS stands in for PFS. */
    public static boolean entrySelectsByPfs(Cohort cohort) {
        return any(cohort, patient -> patient.entry() > 0) && any(cohort, patient -> patient.pfs() < patient.os());
    }

    public static boolean switches(Patient patient) {
        return patient.switchTime().isPresent();
    }

    /** Returns whether some patient who counts has switched. */
    public static boolean anySwitch(Cohort cohort) {
        return IntStream.range(0, cohort.size()).anyMatch(i -> cohort.weight(i) > 0 && switches(cohort.patient(i)));
    }
}
