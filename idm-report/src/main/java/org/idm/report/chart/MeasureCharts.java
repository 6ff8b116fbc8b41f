package org.idm.report.chart;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.idm.api.ResultRow;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Scope;
import org.idm.api.text.Text;
import org.idm.display.ResultsView;
import org.idm.report.document.Page;

/** A measure that is a curve: for one time s of PFS, each arm's values over the times of OS, with their intervals. */
public final class MeasureCharts {
    private MeasureCharts() {}

    public static List<Page.Swatch> legend(List<Scope> arms) {
        return arms.size() == 1
                ? List.of()
                : IntStream.range(0, arms.size())
                        .mapToObj(k -> Palette.ofArm(
                                k, Text.printable(ResultsView.name(arms.get(k).label()))))
                        .toList();
    }

    /** Returns nothing if no point has a value. */
    public static Optional<Page.Figure> of(
            String name, ResultsView view, List<Scope> arms, String model, List<Estimand> points) {
        List<Series> curves = arms.stream()
                .map(arm -> new Series(points.stream()
                        .flatMap(point -> view.row(arm, model, point).stream())
                        .filter(row -> row.estimate().isPresent())
                        .toList()))
                .toList();
        DoubleSummaryStatistics values = curves.stream()
                .flatMap(curve ->
                        Stream.of(curve.values(ResultRow::lower), curve.values(ResultRow::upper), curve.values()))
                .flatMapToDouble(Arrays::stream)
                .summaryStatistics();
        if (values.getCount() == 0) {
            return Optional.empty();
        }
        double end = points.stream().mapToDouble(Estimand::reach).max().orElseThrow();
        double margin = Math.max(0.01, 0.06 * (values.getMax() - values.getMin()));
        double low = values.getMin() - margin;
        double high = values.getMax() + margin;
        double step = Ticks.upTo(high - low)[1];
        Chart chart = TimeAxis.of(view.facts().find(Fact.TIME_UNIT), end)
                .addTo(
                        new Chart(
                                view.words(points.get(0).curve()) + ", s = "
                                        + view.span(points.get(0).s().orElseThrow()),
                                270),
                        "x",
                        "t",
                        0,
                        1.06 * end,
                        end)
                .axis(
                        "y",
                        "",
                        low,
                        high,
                        LongStream.rangeClosed((long) Math.ceil(low / step), (long) Math.floor(high / step))
                                .mapToDouble(i -> i * step)
                                .toArray());
        for (int k = 0; k < curves.size(); k++) {
            Series curve = curves.get(k);
            Page.Swatch look = Palette.ofArm(k, "");
            // Side by side, so that the intervals do not hide each other.
            double shift = 0.008 * end * (k - (curves.size() - 1) / 2.0);
            double[] times = Arrays.stream(curve.times()).map(t -> t + shift).toArray();
            chart.layer(
                            "segment",
                            "x",
                            times,
                            "xend",
                            times,
                            "y",
                            curve.values(ResultRow::lower),
                            "yend",
                            curve.values(ResultRow::upper),
                            "color",
                            look.colour(),
                            "size",
                            0.4)
                    .layer(
                            "path",
                            "x",
                            times,
                            "y",
                            curve.values(),
                            "color",
                            look.colour(),
                            "linetype",
                            look.kind(),
                            "size",
                            0.8)
                    .layer("point", "x", times, "y", curve.values(), "color", look.colour(), "size", 2.5);
        }
        return Optional.of(chart.figure(
                name, view.facts().isOf(Command.ANALYZE) ? "Under " + Text.printable(model) + "." : "", legend(arms)));
    }
}
