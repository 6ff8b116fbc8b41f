package org.idm.core.law.hazard;

import org.idm.api.UndefinedException;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;

/**
 * How fast the survival of an endpoint falls, which decides what exists.
 * See "What exists" in docs/numerics.md.
 *
 * @param ends whether it reaches 0
 * @param index moments of lower order are finite
 * @param cause what limits it, as the end of a sentence
 */
public record Tail(boolean ends, double index, String cause) {
    /** Indices this close are the same; one this small is 0. */
    public static final double ROUNDING = 1e-9;

    public static final Tail LIGHT = new Tail(true, Double.POSITIVE_INFINITY, "");

    /** The tail under hazards whose sum has this limit of H(t) / log t. */
    public static Tail of(double index, String hazards) {
        if (index == Double.POSITIVE_INFINITY) {
            return LIGHT;
        }
        return index > 0
                ? new Tail(true, index, "H(t)/log t of " + hazards + " ends at " + Text.number(index))
                : new Tail(false, 0, "some patients never die, as the cumulative hazard of " + hazards + " is bounded");
    }

    public Tail heavier(Tail other) {
        return !ends || (other.ends && index <= other.index) ? this : other;
    }

    /** Order 0 asks only that the endpoint is reached. */
    public boolean allows(int order) {
        return ends && (order == 0 || index > order + ROUNDING);
    }

    public void require(int order, String endpoint) {
        if (!allows(order)) {
            String what = ends ? endpoint + " has no finite " + (order == 1 ? "mean" : "variance") + ": " : "";
            throw UndefinedException.doesNotExist(what, cause, Advice.use(Setting.HORIZON));
        }
    }
}
