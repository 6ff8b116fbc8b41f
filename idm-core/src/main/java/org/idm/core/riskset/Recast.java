package org.idm.core.riskset;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Patient;

/** A cohort's patients as another model sees them. They sort differently, so this carries the weights of a resample over. */
public final class Recast {
    private final Cohort distinct;

    /** For each of the cohort's own patients, the place among those. */
    private final int[] places;

    public Recast(Cohort cohort, UnaryOperator<Patient> change) {
        List<Patient> patients = IntStream.range(0, cohort.size())
                .mapToObj(cohort::patient)
                .map(change)
                .toList();
        distinct = Cohort.of(new HashSet<>(patients));
        Map<Patient, Integer> placeOf = new HashMap<>();
        IntStream.range(0, distinct.size()).forEach(i -> placeOf.put(distinct.patient(i), i));
        places = patients.stream()
                .mapToInt(patient -> Objects.requireNonNull(placeOf.get(patient)))
                .toArray();
    }

    /** Returns the changed patients, with the weights of the cohort or of a resample of it. */
    public Cohort of(Cohort weights) {
        int[] counts = new int[distinct.size()];
        for (int i = 0; i < places.length; i++) {
            counts[places[i]] += weights.weight(i);
        }
        return distinct.withWeights(counts);
    }
}
