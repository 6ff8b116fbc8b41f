package org.idm.parametric;

import org.idm.api.Cohort;
import org.idm.api.spi.Adjustment;
import org.idm.api.text.Setting;
import org.idm.parametric.covariates.Regressors;
import org.idm.parametric.fit.Choice;
import org.idm.parametric.fit.ParametricFit;
import org.idm.parametric.fit.PreparedModel;
import org.idm.parametric.population.TargetPopulation;
import org.idm.parametric.transition.ModelForm;

/** One arm's patients, with their covariates and whom the results describe. */
record Sampled(Cohort cohort, Regressors regressors, TargetPopulation population) {
    static Sampled of(Cohort cohort, Adjustment adjustment) {
        Regressors regressors = new Regressors(cohort, adjustment);
        return new Sampled(cohort, regressors, TargetPopulation.of(regressors, adjustment.patient(), Setting.PATIENT));
    }

    ParametricFit fit(ModelForm form, Choice choice) {
        return ParametricFit.of(new PreparedModel(form, cohort, regressors).with(choice), population, cohort);
    }
}
