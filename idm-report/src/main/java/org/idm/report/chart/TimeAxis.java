package org.idm.report.chart;

import java.util.Arrays;
import java.util.Optional;
import org.idm.api.text.Text;
import org.idm.api.time.TimeUnit;

/**
 * An axis of time, in months or years where days would be too many to read.
 *
 * @param unit what follows the axis's name
 * @param length that of the unit shown, in the data's
 */
record TimeAxis(String unit, double length) {
    /** From so many of a longer unit on, the axis takes that. */
    private static final int LEAST_YEARS = 3;

    private static final int LEAST_MONTHS = 6;

    static TimeAxis of(Optional<String> name, double end) {
        Optional<TimeUnit> shortUnit =
                name.flatMap(TimeUnit::named).filter(unit -> unit.perYear > TimeUnit.MONTHS.perYear);
        if (shortUnit.isEmpty() || end < LEAST_MONTHS * shortUnit.get().lengthOf(TimeUnit.MONTHS)) {
            return new TimeAxis(
                    name.map(text -> " (" + Labels.fit(text, 20) + ")").orElse(""), 1);
        }
        TimeUnit shown = end < LEAST_YEARS * shortUnit.get().perYear ? TimeUnit.MONTHS : TimeUnit.YEARS;
        return new TimeAxis(" (" + shown.label() + ")", shortUnit.get().lengthOf(shown));
    }

    /** Returns the ticks, in the data's unit. */
    double[] ticks(double end) {
        return Arrays.stream(Ticks.upTo(end / length))
                .map(tick -> tick * length)
                .toArray();
    }

    String label(double t) {
        return Text.number(t / length, 3);
    }

    Chart addTo(Chart chart, String aesthetic, String name, double from, double to, double end) {
        double[] ticks = ticks(end);
        return chart.axis(
                aesthetic,
                name + unit,
                from,
                to,
                ticks,
                Arrays.stream(ticks).mapToObj(this::label).toList());
    }
}
