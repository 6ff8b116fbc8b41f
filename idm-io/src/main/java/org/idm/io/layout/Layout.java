package org.idm.io.layout;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.idm.api.Message;
import org.idm.api.estimand.Endpoint;
import org.idm.io.header.Header;
import org.idm.io.header.Role;
import org.idm.io.table.Column;

/** One way of arranging patients in rows. It is made from the header, before the rows are read. */
public interface Layout {
    /** Returns the layout that the columns and the options point to. */
    static Layout of(Header header) {
        boolean wide = header.has(Role.OS) && (header.has(Role.PFS) || header.has(Role.PROGRESSION));
        if (header.options.unlinked != null
                || header.isGiven(Role.ENDPOINT)
                || !header.options.codes.isEmpty()
                || (header.has(Role.ENDPOINT) && (!wide || header.has(Role.VALUE)))) {
            return new RowPerEndpoint(header);
        }
        return !wide && header.has(Role.FROM) && header.has(Role.TO)
                ? new RowPerTransition(header)
                : new RowPerPatient(header);
    }

    String name();

    /** Returns whether a patient has several rows, which the id ties together. */
    boolean isLong();

    List<Column> timeColumns();

    /** Returns those of the rows that it uses. */
    default int[] select(int[] rows) {
        return rows;
    }

    /** Returns the tests for the rows of each endpoint, by its code, if endpoints have rows of their own. */
    default Map<String, IntPredicate> endpointRows() {
        return Map.of();
    }

    /** Settles the meaning of flags and states. */
    void learn(int[] rows);

    /** Returns the time unit, if a column states it. */
    default Optional<String> unit() {
        return Optional.empty();
    }

    /** Reads the rows of one patient, or throws {@link BadRecord}. */
    History read(int[] rows, Times times);

    /** Returns what the readable cells say of a patient who cannot be read. */
    default Outcome outcome(int[] rows, Times times) {
        return Outcome.UNKNOWN;
    }

    /** Returns the likely reason why many patients have no value in this column, if the layout reads it. It begins with a full stop. */
    default Optional<Message> whyMissing(Column column) {
        return Optional.empty();
    }

    /** Returns the one endpoint that the file has, if it stands in for the other. */
    default Optional<Endpoint> soleEndpoint() {
        return Optional.empty();
    }

    /** Says why the other was not found. */
    default Message whyOneEndpoint() {
        return Message.of();
    }

    /** Says which columns were used and what counted as an event. */
    String describe();
}
