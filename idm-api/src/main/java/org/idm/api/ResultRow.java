package org.idm.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.idm.api.text.Typed;
import org.jspecify.annotations.Nullable;

/** One row of the results. Its numbers are finite; a row without an estimate has a note that says why. Immutable. */
public final class ResultRow {
    static {
        Typed.register(ResultRow.class, value -> value.key, ResultRow::typedAs);
    }

    private final String group;
    private final @Nullable String model;
    private final Quantity quantity;
    private final double estimate;
    private final double se;
    private final double lower;
    private final double upper;
    private final @Nullable Message note;
    private final UndefinedException.@Nullable Reason reason;
    private final @Nullable Object key;

    private ResultRow(
            String group,
            @Nullable String model,
            Quantity quantity,
            double estimate,
            UndefinedException.@Nullable Reason reason) {
        key = null;
        this.group = group;
        this.model = model;
        this.quantity = quantity;
        this.estimate = estimate;
        this.reason = reason;
        se = Double.NaN;
        lower = Double.NaN;
        upper = Double.NaN;
        note = null;
    }

    private ResultRow(ResultRow row, double se, double lower, double upper, @Nullable Message note) {
        this(row, se, lower, upper, note, row.key);
    }

    private ResultRow(
            ResultRow row, double se, double lower, double upper, @Nullable Message note, @Nullable Object key) {
        this.key = key;
        group = row.group;
        model = row.model;
        quantity = row.quantity;
        estimate = row.estimate;
        reason = row.reason;
        this.se = se;
        this.lower = lower;
        this.upper = upper;
        this.note = note;
    }

    /**
     * Returns a row with a finite estimate. The model is null for counts.
     *
     * @param group a level, {@code all}, or a difference
     * @param model as it was typed, or null for a count
     * @param quantity what is estimated
     * @param estimate a finite number
     */
    public static ResultRow of(String group, @Nullable String model, Quantity quantity, double estimate) {
        return new ResultRow(group, model, quantity, finite(quantity, estimate), null);
    }

    /**
     * Returns a row without an estimate, and without a typed {@link #reason}.
     *
     * @param group a level, {@code all}, or a difference
     * @param model as it was typed, or null for a count
     * @param quantity what is estimated
     * @param reason why there is no number
     */
    public static ResultRow undefined(String group, @Nullable String model, Quantity quantity, String reason) {
        return missing(group, model, quantity, Message.of(reason));
    }

    /**
     * Returns a row without an estimate or a typed {@link #reason}, whose note keeps its advice as a value.
     *
     * @param group a level, {@code all}, or a difference
     * @param model as it was typed, or null for a count
     * @param quantity what is estimated
     * @param why why there is no number
     */
    public static ResultRow missing(String group, @Nullable String model, Quantity quantity, Message why) {
        return new ResultRow(group, model, quantity, Double.NaN, null).withNoteContent(why);
    }

    /**
     * Returns a row without an estimate, which tells a number that does not exist from one that could not be computed.
     *
     * @param group a level, {@code all}, or a difference
     * @param model as it was typed, or null for a count
     * @param quantity what is estimated
     * @param reason why there is no number
     * @param note the same for people, with what to do
     */
    public static ResultRow undefined(
            String group, @Nullable String model, Quantity quantity, UndefinedException.Reason reason, String note) {
        return new ResultRow(group, model, quantity, Double.NaN, reason).withNote(note);
    }

    /**
     * Returns a row without an estimate, with the reason and the words of an exception.
     *
     * @param group a level, {@code all}, or a difference
     * @param model as it was typed, or null for a count
     * @param quantity what is estimated
     * @param why what was thrown in place of the number
     */
    public static ResultRow failed(String group, @Nullable String model, Quantity quantity, UndefinedException why) {
        return new ResultRow(group, model, quantity, Double.NaN, why.reason()).withNoteContent(why.content());
    }

    /**
     * Returns the row with this finite standard error.
     *
     * @param standardError in the unit of the estimate
     */
    public ResultRow withStandardError(double standardError) {
        return new ResultRow(this, finite(quantity, standardError), lower, upper, note);
    }

    /**
     * Returns the row with these finite confidence limits.
     *
     * @param lowerLimit a finite number
     * @param upperLimit a finite number
     */
    public ResultRow withInterval(double lowerLimit, double upperLimit) {
        return withLowerLimit(lowerLimit).withUpperLimit(upperLimit);
    }

    /**
     * Returns the row with this finite lower limit, for an interval that the data leave open above.
     *
     * @param limit in the unit of the estimate
     */
    public ResultRow withLowerLimit(double limit) {
        return new ResultRow(this, se, finite(quantity, limit), upper, note);
    }

    /**
     * Returns the row with this finite upper limit, for an interval that the data leave open below.
     *
     * @param limit in the unit of the estimate
     */
    public ResultRow withUpperLimit(double limit) {
        return new ResultRow(this, se, lower, finite(quantity, limit), note);
    }

    /** Returns the row with this text added to its note. */
    public ResultRow withNote(String text) {
        return withNoteContent(Message.of(text));
    }

    /** Returns the row with these words added to its note. */
    public ResultRow withNoteContent(Message content) {
        return new ResultRow(this, se, lower, upper, note == null ? content : Message.of(note, "; ", content));
    }

    ResultRow in(Wording wording) {
        return note == null ? this : new ResultRow(this, se, lower, upper, note.in(wording));
    }

    private ResultRow typedAs(Object key) {
        return new ResultRow(this, se, lower, upper, note, key);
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
        return noteContent().map(Message::toString);
    }

    /** Returns the {@link #note}, with its advice as a value. */
    public Optional<Message> noteContent() {
        return Optional.ofNullable(note);
    }

    /** Returns why there is no estimate; nothing if there is one, or if the row was made or saved without the reason. */
    public Optional<UndefinedException.Reason> reason() {
        return Optional.ofNullable(reason);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ResultRow that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(group, model(), quantity, estimate, se, lower, upper, note(), reason());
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

    private static double finite(Quantity quantity, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(quantity + " cannot hold " + value);
        }
        return value + 0.0;
    }

    private static OptionalDouble optional(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
