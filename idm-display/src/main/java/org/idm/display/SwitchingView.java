package org.idm.display;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.ResultRow;
import org.idm.api.Transition;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Statistic;
import org.idm.api.estimand.SwitchMethod;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;

/** The results that are adjusted for switching, each after the recorded one. */
public record SwitchingView(ResultsView view) {
    private static final int MOST_SENTENCES = 4;

    /** Returns the arms in which somebody switched. */
    public List<Scope> arms() {
        return view.arms().stream()
                .filter(arm -> view.count(arm, Kind.SWITCHED.only()) > 0)
                .toList();
    }

    /** Those that compare the arms come first. */
    public List<String> models() {
        return view.models().stream()
                .filter(model -> view.switching(model).isPresent())
                .sorted(Comparator.comparing(model -> recorded(model).stream()
                        .noneMatch(row -> view.estimand(row).is(Kind.HAZARD_RATIO))))
                .toList();
    }

    Optional<String> finding() {
        if (arms().isEmpty()) {
            return Optional.empty();
        }
        String counts = Text.and(arms().stream()
                        .map(arm -> view.count(arm, Kind.SWITCHED.only()) + " of the "
                                + Text.count(view.count(arm, Kind.PATIENTS.only()), "patient") + in(arm))
                        .toList())
                + " switched treatment.";
        Set<String> said = new HashSet<>();
        return Optional.of(counts
                + (models().isEmpty()
                        ? " The results are of the times as recorded."
                        : models().stream()
                                        .limit(MOST_SENTENCES)
                                        .map(model -> sentence(model, said))
                                        .collect(Collectors.joining())
                                + models().stream()
                                        .flatMap(model -> view.switching(model).stream())
                                        .distinct()
                                        .map(method ->
                                                " /" + method.suffix + " assumes that " + method.assumption + ".")
                                        .collect(Collectors.joining())));
    }

    private static String in(Scope group) {
        return group instanceof Scope.Arm && !ResultsView.isAll(group) ? " in " + ResultsView.name(group.label()) : "";
    }

    /** Quotes the ratio of OS, whose recorded value is said once, or else the model's first result. */
    private String sentence(String model, Set<String> said) {
        return recorded(model).stream()
                .filter(row ->
                        !view.estimand(row).isOf(Endpoint.PFS) && row.estimate().isPresent())
                .findFirst()
                .map(row -> {
                    Estimand estimand = view.estimand(row).with(Statistic.ESTIMATE);
                    Function<ResultRow, String> format = estimand.kind().isMeasure() || estimand.is(Kind.HAZARD_RATIO)
                            ? Rounded::brief
                            : Rounded::value;
                    Optional<String> adjusted = view.row(view.scope(row), model, estimand)
                            .filter(found -> found.estimate().isPresent())
                            .map(format);
                    if (estimand.is(Kind.HAZARD_RATIO)) {
                        String before = " As recorded, the hazard ratio of OS is " + format.apply(row) + ".";
                        return (said.add(before) ? before : "")
                                + adjusted.map(value -> " Without switching, " + model + " makes it " + value
                                                + doubt(model) + ".")
                                        .orElse(" " + model + " gives none; the table says why.");
                    }
                    return " Under " + model + ", "
                            + (estimand.kind().isMeasure()
                                    ? "the dependence (" + view.words(estimand) + ")"
                                    : "the " + words(estimand))
                            + in(view.scope(row))
                            + adjusted.map(value ->
                                            " goes from " + format.apply(row) + " to " + value + doubt(model) + ".")
                                    .orElse(" has no value; the table says why.");
                })
                .orElse("");
    }

    private String doubt(String model) {
        return view.hasNote(model, NoteCode.LATE_SWITCHES)
                ? ", which overstates the adjustment, as switches came well after progression"
                : view.switching(model).orElseThrow() == SwitchMethod.RPSFT
                                && recorded(model).stream()
                                        .anyMatch(row -> view.estimand(row).is(Kind.HAZARD_RATIO))
                        ? ", with limits that keep the recorded p-value"
                        : "";
    }

    private List<ResultRow> recorded(String model) {
        return view.groups().stream()
                .flatMap(group -> view.rows(group, model).stream())
                .filter(row -> view.estimand(row).statistic() == Statistic.RECORDED)
                .toList();
    }

    private String words(Estimand estimand) {
        return switch (estimand.kind()) {
            case HAZARD_RATIO -> "hazard ratio of " + estimand.endpoint();
            case SWITCH_EFFECT -> "psi, the log of the factor on time";
            case COVARIATE_HAZARD_RATIO -> "hazard ratio of 1->2 after a switch";
            case RECENSORED_DEATHS -> "deaths lost to recensoring";
            case RECENSORED_TIME -> "follow-up lost to recensoring";
            default -> view.words(estimand);
        };
    }

    /** Returns whether a model's AIC stands beside those of other times, with which it cannot be compared. */
    public boolean hasOwnLikelihood(String model) {
        return view.switching(model).filter(SwitchMethod::changesTimes).isPresent()
                && view.models().stream()
                        .anyMatch(other -> !view.switching(other).equals(view.switching(model))
                                && !view.inArms(other, Kind.AIC.only()).isEmpty());
    }

    /** Returns a table for each adjusted model. */
    public List<Listing> listings() {
        return models().stream()
                .flatMap(model -> {
                    List<List<Listing.Cell>> lines = new ArrayList<>();
                    recorded(model)
                            .forEach(row -> lines.add(line(
                                    view.scope(row), model, view.estimand(row).with(Statistic.ESTIMATE))));
                    for (Estimand estimand : List.of(
                            Kind.SWITCH_EFFECT.of(""),
                            Kind.COVARIATE_HAZARD_RATIO.of(Transition.DEATH_AFTER_PROGRESSION, "switch"),
                            Kind.RECENSORED_DEATHS.only(),
                            Kind.RECENSORED_TIME.only())) {
                        view.groups().stream()
                                .filter(group ->
                                        view.row(group, model, estimand).isPresent())
                                .forEach(group -> lines.add(line(group, model, estimand)));
                    }
                    return Listing.of(
                            List.of(
                                    model,
                                    "Recorded",
                                    "Without switching" + (isNotRecensored(model) ? ", not recensored" : ""),
                                    "The same, not recensored"),
                            lines)
                            .stream();
                })
                .toList();
    }

    private boolean isNotRecensored(String model) {
        return view.switching(model).orElseThrow().changesTimes()
                && view.inArms(model, Kind.RECENSORED_DEATHS.only()).isEmpty();
    }

    private List<Listing.Cell> line(Scope group, String model, Estimand estimand) {
        Function<ResultRow, String> format = switch (estimand.kind()) {
            case RECENSORED_TIME -> row -> Rounded.estimate(row, Text::percent);
            case MEDIAN, MEAN, RECENSORED_DEATHS -> Rounded::value;
            default -> Rounded::measure;
        };
        return Stream.concat(
                        Stream.of(Listing.Cell.of(Efficacy.capital(words(estimand)) + in(group))),
                        Stream.of(Statistic.RECORDED, Statistic.ESTIMATE, Statistic.NOT_RECENSORED)
                                .map(statistic ->
                                        Listing.Cell.of(view.row(group, model, estimand.with(statistic)), format)))
                .toList();
    }
}
