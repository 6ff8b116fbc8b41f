package org.idm.display;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.idm.api.Message;
import org.idm.api.ResultRow;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.display.Listing.Cell;

/** A simulated design in words and tables, as a protocol's section on sample size has them. */
public record PowerView(ResultsView view) {
    private Optional<ResultRow> row(Estimand estimand) {
        return view.row(ResultsView.ALL, null, estimand);
    }

    private static String percent(double share) {
        return Text.fixed(100 * share, 1) + "%";
    }

    private static String threeDigits(double value) {
        return Math.abs(value) >= 1000 ? Text.fixed(value, 0) : Text.number(value, 3);
    }

    private Cell cell(Estimand estimand, DoubleFunction<String> format) {
        return Cell.of(row(estimand), row -> Rounded.estimate(row, format));
    }

    /** A look's flag is on all its rows, and is shown once. */
    private Cell withoutNote(Estimand estimand, DoubleFunction<String> format) {
        return row(estimand)
                .filter(row -> row.estimate().isPresent())
                .map(row -> Cell.of(Rounded.estimate(row, format)))
                .orElse(cell(estimand, format));
    }

    private Cell withError(Estimand estimand, DoubleFunction<String> format, DoubleFunction<String> ofError) {
        return Cell.of(
                row(estimand),
                row -> Rounded.estimate(row, format)
                        + (row.standardError().orElse(0) > 0
                                ? " +/- " + ofError.apply(row.standardError().orElseThrow())
                                : ""));
    }

    public List<Endpoint> tested() {
        return Arrays.stream(Endpoint.values())
                .filter(endpoint -> row(Kind.POWER.of(endpoint)).isPresent())
                .toList();
    }

    private int[] looks() {
        return view.estimands()
                .filter(estimand -> estimand.is(Kind.LOOK_TIME))
                .mapToInt(Estimand::number)
                .toArray();
    }

    /** Returns whether the results hold what this view needs; those of release 1.0.0 do not. */
    public boolean isComplete() {
        return view.facts().has(Fact.TESTS);
    }

    public List<Message> findings() {
        List<String> findings = new ArrayList<>();
        view.facts()
                .find(Fact.TARGET_POWER)
                .ifPresent(target -> findings.add("A power of " + Text.number(100 * target)
                        + "% for " + view.facts().get(Fact.POWER_OF) + " needs "
                        + Text.and(Stream.concat(
                                        Stream.of(Kind.REQUIRED_PATIENTS.only()), Kind.REQUIRED_EVENTS.all().stream())
                                .flatMap(size -> row(size).stream()
                                        .map(row -> Text.count(
                                                (long) row.estimate().orElseThrow(),
                                                size.is(Kind.REQUIRED_PATIENTS)
                                                        ? "patient"
                                                        : size.endpoint().event())))
                                .toList())
                        + "."));
        findings.add("With " + view.facts().get(Fact.PATIENTS) + " patients, the power is "
                + Text.and(tested().stream()
                        .map(endpoint ->
                                cell(Kind.POWER.of(endpoint), Rounded::chance).text() + " for " + endpoint)
                        .toList())
                + row(Kind.POWER_OF_BOTH.only())
                        .map(both ->
                                "; both tests reject in " + Rounded.estimate(both, Rounded::chance) + " of the trials")
                        .orElse("")
                + "."
                + row(Kind.EXPECTED_DURATION.only())
                        .filter(row -> row.estimate().isPresent() && row.note().isEmpty())
                        .map(row -> " On average the trial stops at time "
                                + Rounded.estimate(row, PowerView::threeDigits) + ".")
                        .orElse(""));
        if (Stream.of(NoteCode.CUT_NOT_REACHED, NoteCode.LOOK_NOT_REACHED, NoteCode.COUNT_NOT_MET)
                .anyMatch(view::hasNote)) {
            findings.add("Take that with care: not every trial has the events that were planned.");
        }
        return findings.stream().map(Message::of).toList();
    }

    public List<String> assumptions() {
        return Stream.of(Fact.CONDUCT, Fact.CONTROL_HAZARDS, Fact.TREATMENT_HAZARDS)
                .map(view.facts()::get)
                .toList();
    }

    public String tests() {
        return view.facts().get(Fact.TESTS);
    }

    public Listing arms() {
        return Listing.of(
                        List.of("Arm", "Patients", "Median PFS", "Median OS", "Dropout hazard"),
                        Stream.of(Fact.CONTROL, Fact.TREATMENT)
                                .map(name -> new Scope.Arm(view.facts().get(name)))
                                .map(arm -> Stream.concat(
                                                Stream.of(
                                                        Cell.of(arm.label()),
                                                        Cell.of(String.valueOf(view.count(arm, Kind.PATIENTS.only())))),
                                                Stream.of(
                                                                Kind.MEDIAN.of(Endpoint.PFS),
                                                                Kind.MEDIAN.of(Endpoint.OS),
                                                                Kind.DROPOUT_RATE.only())
                                                        .map(estimand -> Cell.of(
                                                                view.row(arm, null, estimand),
                                                                row -> Rounded.estimate(row, PowerView::threeDigits))))
                                        .toList())
                                .toList())
                .orElseThrow();
    }

    public Listing overall() {
        List<List<Cell>> lines = new ArrayList<>();
        BiConsumer<String, Cell> add =
                (label, cell) -> cell.row().ifPresent(row -> lines.add(List.of(Cell.of(label), cell)));
        BiConsumer<String, Estimand> chance = (label, estimand) -> add.accept(
                label,
                withError(
                        estimand,
                        share -> share < 0.1 ? Text.fixed(100 * share, 2) + "%" : percent(share),
                        error -> Text.fixed(100 * error, 2)));
        BiConsumer<String, Estimand> count = (label, estimand) ->
                add.accept(label, withError(estimand, value -> Text.fixed(value, 0), error -> Text.number(error, 2)));
        BiConsumer<String, Estimand> number = (label, estimand) ->
                add.accept(label, withError(estimand, Text::number, error -> Text.number(error, 2)));
        count.accept("Patients needed", Kind.REQUIRED_PATIENTS.only());
        for (Endpoint endpoint : Endpoint.values()) {
            String events = endpoint == Endpoint.OS ? "Deaths" : "PFS events";
            count.accept(events + " needed", Kind.REQUIRED_EVENTS.of(endpoint));
            add.accept(
                    events + " by Schoenfeld's formula",
                    cell(Kind.SCHOENFELD_EVENTS.of(endpoint), value -> Text.fixed(Math.ceil(value), 0)));
        }
        tested().forEach(endpoint -> chance.accept("Power for " + endpoint, Kind.POWER.of(endpoint)));
        chance.accept("Power for either", Kind.POWER_OF_EITHER.only());
        chance.accept("Power for both", Kind.POWER_OF_BOTH.only());
        chance.accept("Family-wise error without an effect", Kind.FAMILYWISE_ERROR.only());
        number.accept("Expected duration", Kind.EXPECTED_DURATION.only());
        count.accept("Expected patients", Kind.EXPECTED_PATIENTS.only());
        tested().forEach(endpoint -> number.accept("Time of the " + endpoint + " test", Kind.CUT_TIME.of(endpoint)));
        tested().forEach(endpoint -> number.accept("Mean z of " + endpoint, Kind.MEAN_Z.of(endpoint)));
        number.accept("Correlation of the two z", Kind.Z_CORRELATION.only());
        return new Listing(List.of("Overall", ""), lines);
    }

    /** Returns the table of looks and that of boundaries, if the design has looks. */
    public List<Listing> lookTables() {
        List<List<Cell>> looks = new ArrayList<>();
        List<List<Cell>> boundaries = new ArrayList<>();
        DoubleFunction<String> whole = value -> Text.fixed(value, 0);
        for (int k : looks()) {
            looks.add(List.of(
                    Cell.of(String.valueOf(k)),
                    cell(Kind.LOOK_TIME.of(k), PowerView::threeDigits),
                    withoutNote(Kind.LOOK_PATIENTS.of(k), whole),
                    withoutNote(Kind.LOOK_EVENTS.of(Endpoint.PFS, k), whole),
                    withoutNote(Kind.LOOK_EVENTS.of(Endpoint.OS, k), whole),
                    withoutNote(Kind.REJECTED.of(Endpoint.PFS, k), PowerView::percent),
                    withoutNote(Kind.REJECTED.of(Endpoint.OS, k), PowerView::percent),
                    withoutNote(Kind.STOPPED.of(k), PowerView::percent),
                    withoutNote(Kind.STOPPED_FOR_FUTILITY.of(k), PowerView::percent)));
        }
        for (Endpoint endpoint : tested()) {
            boundaries.addAll(boundaries(endpoint, "", Kind.BOUNDARY_Z, Kind.BOUNDARY_P, Kind.BOUNDARY_HR));
            boundaries.addAll(boundaries(
                    endpoint,
                    ", once " + (endpoint == Endpoint.OS ? Endpoint.PFS : Endpoint.OS) + " has rejected",
                    Kind.PASSED_BOUNDARY_Z,
                    Kind.PASSED_BOUNDARY_P,
                    Kind.PASSED_BOUNDARY_HR));
        }
        return Stream.of(
                        Listing.of(
                                List.of(
                                        "Look",
                                        "Time",
                                        "Patients",
                                        "PFS events",
                                        "Deaths",
                                        "PFS rejected by then",
                                        "OS rejected by then",
                                        "Stops here",
                                        "For futility"),
                                looks),
                        Listing.of(
                                List.of("Boundary", "Look", "Information", "z", "One-sided p", "Hazard ratio"),
                                boundaries))
                .flatMap(Optional::stream)
                .toList();
    }

    private List<List<Cell>> boundaries(Endpoint endpoint, String when, Kind z, Kind p, Kind ratio) {
        if (Arrays.stream(looks())
                .allMatch(k ->
                        view.value(ResultsView.ALL, null, z.of(endpoint, k)).isEmpty())) {
            return List.of();
        }
        return Arrays.stream(looks())
                .filter(k -> row(z.of(endpoint, k)).isPresent())
                .mapToObj(k -> List.of(
                        Cell.of(endpoint + when),
                        Cell.of(String.valueOf(k)),
                        withoutNote(Kind.INFORMATION.of(endpoint, k), Text::percent),
                        withoutNote(z.of(endpoint, k), value -> Text.fixed(value, 3)),
                        withoutNote(p.of(endpoint, k), value -> Text.number(value, 3)),
                        withoutNote(ratio.of(endpoint, k), value -> Text.fixed(value, 3))))
                .toList();
    }

    /** Returns the hazard ratios over time, and their averages. */
    public Listing ratios() {
        return new Listing(
                List.of("Hazard ratio", "PFS", "OS"),
                view.estimands()
                        .filter(estimand -> estimand.is(Kind.HAZARD_RATIO) || estimand.is(Kind.AVERAGE_HAZARD_RATIO))
                        .map(estimand ->
                                estimand.kind().of(Endpoint.OS).at(estimand.t().orElse(Double.NaN)))
                        .distinct()
                        .sorted(Comparator.comparing(Estimand::kind).thenComparingDouble(Estimand::reach))
                        .map(estimand -> Stream.concat(
                                        Stream.of(Cell.of((estimand.is(Kind.HAZARD_RATIO)
                                                        ? "at "
                                                        : estimand.t().isEmpty() ? "average" : "average to ")
                                                + estimand.t().stream()
                                                        .mapToObj(t -> Text.number(t, 7))
                                                        .findFirst()
                                                        .orElse(""))),
                                        Arrays.stream(Endpoint.values())
                                                .map(endpoint -> cell(
                                                        estimand.kind()
                                                                .of(endpoint)
                                                                .at(estimand.t().orElse(Double.NaN)),
                                                        value -> Text.fixed(value, 3))))
                                .toList())
                        .toList());
    }

    /** Says how the tests were simulated. */
    public String method() {
        return looks().length == 0
                ? "Each trial was cut for each endpoint, and tested by the log-rank test. "
                : "At each look, each trial was tested by the one-sided log-rank test, against the boundary for the events that it really had; the last look of a test spends all that is left. Boundaries come from numerical integration under the joint normal law of the statistics, and are turned into hazard ratios by Schoenfeld's approximation. "
                        + (view.estimands().anyMatch(estimand -> estimand.is(Kind.PASSED_BOUNDARY_Z))
                                ? "Alpha is passed on as by Maurer and Bretz (2013): the boundaries are computed anew for all looks, and the earlier looks are tested again. "
                                : "")
                        + (view.estimands().anyMatch(estimand -> estimand.is(Kind.STOPPED_FOR_FUTILITY))
                                ? "Futility rules do not bind: the power follows them, and the boundaries ignore them. "
                                : "")
                        + "The family-wise error is from as many trials in which both arms have the control's hazards and nobody switches. ";
    }
}
