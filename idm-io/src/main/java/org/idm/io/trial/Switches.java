package org.idm.io.trial;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.idm.api.estimand.Fact;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.api.time.Ties;
import org.idm.io.calendar.Enrolments;
import org.idm.io.header.Header;
import org.idm.io.header.Role;
import org.idm.io.layout.History;
import org.idm.io.layout.Times;
import org.idm.io.table.BadRecord;
import org.idm.io.table.Column;

/** The columns of treatment switching: its time, the potential follow-up, and the covariates of the two-stage method. */
final class Switches {
    private final Header header;
    private final Optional<Column> switched;
    private final Optional<Column> potential;

    /** From which a date is counted, unless all times are dates. */
    private final Optional<Column> start;

    private final Map<Column, IntToDoubleFunction> dated = new HashMap<>();
    private Optional<Enrolments> starts = Optional.empty();

    Switches(Header header) {
        this.header = header;
        switched = header.find(Role.SWITCH);
        potential = header.find(Role.POTENTIAL);
        start = switched.flatMap(column ->
                header.options.cut != null ? Optional.of(Enrolments.column(header)) : Enrolments.find(header));
    }

    boolean areRead() {
        return switched.isPresent();
    }

    private List<Column> columns() {
        return Stream.concat(switched.stream(), potential.stream()).toList();
    }

    /** Settles which columns have dates of their own, and returns the others, which are read as all times are. */
    List<Column> learn(int[] rows, Function<Column, Enrolments> enrolments) {
        for (Column column : header.isGiven(Role.START) ? List.<Column>of() : columns()) {
            if (Enrolments.hasDates(column, rows)) {
                starts = starts.or(
                        () -> Optional.of(enrolments.apply(start.orElseGet(() -> Enrolments.column(header)))));
                starts.orElseThrow().until(column, rows).ifPresent(days -> dated.put(column, days));
            }
        }
        starts = starts.or(
                () -> start.filter(column -> header.options.cut != null).map(enrolments));
        Refusal.MISSING_SETTING.unless(
                starts.isPresent() || !header.isGiven(Role.ENROLLED) || header.options.enrolment,
                Setting.ENROLMENT,
                " gives the potential follow-up only together with ",
                Setting.CUT);
        return columns().stream().filter(column -> !dated.containsKey(column)).toList();
    }

    void complete(History history, int[] rows, Times times) {
        double end = Math.max(history.os, history.pfs);
        history.switched = switched.map(column -> time(column, rows, times)).orElse(Double.NaN);
        if (history.switched > end + slack(switched, end)) {
            throw new BadRecord(
                    history.row,
                    "the switch (" + Text.exact(history.switched) + ") is after the end of OS (" + Text.exact(end)
                            + ")",
                    BadRecord.Kind.OUT_OF_ORDER);
        }
        history.switched = Math.min(history.switched, end);
        Fact.Cut cut = header.options.cut;
        history.potential = cut != null
                ? starts.orElseThrow().until(cut, history.row)
                : potential.map(column -> time(column, rows, times)).orElse(Double.NaN);
        if (potential.isPresent() && Double.isNaN(history.potential)) {
            throw potential.get().missing(history.row);
        }
        if (end
                > history.potential
                        + (cut != null && cut.isDate() ? starts.orElseThrow().slack(end) : slack(potential, end))) {
            throw new BadRecord(
                    history.row,
                    "OS (" + Text.exact(end) + ") ends after the data cut, which is at "
                            + Text.number(history.potential, 7) + " for this patient",
                    BadRecord.Kind.OUT_OF_ORDER);
        }
        history.potential = Math.max(history.potential, end);
    }

    private double slack(Optional<Column> column, double time) {
        return column.filter(dated::containsKey).isPresent()
                ? starts.orElseThrow().slack(time)
                : Ties.TOLERANCE * time;
    }

    /** It may stand in any of a patient's rows, and in several if they agree. Returns NaN if none has it. */
    private double time(Column column, int[] rows, Times times) {
        double found = Double.NaN;
        for (int row : rows) {
            if (!Column.isMissing(column.get(row))) {
                double time =
                        dated.containsKey(column) ? dated.get(column).applyAsDouble(row) : times.read(column, row);
                if (!(time >= 0)) {
                    throw column.bad(
                            row,
                            time < 0
                                    ? "which is before the patient's start"
                                    : "which is not a date; write it as 2020-01-31 or 31JAN2020");
                }
                if (time != found && !Double.isNaN(found)) {
                    throw column.bad(row, "but another row of this patient has another time");
                }
                found = time;
            }
        }
        return found;
    }

    String describe() {
        String counted = starts.map(known -> known.describe("counted")).orElse("");
        return switched.map(column -> "; switches from " + column.name()).orElse("")
                + potential
                        .map(column -> "; potential follow-up from " + column.name())
                        .orElse("")
                + counted;
    }
}
