package org.idm.core.engine;

import java.util.Arrays;
import java.util.List;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.core.replicate.Resampler;
import org.idm.core.riskset.TidyCohort;

/** One group's patients as the estimators got them, and its models in the order in which they were asked for. */
record GroupFit(String name, TidyCohort tidy, List<ModelFit> models) {
    Cohort cohort() {
        return tidy.cohort();
    }

    /** Returns the patients with every time as recorded and no covariates, as nonparametric estimators take them. */
    static Cohort plain(Cohort cohort) {
        return Cohort.of(Arrays.stream(Resampler.urn(cohort))
                .mapToObj(cohort::patient)
                .map(patient -> Patient.of(patient.pfs(), patient.pfsEvent(), patient.os(), patient.osEvent())
                        .withEntry(patient.entry()))
                .toList());
    }
}
