package org.idm.io.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.idm.api.Message;
import org.idm.api.ResultRow;
import org.idm.api.Transition;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowNames;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Statistic;
import org.idm.api.estimand.Words;
import org.idm.api.text.NoteCode.Topic;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.display.Efficacy;
import org.idm.display.Findings;
import org.idm.display.LifetimeView;
import org.idm.display.MeasureCurves;
import org.idm.display.PathwayView;
import org.idm.display.Remark;
import org.idm.display.ResultsView;
import org.idm.display.Rounded;
import org.idm.display.SubgroupView;
import org.idm.display.SwitchingView;

/** The text form of an analysis: the findings in words, then the tables, then each note once. */
final class TrialSummary {
    private final ResultsView view;
    private final TextPage page;
    private final boolean grouped;

    private final List<String> detailed;
    private final Efficacy efficacy;
    private final LifetimeView lifetime;

    TrialSummary(ResultsView view, TextPage page) {
        this.view = view;
        this.page = page;
        grouped = view.arms().size() != 1 || !ResultsView.isAll(view.arms().get(0));
        detailed = view.detailedModels();
        efficacy = new Efficacy(view);
        lifetime = new LifetimeView(view);
    }

    void write() {
        page.lead(view.warnings(), Findings.of(view));
        view.arms().forEach(this::counts);
        lifetime.listing().ifPresent(page::table);
        view.measuresByHorizon().forEach(this::measures);
        MeasureCurves curves = new MeasureCurves(view);
        curves.curves().forEach(points -> curves.listings(points).forEach(page::table));
        if (efficacy.isAsked()) {
            view.endpoints().forEach(endpoint -> efficacy.of(endpoint).forEach(page::table));
            efficacy.transitions().forEach(page::table);
        } else {
            view.comparingModel().ifPresent(this::hazardRatios);
        }
        new SwitchingView(view).listings().forEach(page::table);
        SubgroupView.all(view).forEach(subgroups -> page.table(subgroups.listing()));
        PathwayView pathways = new PathwayView(view);
        pathways.listings(
                        pathways.shownModels(),
                        pathways.wholes().stream()
                                .limit(view.hasManyTimes() ? 1 : Long.MAX_VALUE)
                                .toList())
                .forEach(page::table);
        summaries();
        if (view.hasManyTimes() || curves.areTooMany()) {
            page.blank();
            page.line(
                    view.message("  The curves are at too many times to show; ", Setting.FORMAT.is("csv"), " has them.")
                            .toString());
        }
        parameters();
        page.remarks(Stream.concat(
                        view.models().equals(view.testingModels())
                                ? Stream.empty()
                                : Stream.of(new Remark(Topic.METHODS, "", Message.of(view.intervals()))),
                        Remark.of(view).stream().filter(remark -> remark.topic() != Topic.CLOCK_CAVEAT))
                .toList());
    }

    private void counts(Scope group) {
        page.line((ResultsView.isAll(group) ? "All patients" : ResultsView.name(group.label())) + ": "
                + Text.count(view.count(group, Kind.PATIENTS.only()), "patient") + ", followed for "
                + view.value(group, null, Kind.MEDIAN_FOLLOW_UP.only()).stream()
                        .mapToObj(median -> "a median of " + Text.number(median) + " and ")
                        .findFirst()
                        .orElse("")
                + "up to "
                + Text.number(view.value(group, null, Kind.FOLLOW_UP.only()).orElseThrow())
                + view.facts().find(Fact.TIME_UNIT).map(unit -> " " + unit).orElse(""));
        if (view.endpoints().size() == 1) {
            return;
        }
        long deaths = view.count(group, Kind.EVENT_TOTAL.of(Endpoint.OS));
        if (view.isUnlinked()) {
            page.line("  " + Text.count(view.count(group, Kind.EVENT_TOTAL.of(Endpoint.PFS)), "PFS event") + " and "
                    + Text.count(deaths, "death")
                    + view.value(group, null, Kind.GIVEN_DIRECT_DEATHS.only()).stream()
                            .mapToObj(count -> ", of which " + Text.number(count) + " are taken to be both")
                            .findFirst()
                            .orElse(""));
            return;
        }
        long counted = Stream.of(
                        Kind.EVENTS.of(Transition.DIRECT_DEATH),
                        Kind.EVENTS.of(Transition.DEATH_AFTER_PROGRESSION),
                        Kind.UNCLEAR_DEATHS.only())
                .mapToLong(count -> view.count(group, count))
                .sum();
        page.line("  " + view.count(group, Kind.EVENTS.of(Transition.PROGRESSION)) + " progressed (0->1), "
                + view.count(group, Kind.EVENTS.of(Transition.DIRECT_DEATH)) + " died without progression (0->2), "
                + view.count(group, Kind.EVENTS.of(Transition.DEATH_AFTER_PROGRESSION)) + " died after it (1->2)"
                + (deaths > counted ? "; " + deaths + " deaths in all" : ""));
        if (view.count(group, Kind.UNCLEAR_DEATHS.only()) > 0) {
            page.line("  " + view.count(group, Kind.UNCLEAR_DEATHS.only())
                    + " died with or without an unseen progression");
        }
    }

    /** Adds a table with a line for each entry of each group that has cells. The group is named on its first line. */
    private <T> void table(
            List<String> header,
            List<? extends Scope> groups,
            Function<Scope, List<T>> entries,
            BiFunction<Scope, T, List<String>> cells) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(line("Group", header));
        for (Scope group : groups) {
            String label = group.label();
            for (T entry : entries.apply(group)) {
                List<String> texts = cells.apply(group, entry);
                if (texts.stream().skip(1).anyMatch(cell -> !cell.isEmpty())) {
                    lines.add(line(label, texts));
                    label = "";
                }
            }
        }
        if (lines.size() > 1) {
            page.table(lines);
            page.notes(List.of());
        }
    }

    private List<String> line(String label, List<String> cells) {
        return Stream.concat(grouped ? Stream.of(label) : Stream.empty(), cells.stream())
                .toList();
    }

    private String cell(Scope group, String model, Estimand estimand, Function<ResultRow, String> format) {
        return view.row(group, model, estimand)
                .map(row -> format.apply(row) + page.mark(row))
                .orElse("");
    }

    private void measures(double horizon, List<Estimand> measures) {
        boolean withFit = Double.isInfinite(horizon) && view.bestModel().isPresent();
        table(
                Stream.of(
                                Stream.of("Model"),
                                measures.stream().map(view::shortWords),
                                withFit
                                        ? Stream.of(view.isUnlinked() ? "Log-lik." : "AIC", "Misses by")
                                        : Stream.<String>empty())
                        .flatMap(cells -> cells)
                        .toList(),
                view.groups(),
                group -> (group instanceof Scope.Contrast ? contrastedModels(horizon) : view.models(group))
                        .stream().filter(model -> !view.isPartitioned(model)).toList(),
                (group, model) -> Stream.of(
                                Stream.of(model),
                                measures.stream().map(measure -> cell(group, model, measure, Rounded::measure)),
                                withFit ? fit(group, model) : Stream.<String>empty())
                        .flatMap(cells -> cells)
                        .toList());
        table(
                Stream.concat(
                                Stream.of("With 2% to 30% direct deaths"),
                                measures.stream().map(view::shortWords))
                        .toList(),
                view.arms(),
                view::models,
                (group, model) -> Stream.concat(
                                Stream.of(model),
                                measures.stream()
                                        .map(measure -> view.row(group, model, measure.with(Statistic.LOW))
                                                .map(low -> Rounded.range(view, low) + page.mark(low))
                                                .orElse("")))
                        .toList());
    }

    /** Where the user named no model, differences are shown for the one that the findings quote. */
    private List<String> contrastedModels(double horizon) {
        return detailed.equals(view.models())
                ? detailed
                : Stream.concat(
                                view.byAssumptions()
                                        .filter(model -> view.measures().stream()
                                                        .anyMatch(measure -> measure.reach() == horizon
                                                                && !view.inArms(model, measure)
                                                                        .isEmpty())
                                                && view.inArms(model, view.criterion())
                                                        .isEmpty())
                                        .limit(1),
                                detailed.stream())
                        .toList();
    }

    private Stream<String> fit(Scope group, String model) {
        return Stream.of(
                        view.value(group, model, view.criterion()).stream()
                                .mapToObj(aic -> new SwitchingView(view).hasOwnLikelihood(model)
                                        ? "other times"
                                        : Text.fixed(aic, 1)),
                        Kind.LARGEST_MISS.all().stream()
                                .flatMapToDouble(miss -> view.value(group, model, miss).stream())
                                .max()
                                .stream()
                                .mapToObj(miss -> Text.fixed(miss, 2)))
                .map(cell -> cell.findFirst().orElse(""));
    }

    private void hazardRatios(String model) {
        List<Estimand> ratios = Stream.concat(
                        Kind.HAZARD_RATIO.all().stream(), Kind.TRANSITION_HAZARD_RATIO.all().stream())
                .toList();
        table(
                List.of("Hazard ratio", "Cox, " + view.level() + " Wald", "Log-rank"),
                view.contrasts(),
                group -> ratios,
                (group, ratio) -> List.of(
                        ratio.is(Kind.HAZARD_RATIO)
                                ? ratio.endpoint().name()
                                : ratio.transition().arrow(),
                        cell(group, model, ratio, Rounded::brief),
                        ratio.is(Kind.HAZARD_RATIO)
                                ? cell(
                                        group,
                                        model,
                                        Kind.LOG_RANK_P.of(ratio.endpoint()),
                                        row -> Rounded.estimate(row, Text::pValue))
                                : ""));
    }

    /** Medians and means come with what was asked for at given times, or where a model has nothing else to show. */
    private void summaries() {
        List<String> timed = detailed.stream()
                .filter(model -> view.summaries(model).stream()
                        .anyMatch(estimand -> estimand.t().isPresent()))
                .toList();
        for (String model : view.summarisedModels()) {
            if (efficacy.isAsked() && model.equals("kaplan-meier")) {
                continue;
            }
            if (!timed.isEmpty()
                    || lifetime.leads()
                    || (detailed.contains(model)
                            && view.measures().stream()
                                    .allMatch(measure ->
                                            view.inArms(model, measure).isEmpty()))) {
                List<Estimand> shown = view.summaries(model);
                table(
                        List.of(model, ""),
                        view.groups(),
                        group -> shown,
                        (group, estimand) -> List.of(Words.of(estimand), cell(group, model, estimand, Rounded::value)));
            }
        }
    }

    /** A line for each parameter and a column for each transition. Coefficients appear as hazard ratios, with intervals. */
    void parameters() {
        for (String model : detailed) {
            if (view.isPartitioned(model)) {
                view.arms()
                        .forEach(arm -> lifetime.curves(arm, model, row -> Rounded.estimate(row, Text::number))
                                .ifPresent(page::table));
            }
            table(
                    List.of(model, "0->1", "0->2", "1->2"),
                    view.arms(),
                    group -> parameters(group, model),
                    (group, parameter) -> Stream.concat(
                                    Stream.of(RowNames.withinTransition(parameter)),
                                    Arrays.stream(Transition.values())
                                            .map(transition -> parameter
                                                    .in(transition)
                                                    .flatMap(estimand -> view.row(group, model, estimand))
                                                    .map(row -> parameter(row, parameter))
                                                    .orElse("")))
                            .toList());
            table(
                    List.of(model, "Variance of the frailty", "Test of 0"),
                    view.arms(),
                    group -> List.of(model),
                    (group, same) -> List.of(
                            "",
                            cell(group, model, Kind.FRAILTY_VARIANCE.only(), Rounded::value),
                            cell(group, model, Kind.FRAILTY_P.only(), row -> Rounded.estimate(row, Text::pValue))));
        }
    }

    private List<Estimand> parameters(Scope group, String model) {
        return view.value(group, model, view.criterion()).isEmpty()
                ? List.of()
                : view.parameters(group, model).stream()
                        .filter(estimand -> !estimand.is(Kind.COEFFICIENT))
                        .sorted(Comparator.comparing(estimand -> estimand.is(Kind.COVARIATE_HAZARD_RATIO)))
                        .toList();
    }

    private String parameter(ResultRow row, Estimand parameter) {
        return (parameter.is(Kind.COVARIATE_HAZARD_RATIO) || parameter.is(Kind.PROGRESSION_EFFECT)
                        ? Rounded.value(row)
                        : Rounded.estimate(row, Text::number))
                + (row.estimate().isEmpty() ? page.mark(row) : "");
    }
}
