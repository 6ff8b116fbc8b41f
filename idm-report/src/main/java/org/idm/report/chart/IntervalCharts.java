package org.idm.report.chart;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.idm.api.ResultRow;
import org.idm.api.Trial;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Statistic;
import org.idm.api.estimand.Words;
import org.idm.display.ResultsView;
import org.idm.display.Rounded;
import org.idm.report.document.Page;

/** Charts with one line for each model: the forest plot of an analysis, and the box plots of a study. */
public final class IntervalCharts {
    private static final int LINE = 19;
    private static final int HEADING = 52;
    private static final int LABEL = 26;

    private final ResultsView view;
    private final Palette palette;

    private record Line(Scope group, String model, double y) {}

    public IntervalCharts(ResultsView view, Palette palette) {
        this.view = view;
        this.palette = palette;
    }

    public Page.Figure forest(String name, List<? extends Scope> groups, Estimand measure, boolean differences) {
        List<Line> lines = lines(groups, measure);
        double[] range = range(Stream.concat(
                lines.stream()
                        .map(line -> row(line, measure))
                        .flatMap(row -> Stream.of(row.estimate(), row.lower(), row.upper())),
                Stream.of(differences ? OptionalDouble.of(0) : OptionalDouble.empty())));
        Chart chart = frame(view.words(measure) + (differences ? ": differences" : ""), lines, range);
        for (Line line : lines) {
            ResultRow row = row(line, measure);
            String colour = palette.of(line.model()).colour();
            if (differences) {
                chart.segment(0, line.y() - 0.5, 0, line.y() + 0.5, Chart.GREY, 0.5, "solid");
            }
            if (hasLimit(row)) {
                chart.segment(
                        row.lower().orElse(range[0]),
                        line.y(),
                        row.upper().orElse(range[1]),
                        line.y(),
                        colour,
                        1,
                        isOpen(row) ? "dotted" : "solid");
            }
            row.estimate()
                    .ifPresentOrElse(
                            estimate -> chart.layer(
                                    "point",
                                    "x",
                                    new double[] {estimate},
                                    "y",
                                    new double[] {line.y()},
                                    "color",
                                    colour,
                                    "size",
                                    3.5,
                                    "shape",
                                    hasLimit(row) ? 16.0 : 1.0),
                            () -> missing(chart, line, row, range));
        }
        boolean bare = lines.stream()
                .map(line -> row(line, measure))
                .anyMatch(row -> row.estimate().isPresent() && !hasLimit(row));
        boolean open = lines.stream().anyMatch(line -> isOpen(row(line, measure)));
        return chart.figure(
                name,
                ((bare ? "An open circle has no interval. " : "")
                                + (open ? "A dotted interval has no limit on one side." : ""))
                        .strip(),
                List.of());
    }

    private static boolean hasLimit(ResultRow row) {
        return row.lower().isPresent() || row.upper().isPresent();
    }

    private static boolean isOpen(ResultRow row) {
        return row.lower().isPresent() != row.upper().isPresent();
    }

    public Page.Figure boxes(String name, Estimand measure) {
        Estimand truth = measure.with(Statistic.TRUTH);
        List<Line> lines = lines(view.groups(), truth);
        double[] range = range(lines.stream()
                .flatMap(line -> Stream.of(Statistic.TRUTH, Statistic.Q025, Statistic.Q975)
                        .map(statistic -> row(line, measure.with(statistic)).estimate())));
        Chart chart = frame(Words.of(measure), lines, range);
        for (Line line : lines) {
            double[] at = Stream.of(Statistic.Q025, Statistic.Q250, Statistic.Q500, Statistic.Q750, Statistic.Q975)
                    .flatMapToDouble(statistic -> row(line, measure.with(statistic)).estimate().stream())
                    .toArray();
            String colour = palette.of(line.model()).colour();
            if (at.length == 0) {
                missing(chart, line, row(line, measure.with(Statistic.Q500)), range);
            } else {
                chart.segment(at[0], line.y(), at[4], line.y(), colour, 0.7, "solid")
                        .layer(
                                "rect",
                                "xmin",
                                new double[] {at[1]},
                                "xmax",
                                new double[] {at[3]},
                                "ymin",
                                new double[] {line.y() - 0.33},
                                "ymax",
                                new double[] {line.y() + 0.33},
                                "color",
                                colour,
                                "fill",
                                "#ffffff",
                                "size",
                                0.7)
                        .segment(at[2], line.y() - 0.33, at[2], line.y() + 0.33, colour, 1.2, "solid");
            }
            row(line, truth)
                    .estimate()
                    .ifPresent(value ->
                            chart.segment(value, line.y() - 0.5, value, line.y() + 0.5, Chart.INK, 0.6, "solid"));
        }
        return chart.figure(name, "", List.of(Palette.reference("true value")));
    }

    private static void missing(Chart chart, Line line, ResultRow row, double[] range) {
        chart.text(range[0] + 0.02 * (range[1] - range[0]), line.y(), Rounded.missing(row), "left", Chart.GREY, false);
    }

    private ResultRow row(Line line, Estimand estimand) {
        return view.row(line.group(), line.model(), estimand).orElseThrow();
    }

    private List<Line> lines(List<? extends Scope> groups, Estimand estimand) {
        List<Line> lines = new ArrayList<>();
        double y = 0;
        for (Scope group : groups) {
            y -= ResultsView.isAll(group)
                    ? 0
                    : 0.3 + Labels.wrap(group.label(), HEADING).size();
            for (String model : view.models(group)) {
                if (view.row(group, model, estimand).isPresent()) {
                    lines.add(new Line(group, model, --y));
                }
            }
        }
        return lines;
    }

    private static double[] range(Stream<OptionalDouble> values) {
        DoubleSummaryStatistics all =
                values.flatMapToDouble(OptionalDouble::stream).summaryStatistics();
        double margin = Math.max(0.005, 0.06 * (all.getMax() - all.getMin()));
        return all.getCount() == 0 ? new double[] {0, 1} : new double[] {all.getMin() - margin, all.getMax() + margin};
    }

    /** The labels stand inside the panel, left of the range, so that a group's name can run across both. */
    private static Chart frame(String title, List<Line> lines, double[] range) {
        double bottom = lines.get(lines.size() - 1).y() - 0.7;
        double span = range[1] - range[0];
        double left = range[0] - 0.72 * span;
        double step = Ticks.upTo(1.3 * span)[1];
        double[] ticks = LongStream.rangeClosed((long) Math.ceil(range[0] / step), (long) Math.floor(range[1] / step))
                .mapToDouble(i -> i * step)
                .toArray();
        Chart chart = new Chart(title, 62 + (int) (-bottom * LINE))
                .axis("x", "", left, range[1] + 0.05 * span, ticks)
                .axis("y", "", bottom, -0.4, new double[0]);
        String above = Trial.ALL;
        for (Line line : lines) {
            List<String> heading = line.group().label().equals(above)
                    ? List.of()
                    : Labels.wrap(line.group().label(), HEADING);
            for (int i = 0; i < heading.size(); i++) {
                chart.text(left, line.y() + heading.size() - i, heading.get(i), "left", Chart.INK, true);
            }
            above = line.group().label();
            chart.text(left + 0.03 * span, line.y(), Labels.fit(line.model(), LABEL), "left", Chart.INK, false);
        }
        return chart;
    }
}
