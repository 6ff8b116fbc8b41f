package org.idm.report.chart;

import java.util.List;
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
            chart.arrow(arrow[0], arrow[1], arrow[2], arrow[3]);
        }
        return chart.text(50, 91, labels.get(0), "middle", Chart.INK, true)
                .text(28, 46, labels.get(1), "right", Chart.INK, true)
                .text(72, 46, labels.get(2), "left", Chart.INK, true)
                .figure(name, "", List.of());
    }
}
