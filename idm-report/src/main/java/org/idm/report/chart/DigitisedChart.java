package org.idm.report.chart;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.idm.api.estimand.Kind;
import org.idm.display.ReconstructionView;
import org.idm.display.ResultsView;
import org.idm.report.document.Page;

/** A reconstructed Kaplan-Meier curve over the points that it came from. */
public final class DigitisedChart {
    private static final Page.Swatch POINTS = new Page.Swatch("#e69f00", "box", "digitised points");
    public static final List<Page.Swatch> LEGEND = List.of(POINTS, Palette.reference("reconstructed patients"));

    private DigitisedChart() {}

    public static Optional<Page.Figure> of(ResultsView drawn, ReconstructionView.Curve curve, String name) {
        Series points = Series.of(drawn, curve.arm(), null, Kind.CURVE_POINT.of(curve.endpoint()));
        Series steps = Series.of(drawn, curve.arm(), null, Kind.CURVE_SURVIVAL.of(curve.endpoint()));
        return DoubleStream.concat(Arrays.stream(points.times()), Arrays.stream(steps.times()))
                .boxed()
                .max(Double::compare)
                .map(end -> TimeAxis.of(Optional.empty(), end)
                        .addTo(new Chart(curve.name(), 300), "x", "Time", 0, 1.02 * end, end)
                        .axis("y", "Survival", 0, 1.03, CurveCharts.SHARES)
                        .layer(
                                "point",
                                "x",
                                points.times(),
                                "y",
                                points.values(),
                                "color",
                                POINTS.colour(),
                                "size",
                                1.6)
                        .layer(
                                "path",
                                "x",
                                steps.stepTimes(),
                                "y",
                                Series.steps(steps.values()),
                                "color",
                                Chart.INK,
                                "size",
                                0.5)
                        .figure(name, "The patients' Kaplan-Meier curve over the digitised points.", LEGEND));
    }
}
