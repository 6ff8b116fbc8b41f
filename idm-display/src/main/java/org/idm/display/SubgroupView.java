package org.idm.display;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.ResultRow;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.display.Listing.Cell;

/** The subgroups of one contrast, or of the only arm. */
public record SubgroupView(ResultsView view, Scope of) {
    public static List<SubgroupView> all(ResultsView view) {
        return (view.comparingModel().isPresent()
                        ? view.contrasts().stream().map(Scope.class::cast)
                        : view.arms().stream())
                .filter(scope -> !view.subgroups(scope).isEmpty())
                .map(scope -> new SubgroupView(view, scope))
                .toList();
    }

    public List<Scope.Subgroup> levels() {
        return view.subgroups(of);
    }

    public Optional<ResultRow> ratio(Scope.Subgroup level, Endpoint endpoint) {
        return view.comparingModel().flatMap(model -> view.row(level, model, Kind.HAZARD_RATIO.of(endpoint)));
    }

    public Optional<ResultRow> interaction(String column, Endpoint endpoint) {
        return view.comparingModel().flatMap(model -> view.row(of, model, Kind.INTERACTION_P.of(endpoint, column)));
    }

    /** Returns the events and the patients of the arms that are compared. */
    public String counts(Scope.Subgroup level, Endpoint endpoint) {
        List<Scope.Subgroup> arms = (of instanceof Scope.Contrast contrast
                        ? Stream.of(contrast.arm(), contrast.reference())
                        : Stream.of(of.label()))
                .map(arm -> new Scope.Subgroup(new Scope.Arm(arm), level.column(), level.level()))
                .toList();
        return Stream.of(Kind.EVENT_TOTAL.of(endpoint), Kind.PATIENTS.only())
                .map(count -> String.valueOf(
                        arms.stream().mapToLong(arm -> view.count(arm, count)).sum()))
                .collect(Collectors.joining("/"));
    }

    public Listing listing() {
        boolean compared = of instanceof Scope.Contrast;
        List<List<Cell>> lines = new ArrayList<>();
        levels().stream()
                .collect(Collectors.groupingBy(Scope.Subgroup::column, LinkedHashMap::new, Collectors.toList()))
                .forEach((column, levels) -> {
                    for (Scope.Subgroup level : levels) {
                        lines.add(line(
                                column + "=" + level.level(),
                                endpoint -> Stream.of(
                                        Cell.of(counts(level, endpoint)),
                                        compared
                                                ? Cell.of(ratio(level, endpoint), Rounded::brief)
                                                : Cell.of(
                                                        view.row(level, "kaplan-meier", Kind.MEDIAN.of(endpoint)),
                                                        Rounded::value))));
                    }
                    if (compared) {
                        lines.add(line(
                                "  interaction",
                                endpoint ->
                                        Stream.of(Cell.of(""), Cell.of(interaction(column, endpoint), Efficacy::p))));
                    }
                });
        return Listing.of(
                        line(
                                        ResultsView.isAll(of) ? "Subgroup" : of.label(),
                                        endpoint -> Stream.of(
                                                Cell.of(endpoint + " events"),
                                                Cell.of(compared ? "Hazard ratio" : "Median")))
                                .stream()
                                .map(Cell::text)
                                .toList(),
                        lines)
                .orElseThrow();
    }

    private List<Cell> line(String label, Function<Endpoint, Stream<Cell>> cells) {
        return Stream.concat(
                        Stream.of(Cell.of(label)), view.endpoints().stream().flatMap(cells))
                .toList();
    }
}
