package org.idm.report.chart;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Trial;
import org.idm.api.text.Outline;
import org.idm.api.text.Rounded;
import org.idm.api.text.Ticks;
import org.idm.report.page.Page;

/** Charts with one line for each model: the forest plot of an analysis, and the box plots of a study. */
public final class IntervalCharts {
    private static final int LINE = 19;
    private static final int HEADING = 52;
    private static final int LABEL = 26;

    private final Outline outline;
    private final Palette palette;

    private record Line(String group, String model, double y) {}

    public IntervalCharts(Outline outline, Palette palette) {
        this.outline = outline;
        this.palette = palette;
    }

    public Page.Figure forest(String name, List<String> groups, Quantity measure, boolean differences) {
        List<Line> lines = lines(groups, measure);
        double[] range = range(Stream.concat(
                lines.stream()
                        .map(line -> row(line, measure))
                        .flatMap(row -> Stream.of(row.estimate(), row.lower(), row.upper())),
                Stream.of(differences ? OptionalDouble.of(0) : OptionalDouble.empty())));
        Chart chart = frame(Rounded.heading(measure) + (differences ? ": differences" : ""), lines, range);
        for (Line line : lines) {
            ResultRow row = row(line, measure);
            String colour = palette.of(line.model()).colour();
            if (differences) {
                chart.segment(0, line.y() - 0.5, 0, line.y() + 0.5, Chart.GREY, 0.5, "solid");
            }
            row.lower()
                    .ifPresent(lower ->
                            chart.segment(lower, line.y(), row.upper().orElseThrow(), line.y(), colour, 1, "solid"));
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
                                    row.lower().isPresent() ? 16.0 : 1.0),
                            () -> undefined(chart, line, range));
        }
        boolean bare = lines.stream()
                .map(line -> row(line, measure))
                .anyMatch(row -> row.estimate().isPresent() && row.lower().isEmpty());
        return chart.figure(name, bare ? "An open circle has no interval." : "", List.of());
    }

    /** The measure is named by its row of true values. */
    public Page.Figure boxes(String name, Quantity truth) {
        String measure = truth.name().replace(".truth", "");
        Function<String, Quantity> part =
                suffix -> Quantity.of(measure + suffix, truth.t().orElse(Double.NaN));
        List<Line> lines = lines(outline.groups(), truth);
        double[] range = range(lines.stream()
                .flatMap(line -> Stream.of(".truth", ".q025", ".q975")
                        .map(suffix -> row(line, part.apply(suffix)).estimate())));
        Chart chart = frame(Rounded.heading(part.apply("")), lines, range);
        for (Line line : lines) {
            double[] at = Stream.of(".q025", ".q250", ".q500", ".q750", ".q975")
                    .flatMapToDouble(suffix -> row(line, part.apply(suffix)).estimate().stream())
                    .toArray();
            String colour = palette.of(line.model()).colour();
            if (at.length == 0) {
                undefined(chart, line, range);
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

    private static void undefined(Chart chart, Line line, double[] range) {
        chart.text(range[0] + 0.02 * (range[1] - range[0]), line.y(), Rounded.UNDEFINED, "left", Chart.GREY, false);
    }

    private ResultRow row(Line line, Quantity quantity) {
        return outline.results().row(line.group(), line.model(), quantity).orElseThrow();
    }

    private List<Line> lines(List<String> groups, Quantity quantity) {
        List<Line> lines = new ArrayList<>();
        double y = 0;
        for (String group : groups) {
            y -= group.equals(Trial.ALL) ? 0 : 0.3 + Chart.wrap(group, HEADING).size();
            for (String model : outline.models(group)) {
                if (outline.results().row(group, model, quantity).isPresent()) {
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
        String group = Trial.ALL;
        for (Line line : lines) {
            List<String> heading = line.group().equals(group) ? List.of() : Chart.wrap(line.group(), HEADING);
            for (int i = 0; i < heading.size(); i++) {
                chart.text(left, line.y() + heading.size() - i, heading.get(i), "left", Chart.INK, true);
            }
            group = line.group();
            chart.text(left + 0.03 * span, line.y(), Chart.fit(line.model(), LABEL), "left", Chart.INK, false);
        }
        return chart;
    }
}
