package org.idm.core.engine;

import java.util.List;
import org.idm.api.Cohort;
import org.idm.core.riskset.TidyCohort;

/** One group's patients as the estimators got them, and its models in the order in which they were asked for. */
record GroupFit(String name, TidyCohort tidy, List<ModelFit> models) {
    static GroupFit of(String name, Cohort given, Plan plan) {
        TidyCohort tidy = TidyCohort.of(name, given);
        return new GroupFit(
                name,
                tidy,
                plan.settings.models().stream()
                        .map(model -> new ModelFit(name, model, plan.estimator(model), tidy.cohort()))
                        .toList());
    }

    Cohort cohort() {
        return tidy.cohort();
    }
}
