package org.idm.io.calendar;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.idm.api.time.TimeUnit;
import org.idm.io.header.Header;
import org.idm.io.header.Role;
import org.idm.io.layout.Layout;
import org.idm.io.table.Column;
import org.idm.io.table.NumberStyle;
import org.idm.io.table.PlausibleDates;

/** The columns of an ADTTE whose times were worked out from dates that stand beside them. */
public final class DerivedTimes {
    /** No placeholder gives a shorter time, so most files are spared the reading of their dates. */
    private static final double FEWEST_YEARS = 5;

    private final Header header;
    private final Optional<Column> start;
    private final Optional<Column> end;
    private final Column time;

    public DerivedTimes(Header header, Layout layout) {
        this.header = header;
        List<Column> times = layout.timeColumns().stream().distinct().toList();
        time = times.get(0);
        end = !layout.endpointRows().isEmpty() && times.size() == 1 && !header.isGiven(Role.START)
                ? header.optional("adt").or(() -> header.optional("adtm"))
                : Optional.empty();
        start = end.flatMap(column -> header.optional("startdt").or(() -> header.optional("startdtm")));
    }

    public Optional<Spans> from(Column first, NumberStyle numbers, int[] rows) {
        return end.flatMap(last -> Spans.of(header, first, last, time, numbers, rows));
    }

    /** Returns the check of a patient's rows for times that come from placeholders. */
    public Consumer<int[]> check(NumberStyle numbers, Optional<String> unit, int[] rows) {
        double shortest = FEWEST_YEARS * unit.flatMap(TimeUnit::named).orElse(TimeUnit.MONTHS).perYear;
        Optional<Spans> spans = start.filter(
                        column -> Arrays.stream(rows).anyMatch(row -> numbers.parse(time.get(row)) > shortest))
                .flatMap(column -> from(column, numbers, rows));
        if (spans.isEmpty()) {
            return patient -> {};
        }
        PlausibleDates plausible = spans.get().plausibleDates();
        return patient -> Arrays.stream(patient).forEach(row -> spans.get().requireRealDates(row, plausible));
    }
}
