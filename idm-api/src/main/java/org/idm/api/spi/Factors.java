package org.idm.api.spi;

import java.io.Serializable;
import java.util.List;
import org.idm.api.Covariates;
import org.idm.api.Patient;
import org.idm.api.text.Text;

/** The columns by which arms are compared. Each names a value in the patients' baseline, or else one of their covariates.
 *
 * @param ofSwitching the covariates of the two-stage method
 * @param recensoring whether an adjustment for switching recensors
 */
@SuppressWarnings("serial") // The lists are the JDK's.
public record Factors(
        List<String> strata,
        List<String> covariates,
        List<String> subgroups,
        List<String> ofSwitching,
        boolean recensoring)
        implements Serializable {
    public static final Factors NONE = new Factors(List.of(), List.of(), List.of(), List.of(), true);

    public Factors comparing(List<String> newStrata, List<String> newCovariates, List<String> newSubgroups) {
        return new Factors(newStrata, newCovariates, newSubgroups, ofSwitching, recensoring);
    }

    public Factors switching(List<String> columns, boolean recensors) {
        return new Factors(strata, covariates, subgroups, columns, recensors);
    }

    /** Returns those of a patient's values that have the column. */
    public static Covariates holding(Patient patient, String column) {
        return has(patient.baseline(), column) ? patient.baseline() : patient.covariates();
    }

    public static boolean has(Covariates values, String column) {
        return values.level(column).isPresent() || values.number(column).isPresent();
    }

    /** A number is a level too. */
    public static String level(Patient patient, String column) {
        Covariates values = holding(patient, column);
        return values.level(column)
                .orElseGet(() -> Text.exact(values.number(column).orElseThrow()));
    }
}
