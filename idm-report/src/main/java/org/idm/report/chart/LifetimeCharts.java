package org.idm.report.chart;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.text.Text;
import org.idm.display.LifetimeView;
import org.idm.display.ResultsView;
import org.idm.report.document.Page;

/** The charts that run far past follow-up, in years if the unit is known. */
public final class LifetimeCharts {
    /** The axis of hazards reaches at most this many powers of ten below the population's highest. */
    private static final int MOST_DECADES = 4;

    /** The axis of ratios reaches at most this many powers of two to either side. */
    private static final int MOST_DOUBLINGS = 3;

    /** A ratio is drawn while this share of both groups lives. */
    private static final double FEW_ALIVE = 0.005;

    private final ResultsView results;
    private final ResultsView curves;
    private final Palette palette;
    private final LifetimeView lifetime;
    private final List<String> models;
    private final double end;

    public LifetimeCharts(ResultsView results, ResultsView curves, Palette palette) {
        this.results = results;
        this.curves = curves;
        this.palette = palette;
        lifetime = new LifetimeView(results);
        Estimand alive = Kind.LIFETIME_SURVIVAL.of(Endpoint.OS);
        models = curves.models().stream()
                .filter(model -> curves.arms().stream()
                        .anyMatch(arm ->
                                !Series.of(curves, arm, model, alive).rows().isEmpty()))
                .toList();
        end = curves.estimands()
                        .filter(estimand -> estimand.curve().equals(alive))
                        .mapToDouble(Estimand::reach)
                        .max()
                        .orElse(0)
                / lifetime.length();
    }

    private double[] years(double[] times) {
        return Arrays.stream(times).map(t -> t / lifetime.length()).toArray();
    }

    private Series population(Scope group) {
        return Series.of(curves, group, null, Kind.POPULATION_HAZARD.only());
    }

    public boolean hasPopulation(Scope group) {
        return !population(group).rows().isEmpty();
    }

    private Chart overLife(String subject, Scope group) {
        return new Chart(ResultsView.isAll(group) ? subject : subject + ": " + group.label(), 280)
                .axis(
                        "x",
                        results.facts().has(Fact.TIME_UNIT)
                                ? "Time (" + Labels.fit(lifetime.units(), 20) + ")"
                                : "Time",
                        0,
                        1.03 * end,
                        Ticks.upTo(end));
    }

    private Chart withFollowUp(Chart chart, Scope group, double bottom, double top) {
        results.value(group, null, Kind.FOLLOW_UP.only()).stream()
                .map(t -> t / lifetime.length())
                .forEach(t -> chart.segment(t, bottom, t, top, Chart.INK, 0.5, "dashed")
                        .text(t, top - 0.05 * (top - bottom), "\u00a0end of follow-up", "left", Chart.INK, false));
        return chart;
    }

    private void line(Chart chart, double[] times, double[] values, Page.Swatch look) {
        chart.layer(
                "path", "x", years(times), "y", values, "color", look.colour(), "linetype", look.kind(), "size", 0.8);
    }

    public List<Page.Swatch> legend() {
        return models.stream().map(palette::of).toList();
    }

    /** Returns the legend with a black line first. */
    public List<Page.Swatch> legend(String black) {
        return Stream.concat(Stream.of(Palette.reference(black)), legend().stream())
                .toList();
    }

    public Optional<Page.Figure> survival(Scope group, Endpoint endpoint, String suffix) {
        if (models.isEmpty() || !curves.groups().contains(group)) {
            return Optional.empty();
        }
        Chart chart = overLife(endpoint.name(), group).axis("y", "Survival", 0, 1.02, CurveCharts.SHARES);
        Series seen = Series.of(curves, group, "kaplan-meier", Kind.SURVIVAL.of(endpoint));
        line(chart, seen.stepTimes(), Series.steps(seen.values()), Palette.reference(""));
        for (String model : models) {
            Series curve = Series.of(curves, group, model, Kind.LIFETIME_SURVIVAL.of(endpoint));
            line(chart, curve.times(), curve.values(), palette.of(model));
        }
        return Optional.of(withFollowUp(chart, group, 0, 1)
                .figure("lifetime-" + endpoint.name().toLowerCase(Locale.ROOT) + suffix, "", legend("Kaplan-Meier")));
    }

    /** Returns nothing if no model has a hazard in both groups. */
    public Optional<Page.Figure> ratio(Scope.Contrast contrast, String suffix) {
        Scope arm = new Scope.Arm(contrast.arm());
        Map<String, double[][]> lines = new LinkedHashMap<>();
        for (String model : models) {
            Series own = living(arm, model);
            Series other = living(new Scope.Arm(contrast.reference()), model).sharedWith(own);
            double[] above = own.sharedWith(other).values();
            double[] below = other.values();
            if (above.length > 1) {
                lines.put(model, new double[][] {
                    other.times(),
                    IntStream.range(0, above.length)
                            .mapToDouble(i -> Math.log(above[i] / below[i]) / Math.log(2))
                            .toArray()
                });
            }
        }
        if (lines.isEmpty()) {
            return Optional.empty();
        }
        DoubleSummaryStatistics all = lines.values().stream()
                .flatMapToDouble(line -> Arrays.stream(line[1]))
                .summaryStatistics();
        int bottom = (int) Math.max(-MOST_DOUBLINGS, Math.min(-1, Math.floor(all.getMin())));
        int top = (int) Math.min(MOST_DOUBLINGS, Math.max(1, Math.ceil(all.getMax())));
        double[] ticks = IntStream.rangeClosed(bottom, top).asDoubleStream().toArray();
        Chart chart = overLife("OS against " + contrast.reference(), arm)
                .axis(
                        "y",
                        "Hazard ratio (log scale)",
                        bottom - 0.05,
                        top + 0.05,
                        ticks,
                        Arrays.stream(ticks)
                                .mapToObj(tick -> Text.number(Math.pow(2, tick)))
                                .toList())
                .segment(0, 0, end, 0, Chart.GREY, 0.5, "solid");
        lines.forEach((model, line) -> line(
                chart,
                line[0],
                Arrays.stream(line[1])
                        .map(y -> Math.max(bottom - 1, Math.min(top + 1, y)))
                        .toArray(),
                palette.of(model)));
        return Optional.of(withFollowUp(chart, arm, bottom, top).figure("lifetime-ratio" + suffix, "", legend()));
    }

    /** Returns the hazard of death for as long as it is that of some patients, and above 0. */
    private Series living(Scope group, String model) {
        return new Series(Series.of(curves, group, model, Kind.DEATH_HAZARD.only()).rows().stream()
                .filter(row -> row.estimate().orElseThrow() > 0
                        && curves.value(
                                                group,
                                                model,
                                                Kind.LIFETIME_SURVIVAL
                                                        .of(Endpoint.OS)
                                                        .at(row.quantity().t().orElseThrow()))
                                        .orElse(0)
                                > FEW_ALIVE)
                .toList());
    }

    /** Returns nothing if the model has no law. */
    public Optional<Page.Figure> occupation(Scope group, String model, String suffix) {
        Series alive = Series.of(curves, group, model, Kind.LIFETIME_SURVIVAL.of(Endpoint.OS));
        Series free = Series.of(curves, group, model, Kind.LIFETIME_SURVIVAL.of(Endpoint.PFS))
                .sharedWith(alive);
        if (free.rows().isEmpty()) {
            return Optional.empty();
        }
        Chart chart = overLife("States", group).axis("y", "Share of patients", 0, 1.02, CurveCharts.SHARES);
        CurveCharts.addStates(
                chart,
                years(free.times()),
                free.values(),
                alive.sharedWith(free).values());
        return Optional.of(withFollowUp(chart, group, 0, 1).figure("lifetime-states" + suffix, "", Palette.STATES));
    }

    /** Takes a group that {@link #hasPopulation}. */
    public Page.Figure hazard(Scope group, String suffix) {
        Function<String, Series> hazards = model -> Series.of(curves, group, model, Kind.DEATH_HAZARD.only());
        double[] population = decades(population(group), Double.NEGATIVE_INFINITY);
        double highest = Arrays.stream(population).max().orElseThrow();
        double bottom =
                Math.max(Math.floor(Arrays.stream(population).min().orElseThrow()), Math.ceil(highest) - MOST_DECADES);
        double top = Math.min(
                        highest + 2,
                        Math.max(
                                highest,
                                models.stream()
                                        .flatMapToDouble(model -> Arrays.stream(decades(hazards.apply(model), bottom)))
                                        .max()
                                        .orElse(highest)))
                + 0.3;
        double[] ticks = DoubleStream.iterate(bottom, tick -> tick <= top, tick -> tick + 1)
                .toArray();
        Chart chart = overLife("Hazard of death", group)
                .axis(
                        "y",
                        "Deaths per year (log scale)",
                        bottom,
                        top,
                        ticks,
                        Arrays.stream(ticks)
                                .mapToObj(tick -> Text.number(Math.pow(10, tick)))
                                .toList());
        line(chart, population(group).times(), decades(population(group), bottom), Palette.reference(""));
        models.forEach(model ->
                line(chart, hazards.apply(model).times(), decades(hazards.apply(model), bottom), palette.of(model)));
        return withFollowUp(chart, group, bottom, top).figure("lifetime-hazard" + suffix, "", legend("population"));
    }

    private double[] decades(Series hazard, double least) {
        return Arrays.stream(hazard.values())
                .map(rate -> Math.max(least, Math.log10(rate * lifetime.length())))
                .toArray();
    }
}
