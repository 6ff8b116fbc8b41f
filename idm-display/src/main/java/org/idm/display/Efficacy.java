package org.idm.display;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.ResultRow;
import org.idm.api.Transition;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RunFacts;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Statistic;
import org.idm.api.estimand.Words;
import org.idm.api.text.Text;
import org.idm.display.Listing.Cell;

/** The tables of a study report: for each endpoint, the arms side by side with their events, times, rates, ratios and tests. */
public final class Efficacy {
    private static final String KM = "kaplan-meier";
    /** More arms go on to another table. */
    private static final int MOST_COLUMNS = 4;

    private final ResultsView view;

    public Efficacy(ResultsView view) {
        this.view = view;
    }

    /** Returns whether the run asks for more of a comparison than the plain hazard ratios. */
    public boolean isAsked() {
        RunFacts facts = view.facts();
        return facts.has(Fact.STRATA)
                || facts.has(Fact.ADJUSTED_FOR)
                || facts.has(Fact.SOLE_ENDPOINT)
                || (view.isUnlinked() && view.models().contains(KM))
                || view.testingModels().stream().anyMatch(model -> !model.equals("cox"))
                || (facts.find(Fact.MODELS_NAMED).orElse(true)
                        && view.models().contains(KM)
                        && !view.testingModels().isEmpty());
    }

    /** Returns the arms in columns that fit a page, the reference first. */
    public List<List<Scope>> columns() {
        Optional<String> reference = view.facts().find(Fact.REFERENCE);
        List<Scope> arms = view.arms().stream()
                .sorted(Comparator.comparing(arm -> !reference.equals(Optional.of(arm.label()))))
                .toList();
        return IntStream.iterate(0, first -> first < arms.size(), first -> first + MOST_COLUMNS)
                .mapToObj(first -> arms.subList(first, Math.min(arms.size(), first + MOST_COLUMNS)))
                .toList();
    }

    public List<Listing> of(Endpoint endpoint) {
        return columns().stream()
                .flatMap(arms -> {
                    Lines lines = new Lines(arms);
                    lines.add("Patients", arm -> Cell.of(String.valueOf(patients(arm, endpoint))));
                    lines.add(
                            endpoint == Endpoint.OS ? "Deaths" : "Events",
                            arm -> Cell.of(
                                    view.row(arm, null, Kind.EVENT_TOTAL.of(endpoint)),
                                    row -> Rounded.estimate(
                                            row,
                                            count -> (long) count + " ("
                                                    + Text.percent(count / (double) patients(arm, endpoint))
                                                    + ")")));
                    lines.addSummaries(
                            KM,
                            Stream.concat(
                                            Stream.of(Kind.LOWER_QUARTILE, Kind.MEDIAN, Kind.UPPER_QUARTILE)
                                                    .map(kind -> kind.of(endpoint)),
                                            view.summaries(KM).stream().filter(estimand -> estimand.isOf(endpoint)))
                                    .distinct()
                                    .toList());
                    view.testingModels().forEach(model -> addTests(lines, model, endpoint));
                    return lines.listing(endpoint.name());
                })
                .toList();
    }

    /** Returns a model's medians, means and rates, in the same form. */
    public List<Listing> of(String model, List<Estimand> estimands) {
        return columns().stream()
                .flatMap(arms -> {
                    Lines lines = new Lines(arms);
                    lines.addSummaries(model, estimands);
                    return lines.listing(model);
                })
                .toList();
    }

    /** Returns the hazard ratios of the three transitions, under the first model that has them. */
    public List<Listing> transitions() {
        return view.comparingModel().stream()
                .flatMap(model -> columns().stream().flatMap(arms -> {
                    Lines lines = new Lines(arms);
                    for (Transition transition : Transition.values()) {
                        lines.addContrasts(
                                capital(Words.of(transition)),
                                model,
                                Kind.TRANSITION_HAZARD_RATIO.of(transition),
                                Rounded::brief);
                    }
                    return lines.listing("Hazard ratio of");
                }))
                .toList();
    }

    private void addTests(Lines lines, String model, Endpoint endpoint) {
        List<String> models = view.testingModels();
        boolean hasRatio = view.contrasts().stream()
                .anyMatch(contrast -> view.row(contrast, model, Kind.HAZARD_RATIO.of(endpoint))
                        .isPresent());
        lines.addContrasts(
                "Hazard ratio" + (model.equals("cox") ? "" : ", " + model),
                model,
                Kind.HAZARD_RATIO.of(endpoint),
                Rounded::brief);
        // All Cox models have the same log-rank test, which is also the unweighted one.
        if (hasRatio
                ? view.comparingModel().equals(Optional.of(model))
                : !(model.equals("logrank") && view.comparingModel().isPresent() && models.size() > 1)) {
            lines.addContrasts(
                    hasRatio || model.equals("logrank") ? "Log-rank test" : model,
                    model,
                    Kind.LOG_RANK_P.of(endpoint),
                    Efficacy::p);
            lines.addContrasts("Proportional hazards", model, Kind.PROPORTIONALITY_P.of(endpoint), Efficacy::p);
            lines.add(
                    "Log-rank, all groups together",
                    arm -> Cell.of(
                            view.row(ResultsView.ALL, model, Kind.LOG_RANK_P.of(endpoint))
                                    .filter(row -> arm.equals(columns().get(0).get(0))),
                            Efficacy::p));
        }
    }

    static String p(ResultRow row) {
        return Rounded.estimate(row, Text::pValue);
    }

    static String capital(String words) {
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }

    /** Says how the ratios and tests were made, beginning with a comma; empty if they are plain. */
    public String qualifiers() {
        List<String> parts = Stream.concat(
                        view.facts().find(Fact.STRATA).map(columns -> "stratified by " + Text.and(columns)).stream(),
                        view
                                .facts()
                                .find(Fact.ADJUSTED_FOR)
                                .map(columns -> "adjusted for " + Text.and(columns))
                                .stream())
                .toList();
        return parts.isEmpty() ? "" : ", " + String.join(" and ", parts);
    }

    private final class Lines {
        private final List<Scope> arms;
        private final List<List<Cell>> lines = new ArrayList<>();

        Lines(List<Scope> arms) {
            this.arms = arms;
        }

        void add(String label, Function<Scope, Cell> cell) {
            List<Cell> cells = arms.stream().map(cell).toList();
            if (cells.stream().anyMatch(one -> !one.text().isEmpty())) {
                lines.add(
                        Stream.concat(Stream.of(Cell.of(label)), cells.stream()).toList());
            }
        }

        void addContrasts(String label, String model, Estimand estimand, Function<ResultRow, String> format) {
            add(
                    label,
                    arm -> Cell.of(
                            view.facts()
                                    .find(Fact.REFERENCE)
                                    .flatMap(reference ->
                                            view.row(new Scope.Contrast(arm.label(), reference), model, estimand)),
                            format));
        }

        void addSummaries(String model, List<Estimand> estimands) {
            for (Estimand estimand : estimands) {
                boolean quantile = estimand.kind().survivalReached().isPresent();
                boolean isTime = quantile || estimand.kind().isMeanTime();
                Function<ResultRow, String> format = row -> isTime ? Rounded.value(row) : Rounded.measure(row);
                String name = estimand.is(Kind.LOWER_QUARTILE)
                        ? "Lower quartile"
                        : estimand.is(Kind.UPPER_QUARTILE) ? "Upper quartile" : capital(view.words(estimand));
                add(
                        name
                                + view.facts()
                                        .find(Fact.TIME_UNIT)
                                        .filter(unit -> isTime)
                                        .map(unit -> ", in " + unit)
                                        .orElse(""),
                        arm -> view.row(arm, model, estimand)
                                .map(row -> quantile
                                                && model.equals(KM)
                                                && row.estimate().isEmpty()
                                        ? Cell.of(format.apply(row).replace(Rounded.missing(row), "not reached"))
                                        : Cell.of(Optional.of(row), format))
                                .orElse(Cell.of("")));
                if (!quantile
                        || view.contrasts().stream()
                                .anyMatch(contrast ->
                                        view.value(contrast, model, estimand).isPresent())) {
                    addContrasts("  difference", model, estimand, format);
                }
                addContrasts("  its test", model, estimand.with(Statistic.P), Efficacy::p);
            }
        }

        Stream<Listing> listing(String corner) {
            return Listing.of(
                    Stream.concat(
                                    Stream.of(corner),
                                    arms.stream()
                                            .map(arm -> ResultsView.isAll(arm)
                                                    ? "All patients"
                                                    : ResultsView.name(arm.label())))
                            .toList(),
                    lines)
                    .stream();
        }
    }

    /** Unlinked curves may differ in it. */
    private long patients(Scope arm, Endpoint endpoint) {
        return Math.round(view.value(arm, null, Kind.CURVE_PATIENTS.of(endpoint.name()))
                .orElse((double) view.count(arm, Kind.PATIENTS.only())));
    }
}
