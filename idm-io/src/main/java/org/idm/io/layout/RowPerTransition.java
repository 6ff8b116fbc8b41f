package org.idm.io.layout;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.idm.api.spi.Ties;
import org.idm.io.table.BadRecord;
import org.idm.io.table.Column;
import org.jspecify.annotations.Nullable;

/** The long forms of R's etm (a row per stay, which ends in a state or "cens") and mstate (a row per possible transition). */
final class RowPerTransition implements Layout {
    private static final int CENSORED = -1;

    private final Header header;
    private final Column from;
    private final Column to;
    private final Column end;
    private final Optional<Column> start;
    private final Optional<Flag> status;
    private int base;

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
        status = header.find(Role.STATUS).map(column -> new Flag(column, false, ""));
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
    public boolean learn(int[] rows) {
        base = from.distinct(rows, 100).stream().map(Flag::canonical).anyMatch("0"::equals) ? 0 : 1;
        return status.isPresent() && status.get().learn(header.table, rows, header.options.eventValues);
    }

    @Override
    public History read(int[] rows, Times times) {
        Stay free = stay(rows, 0, times);
        Stay progressed = stay(rows, 1, times);
        if (free == null) {
            throw new BadRecord(rows[0], "this patient has no row that starts in state " + base);
        }
        if (progressed != null
                && (free.next() != 1 || (start.isPresent() && !Ties.same(progressed.start(), free.end())))) {
            throw new BadRecord(
                    progressed.row(),
                    "this stay in state " + (base + 1) + " does not begin with a progression on "
                            + header.table.place(free.row()));
        }
        Stay last = progressed == null ? free : progressed;
        History history = new History();
        history.row = free.row();
        history.entry = free.start();
        history.pfs = free.end();
        history.pfsEvent = free.next() != CENSORED;
        history.os = last.end();
        history.osEvent = last.next() == 2;
        history.mergeEnds();
        return history;
    }

    private @Nullable Stay stay(int[] rows, int state, Times times) {
        Stay stay = null;
        int targets = 0;
        for (int row : rows) {
            if (state(from, row, 0, 1) != state) {
                continue;
            }
            int target =
                    status.isEmpty() && to.get(row).toLowerCase(Locale.ROOT).startsWith("cens")
                            ? CENSORED
                            : state(to, row, state + 1, 2);
            Stay own = new Stay(
                    row,
                    start.isPresent() ? times.read(start.get(), row) : 0,
                    times.read(end, row),
                    status.isEmpty() || status.get().isEvent(row) ? target : CENSORED);
            if (stay != null
                    && (status.isEmpty()
                            || (targets & target) != 0
                            || !Ties.same(own.start(), stay.start())
                            || !Ties.same(own.end(), stay.end())
                            || (own.next() != CENSORED && stay.next() != CENSORED))) {
                throw new BadRecord(row, "this row repeats or contradicts " + header.table.place(stay.row()));
            }
            targets |= target;
            stay = stay == null || own.next() != CENSORED ? own : stay;
        }
        return stay;
    }

    private int state(Column column, int row, int lowest, int highest) {
        String cell = Flag.canonical(column.require(row));
        int state = cell.length() == 1 ? cell.charAt(0) - '0' - base : CENSORED;
        if (state < lowest || state > highest) {
            throw column.bad(row, "which is no step forward among the states " + states());
        }
        return state;
    }

    private String states() {
        return base + " (progression-free), " + (base + 1) + " (progressed) and " + (base + 2) + " (dead)";
    }

    @Override
    public String describe() {
        return "states " + states() + " from " + from.name() + " and " + to.name() + ", times from "
                + start.map(column -> column.name() + " and ").orElse("") + end.name() + " ("
                + status.map(Flag::describe).orElse("censored if " + to.name() + " is cens") + ")";
    }
}
