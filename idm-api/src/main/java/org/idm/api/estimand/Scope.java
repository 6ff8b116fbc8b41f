package org.idm.api.estimand;

import java.io.Serializable;
import org.idm.api.Trial;
import org.jspecify.annotations.Nullable;

/** Whom a row describes. */
public sealed interface Scope extends Serializable {

    /** Returns how the column {@code group} writes it. */
    String label();

    /** Returns the key of one of its rows. The model is null for a count. */
    default RowKey key(@Nullable String model, Estimand estimand) {
        return new RowKey(this, model, estimand);
    }

    /** One group of patients, or one set of given hazards. */
    record Arm(String label) implements Scope {}

    /** An arm against the reference. */
    record Contrast(String arm, String reference) implements Scope {
        @Override
        public String label() {
            return arm + " - " + reference;
        }
    }

    /** The arms together, where they also have rows of their own. */
    record WholeTrial() implements Scope {
        @Override
        public String label() {
            return Trial.ALL;
        }
    }

    /** An arm or a contrast, among the patients with one level of a column. */
    record Subgroup(Scope of, String column, String level) implements Scope {
        @Override
        public String label() {
            return of.label() + " | " + column + "=" + level;
        }
    }

    record Patient(String label) implements Scope {}
}
