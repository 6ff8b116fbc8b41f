package org.idm.display;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.idm.api.ResultRow;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Kind;
import org.idm.api.text.Text;
import org.idm.display.Listing.Cell;

/** The parts of a forecast that concern its design, and its check from earlier cuts. */
record PlanAndCheckTables(ResultsView view, ForecastView forecast) {
    Optional<Listing> looks() {
        List<List<Cell>> lines = view.estimands()
                .filter(estimand -> estimand.is(Kind.LOOK_TIME))
                .flatMap(look -> forecast.models().stream()
                        .map(model -> Stream.concat(
                                        Stream.of(
                                                Cell.of("look " + look.number()),
                                                forecast.label(model),
                                                Cell.of(view.row(ResultsView.ALL, model, look), forecast::onCalendar)),
                                        Arrays.stream(Endpoint.values())
                                                .map(endpoint -> ForecastView.chance(view.contrasts().stream()
                                                        .findFirst()
                                                        .flatMap(contrast -> view.row(
                                                                contrast,
                                                                model,
                                                                Kind.REJECTED.of(endpoint, look.number()))))))
                                .toList()))
                .toList();
        return Listing.of(
                List.of(
                        "Design",
                        "Model",
                        forecast.hasDates() ? "Date" : "Calendar time",
                        "PFS shown by then",
                        "OS shown by then"),
                lines);
    }

    Optional<String> power(String model) {
        List<ResultRow> powers = Kind.POWER.all().stream()
                .flatMap(power -> view.row(ResultsView.ALL, model, power).stream())
                .toList();
        return powers.stream()
                .findFirst()
                .map(first -> first.estimate().isEmpty()
                        ? "The power under the design's effect is not known: "
                                + first.note().orElseThrow() + "."
                        : "With the pooled hazards seen so far, the design's effect has a power of "
                                + Text.and(powers.stream()
                                        .map(row -> Rounded.estimate(row, Rounded::chance) + " for "
                                                + view.estimand(row).endpoint())
                                        .toList())
                                + ".");
    }

    Optional<Listing> earlierCuts() {
        List<List<Cell>> lines = view.estimands()
                .filter(estimand -> estimand.is(Kind.CHECK_COUNT))
                .map(check -> {
                    double cut = check.s().orElseThrow();
                    double end = check.t().orElseThrow();
                    return List.of(
                            Cell.of(forecast.date(cut)),
                            Cell.of(check.endpoint().event() + "s to " + forecast.date(end)),
                            Cell.of(view.row(ResultsView.ALL, forecast.models().get(0), check), ForecastView::count),
                            Cell.of(
                                    view.row(
                                            ResultsView.ALL,
                                            null,
                                            Kind.OBSERVED_CHECK_COUNT
                                                    .of(check.endpoint())
                                                    .at(cut, end)),
                                    ForecastView::count));
                })
                .toList();
        return Listing.of(List.of("Checked from", "Among those then enrolled", "Forecast", "Came"), lines);
    }
}
