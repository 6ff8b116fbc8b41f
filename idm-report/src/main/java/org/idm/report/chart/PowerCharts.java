package org.idm.report.chart;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.idm.api.ResultRow;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.TestRow;
import org.idm.display.PowerView;
import org.idm.display.ResultsView;
import org.idm.report.document.Page;

/** The charts of a design: power against events, and the hazard ratios over time. */
public record PowerCharts(ResultsView results, ResultsView curves) {
    private static final Palette ENDPOINTS = new Palette(List.of(Endpoint.PFS.name(), Endpoint.OS.name()));

    public static List<Page.Swatch> legend() {
        return Arrays.stream(Endpoint.values())
                .map(endpoint -> ENDPOINTS.of(endpoint.name()))
                .toList();
    }

    /** Returns a test's curve with the design marked on it, if the curves have it. */
    public Optional<Page.Figure> power(Endpoint endpoint) {
        List<ResultRow> rows = curves.rows(ResultsView.ALL, null).stream()
                .filter(row -> curves.estimand(row).is(Kind.POWER_AT_EVENT)
                        && curves.estimand(row).isOf(endpoint))
                .toList();
        if (rows.size() < 2) {
            return Optional.empty();
        }
        double[] events =
                rows.stream().mapToDouble(row -> curves.estimand(row).number()).toArray();
        double[] powers = new Series(rows).values();
        double end = 1.05 * events[events.length - 1];
        double designPower =
                results.value(ResultsView.ALL, null, Kind.POWER.of(endpoint)).orElseThrow();
        String colour = ENDPOINTS.of(endpoint.name()).colour();
        Chart chart = new Chart("Power for " + endpoint, 260)
                .axis(
                        "x",
                        (endpoint == Endpoint.OS ? "Deaths" : "PFS events") + " at the last test",
                        0,
                        end,
                        Ticks.upTo(end))
                .axis("y", "Power", 0, 1.03, Ticks.upTo(1))
                .segment(0, designPower, end, designPower, Chart.GREY, 0.5, "dashed")
                .text(
                        0,
                        designPower > 0.9 ? designPower - 0.06 : designPower + 0.05,
                        "\u00a0this design",
                        "left",
                        Chart.INK,
                        false)
                .layer("path", "x", events, "y", powers, "color", colour, "size", 0.8)
                .layer("point", "x", events, "y", powers, "color", colour);
        return Optional.of(chart.figure("power-" + endpoint.name().toLowerCase(Locale.ROOT), "", List.of()));
    }

    public List<Page.Swatch> hypotheses() {
        List<String> names = new PowerView(results)
                .tested().stream()
                        .filter(TestRow.Test::isHypothesis)
                        .map(TestRow.Test::name)
                        .toList();
        return IntStream.range(0, names.size())
                .mapToObj(i -> Palette.ofIndex(i, names.get(i)))
                .toList();
    }

    /** Returns the power of each hypothesis of a graph against the patients, if the curves have it. */
    public Optional<Page.Figure> powerByPatients() {
        List<Series> all = hypotheses().stream()
                .map(look -> Series.of(curves, ResultsView.ALL, null, Kind.HYPOTHESIS_POWER.of(look.label())))
                .toList();
        if (all.isEmpty() || all.get(0).rows().size() < 2) {
            return Optional.empty();
        }
        double end = 1.05 * Arrays.stream(all.get(0).times()).max().orElseThrow();
        double patients = results.facts().get(Fact.PATIENTS);
        Chart chart = new Chart("Power for each hypothesis", 260)
                .axis("x", "Patients", 0, end, Ticks.upTo(end))
                .axis("y", "Power", 0, 1.03, Ticks.upTo(1))
                .segment(patients, 0, patients, 1, Chart.GREY, 0.5, "dashed")
                .text(patients, 0.05, "this design\u00a0", "right", Chart.INK, false);
        for (int i = 0; i < all.size(); i++) {
            Page.Swatch look = hypotheses().get(i);
            chart.layer(
                    "path",
                    "x",
                    all.get(i).times(),
                    "y",
                    all.get(i).values(),
                    "color",
                    look.colour(),
                    "linetype",
                    look.kind(),
                    "size",
                    0.8);
        }
        return Optional.of(chart.figure("power", "", hypotheses()));
    }

    /** Returns the hazard ratios, from the curves or else from the few times of the results. */
    public List<Page.Figure> hazardRatios() {
        List<Scope> groups = new PowerView(results).comparisons();
        return IntStream.range(0, groups.size())
                .mapToObj(i -> hazardRatios(groups.get(i), i == 0 ? "" : "-" + (i + 1)))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Page.Figure> hazardRatios(Scope group, String suffix) {
        ResultsView source = curves.groups().isEmpty() ? results : curves;
        List<Series> both = Kind.HAZARD_RATIO.all().stream()
                .map(ratio -> Series.of(source, group, null, ratio))
                .toList();
        double end = both.stream()
                .flatMapToDouble(series -> Arrays.stream(series.times()))
                .max()
                .orElse(0);
        if (end == 0) {
            return Optional.empty();
        }
        double top = 1.1
                * Math.max(
                        1,
                        both.stream()
                                .flatMapToDouble(series -> Arrays.stream(series.values()))
                                .max()
                                .orElseThrow());
        Chart chart = new Chart(
                        "Hazard ratios over time"
                                + (group instanceof Scope.Contrast contrast ? ", " + contrast.arm() : ""),
                        260)
                .axis(
                        "x",
                        "Time since entry"
                                + results.facts()
                                        .find(Fact.TIME_UNIT)
                                        .map(unit -> " (" + unit + ")")
                                        .orElse(""),
                        0,
                        1.04 * end,
                        Ticks.upTo(end))
                .axis("y", "Over the first arm", 0, top, Ticks.upTo(top))
                .segment(0, 1, end, 1, Chart.GREY, 0.5, "dashed");
        for (int i = 0; i < both.size(); i++) {
            chart.layer(
                    both.get(i).rows().size() > 1 ? "path" : "point",
                    "x",
                    both.get(i).times(),
                    "y",
                    both.get(i).values(),
                    "color",
                    legend().get(i).colour(),
                    "size",
                    0.9);
        }
        return Optional.of(chart.figure("hazard-ratio" + suffix, "", legend()));
    }
}
