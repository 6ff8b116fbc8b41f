package org.idm.report.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.Transition;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Words;
import org.idm.api.text.Text;
import org.idm.display.Findings;
import org.idm.display.ResultsView;
import org.idm.display.Rounded;
import org.idm.report.chart.IntervalCharts;
import org.idm.report.chart.Palette;
import org.idm.report.document.Page;

/** The sections of an analysis that hold its numbers: the findings, the dependence, and the comparison of groups. */
record TrialSections(ResultsView view, Palette palette) {
    Page.Passage findings() {
        Page.Passage passage = new Page.Passage("");
        Findings.of(view).forEach(finding -> passage.with(Prose.typeset(Prose.forReaders(view, finding))));
        return passage.with(
                (!view.hasIntervals() && view.comparingModel().isEmpty()
                                ? ""
                                : "Brackets hold " + view.level() + " confidence intervals. ")
                        + (view.measures().isEmpty()
                                ? "None of the chosen models gives a measure of dependence."
                                : "A dependence says how closely OS follows PFS among patients: 0 means no relation and 1 a perfect one. It does not say whether a treatment's effect on PFS predicts its effect on OS."));
    }

    List<Page.Section> sections() {
        List<Page.Passage> dependence = new ArrayList<>();
        view.measuresByHorizon().forEach((horizon, measures) -> dependence.add(measures(horizon, measures)));
        if (!dependence.isEmpty() && !view.contrasts().isEmpty()) {
            Page.Passage passage = new Page.Passage("Differences between groups");
            view.measuresByHorizon()
                    .values()
                    .forEach(measures -> forests(passage, view.contrasts(), measures, "-differences"));
            if (!passage.figures.isEmpty()) {
                dependence.add(passage);
            }
        }
        return Stream.of(
                        new Page.Section("dependence", "Dependence", dependence),
                        new Page.Section(
                                "effects",
                                view.contrasts().isEmpty() ? "Medians and means" : "Comparison of groups",
                                Stream.concat(
                                                view.comparingModel().map(this::hazardRatios).stream(),
                                                summaries().stream())
                                        .toList()))
                .filter(section -> !section.passages().isEmpty())
                .toList();
    }

    private Page.Passage measures(double horizon, List<Estimand> measures) {
        Page.Passage passage = new Page.Passage(
                Double.isInfinite(horizon) ? "Over all time" : "To " + Text.printable(view.time(horizon)));
        passage.with(
                Double.isInfinite(horizon)
                        ? "Each model extends the data until every patient has died."
                        : "PFS and OS are both cut off at this time."
                                + (view.inArms("km-weighted", measures.get(0)).isEmpty()
                                        ? ""
                                        : " The weighted Kaplan-Meier estimate (km-weighted) needs no model.")
                                + (view.inArms("aalen-johansen", measures.get(0))
                                                .isEmpty()
                                        ? ""
                                        : " The Aalen-Johansen estimate tends to be more precise, but assumes that the time of progression does not change the later risk of death."));
        if (view.arms().size() > Layout.MOST_CHARTED_GROUPS) {
            passage.with("Charts show the first " + Layout.MOST_CHARTED_GROUPS + " groups; the tables hold all "
                    + view.arms().size() + ".");
        }
        forests(passage, view.arms(), measures, "");
        new Tables(view, passage)
                .byModel(
                        view.groups(),
                        measures,
                        measures.stream().map(Words::of).toList(),
                        (row, measure) -> Rounded.measure(row));
        return passage;
    }

    private void forests(Page.Passage passage, List<? extends Scope> groups, List<Estimand> measures, String suffix) {
        for (Estimand measure : measures) {
            List<? extends Scope> shown = groups.stream()
                    .filter(group -> view.models(group).stream()
                            .anyMatch(model -> view.row(group, model, measure).isPresent()))
                    .limit(Layout.MOST_CHARTED_GROUPS)
                    .toList();
            if (!shown.isEmpty()) {
                passage.figures.add(new IntervalCharts(view, palette)
                        .forest(
                                "forest-" + FigureNames.of(measure, view.measures()) + suffix,
                                shown,
                                measure,
                                !suffix.isEmpty()));
            }
        }
    }

    private Page.Passage hazardRatios(String model) {
        Page.Passage passage = new Page.Passage("Hazard ratios")
                .with(
                        "A ratio below 1 favours the group over "
                                + Text.printable(ResultsView.name(view.facts().get(Fact.REFERENCE)))
                                + ". The three transitions show where a treatment acts. Each ratio takes the two hazards to be proportional over time.");
        Map<String, List<Estimand>> lines = new LinkedHashMap<>();
        for (Endpoint endpoint : Endpoint.values()) {
            lines.put(endpoint.name(), List.of(Kind.HAZARD_RATIO.of(endpoint), Kind.LOG_RANK_P.of(endpoint)));
        }
        for (Transition transition : Transition.values()) {
            lines.put(Words.of(transition), List.of(Kind.TRANSITION_HAZARD_RATIO.of(transition)));
        }
        new Tables(view, passage)
                .byEstimand(
                        model,
                        List.of("Event", "Hazard ratio", "Log-rank test"),
                        view.contrasts(),
                        lines,
                        Rounded::comparison);
        return passage;
    }

    /** Estimands that differ only in their endpoint or their states share a table. */
    private List<Page.Passage> summaries() {
        List<String> models = view.summarisedModels();
        List<Estimand> all = models.stream()
                .flatMap(model -> view.summaries(model).stream())
                .filter(estimand -> view.lifeTableYear().isEmpty()
                        || !estimand.kind().isMeanTime()
                        || (estimand.t().isPresent() && !isDiscounted(estimand)))
                .distinct()
                .toList();
        Page.Passage passage = new Page.Passage(view.contrasts().isEmpty() ? "" : "Medians, means and survival");
        view.facts().find(Fact.TIME_UNIT).ifPresent(unit -> passage.with("Times are in " + Text.printable(unit) + "."));
        Tables tables = new Tables(view, passage);
        all.stream()
                .collect(Collectors.groupingBy(
                        estimand -> List.of(
                                estimand.kind().isMeanTime() ? (Object) isDiscounted(estimand) : estimand.kind(),
                                estimand.s(),
                                estimand.t()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(columns -> tables.byModel(
                        view.groups(),
                        models,
                        columns,
                        columns.stream()
                                .map(column -> Prose.heading(Words.of(column)))
                                .toList(),
                        (row, column) -> Rounded.value(row)));
        return all.isEmpty() ? List.of() : List.of(passage);
    }

    private static boolean isDiscounted(Estimand estimand) {
        return estimand.is(Kind.DISCOUNTED) || estimand.is(Kind.DISCOUNTED_PROGRESSED);
    }
}
