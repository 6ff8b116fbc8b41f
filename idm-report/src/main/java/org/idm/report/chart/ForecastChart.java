package org.idm.report.chart;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.idm.api.ResultRow;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.text.Text;
import org.idm.api.time.TimeUnit;
import org.idm.display.ForecastView;
import org.idm.display.ResultsView;
import org.idm.report.document.Page;

/** The events of a running trial over calendar time: those so far, the forecast's fan, and the targets. */
public record ForecastChart(ResultsView results, ResultsView curves, Palette palette, Endpoint endpoint) {
    private static final int MOST_TICKS = 5;

    public List<Page.Swatch> legend() {
        ForecastView forecast = new ForecastView(results);
        return Stream.of(
                        Stream.of(Palette.reference("so far")),
                        forecast.models().stream().map(palette::of),
                        Stream.of(new Page.Swatch(Chart.GREY, "solid", "what happened"))
                                .filter(swatch ->
                                        Arrays.stream(observed().times()).anyMatch(t -> t > 0)))
                .flatMap(swatches -> swatches)
                .toList();
    }

    private Series observed() {
        return Series.of(curves, ResultsView.ALL, null, Kind.OBSERVED_EVENT_COUNT.of(endpoint));
    }

    private Series fan(String model) {
        return Series.of(curves, ResultsView.ALL, model, Kind.EVENT_COUNT.of(endpoint));
    }

    public Page.Figure figure() {
        ForecastView forecast = new ForecastView(results);
        Series observed = observed();
        List<Estimand> targets = forecast.targets().stream()
                .filter(target -> target.isOf(endpoint))
                .toList();
        List<Series> all = Stream.concat(
                        Stream.of(observed), forecast.models().stream().map(this::fan))
                .toList();
        double start = observed.times()[0];
        double end = all.stream()
                .flatMapToDouble(series -> Arrays.stream(series.times()))
                .max()
                .orElseThrow();
        double top = 1.08
                * Math.max(
                        5,
                        DoubleStream.concat(
                                        all.stream()
                                                .flatMapToDouble(
                                                        series -> Arrays.stream(series.values(ResultRow::upper))),
                                        targets.stream().mapToDouble(Estimand::number))
                                .max()
                                .orElseThrow());
        Chart chart = calendar(new Chart(endpoint == Endpoint.OS ? "Deaths" : "PFS events", 300), forecast, start, end)
                .axis("y", "Events", 0, top, Ticks.upTo(top));
        for (String model : forecast.models()) {
            Series fan = fan(model);
            String colour = palette.of(model).colour();
            chart.layer(
                            "ribbon",
                            "x",
                            fan.times(),
                            "ymin",
                            fan.values(ResultRow::lower),
                            "ymax",
                            fan.values(ResultRow::upper),
                            "fill",
                            colour,
                            "alpha",
                            0.2,
                            "size",
                            0.0)
                    .layer("path", "x", fan.times(), "y", fan.values(), "color", colour, "size", 0.8);
        }
        for (int side : new int[] {1, -1}) {
            Series part = new Series(observed.rows().stream()
                    .filter(row -> side * row.quantity().t().orElseThrow() >= 0)
                    .toList());
            chart.layer(
                    "path",
                    "x",
                    part.stepTimes(),
                    "y",
                    Series.steps(part.values()),
                    "color",
                    side > 0 ? Chart.GREY : Chart.INK,
                    "size",
                    0.7);
        }
        chart.segment(0, 0, 0, top, Chart.INK, 0.5, "dashed")
                .text(0, 0.04 * top, "\u00a0cut", "left", Chart.INK, false);
        for (Estimand target : targets) {
            double y = target.number();
            chart.segment(start, y, end, y, Chart.GREY, 0.4, "dotted")
                    .text(start, y + 0.035 * top, "\u00a0target " + target.number(), "left", Chart.INK, false);
            for (String model : forecast.models()) {
                ResultRow row = results.row(ResultsView.ALL, model, target).orElseThrow();
                String colour = palette.of(model).colour();
                row.lower()
                        .ifPresent(lower -> chart.segment(
                                lower, y, Math.min(end, row.upper().orElse(end)), y, colour, 1.2, "solid"));
                row.estimate()
                        .ifPresent(time -> chart.layer(
                                "point",
                                "x",
                                new double[] {time},
                                "y",
                                new double[] {y},
                                "color",
                                colour,
                                "size",
                                3.5));
            }
        }
        return chart.figure("forecast-" + endpoint.name().toLowerCase(Locale.ROOT), "", legend());
    }

    /** The axis is in time since the cut, with its ticks at round dates. */
    private static Chart calendar(Chart chart, ForecastView forecast, double start, double end) {
        double cut = forecast.position(0);
        double unit = forecast.position(1) - cut;
        double from = forecast.position(start);
        double to = forecast.position(end);
        Map<Double, String> ticks = new TreeMap<>();
        if (forecast.hasDates()) {
            long months = LongStream.concat(
                            LongStream.of(1, 2, 3, 6, 12, 24),
                            LongStream.iterate(60, step -> 2 * step).limit(20))
                    .filter(step -> (to - from) / TimeUnit.DAYS.lengthOf(TimeUnit.MONTHS) / step
                            < MOST_TICKS + (step < 12 ? 0 : 2))
                    .findFirst()
                    .orElseThrow();
            int years = (int) Math.max(1, months / 12);
            for (LocalDate day = LocalDate.of(LocalDate.ofEpochDay((long) from).getYear() / years * years, 1, 1);
                    day.toEpochDay() <= to;
                    day = day.plusMonths(months)) {
                if (day.toEpochDay() >= from) {
                    ticks.put(
                            (day.toEpochDay() - cut) / unit,
                            months < 12 ? day.toString().substring(0, 7) : String.valueOf(day.getYear()));
                }
            }
        } else {
            double step = Ticks.upTo(to - from)[1];
            LongStream.rangeClosed((long) Math.ceil(from / step), (long) Math.floor(to / step))
                    .forEach(i -> ticks.put(i * step - cut, Text.number(i * step, 7)));
        }
        return chart.axis(
                "x",
                forecast.hasDates() ? "" : "Calendar time",
                start,
                end + 0.04 * (end - start),
                ticks.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                List.copyOf(ticks.values()));
    }
}
