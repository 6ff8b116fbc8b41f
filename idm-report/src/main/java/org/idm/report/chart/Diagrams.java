package org.idm.report.chart;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.idm.api.Trial;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Kind;
import org.idm.display.ResultsView;
import org.idm.report.document.Page;

/** The charts that show single numbers. */
public final class Diagrams {
    private Diagrams() {}

    /** Returns the three states, with a label on each arrow in the order 0→1, 0→2, 1→2. */
    public static Page.Figure states(String name, String title, List<String> labels) {
        Chart chart = new Chart(title, 200).axis("x", "", 0, 100, new double[0]).axis("y", "", 0, 100, new double[0]);
        double[][] centres = {{17, 82}, {83, 82}, {50, 16}};
        for (int state = 0; state < 3; state++) {
            double x = centres[state][0];
            double y = centres[state][1];
            chart.layer(
                            "rect",
                            "xmin",
                            new double[] {x - 16},
                            "xmax",
                            new double[] {x + 16},
                            "ymin",
                            new double[] {y - 13},
                            "ymax",
                            new double[] {y + 13},
                            "fill",
                            Palette.STATES.get(state).colour(),
                            "size",
                            0.0)
                    .text(x, y + 5, "state " + state, "middle", state == 1 ? "#ffffff" : Chart.INK, false)
                    .text(
                            x,
                            y - 5,
                            Palette.STATES.get(state).label(),
                            "middle",
                            state == 1 ? "#ffffff" : Chart.INK,
                            true);
        }
        for (double[] arrow : new double[][] {{34, 82, 66, 82}, {22, 67, 41, 32}, {78, 67, 59, 32}}) {
            chart.layer(
                    "segment",
                    "x",
                    new double[] {arrow[0]},
                    "y",
                    new double[] {arrow[1]},
                    "xend",
                    new double[] {arrow[2]},
                    "yend",
                    new double[] {arrow[3]},
                    "color",
                    Chart.INK,
                    "size",
                    0.6,
                    "arrow",
                    Chart.map("name", "arrow", "length", 9.0, "angle", 20.0, "type", "closed"));
        }
        return chart.text(50, 91, labels.get(0), "middle", Chart.INK, true)
                .text(28, 46, labels.get(1), "right", Chart.INK, true)
                .text(72, 46, labels.get(2), "left", Chart.INK, true)
                .figure(name, "", List.of());
    }

    /** Returns the hazard ratio of OS over time, if the results have it. */
    public static Optional<Page.Figure> hazardRatio(ResultsView results) {
        Series ratio = Series.of(results, Trial.ALL, null, Kind.HAZARD_RATIO.of(Endpoint.OS));
        if (ratio.rows().isEmpty()) {
            return Optional.empty();
        }
        double end = ratio.times()[ratio.times().length - 1];
        double top = 1.1 * Math.max(1, Arrays.stream(ratio.values()).max().orElseThrow());
        return Optional.of(new Chart("Hazard ratio of OS", 260)
                .axis("x", "Time since entry", 0, 1.04 * end, Ticks.upTo(end))
                .axis("y", "Second arm over first", 0, top, Ticks.upTo(top))
                .segment(0, 1, end, 1, Chart.GREY, 0.5, "dashed")
                .layer("path", "x", ratio.times(), "y", ratio.values(), "color", Chart.INK)
                .layer("point", "x", ratio.times(), "y", ratio.values(), "color", Chart.INK)
                .figure("hazard-ratio", "", List.of()));
    }
}
