package org.idm.report.chart;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.SwitchMethod;
import org.idm.api.text.Text;
import org.idm.display.Efficacy;
import org.idm.display.ResultsView;
import org.idm.report.document.Page;

/** Who switched and when, the search for ψ, and OS as it would have been. */
public record SwitchCharts(ResultsView results, ResultsView curves) {
    /** Beyond this many times the critical value, z says nothing more. */
    private static final double REACH = 3;

    private Chart overTime(String title, String what) {
        double end = curves.facts().get(Fact.END);
        return TimeAxis.of(results.facts().find(Fact.TIME_UNIT), end)
                .addTo(new Chart(title, 280), "x", "Time", -0.02 * end, end, end)
                .axis("y", what, -0.01, 1.03, CurveCharts.SHARES);
    }

    private List<Scope> arms() {
        return new Efficacy(results).columns().get(0);
    }

    private Page.Swatch look(Scope arm) {
        return Palette.ofArm(arms().indexOf(arm), Text.printable(ResultsView.name(arm.label())));
    }

    public List<Page.Swatch> armLegend() {
        return arms().stream().map(this::look).toList();
    }

    public Page.Figure switched() {
        Chart chart = overTime("Who switched, and when", "Share of all patients");
        arms().forEach(arm -> chart.steps(
                Series.of(curves, arm, null, Kind.SWITCHED.only()),
                (double) results.count(arm, Kind.PATIENTS.only()),
                look(arm)));
        return chart.figure("switches", "Those who were seen to switch by each time.", armLegend());
    }

    /** Returns nothing without the structural model. */
    public Optional<Page.Figure> search() {
        return results.contrasts().stream().findFirst().flatMap(contrast -> {
            Series z = Series.of(curves, new Scope.Arm(contrast.reference()), null, Kind.SWITCH_Z.only());
            if (z.rows().isEmpty()) {
                return Optional.empty();
            }
            double critical = curves.value(new Scope.Arm(contrast.reference()), null, Kind.SWITCH_Z.only())
                    .orElseThrow();
            double top = REACH * critical;
            Chart chart = new Chart("The search for ψ", 280)
                    .axis("x", "ψ", -3.1, 3.1, new double[] {-3, -2, -1, 0, 1, 2, 3})
                    .axis(
                            "y",
                            "Log-rank z of untreated OS",
                            -top,
                            top,
                            IntStream.rangeClosed(-(int) top / 2, (int) top / 2)
                                    .mapToDouble(k -> 2 * k)
                                    .toArray());
            DoubleStream.of(-critical, 0, critical)
                    .forEach(level ->
                            chart.segment(-3, level, 3, level, Chart.GREY, 0.4, level == 0 ? "solid" : "dashed"));
            chart.layer(
                    "path",
                    "x",
                    z.times(),
                    "y",
                    Arrays.stream(z.values())
                            .map(value -> Math.max(-2 * top, Math.min(2 * top, value)))
                            .toArray(),
                    "color",
                    Chart.INK,
                    "size",
                    0.9);
            return Optional.of(chart.figure(
                    "switch-psi",
                    "The estimate is where z passes 0, and its limits are where z passes the dashed lines.",
                    List.of()));
        });
    }

    private List<SwitchMethod> methods() {
        return Arrays.stream(SwitchMethod.values())
                .filter(method -> arms().stream()
                        .anyMatch(arm -> !Series.of(curves, arm, null, Kind.ADJUSTED_SURVIVAL.of(method.suffix))
                                .rows()
                                .isEmpty()))
                .toList();
    }

    private Page.Swatch look(SwitchMethod method) {
        return new Palette(methods().stream().map(other -> other.suffix).toList()).of(method.suffix);
    }

    public List<Page.Swatch> methodLegend() {
        return methods().isEmpty()
                ? List.of()
                : Stream.concat(
                                Stream.of(Palette.reference("as recorded")),
                                methods().stream().map(this::look))
                        .toList();
    }

    /** Returns nothing if no method has changed the times. */
    public Optional<Page.Figure> survival(Scope arm, String suffix) {
        if (methods().isEmpty()) {
            return Optional.empty();
        }
        Chart chart = overTime("OS without switching" + (ResultsView.isAll(arm) ? "" : ": " + arm.label()), "Survival");
        chart.steps(Series.of(curves, arm, "kaplan-meier", Kind.SURVIVAL.of(Endpoint.OS)), 1, Palette.reference(""));
        methods()
                .forEach(method -> chart.steps(
                        Series.of(curves, arm, null, Kind.ADJUSTED_SURVIVAL.of(method.suffix)), 1, look(method)));
        return Optional.of(chart.figure(
                "counterfactual" + suffix,
                "Kaplan-Meier. An adjusted curve ends early if it is recensored.",
                methodLegend()));
    }
}
