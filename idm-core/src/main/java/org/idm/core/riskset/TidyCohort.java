package org.idm.core.riskset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.notice.Refusal;
import org.idm.api.time.Ties;

/**
 * A cohort as estimators get it: without the patients of weight 0, and with times that differ only by rounding made one.
 *
 * @param merged the number of patients whose PFS and OS became the same
 */
public record TidyCohort(Cohort cohort, int merged) {
    public static TidyCohort of(String group, Cohort given) {
        int[] present = IntStream.range(0, given.size())
                .filter(i -> given.weight(i) > 0)
                .toArray();
        if (present.length == 0) {
            throw Refusal.INVALID_DATA.of("all patients of the group '" + group + "' have the weight 0");
        }
        DoubleStream.Builder times = DoubleStream.builder();
        for (int i : present) {
            Patient patient = given.patient(i);
            times.accept(patient.os());
            if (!Ties.same(patient.pfs(), patient.os())) {
                times.accept(patient.pfs());
            }
            if (patient.entry() > 0) {
                times.accept(patient.entry());
            }
            patient.lastClear().ifPresent(times);
        }
        Timeline timeline = Timeline.of(times.build().toArray());
        List<Patient> patients = new ArrayList<>(present.length);
        boolean changed = present.length < given.size();
        int merged = 0;
        for (int i : present) {
            Patient before = given.patient(i);
            Patient after = tidy(before, timeline);
            patients.add(after);
            changed |= !after.equals(before);
            merged += before.pfs() < before.os() && after.pfs() == after.os() ? given.weight(i) : 0;
        }
        return new TidyCohort(
                changed
                        ? weighted(
                                patients,
                                Arrays.stream(present).map(given::weight).toArray())
                        : given,
                merged);
    }

    private static Patient tidy(Patient patient, Timeline timeline) {
        double os = timeline.merged(patient.os());
        double pfs = Ties.same(patient.pfs(), patient.os()) ? os : timeline.merged(patient.pfs());
        double entry = Math.min(pfs, timeline.merged(patient.entry()));
        double clear = Math.min(pfs, timeline.merged(patient.lastClear().orElse(patient.pfs())));
        if (os == patient.os()
                && pfs == patient.pfs()
                && entry == patient.entry()
                && clear == patient.lastClear().orElse(pfs)) {
            return patient;
        }
        Patient tidy = patient.withCourse(pfs, patient.pfsEvent(), os, patient.osEvent())
                .withEntry(entry);
        return patient.lastClear().isPresent() ? tidy.withLastClear(clear) : tidy;
    }

    private static Cohort weighted(List<Patient> patients, int[] weights) {
        if (Arrays.stream(weights).allMatch(weight -> weight == 1)) {
            return Cohort.of(patients);
        }
        Map<Patient, Integer> counts = new HashMap<>();
        for (int i = 0; i < weights.length; i++) {
            counts.merge(patients.get(i), weights[i], Integer::sum);
        }
        Cohort distinct = Cohort.of(counts.keySet());
        return distinct.withWeights(IntStream.range(0, distinct.size())
                .map(i -> counts.getOrDefault(distinct.patient(i), 0))
                .toArray());
    }
}
