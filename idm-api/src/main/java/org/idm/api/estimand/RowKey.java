package org.idm.api.estimand;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.idm.api.Message;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.idm.api.text.Typed;
import org.jspecify.annotations.Nullable;

/**
 * What identifies a row. The row keeps it, and its group and quantity are how it is written.
 *
 * @param model null for a count
 */
public record RowKey(Scope scope, @Nullable String model, Estimand estimand) {
    /** Returns the key of a row that idm made, or that has passed through {@link SavedNames}. */
    public static RowKey of(ResultRow row) {
        return heldBy(row).orElseThrow(() -> new IllegalArgumentException(row + " has no key"));
    }

    static Optional<RowKey> heldBy(ResultRow row) {
        return Optional.ofNullable((RowKey) Typed.of(row));
    }

    public ResultRow row(double estimate) {
        return attachTo(ResultRow.of(scope.label(), model, estimand.quantity(), estimate));
    }

    public ResultRow undefined(UndefinedException why) {
        return attachTo(ResultRow.failed(scope.label(), model, estimand.quantity(), why));
    }

    /** Returns a row without an estimate, of which it is not known whether it exists. */
    public ResultRow undefined(Message why) {
        return attachTo(ResultRow.missing(scope.label(), model, estimand.quantity(), why));
    }

    /** Returns the row of a number, or of the reason why computing it failed. */
    public ResultRow computed(DoubleSupplier estimate) {
        try {
            return row(estimate.getAsDouble());
        } catch (UndefinedException e) {
            return undefined(e);
        }
    }

    public Optional<ResultRow> in(Results results) {
        return results.row(scope.label(), model, estimand.quantity());
    }

    /** Returns the numbers and the note of another row, under this key. */
    public ResultRow taking(ResultRow other) {
        Optional<Message> note = other.noteContent();
        ResultRow row = other.estimate().isPresent()
                ? row(other.estimate().getAsDouble())
                : other.reason()
                        .map(reason -> undefined(new UndefinedException(reason, "").reworded(note.orElseThrow())))
                        .orElseGet(() -> undefined(note.orElseThrow()));
        row = other.standardError().isPresent()
                ? row.withStandardError(other.standardError().getAsDouble())
                : row;
        row = other.lower().isPresent() ? row.withLowerLimit(other.lower().getAsDouble()) : row;
        row = other.upper().isPresent() ? row.withUpperLimit(other.upper().getAsDouble()) : row;
        return other.estimate().isPresent() && note.isPresent() ? row.withNoteContent(note.get()) : row;
    }

    public RowKey with(Estimand other) {
        return new RowKey(scope, model, other);
    }

    ResultRow attachTo(ResultRow row) {
        return Typed.attach(this, row);
    }
}
