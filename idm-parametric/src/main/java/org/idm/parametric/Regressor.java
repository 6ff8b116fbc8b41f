package org.idm.parametric;

import java.util.function.ToDoubleFunction;
import org.idm.api.Covariates;
import org.idm.api.Patient;

/**
 * A variable that multiplies a hazard by exp(β·value).
 *
 * @param name the row name of β after the transition, such as {@code beta[age]}
 * @param label the variable in messages
 * @param value its value for a patient
 */
record Regressor(String name, String label, ToDoubleFunction<Patient> value) {
    static final Regressor ENTRY = new Regressor("entry", "progression time", Gaps::plainPfs);

    static Regressor of(String label, ToDoubleFunction<Covariates> value) {
        return new Regressor("beta[" + label + "]", label, patient -> value.applyAsDouble(patient.covariates()));
    }
}
