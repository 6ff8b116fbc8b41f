package org.idm.report.chart;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.text.Text;
import org.idm.display.ResultsView;
import org.idm.report.document.Page;

/** The charts of one group to the end of life, in years. */
public record LifetimeCharts(ResultsView results, ResultsView curves, Palette palette, Scope group, String suffix) {
    /** The axis of hazards reaches at most this many powers of ten below the population's highest. */
    private static final int MOST_DECADES = 4;

    private double year() {
        return results.lifeTableYear().orElseThrow();
    }

    private double[] years(Series series) {
        return Arrays.stream(series.times()).map(t -> t / year()).toArray();
    }

    private Series population() {
        return Series.of(curves, group, null, Kind.POPULATION_HAZARD.only());
    }

    private Chart overLife(String subject) {
        double end = Arrays.stream(years(population())).max().orElseThrow();
        return new Chart(ResultsView.isAll(group) ? subject : subject + ": " + group.label(), 280)
                .axis("x", "Time (years)", 0, 1.03 * end, Ticks.upTo(end));
    }

    private Chart withFollowUp(Chart chart, double bottom, double top) {
        results.value(group, null, Kind.FOLLOW_UP.only())
                .ifPresent(t -> chart.segment(t / year(), bottom, t / year(), top, Chart.INK, 0.5, "dashed")
                        .text(
                                t / year(),
                                top - 0.05 * (top - bottom),
                                "\u00a0end of follow-up",
                                "left",
                                Chart.INK,
                                false));
        return chart;
    }

    /** Returns nothing if the model has no law. */
    public Optional<Page.Figure> occupation(String model) {
        Series alive = Series.of(curves, group, model, Kind.LIFETIME_SURVIVAL.of(Endpoint.OS));
        Series free = Series.of(curves, group, model, Kind.LIFETIME_SURVIVAL.of(Endpoint.PFS))
                .sharedWith(alive);
        if (free.rows().isEmpty()) {
            return Optional.empty();
        }
        Chart chart = overLife("States").axis("y", "Share of patients", 0, 1.02, CurveCharts.SHARES);
        CurveCharts.addStates(
                chart, years(free), free.values(), alive.sharedWith(free).values());
        return Optional.of(withFollowUp(chart, 0, 1).figure("lifetime-states" + suffix, "", Palette.STATES));
    }

    public List<Page.Swatch> legend() {
        return Stream.concat(Stream.of(Palette.reference("population")), models().map(palette::of))
                .toList();
    }

    private Stream<String> models() {
        return curves.models(group).stream()
                .filter(model -> !Series.of(curves, group, model, Kind.DEATH_HAZARD.only())
                        .rows()
                        .isEmpty());
    }

    public Page.Figure hazard() {
        double[] population = decades(population(), Double.NEGATIVE_INFINITY);
        double highest = Arrays.stream(population).max().orElseThrow();
        double bottom =
                Math.max(Math.floor(Arrays.stream(population).min().orElseThrow()), Math.ceil(highest) - MOST_DECADES);
        double top = Math.min(
                        highest + 2,
                        Math.max(
                                highest,
                                models().flatMapToDouble(model -> Arrays.stream(decades(
                                                Series.of(curves, group, model, Kind.DEATH_HAZARD.only()), bottom)))
                                        .max()
                                        .orElse(highest)))
                + 0.3;
        double[] ticks = DoubleStream.iterate(bottom, tick -> tick <= top, tick -> tick + 1)
                .toArray();
        Chart chart = overLife("Hazard of death")
                .axis(
                        "y",
                        "Deaths per year (log scale)",
                        bottom,
                        top,
                        ticks,
                        Arrays.stream(ticks)
                                .mapToObj(tick -> Text.number(Math.pow(10, tick)))
                                .toList());
        chart.layer(
                "path", "x", years(population()), "y", decades(population(), bottom), "color", Chart.INK, "size", 0.8);
        models().forEach(model -> {
            Series hazard = Series.of(curves, group, model, Kind.DEATH_HAZARD.only());
            chart.layer(
                    "path",
                    "x",
                    years(hazard),
                    "y",
                    decades(hazard, bottom),
                    "color",
                    palette.of(model).colour(),
                    "linetype",
                    palette.of(model).kind(),
                    "size",
                    0.8);
        });
        return withFollowUp(chart, bottom, top).figure("lifetime-hazard" + suffix, "", legend());
    }

    private double[] decades(Series hazard, double least) {
        return Arrays.stream(hazard.values())
                .map(rate -> Math.max(least, Math.log10(rate * year())))
                .toArray();
    }
}
