package org.idm.report.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.idm.api.ResultRow;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Statistic;
import org.idm.api.text.Text;
import org.idm.display.PathwayView;
import org.idm.display.ResultsView;
import org.idm.display.Rounded;
import org.idm.display.SubgroupView;
import org.idm.report.document.Page;

/** Charts with a line for each estimate, its label on the left and its numbers on the right: subgroups and pathways. */
public final class EffectCharts {
    private static final int LINE = 19;
    private static final int LABEL = 20;
    /** A ratio's axis goes no further than this factor from 1. */
    private static final double FURTHEST = 16;

    /** A heading has no row. */
    private record Line(String label, String numbers, Optional<ResultRow> row, boolean bold) {}

    private EffectCharts() {}

    public static Page.Figure subgroups(String name, SubgroupView subgroups, Endpoint endpoint) {
        List<Line> lines = new ArrayList<>();
        String above = "";
        for (Scope.Subgroup level : subgroups.levels()) {
            if (!level.column().equals(above)) {
                lines.add(new Line(
                        level.column(),
                        subgroups
                                .interaction(level.column(), endpoint)
                                .map(row -> "interaction " + Rounded.estimate(row, Text::pValue))
                                .orElse(""),
                        Optional.empty(),
                        true));
            }
            above = level.column();
            Optional<ResultRow> ratio = subgroups.ratio(level, endpoint);
            String counts = " (" + subgroups.counts(level, endpoint) + ")";
            lines.add(new Line(
                    Labels.fit(level.level(), Math.max(6, LABEL - counts.length())) + counts,
                    ratio.map(Rounded::brief).orElse(""),
                    ratio,
                    false));
        }
        DoubleUnaryOperator scale = ratio -> Math.log(Math.max(1 / FURTHEST, Math.min(FURTHEST, ratio))) / Math.log(2);
        double[] range = range(lines, scale);
        int low = (int) Math.floor(range[0]);
        int high = Math.max(low + 1, (int) Math.ceil(range[1]));
        double[] ticks = IntStream.rangeClosed(low, high)
                .filter(power -> high - low < 5 || power % 2 == 0)
                .asDoubleStream()
                .toArray();
        return draw(
                        endpoint + ": " + subgroups.of().label(),
                        "Hazard ratio",
                        lines,
                        scale,
                        new double[] {low, high},
                        ticks,
                        Arrays.stream(ticks)
                                .mapToObj(power -> Text.number(Math.pow(2, power), 2))
                                .toList())
                .figure(name, "Events and patients are in brackets.", List.of());
    }

    public static Page.Figure pathways(String name, PathwayView pathways, Scope contrast, String model) {
        ResultsView view = pathways.view();
        Estimand whole = pathways.wholes().get(0);
        List<Line> lines = new ArrayList<>();
        for (Statistic part : Stream.concat(Statistic.pathways().stream(), Stream.of(Statistic.ESTIMATE))
                .toList()) {
            view.row(contrast, model, whole.with(part))
                    .ifPresent(row -> lines.add(new Line(
                            part == Statistic.ESTIMATE
                                    ? "In all"
                                    : PathwayView.NAMES.get(Statistic.pathways().indexOf(part)),
                            pathways.amount(whole, row),
                            Optional.of(row),
                            part == Statistic.ESTIMATE)));
        }
        double[] range = range(lines, gain -> gain);
        range[1] += range[0] == range[1] ? 1 : 0;
        double step = Ticks.upTo(2 * (range[1] - range[0]))[1];
        double[] ticks = LongStream.rangeClosed((long) Math.ceil(range[0] / step), (long) Math.floor(range[1] / step))
                .mapToDouble(i -> i * step)
                .toArray();
        return draw(
                        contrast.label(),
                        "Gain in " + view.words(whole)
                                + view.facts()
                                        .find(Fact.TIME_UNIT)
                                        .map(unit -> ", in " + Labels.fit(unit, 12))
                                        .orElse(""),
                        lines,
                        gain -> gain,
                        range,
                        ticks,
                        Arrays.stream(ticks).mapToObj(Text::number).toList())
                .figure(name, "Under " + Text.printable(model) + ".", List.of());
    }

    private static double[] range(List<Line> lines, DoubleUnaryOperator scale) {
        DoubleSummaryStatistics all = DoubleStream.concat(
                        DoubleStream.of(0),
                        lines.stream()
                                .flatMap(line -> line.row.stream())
                                .flatMap(row -> Stream.of(row.estimate(), row.lower(), row.upper()))
                                .flatMapToDouble(OptionalDouble::stream)
                                .map(scale))
                .summaryStatistics();
        return new double[] {all.getMin(), all.getMax()};
    }

    private static Chart draw(
            String title,
            String axis,
            List<Line> lines,
            DoubleUnaryOperator scale,
            double[] range,
            double[] ticks,
            List<String> labels) {
        double span = range[1] - range[0];
        double left = range[0] - 0.85 * span;
        double right = range[1] + 0.85 * span;
        Chart chart = new Chart(title, 84 + LINE * lines.size())
                .axis("x", axis, left, right, ticks, labels)
                .axis("y", "", -lines.size() - 0.6, -0.4, new double[0])
                .segment(0, -0.4, 0, -lines.size() - 0.6, Chart.GREY, 0.6, "solid");
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            double y = -1 - i;
            chart.text(
                            left + (line.bold ? 0 : 0.05 * span),
                            y,
                            Labels.fit(line.label, LABEL + 4),
                            "left",
                            Chart.INK,
                            line.bold)
                    .text(right, y, line.numbers, "right", line.row.isPresent() ? Chart.INK : Chart.GREY, false);
            line.row.ifPresent(row -> row.estimate().ifPresent(estimate -> {
                if (row.lower().isPresent() && row.upper().isPresent()) {
                    chart.segment(
                            scale.applyAsDouble(row.lower().getAsDouble()),
                            y,
                            scale.applyAsDouble(row.upper().getAsDouble()),
                            y,
                            Chart.INK,
                            0.8,
                            "solid");
                }
                chart.layer(
                        "point",
                        "x",
                        new double[] {scale.applyAsDouble(estimate)},
                        "y",
                        new double[] {y},
                        "color",
                        Chart.INK,
                        "size",
                        3.5,
                        "shape",
                        15.0);
            }));
        }
        return chart;
    }
}
