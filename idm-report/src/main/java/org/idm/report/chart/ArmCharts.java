package org.idm.report.chart;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.text.Text;
import org.idm.display.ResultsView;
import org.idm.display.Rounded;
import org.idm.report.document.Page;

/** The Kaplan-Meier curves of all arms in one figure, as a study report has them. */
public record ArmCharts(ResultsView results, ResultsView curves, List<Scope> arms) {
    private static final String KM = "kaplan-meier";
    /** In pixels: the curves' own height, and that of a line of text. */
    private static final double PLOT = 230;

    private static final double LINE = 15;
    private static final int LABEL = 50;
    private static final int MOST_RATIOS = 3;

    public List<Page.Swatch> legend() {
        return arms.size() == 1 ? List.of() : arms.stream().map(this::swatch).toList();
    }

    private Page.Swatch swatch(Scope arm) {
        return Palette.ofArm(arms.indexOf(arm), Text.printable(ResultsView.name(arm.label())));
    }

    public Page.Figure survival(Endpoint endpoint) {
        double last = arms.stream()
                .mapToDouble(arm -> Arrays.stream(Series.of(curves, arm, KM, Kind.SURVIVAL.of(endpoint))
                                .times())
                        .max()
                        .orElse(0))
                .max()
                .orElse(0);
        double end = last > 0 ? 1.02 * last : curves.facts().get(Fact.END);
        TimeAxis axis = TimeAxis.of(results.facts().find(Fact.TIME_UNIT), end);
        List<String> ratios = ratios(endpoint);
        double line = LINE / PLOT;
        double bottom = -line * (3.6 + 2.2 * arms.size());
        double top = 1.03 + line * ratios.size();
        // The axis of time is drawn by hand, so that the numbers at risk can stand under it.
        Chart chart = new Chart(
                        endpoint == Endpoint.OS ? "Overall survival" : "Progression-free survival",
                        40 + (int) (PLOT * (top - bottom)))
                .axis("x", "", -0.05 * end, 1.05 * end, new double[0])
                .axis("y", "", bottom, top, CurveCharts.SHARES)
                .segment(0, 0, end, 0, Chart.INK, 0.5, "solid")
                .text(end / 2, -2.1 * line, "Time" + axis.unit(), "middle", Chart.INK, false);
        for (double t : axis.ticks(end)) {
            chart.segment(t, 0, t, -0.3 * line, Chart.INK, 0.5, "solid")
                    .text(t, -line, axis.label(t), "middle", Chart.INK, false);
        }
        for (int i = 0; i < ratios.size(); i++) {
            chart.text(end, top - line * (i + 0.5), ratios.get(i), "right", Chart.INK, false);
        }
        for (Scope arm : arms) {
            Page.Swatch look = swatch(arm);
            addCurve(chart, arm, endpoint, look);
            double y = -line * (3.6 + 2.2 * arms.indexOf(arm));
            chart.text(
                    -0.04 * end,
                    y,
                    ResultsView.isAll(arm) ? "At risk" : Labels.fit("At risk, " + look.label(), LABEL),
                    "left",
                    look.colour(),
                    true);
            for (double t : axis.ticks(end)) {
                chart.text(
                        t == 0 ? -0.04 * end : t,
                        y - line,
                        String.valueOf((long)
                                curves.value(arm, KM, Kind.AT_RISK.of(endpoint).at(t))
                                        .orElse(0)),
                        t == 0 ? "left" : "middle",
                        Chart.INK,
                        false);
            }
        }
        return chart.figure(
                "kaplan-meier-" + endpoint.name().toLowerCase(Locale.ROOT),
                "Kaplan-Meier; a tick marks censoring.",
                legend());
    }

    private void addCurve(Chart chart, Scope arm, Endpoint endpoint, Page.Swatch look) {
        Series curve = Series.of(curves, arm, KM, Kind.SURVIVAL.of(endpoint));
        chart.steps(curve, 1, look);
        Series marks = curve.sharedWith(Series.of(curves, arm, null, Kind.CENSORED.of(endpoint)));

        double[] times = marks.times();
        double[] values = marks.values();
        chart.layer(
                "segment",
                "x",
                times,
                "xend",
                times,
                "y",
                Arrays.stream(values).map(value -> value - 0.013).toArray(),
                "yend",
                Arrays.stream(values).map(value -> value + 0.013).toArray(),
                "color",
                look.colour(),
                "size",
                0.4);
    }

    private List<String> ratios(Endpoint endpoint) {
        return results.contrasts().size() > MOST_RATIOS
                ? List.of()
                : results.comparingModel().stream()
                        .flatMap(model -> results.contrasts().stream()
                                .flatMap(contrast ->
                                        results.row(contrast, model, Kind.HAZARD_RATIO.of(endpoint)).stream()
                                                .map(row -> (results.contrasts().size() == 1
                                                                ? "Hazard ratio "
                                                                : Labels.fit(ResultsView.name(contrast.arm()), 22)
                                                                        + ": hazard ratio ")
                                                        + Rounded.brief(row))))
                        .toList();
    }
}
