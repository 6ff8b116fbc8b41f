package org.idm.parametric;

import java.util.function.ToDoubleFunction;
import org.idm.api.Patient;

/**
 * A variable that multiplies a hazard by exp(β·value).
 *
 * @param name its row name after the transition, such as {@code entry}
 * @param value its value for a patient
 */
record Regressor(String name, ToDoubleFunction<Patient> value) {
    static final Regressor ENTRY = new Regressor("entry", Patient::pfs);
}
