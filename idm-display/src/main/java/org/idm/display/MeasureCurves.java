package org.idm.display;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.ResultRow;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Statistic;
import org.idm.api.text.NoteCode;
import org.idm.display.Listing.Cell;

/** The measures that are curves over a time s of PFS and a time t of OS. */
public record MeasureCurves(ResultsView view) {
    /** A longer table is for a program to read. */
    private static final int MOST_POINTS = 24;

    /** Returns each curve's points. */
    public Collection<List<Estimand>> curves() {
        return view.estimands()
                .filter(estimand -> estimand.is(Kind.MEASURE_CURVE) && estimand.statistic() == Statistic.ESTIMATE)
                .collect(Collectors.groupingBy(Estimand::curve, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** Returns the models that give a curve and are shown, the one that assumes the least first. If none does, it is the first that says why. */
    public List<String> models(List<Estimand> points) {
        List<String> asked = view.byAssumptions()
                .distinct()
                .filter(model -> !view.inArms(model, points.get(0)).isEmpty())
                .toList();
        List<String> giving = asked.stream()
                .filter(model -> points.stream()
                        .flatMap(point -> view.inArms(model, point).stream())
                        .anyMatch(row -> row.estimate().isPresent()))
                .toList();
        String first = (giving.isEmpty() ? asked : giving).get(0);
        return Stream.concat(Stream.of(first), asked.stream().filter(view.detailedModels()::contains))
                .distinct()
                .toList();
    }

    public boolean areTooMany() {
        return curves().stream().anyMatch(points -> points.size() > MOST_POINTS);
    }

    public List<Listing> listings(List<Estimand> points) {
        return points.size() > MOST_POINTS
                ? List.of()
                : models(points).stream()
                        .flatMap(model -> new Efficacy(view)
                                .columns().stream()
                                        .flatMap(arms -> Listing.of(
                                                Stream.concat(
                                                                Stream.of(
                                                                        view.words(points.get(0)
                                                                                        .curve()) + " under " + model
                                                                                + ", s",
                                                                        "t"),
                                                                arms.stream()
                                                                        .map(arm -> ResultsView.isAll(arm)
                                                                                ? "All patients"
                                                                                : ResultsView.name(arm.label())))
                                                        .toList(),
                                                points.stream()
                                                        .map(point -> Stream.concat(
                                                                        Stream.of(point.s(), point.t())
                                                                                .map(time -> Cell.of(
                                                                                        view.span(time.orElseThrow()))),
                                                                        arms.stream()
                                                                                .map(arm -> Cell.of(
                                                                                        view.row(arm, model, point),
                                                                                        Rounded::measure)))
                                                                .toList())
                                                        .toList())
                                                .stream()))
                        .toList();
    }

    Optional<String> finding() {
        return curves().stream()
                .flatMap(points -> {
                    String model = models(points).get(0);
                    List<ResultRow> rows = points.stream()
                            .flatMap(point -> view.inArms(model, point).stream())
                            .filter(row -> row.estimate().isPresent())
                            .sorted(Comparator.comparingDouble(
                                    row -> row.estimate().orElseThrow()))
                            .toList();
                    return rows.stream()
                            .limit(1)
                            .map(least -> view.words(points.get(0).curve()) + " under " + model
                                    + (rows.size() == 1 ? " is " : " runs from " + where(least) + " to ")
                                    + where(rows.get(rows.size() - 1))
                                    + (view.missesData(model)
                                            ? ", but that model clearly misses the data."
                                            : view.hasNote(model, NoteCode.CLOCK_REJECTED)
                                                    ? ", but a test speaks against how that model treats the time of progression."
                                                    : "."));
                })
                .reduce((first, next) -> first + " " + next);
    }

    private String where(ResultRow row) {
        Estimand point = view.estimand(row);
        double followUp =
                view.value(view.scope(row), null, Kind.FOLLOW_UP.only()).orElse(Double.POSITIVE_INFINITY);
        return Rounded.brief(row) + (ResultsView.isAll(view.scope(row)) ? "" : " in " + ResultsView.name(row.group()))
                + " at s = " + view.span(point.s().orElseThrow()) + " and t = "
                + view.span(point.t().orElseThrow()) + (point.reach() > followUp ? " (beyond follow-up)" : "");
    }
}
