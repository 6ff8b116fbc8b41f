package org.idm.display;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.idm.api.Message;
import org.idm.api.ResultRow;
import org.idm.api.Transition;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.TestRow;
import org.idm.api.estimand.Words;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.display.Listing.Cell;

/** A simulated design in words and tables, as a protocol's section on sample size has them. */
public record PowerView(ResultsView view) {
    Optional<ResultRow> row(Estimand estimand) {
        return view.row(ResultsView.ALL, null, estimand);
    }

    static String percent(double share) {
        return Text.fixed(100 * share, 1) + "%";
    }

    static String threeDigits(double value) {
        return Math.abs(value) >= 1000 ? Text.fixed(value, 0) : Text.number(value, 3);
    }

    Cell cell(Estimand estimand, DoubleFunction<String> format) {
        return Cell.of(row(estimand), row -> Rounded.estimate(row, format));
    }

    private Cell withError(Estimand estimand, DoubleFunction<String> format, DoubleFunction<String> ofError) {
        return Cell.of(
                row(estimand),
                row -> Rounded.estimate(row, format)
                        + (row.standardError().orElse(0) > 0
                                ? " +/- " + ofError.apply(row.standardError().orElseThrow())
                                : ""));
    }

    /** Returns the hypotheses of a graph, or else the tests of the endpoints. */
    public List<TestRow.Test> tested() {
        return Stream.concat(
                        view.estimands()
                                .filter(estimand -> estimand.is(Kind.HYPOTHESIS_POWER))
                                .map(power -> new TestRow.Test(power.label(), true)),
                        endpoints().stream().map(endpoint -> new TestRow.Test(endpoint.name(), false)))
                .toList();
    }

    /** Returns the endpoints that have a test outside a graph. */
    public List<Endpoint> endpoints() {
        return Arrays.stream(Endpoint.values())
                .filter(endpoint -> row(Kind.POWER.of(endpoint)).isPresent())
                .toList();
    }

    /** Returns the arms, the control first. */
    List<Scope> armsInOrder() {
        Scope control = new Scope.Arm(view.facts().get(Fact.CONTROL));
        return Stream.concat(Stream.of(control), view.arms().stream().filter(arm -> !arm.equals(control)))
                .toList();
    }

    /** Returns whose rows hold the hazard ratios of PFS and OS: the trial's, or with over two arms each contrast's. */
    public List<Scope> comparisons() {
        return view.contrasts().isEmpty() ? List.of(ResultsView.ALL) : List.copyOf(view.contrasts());
    }

    public int[] looks() {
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
                                                                : size.endpoint()
                                                                        .event())
                                                + (size.is(Kind.REQUIRED_PATIENTS)
                                                        ? ""
                                                        : view.facts()
                                                                .find(Fact.counted(size.endpoint()))
                                                                .map(whose -> " " + whose)
                                                                .orElse(""))))
                                .toList())
                        + "."));
        findings.add("With " + view.facts().get(Fact.PATIENTS) + " patients, the power is "
                + Text.and(tested().stream()
                        .map(test ->
                                cell(TestRow.POWER.of(test), Rounded::chance).text() + " for " + test.name())
                        .toList())
                + row(Kind.POWER_OF_BOTH.only())
                        .map(both ->
                                "; both tests reject in " + Rounded.estimate(both, Rounded::chance) + " of the trials")
                        .orElse("")
                + row(Kind.POWER_OF_ALL.only())
                        .filter(all -> tested().size() > 1)
                        .map(all -> "; it is "
                                + cell(Kind.POWER_OF_ANY.only(), Rounded::chance)
                                        .text() + " for at least one of them, and "
                                + Rounded.estimate(all, Rounded::chance) + " for all")
                        .orElse("")
                + "."
                + row(Kind.EXPECTED_DURATION.only())
                        .filter(row -> row.estimate().isPresent() && row.note().isEmpty())
                        .map(row -> " On average the trial stops "
                                + view.facts()
                                        .find(Fact.TIME_UNIT)
                                        .map(unit ->
                                                "after " + Rounded.estimate(row, PowerView::threeDigits) + " " + unit)
                                        .orElse("at time " + Rounded.estimate(row, PowerView::threeDigits))
                                + ".")
                        .orElse(""));
        view.arms().forEach(arm -> impliedRatios(arm).ifPresent(findings::add));
        if (Stream.of(NoteCode.CUT_NOT_REACHED, NoteCode.LOOK_NOT_REACHED, NoteCode.COUNT_NOT_MET)
                .anyMatch(view::hasNote)) {
            findings.add("Take that with care: not every trial has the events that were planned.");
        }
        if (view.hasNote(NoteCode.ACCRUAL_UNFINISHED)) {
            findings.add("Take that with care: the last look comes before all those patients have entered.");
        }
        if (view.hasNote(NoteCode.EFFECTS_IN_DOUBT)) {
            findings.add("Take that with care: an arm's effects may not be what was meant; see the notes.");
        }
        return findings.stream().map(Message::of).toList();
    }

    /** Medians and a dependence can imply an effect after progression that nobody intended. */
    private Optional<String> impliedRatios(Scope arm) {
        List<String> ratios = Arrays.stream(Transition.values())
                .flatMap(transition -> view.value(arm, null, Kind.TRANSITION_HAZARD_RATIO.of(transition)).stream()
                        .mapToObj(ratio -> Text.fixed(ratio, 2) + " for " + Words.of(transition)))
                .toList();
        return ratios.isEmpty()
                ? Optional.empty()
                : Optional.of("The design gives " + ResultsView.name(arm.label()) + " the hazard ratios "
                        + Text.and(ratios) + "."
                        + view.facts()
                                .find(Fact.qualification(arm.label()))
                                .map(text -> " " + text)
                                .orElse(""));
    }

    public List<String> assumptions() {
        return Stream.of(Fact.CONDUCT, Fact.CONTROL_HAZARDS, Fact.TREATMENT_HAZARDS)
                .map(view.facts()::get)
                .toList();
    }

    public String tests() {
        return view.facts().get(Fact.TESTS);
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
        tested().stream()
                .filter(TestRow.Test::isHypothesis)
                .forEach(test -> add.accept(
                        "Events of " + test.name() + " by Schoenfeld's formula",
                        cell(TestRow.SCHOENFELD.of(test), value -> Text.fixed(Math.ceil(value), 0))));
        tested().forEach(test -> chance.accept("Power for " + test.name(), TestRow.POWER.of(test)));
        if (tested().size() > 1) {
            chance.accept("Power for any", Kind.POWER_OF_ANY.only());
            chance.accept("Power for all", Kind.POWER_OF_ALL.only());
        }
        chance.accept("Power for either", Kind.POWER_OF_EITHER.only());
        chance.accept("Power for both", Kind.POWER_OF_BOTH.only());
        chance.accept("Family-wise error without an effect", Kind.FAMILYWISE_ERROR.only());
        number.accept("Expected duration", Kind.EXPECTED_DURATION.only());
        count.accept("Expected patients", Kind.EXPECTED_PATIENTS.only());
        endpoints().forEach(endpoint -> number.accept("Time of the " + endpoint + " test", Kind.CUT_TIME.of(endpoint)));
        endpoints().forEach(endpoint -> number.accept("Mean z of " + endpoint, Kind.MEAN_Z.of(endpoint)));
        number.accept("Correlation of the two z", Kind.Z_CORRELATION.only());
        return new Listing(List.of("Overall", ""), lines);
    }

    /** Says how the tests were simulated. */
    public String method() {
        return looks().length == 0
                ? "Each trial was cut for each endpoint, and tested by the log-rank test. "
                : "At each look, each trial was tested "
                        + (endpoints().isEmpty()
                                ? "one-sidedly, by the log-rank test unless a hypothesis names another or a margin, which Cox's model tests"
                                : "by the one-sided log-rank test")
                        + ", against the boundary for the events that it really had; the last look of a test spends all that is left. Boundaries come from numerical integration under the joint normal law of the statistics, and are turned into hazard ratios by Schoenfeld's approximation. "
                        + (view.estimands()
                                        .anyMatch(estimand -> estimand.is(Kind.PASSED_BOUNDARY_Z)
                                                || estimand.is(Kind.HYPOTHESIS_PASSED_P))
                                ? "Alpha is passed on as by Maurer and Bretz (2013): the boundaries are computed anew for all looks, and the earlier looks are tested again. "
                                : "")
                        + (view.estimands().anyMatch(estimand -> estimand.is(Kind.STOPPED_FOR_FUTILITY))
                                ? "Futility rules do not bind: the power follows them, and the boundaries ignore them. "
                                : "")
                        + "The family-wise error is from as many trials in which "
                        + (view.arms().size() > 2 ? "all" : "both")
                        + " arms have the control's hazards and nobody switches. ";
    }
}
