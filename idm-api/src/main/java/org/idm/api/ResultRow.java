package org.idm.api;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One row of the results. Its numbers are finite; a row without an estimate has a note that says why. Immutable. */
public final class ResultRow {
    private final String group;
    private final @Nullable String model;
    private final Quantity quantity;
    private double estimate = Double.NaN;
    private double se = Double.NaN;
    private double lower = Double.NaN;
    private double upper = Double.NaN;
    private @Nullable String note;

    private ResultRow(String group, @Nullable String model, Quantity quantity) {
        this.group = group;
        this.model = model;
        this.quantity = quantity;
    }

    /** Returns a row with a finite estimate. The model is null for counts. */
    public static ResultRow of(String group, @Nullable String model, Quantity quantity, double estimate) {
        ResultRow row = new ResultRow(group, model, quantity);
        row.estimate = row.finite(estimate);
        return row;
    }

    /** Returns a row without an estimate. */
    public static ResultRow undefined(String group, @Nullable String model, Quantity quantity, String reason) {
        return new ResultRow(group, model, quantity).withNote(reason);
    }

    /** Returns the row with this finite standard error. */
    public ResultRow withStandardError(double standardError) {
        ResultRow row = copy();
        row.se = finite(standardError);
        return row;
    }

    /** Returns the row with these finite confidence limits. */
    public ResultRow withInterval(double lowerLimit, double upperLimit) {
        ResultRow row = copy();
        row.lower = finite(lowerLimit);
        row.upper = finite(upperLimit);
        return row;
    }

    /** Returns the row with this finite lower limit, for an interval that the data leave open above. */
    public ResultRow withLowerLimit(double limit) {
        ResultRow row = copy();
        row.lower = finite(limit);
        return row;
    }

    /** Returns the row with this finite upper limit, for an interval that the data leave open below. */
    public ResultRow withUpperLimit(double limit) {
        ResultRow row = copy();
        row.upper = finite(limit);
        return row;
    }

    /** Returns the row with this text added to its note. */
    public ResultRow withNote(String text) {
        ResultRow row = copy();
        row.note = note == null ? text : note + "; " + text;
        return row;
    }

    /** Returns the group: a level, {@code all}, or a difference such as {@code B - A}. */
    public String group() {
        return group;
    }

    /** Returns the model as it was typed; nothing for counts. */
    public Optional<String> model() {
        return Optional.ofNullable(model);
    }

    /** Returns what is estimated. */
    public Quantity quantity() {
        return quantity;
    }

    /** Returns the estimate, if it is defined. */
    public OptionalDouble estimate() {
        return optional(estimate);
    }

    /** Returns the standard error, if there is one. */
    public OptionalDouble standardError() {
        return optional(se);
    }

    /** Returns the lower confidence limit, if there is one. */
    public OptionalDouble lower() {
        return optional(lower);
    }

    /** Returns the upper confidence limit, if there is one. It may be missing alone, as when a median's is not reached. */
    public OptionalDouble upper() {
        return optional(upper);
    }

    /** Returns why a number is missing, or a caveat on it. */
    public Optional<String> note() {
        return Optional.ofNullable(note);
    }

    /** Returns the row on one line, for logs. */
    @Override
    public String toString() {
        return group + (model == null ? "" : " " + model) + " " + quantity + " = "
                + (Double.isNaN(estimate) ? "undefined" : estimate)
                + (Double.isNaN(lower) && Double.isNaN(upper)
                        ? ""
                        : (" (" + lower + ", " + upper + ")").replace("NaN", "open"))
                + (note == null ? "" : ": " + note);
    }

    private ResultRow copy() {
        ResultRow row = new ResultRow(group, model, quantity);
        row.estimate = estimate;
        row.se = se;
        row.lower = lower;
        row.upper = upper;
        row.note = note;
        return row;
    }

    private double finite(double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(quantity + " cannot hold " + value);
        }
        return value + 0.0;
    }

    private static OptionalDouble optional(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
