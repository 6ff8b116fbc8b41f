package org.idm.display;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.TestRow;
import org.idm.api.text.Text;
import org.idm.display.Listing.Cell;

/** The tables of a simulated design: its arms, hypotheses, looks, boundaries and hazard ratios. */
public record DesignTables(ResultsView view) {
    private PowerView power() {
        return new PowerView(view);
    }

    /** A look's flag is on all its rows, and is shown once. */
    private Cell withoutNote(Estimand estimand, DoubleFunction<String> format) {
        return power().row(estimand)
                .filter(row -> row.estimate().isPresent())
                .map(row -> Cell.of(Rounded.estimate(row, format)))
                .orElse(power().cell(estimand, format));
    }

    private Cell cell(Scope group, Estimand estimand, DoubleFunction<String> format) {
        return Cell.of(view.row(group, null, estimand), row -> Rounded.estimate(row, format));
    }

    private static String whole(double value) {
        return Text.fixed(value, 0);
    }

    private static String threeDecimals(double value) {
        return Text.fixed(value, 3);
    }

    public Listing arms() {
        List<List<Cell>> lines = new ArrayList<>();
        for (Scope arm : power().armsInOrder()) {
            List<Cell> line = new ArrayList<>(List.of(
                    Cell.of(arm.label()), Cell.of(String.valueOf(view.count(arm, Kind.PATIENTS.only())))));
            Stream.of(Kind.MEDIAN.of(Endpoint.PFS), Kind.MEDIAN.of(Endpoint.OS), Kind.DROPOUT_RATE.only())
                    .forEach(estimand -> line.add(cell(arm, estimand, PowerView::threeDigits)));
            Kind.TRANSITION_HAZARD_RATIO
                    .all()
                    .forEach(ratio -> line.add(cell(arm, ratio, DesignTables::threeDecimals)));
            lines.add(line);
        }
        return Listing.of(
                        List.of(
                                "Arm",
                                "Patients",
                                "Median PFS",
                                "Median OS",
                                "Dropout hazard",
                                "HR 0->1",
                                "HR 0->2",
                                "HR 1->2"),
                        lines)
                .orElseThrow();
    }

    /** Returns the tables of hypotheses, looks and boundaries, as far as the design has them. */
    public List<Listing> tests() {
        return Stream.of(hypotheses(), looks(), boundaries())
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Listing> hypotheses() {
        List<String> header = new ArrayList<>(List.of("Hypothesis", "On", "Average HR"));
        Arrays.stream(power().looks()).forEach(k -> header.add(k == 1 ? "Rejected by look 1" : String.valueOf(k)));
        return Listing.of(
                header,
                power().tested().stream()
                        .filter(TestRow.Test::isHypothesis)
                        .map(test -> Stream.concat(
                                        Stream.of(
                                                Cell.of(test.name()),
                                                Cell.of(view.facts().get(Fact.hypothesis(test.name()))),
                                                power().cell(
                                                                Kind.HYPOTHESIS_RATIO.of(test.name()),
                                                                DesignTables::threeDecimals)),
                                        Arrays.stream(power().looks())
                                                .mapToObj(k ->
                                                        withoutNote(TestRow.REJECTED.of(test, k), PowerView::percent)))
                                .toList())
                        .toList());
    }

    private Optional<Listing> looks() {
        return Listing.of(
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
                Arrays.stream(power().looks())
                        .mapToObj(k -> List.of(
                                Cell.of(String.valueOf(k)),
                                power().cell(Kind.LOOK_TIME.of(k), PowerView::threeDigits),
                                withoutNote(Kind.LOOK_PATIENTS.of(k), DesignTables::whole),
                                withoutNote(Kind.LOOK_EVENTS.of(Endpoint.PFS, k), DesignTables::whole),
                                withoutNote(Kind.LOOK_EVENTS.of(Endpoint.OS, k), DesignTables::whole),
                                withoutNote(Kind.REJECTED.of(Endpoint.PFS, k), PowerView::percent),
                                withoutNote(Kind.REJECTED.of(Endpoint.OS, k), PowerView::percent),
                                withoutNote(Kind.STOPPED.of(k), PowerView::percent),
                                withoutNote(Kind.STOPPED_FOR_FUTILITY.of(k), PowerView::percent)))
                        .toList());
    }

    private Optional<Listing> boundaries() {
        return Listing.of(
                List.of("Boundary", "Look", "Events", "Information", "z", "One-sided p", "Hazard ratio"),
                power().tested().stream()
                        .flatMap(test -> Stream.concat(boundaries(test, false), boundaries(test, true)))
                        .toList());
    }

    private Stream<List<Cell>> boundaries(TestRow.Test test, boolean passed) {
        List<TestRow> rows = TestRow.boundary(passed);
        TestRow p = rows.get(1);
        int[] looks = Arrays.stream(power().looks())
                .filter(k -> power().row(TestRow.INFORMATION.of(test, k)).isPresent())
                .toArray();
        if (Arrays.stream(looks)
                .allMatch(k -> Stream.of(rows.get(0), p)
                        .allMatch(row -> view.value(ResultsView.ALL, null, row.of(test, k))
                                .isEmpty()))) {
            return Stream.of();
        }
        String when = !passed
                ? ""
                : test.isHypothesis()
                        ? ", with all passed alpha"
                        : ", once " + (test.name().equals("OS") ? Endpoint.PFS : Endpoint.OS) + " has rejected";
        return Arrays.stream(looks)
                .mapToObj(k -> List.of(
                        Cell.of(test.name() + when),
                        Cell.of(String.valueOf(k)),
                        test.isHypothesis()
                                ? withoutNote(TestRow.EVENTS.of(test, k), DesignTables::whole)
                                : Cell.of(""),
                        withoutNote(TestRow.INFORMATION.of(test, k), Text::percent),
                        withoutNote(rows.get(0).of(test, k), DesignTables::threeDecimals),
                        withoutNote(p.of(test, k), value -> Text.number(value, 3)),
                        withoutNote(rows.get(2).of(test, k), DesignTables::threeDecimals)));
    }

    /** Returns the hazard ratios over time and their averages, in a table for each comparison. */
    public List<Listing> ratios() {
        return power().comparisons().stream()
                .map(group -> new Listing(
                        List.of(
                                "Hazard ratio"
                                        + (group instanceof Scope.Contrast contrast ? " of " + contrast.arm() : ""),
                                "PFS",
                                "OS"),
                        view.rows(group, null).stream()
                                .map(view::estimand)
                                .filter(estimand ->
                                        estimand.is(Kind.HAZARD_RATIO) || estimand.is(Kind.AVERAGE_HAZARD_RATIO))
                                .map(estimand -> of(Endpoint.OS, estimand))
                                .distinct()
                                .sorted(Comparator.comparing(Estimand::kind).thenComparingDouble(Estimand::reach))
                                .map(estimand -> List.of(
                                        Cell.of(label(estimand)),
                                        cell(group, of(Endpoint.PFS, estimand), DesignTables::threeDecimals),
                                        cell(group, estimand, DesignTables::threeDecimals)))
                                .toList()))
                .toList();
    }

    private static Estimand of(Endpoint endpoint, Estimand ratio) {
        return ratio.kind().of(endpoint).at(ratio.t().orElse(Double.NaN));
    }

    private static String label(Estimand ratio) {
        return ratio.t().isEmpty()
                ? "average"
                : (ratio.is(Kind.HAZARD_RATIO) ? "at " : "average to ")
                        + Text.number(ratio.t().orElseThrow(), 7);
    }
}
