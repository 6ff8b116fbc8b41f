package org.idm.simulation.montecarlo;

import org.idm.api.ResultRow;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.Scope;

/** Makes the rows of simulated numbers. */
public final class Rows {
    private Rows() {}

    /** Returns the key of what describes the arms together. */
    public static RowKey ofTrial(Estimand estimand) {
        return new Scope.WholeTrial().key(null, estimand);
    }

    /** Returns the row of a value and its Monte Carlo error, if any. It is undefined for the given reason if the value is no number. */
    public static ResultRow of(RowKey key, double value, double error, UndefinedException otherwise) {
        if (!Double.isFinite(value)) {
            return key.undefined(otherwise);
        }
        return Double.isFinite(error) ? key.row(value).withStandardError(error) : key.row(value);
    }
}
