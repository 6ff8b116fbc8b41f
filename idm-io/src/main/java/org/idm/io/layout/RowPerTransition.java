package org.idm.io.layout;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.idm.api.time.Ties;
import org.idm.io.header.Flag;
import org.idm.io.header.Header;
import org.idm.io.header.Role;
import org.idm.io.table.BadRecord;
import org.idm.io.table.Column;
import org.jspecify.annotations.Nullable;

/** The long forms of R's etm (a row per stay, which ends in a state or "cens") and mstate (a row per possible transition). */
final class RowPerTransition implements Layout {

    private final Header header;
    private final Column from;
    private final Column to;
    private final Column end;
    private final Optional<Column> start;
    private final Optional<Flag> status;
    private States states;

    /** A stay in state 0 or 1, and the state that ends it. */
    private record Stay(int row, double start, double end, int next) {}

    RowPerTransition(Header header) {
        this.header = header;
        from = header.require(Role.FROM, "the state left");
        to = header.require(Role.TO, "the state entered");
        start = header.find(Role.SPELL_START);
        end = header.require(
                header.has(Role.SPELL_END) || header.has(Role.STATUS) ? Role.SPELL_END : Role.VALUE,
                "the end of a stay (exit or Tstop)");
        status = header.find(Role.STATUS).map(column -> new Flag(column, false, Role.STATUS));
        states = States.of(from, to, new int[0]);
    }

    @Override
    public String name() {
        return "one row per transition";
    }

    @Override
    public boolean isLong() {
        return true;
    }

    @Override
    public List<Column> timeColumns() {
        return Stream.concat(start.stream(), Stream.of(end)).toList();
    }

    @Override
    public void learn(int[] rows) {
        states = States.of(from, to, rows);
        status.ifPresent(flag -> flag.learn(header.table, rows, header.eventValues));
    }

    @Override
    public History read(int[] rows, Times times) {
        Stay free = stay(rows, 0, times);
        Stay progressed = stay(rows, 1, times);
        if (free == null) {
            throw new BadRecord(
                    rows[0], "this patient has no row that starts in state " + states.name(0), BadRecord.Kind.NO_ROW);
        }
        if (progressed != null
                && (free.next() != 1 || (start.isPresent() && !Ties.same(progressed.start(), free.end())))) {
            throw new BadRecord(
                    progressed.row(),
                    "this stay in state " + states.name(1) + " does not begin with a progression on "
                            + header.table.place(free.row()),
                    BadRecord.Kind.OUT_OF_ORDER);
        }
        Stay last = progressed == null ? free : progressed;
        History history = new History();
        history.row = free.row();
        history.entry = free.start();
        history.pfs = free.end();
        history.pfsEvent = free.next() != States.CENSORED;
        history.os = last.end();
        history.osEvent = last.next() == 2;
        history.mergeEnds();
        return history;
    }

    private @Nullable Stay stay(int[] rows, int state, Times times) {
        Stay stay = null;
        int targets = 0;
        for (int row : rows) {
            if (states.state(from, row, 0, 1) != state) {
                continue;
            }
            int target = status.isEmpty() && states.isCensoring(to.get(row))
                    ? States.CENSORED
                    : states.state(to, row, state + 1, 2);
            Stay current = new Stay(
                    row,
                    start.isPresent() ? times.read(start.get(), row) : 0,
                    times.read(end, row),
                    status.isEmpty() || status.get().isEvent(row) ? target : States.CENSORED);
            if (stay != null
                    && (status.isEmpty()
                            || (targets & target) != 0
                            || !Ties.same(current.start(), stay.start())
                            || !Ties.same(current.end(), stay.end())
                            || (current.next() != States.CENSORED && stay.next() != States.CENSORED))) {
                throw new BadRecord(
                        row,
                        "this row repeats or contradicts " + header.table.place(stay.row()),
                        BadRecord.Kind.REPEATED);
            }
            targets |= target;
            stay = stay == null || current.next() != States.CENSORED ? current : stay;
        }
        return stay;
    }

    @Override
    public String describe() {
        return "states " + states + " from " + from.name() + " and " + to.name() + ", times from "
                + start.map(column -> column.name() + " and ").orElse("") + end.name() + " ("
                + status.map(Flag::describe).orElse("censored if " + to.name() + " is " + states.censoring()) + ")";
    }
}
