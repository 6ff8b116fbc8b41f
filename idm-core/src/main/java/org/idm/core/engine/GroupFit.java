package org.idm.core.engine;

import java.util.List;
import java.util.OptionalDouble;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.Patient;
import org.idm.core.riskset.Histories;
import org.idm.core.riskset.TidyCohort;

/** One group's patients as the estimators got them, and its models in the order in which they were asked for. */
record GroupFit(String name, TidyCohort tidy, List<ModelFit> models) {
    Cohort cohort() {
        return tidy.cohort();
    }

    /** Returns the patients with every time as recorded and no covariates, as nonparametric estimators take them. */
    static Cohort plain(Cohort cohort) {
        return Cohort.of(Histories.each(cohort)
                .map(patient -> Patient.of(patient.pfs(), patient.pfsEvent(), patient.os(), patient.osEvent())
                        .withEntry(patient.entry()))
                .toList());
    }

    /** Returns the patients without their covariates, and with the gaps of scans this far apart if they have none of their own. */
    static Cohort withGaps(Cohort cohort, OptionalDouble spacing) {
        return Cohort.of(Histories.each(cohort)
                .map(patient -> patient.withCovariates(Covariates.none()))
                .map(patient -> spacing.isPresent() ? patient.withAssessmentsEvery(spacing.getAsDouble()) : patient)
                .toList());
    }
}
