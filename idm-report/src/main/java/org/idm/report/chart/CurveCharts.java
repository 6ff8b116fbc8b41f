package org.idm.report.chart;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.ResultRow;
import org.idm.api.Transition;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.HazardCurve;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.text.Text;
import org.idm.display.ResultsView;
import org.idm.display.Rounded;
import org.idm.report.document.Page;

/** The charts of one group over time. */
public final class CurveCharts {
    private static final String KM = "kaplan-meier";
    private static final String AJ = "aalen-johansen";
    static final double[] SHARES = {0, 0.25, 0.5, 0.75, 1};

    private final ResultsView results;
    private final ResultsView curves;
    private final Palette palette;
    private final Scope group;
    private final String suffix;
    private final TimeAxis axis;
    private final List<String> models;
    private final boolean observed;
    private final double end;

    /** The suffix makes the names of the figures unique. */
    public CurveCharts(ResultsView results, ResultsView curves, Palette palette, Scope group, String suffix) {
        this.results = results;
        this.curves = curves;
        this.palette = palette;
        this.group = group;
        this.suffix = suffix;

        models = curves.models(group).stream()
                .filter(model -> !Palette.isReference(model))
                .toList();
        observed = curves.models(group).contains(KM);
        end = curves.facts().get(Fact.END);
        axis = TimeAxis.of(results.facts().find(Fact.TIME_UNIT), end);
    }

    public List<Page.Swatch> legend(String reference) {
        return observed
                ? Stream.concat(
                                Stream.of(Palette.reference(reference)),
                                models.stream().map(palette::of))
                        .toList()
                : List.of();
    }

    public Page.Figure survival(Endpoint endpoint) {
        Series km = Series.of(curves, group, KM, Kind.SURVIVAL.of(endpoint));
        Chart chart =
                overTime(endpoint.name(), "Time", 300).axis("y", "Survival", observed ? -0.2 : -0.01, 1.03, SHARES);
        observed(chart, km);
        modelled(chart, Kind.SURVIVAL.of(endpoint));
        if (observed) {
            double followUp = km.times()[km.times().length - 1];
            chart.segment(followUp, 0, followUp, 0.94, Chart.GREY, 0.5, "dashed")
                    .text(
                            followUp,
                            0.98,
                            "end of follow-up",
                            followUp > 0.3 * end ? "right" : "left",
                            Chart.GREY,
                            false);
            chart.layer(
                            "rect",
                            "xmin",
                            new double[] {-0.04 * end},
                            "xmax",
                            new double[] {1.04 * end},
                            "ymin",
                            new double[] {-0.2},
                            "ymax",
                            new double[] {-0.02},
                            "fill",
                            "#f0f0f0",
                            "size",
                            0.0)
                    .text(-0.03 * end, -0.065, "Patients at risk", "left", Chart.GREY, false);
            for (double t : axis.ticks(end)) {
                long atRisk = (long)
                        curves.value(group, KM, Kind.AT_RISK.of(endpoint).at(t)).orElse(0);
                chart.text(
                        t == 0 ? -0.03 * end : t,
                        -0.15,
                        String.valueOf(atRisk),
                        t == 0 ? "left" : "middle",
                        Chart.INK,
                        false);
            }
        }
        return chart.figure(
                "survival-" + endpoint.name().toLowerCase(Locale.ROOT) + suffix, "", legend("Kaplan-Meier"));
    }

    /** Returns nothing if neither the data nor a model have this cumulative hazard. */
    public Optional<Page.Figure> hazard(HazardCurve curve) {
        Estimand cumulative = Kind.CUMULATIVE_HAZARD.of(curve);
        boolean reset = curve.clock == Clock.RESET;
        String title = curve.transition.arrow().replace("->", "→")
                + (curve.transition == Transition.DEATH_AFTER_PROGRESSION ? " " + curve.clock.label() : "");
        double followUp =
                curves.value(group, null, Kind.HAZARD_FOLLOW_UP.of(curve)).orElse(0);
        Series steps = new Series(Series.of(curves, group, AJ, cumulative).rows().stream()
                .filter(row -> row.quantity().t().orElseThrow() <= followUp)
                .toList());
        // A model's hazard may explode past the data, and must not flatten them.
        double data = Arrays.stream(steps.values(ResultRow::estimate)).max().orElse(0);
        double fitted = models.stream()
                .flatMapToDouble(model -> Arrays.stream(
                        Series.of(curves, group, model, cumulative).values()))
                .max()
                .orElse(-1);
        if (!observed && fitted < 0) {
            return Optional.empty();
        }
        double top = 1.08
                * (data > 0
                        ? Math.max(1.2 * data, Math.min(2.5 * data, fitted))
                        : fitted > 0 ? Math.min(fitted, 100) : 1);
        Chart chart = overTime(title, reset ? "Time since progression" : "Time", 250)
                .axis("y", "Cumulative hazard", -0.02 * top, top, Ticks.upTo(top));
        chart.clip(top);
        observed(chart, steps);
        modelled(chart, cumulative);
        return Optional.of(chart.figure(
                "cumhaz-" + curve.transition.code() + (reset ? "-reset" : "") + suffix, "", legend("Nelson-Aalen")));
    }

    /** Unlinked curves tell the states, and a joint law only under a model that follows them. */
    public List<Page.Figure> statesAndJointLaw() {
        Predicate<String> drawn =
                model -> curves.row(group, model, Kind.JOINT_DIAGONAL.only()).isPresent();
        Optional<String> model = results.isUnlinked()
                ? results.bestModel().filter(best -> !results.missesData(best)).filter(drawn)
                : curves.models(group).stream().filter(drawn).findFirst();
        return results.isUnlinked()
                ? model.map(best -> List.of(occupation(best, false), joint(best)))
                        .orElse(List.of())
                : List.of(occupation(observed ? AJ : models.get(0), observed), joint(model.orElseThrow()));
    }

    private Page.Figure occupation(String model, boolean stepped) {
        Series free = Series.of(curves, group, model, Kind.SURVIVAL.of(Endpoint.PFS))
                .sharedWith(Series.of(curves, group, model, Kind.SURVIVAL.of(Endpoint.OS)));
        Series alive =
                Series.of(curves, group, model, Kind.SURVIVAL.of(Endpoint.OS)).sharedWith(free);
        UnaryOperator<double[]> shape = stepped ? Series::steps : UnaryOperator.identity();
        double[] times = stepped ? alive.stepTimes() : alive.times();
        Chart chart = overTime("States", "Time", 330).axis("y", "Share of patients", 0, 1.02, SHARES);
        addStates(chart, times, shape.apply(free.values()), shape.apply(alive.values()));
        return chart.figure(
                "states" + suffix,
                stepped ? "Aalen-Johansen estimate." : observed ? "Under " + model + "." : "",
                Palette.STATES);
    }

    static void addStates(Chart chart, double[] times, double[] free, double[] alive) {
        List<double[]> edges = List.of(
                new double[times.length],
                free,
                alive,
                Arrays.stream(times).map(t -> 1).toArray());
        for (int state = 0; state < 3; state++) {
            chart.layer(
                    "ribbon",
                    "x",
                    times,
                    "ymin",
                    edges.get(state),
                    "ymax",
                    edges.get(state + 1),
                    "fill",
                    Palette.STATES.get(state).colour(),
                    "alpha",
                    1.0,
                    "size",
                    0.0);
        }
    }

    /** Cells are shaded by their probability; deaths without progression are circles on the diagonal. */
    private Page.Figure joint(String model) {
        Series cells = Series.of(curves, group, model, Kind.JOINT_CELL.only());
        Series diagonal = Series.of(curves, group, model, Kind.JOINT_DIAGONAL.only());
        double limit = Arrays.stream(diagonal.times()).max().orElse(end);
        double width = Arrays.stream(diagonal.times()).min().orElse(end);
        Chart chart = axis.addTo(new Chart(title("Joint law"), 330), "x", "PFS", 0, 1.04 * limit, limit);
        axis.addTo(chart, "y", "OS", 0, 1.02 * limit, limit);
        double largest = DoubleStream.concat(Arrays.stream(cells.values()), Arrays.stream(diagonal.values()))
                .max()
                .orElse(0);
        if (!(largest > 1e-9)) {
            return chart.text(
                            limit / 2,
                            limit / 2,
                            cells.rows().isEmpty()
                                    ? Rounded.missing(curves.row(group, model, Kind.JOINT_DIAGONAL.only())
                                            .orElseThrow())
                                    : "no deaths",
                            "middle",
                            Chart.GREY,
                            false)
                    .figure(
                            "joint" + suffix,
                            curves.row(group, model, Kind.JOINT_DIAGONAL.only())
                                    .flatMap(ResultRow::noteContent)
                                    .map(note -> note.withoutAdvice().toString())
                                    .orElse(""),
                            List.of());
        }
        double[] right = cells.rows().stream()
                .mapToDouble(row -> row.quantity().s().orElseThrow())
                .toArray();
        // Lets-Plot fails on a scale whose values are all 0, as they are without progressions.
        if (Arrays.stream(cells.values()).anyMatch(p -> p > 1e-9 * largest)) {
            chart.layer(
                            "rect",
                            "xmin",
                            shifted(right, -width),
                            "xmax",
                            right,
                            "ymin",
                            shifted(cells.times(), -width),
                            "ymax",
                            cells.times(),
                            "fill",
                            Arrays.stream(cells.values())
                                    .map(p -> Math.sqrt(p / largest))
                                    .toArray(),
                            "size",
                            0.0)
                    .scale(Chart.map(
                            "aesthetic",
                            "fill",
                            "scale_mapper_kind",
                            "color_gradient",
                            "low",
                            "#ffffff",
                            "high",
                            Palette.STATES.get(1).colour(),
                            "limits",
                            List.of(0.0, 1.0)));
        }
        chart.segment(0, 0, limit, limit, Chart.GREY, 0.4, "solid");
        for (int i = 0; i < diagonal.rows().size(); i++) {
            double[] at = {diagonal.times()[i] - width / 2};
            if (diagonal.values()[i] > 1e-9) {
                chart.layer(
                        "point",
                        "x",
                        at,
                        "y",
                        at,
                        "color",
                        Chart.INK,
                        "size",
                        10 * Math.sqrt(diagonal.values()[i] / largest));
            }
        }
        String direct =
                percent(curves.value(group, model, Kind.JOINT_DIAGONAL.only()).orElseThrow());
        chart.text(limit, 0.22 * limit, "● on the diagonal: " + direct, "right", Chart.INK, false)
                .text(
                        limit,
                        0.14 * limit,
                        "darkest shade: " + percent(largest) + " in a cell",
                        "right",
                        Chart.INK,
                        false)
                .text(
                        limit,
                        0.06 * limit,
                        "alive at " + axis.label(limit) + ", not shown: "
                                + percent(curves.value(group, model, Kind.JOINT_BEYOND.only())
                                        .orElseThrow()),
                        "right",
                        Chart.INK,
                        false);
        return chart.figure(
                "joint" + suffix,
                observed
                        ? "Under " + model
                                + (Palette.isReference(model)
                                        ? "."
                                        : results.isUnlinked()
                                                ? ": inferred, and not observed."
                                                : ", the model with the lowest AIC.")
                        : "",
                List.of());
    }

    private static String percent(double share) {
        return Text.fixed(100 * share, 1) + "%";
    }

    private static double[] shifted(double[] values, double shift) {
        return Arrays.stream(values).map(value -> value + shift).toArray();
    }

    private String title(String subject) {
        return ResultsView.isAll(group) ? subject : subject + ": " + group.label();
    }

    private Chart overTime(String subject, String time, int height) {
        return axis.addTo(new Chart(title(subject), height), "x", time, -0.04 * end, 1.04 * end, end);
    }

    private static void observed(Chart chart, Series steps) {
        chart.layer(
                        "ribbon",
                        "x",
                        steps.stepTimes(),
                        "ymin",
                        Series.steps(steps.values(ResultRow::lower)),
                        "ymax",
                        Series.steps(steps.values(ResultRow::upper)),
                        "fill",
                        Chart.INK,
                        "alpha",
                        0.13,
                        "size",
                        0.0)
                .layer(
                        "path",
                        "x",
                        steps.stepTimes(),
                        "y",
                        Series.steps(steps.values()),
                        "color",
                        Chart.INK,
                        "size",
                        0.8);
    }

    private void modelled(Chart chart, Estimand curve) {
        for (String model : models) {
            Series series = Series.of(curves, group, model, curve);
            chart.layer(
                    "path",
                    "x",
                    series.times(),
                    "y",
                    series.values(),
                    "color",
                    palette.of(model).colour(),
                    "linetype",
                    palette.of(model).kind(),
                    "size",
                    0.8);
        }
    }
}
