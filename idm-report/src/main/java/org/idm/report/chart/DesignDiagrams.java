package org.idm.report.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.text.Text;
import org.idm.display.PowerView;
import org.idm.display.ResultsView;
import org.idm.report.document.Page;

/** The two pictures of a protocol: how alpha passes between its hypotheses, and its looks on the calendar. */
public record DesignDiagrams(ResultsView results, ResultsView curves) {
    // In pixels. The hypotheses stand on an ellipse.
    private static final double HALF_WIDTH = 46;
    private static final double HALF_HEIGHT = 20;
    private static final double ACROSS = 150;
    private static final double GAP = 5;

    /** Returns the graph of Bretz et al. (2009), if there is more than one hypothesis. */
    public Optional<Page.Figure> graph() {
        List<String> names = curves.estimands()
                .filter(estimand -> estimand.is(Kind.HYPOTHESIS_ALPHA))
                .map(Estimand::label)
                .toList();
        int count = names.size();
        if (count < 2) {
            return Optional.empty();
        }
        double down = count == 2 ? 0 : Math.max(100, 19 * count);
        double top = down + 2 * HALF_HEIGHT;
        Chart chart = new Chart("The graph of hypotheses", (int) (2 * top) + 40)
                .axis("x", "", -Chart.WIDTH / 2.0, Chart.WIDTH / 2.0, new double[0])
                .axis("y", "", -top, top, new double[0]);
        double[][] centres = IntStream.range(0, count)
                .mapToDouble(i -> Math.PI * (count == 2 ? 1 - i : 0.5 + (1 - 2.0 * i) / count))
                .mapToObj(angle -> new double[] {ACROSS * Math.cos(angle), down * Math.sin(angle)})
                .toArray(double[][]::new);
        for (int from = 0; from < count; from++) {
            for (int to = 0; to < count; to++) {
                OptionalDouble weight = curves.value(
                        ResultsView.ALL, null, Kind.HYPOTHESIS_WEIGHT.of(names.get(from) + "," + names.get(to)));
                if (weight.orElse(0) > 0) {
                    edge(chart, centres[from], centres[to], Text.number(weight.orElseThrow(), 3));
                }
            }
        }
        for (int i = 0; i < count; i++) {
            double x = centres[i][0];
            double y = centres[i][1];
            chart.layer(
                            "rect",
                            "xmin",
                            new double[] {x - HALF_WIDTH},
                            "xmax",
                            new double[] {x + HALF_WIDTH},
                            "ymin",
                            new double[] {y - HALF_HEIGHT},
                            "ymax",
                            new double[] {y + HALF_HEIGHT},
                            "fill",
                            Palette.STATES.get(0).colour(),
                            "size",
                            0.0)
                    .text(x, y + 8, Labels.fit(names.get(i), 13), "middle", Chart.INK, true)
                    .text(
                            x,
                            y - 8,
                            Text.number(curves.value(ResultsView.ALL, null, Kind.HYPOTHESIS_ALPHA.of(names.get(i)))
                                    .orElseThrow()),
                            "middle",
                            Chart.INK,
                            false);
        }
        return Optional.of(chart.figure(
                "graph",
                "A box has a hypothesis and its first one-sided alpha. An arrow has the share of it that is passed on at a rejection.",
                List.of()));
    }

    /** An arrow keeps to its right, so that it stays clear of the one that comes back. */
    private static void edge(Chart chart, double[] from, double[] to, String weight) {
        double length = Math.hypot(to[0] - from[0], to[1] - from[1]);
        double dx = (to[0] - from[0]) / length;
        double dy = (to[1] - from[1]) / length;
        double inside = Math.min((HALF_WIDTH + GAP) / Math.abs(dx), (HALF_HEIGHT + GAP) / Math.abs(dy));
        double x = from[0] + GAP * dy;
        double y = from[1] - GAP * dx;
        double label = inside + 0.25 * (length - 2 * inside);
        chart.arrow(x + inside * dx, y + inside * dy, x + (length - inside) * dx, y + (length - inside) * dy)
                .text(x + label * dx + 14 * dy, y + label * dy - 10 * dx, weight, "middle", Chart.INK, false);
    }

    /** Returns the expected patients and events over calendar time, with the looks at their mean times. */
    public Optional<Page.Figure> calendar() {
        Series patients = Series.of(curves, ResultsView.ALL, null, Kind.EXPECTED_PATIENTS.only());
        if (patients.rows().size() < 2) {
            return Optional.empty();
        }
        double end = patients.times()[patients.rows().size() - 1];
        double top = 1.15 * results.facts().get(Fact.PATIENTS);
        Chart chart = new Chart("The looks over calendar time", 280)
                .axis(
                        "x",
                        "Time since accrual began"
                                + results.facts()
                                        .find(Fact.TIME_UNIT)
                                        .map(unit -> " (" + unit + ")")
                                        .orElse(""),
                        0,
                        end,
                        Ticks.upTo(end))
                .axis("y", "Expected number", 0, top, Ticks.upTo(top));
        for (int look : new PowerView(results).looks()) {
            results.value(ResultsView.ALL, null, Kind.LOOK_TIME.of(look))
                    .ifPresent(time -> chart.segment(time, 0, time, 0.92 * top, Chart.GREY, 0.5, "dashed")
                            .text(time, 0.96 * top, String.valueOf(look), "middle", Chart.INK, true));
        }
        chart.layer("path", "x", patients.times(), "y", patients.values(), "color", Chart.INK, "size", 0.9);
        List<Page.Swatch> legend = new ArrayList<>(List.of(Palette.reference("patients")));
        for (Endpoint endpoint : Endpoint.values()) {
            Series events = Series.of(curves, ResultsView.ALL, null, Kind.EVENT_COUNT.of(endpoint));
            Page.Swatch look = Palette.ofIndex(endpoint == Endpoint.PFS ? 0 : 1, endpoint.event() + "s");
            chart.layer("path", "x", events.times(), "y", events.values(), "color", look.colour(), "size", 0.9);
            legend.add(look);
        }
        return Optional.of(chart.figure(
                "calendar",
                "Patients are in black, PFS events in blue and deaths in red. Each look stands at its mean time.",
                legend));
    }
}
