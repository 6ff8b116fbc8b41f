package org.idm.report.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Statistic;
import org.idm.api.text.Text;
import org.idm.display.Efficacy;
import org.idm.display.Findings;
import org.idm.display.MeasureCurves;
import org.idm.display.ResultsView;
import org.idm.display.Rounded;
import org.idm.report.chart.IntervalCharts;
import org.idm.report.chart.MeasureCharts;
import org.idm.report.chart.Palette;
import org.idm.report.document.Page;

/** The findings of the models, and the section on dependence. */
record TrialSections(ResultsView view, Palette palette) {
    private static final int SHORT = 6;
    private static final int MOST_CURVES = 6;

    Page.Passage findings() {
        Page.Passage passage = new Page.Passage("");
        Findings.ofModels(view).forEach(finding -> passage.with(Prose.typeset(Prose.forReaders(view, finding))));
        return passage.with(
                (!view.hasIntervals() && view.comparingModel().isEmpty()
                                ? ""
                                : "Brackets hold " + view.level() + " confidence intervals. ")
                        + (view.models().stream().noneMatch(this::hasMeasures)
                                ? ""
                                : "A dependence says how closely OS follows PFS among patients: 0 means no relation and 1 a perfect one. It does not say whether a treatment's effect on PFS predicts its effect on OS."));
    }

    List<Page.Section> sections() {
        List<Page.Passage> dependence = new ArrayList<>();
        if (view.models().stream().anyMatch(this::hasMeasures)) {
            view.measuresByHorizon().forEach((horizon, measures) -> dependence.add(measures(horizon, measures)));
        }
        if (!dependence.isEmpty() && !view.contrasts().isEmpty()) {
            Page.Passage passage = new Page.Passage("Differences between groups");
            view.measuresByHorizon()
                    .values()
                    .forEach(measures -> forests(passage, view.contrasts(), measures, "-differences"));
            if (!passage.figures.isEmpty()) {
                dependence.add(passage);
            }
        }
        dependence.addAll(curves());
        return dependence.isEmpty() ? List.of() : List.of(new Page.Section("dependence", "Dependence", dependence));
    }

    private boolean hasMeasures(String model) {
        return !view.isPartitioned(model)
                && view.measures().stream()
                        .anyMatch(measure -> !view.inArms(model, measure).isEmpty());
    }

    private Page.Passage measures(double horizon, List<Estimand> measures) {
        Page.Passage passage = new Page.Passage(
                Double.isInfinite(horizon)
                        ? "Over all time"
                        : "To " + (view.facts().has(Fact.TIME_UNIT) ? "" : "time ")
                                + Text.printable(view.span(horizon)));
        passage.with(
                Double.isInfinite(horizon)
                        ? "Each model extends the data until every patient has died."
                        : (measures.stream().allMatch(view::isLocal)
                                        ? "Nothing after this time counts."
                                        : "PFS and OS are both cut off at this time.")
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
                        measures.stream()
                                .map(measure -> Prose.typeset(view.words(measure)))
                                .toList(),
                        (row, measure) -> Rounded.measure(row));
        if (view.isUnlinked() && view.estimands().anyMatch(estimand -> estimand.statistic() == Statistic.LOW)) {
            passage.with(
                    "The second table shows what the unknown count of direct deaths can change, from 2% to 30% of the PFS events. It is no confidence interval.");
            new Tables(view, passage)
                    .byModel(
                            view.arms(),
                            measures.stream()
                                    .map(measure -> measure.with(Statistic.LOW))
                                    .toList(),
                            measures.stream()
                                    .map(measure -> Prose.typeset(view.words(measure)))
                                    .toList(),
                            (row, measure) -> Rounded.range(view, row));
        }
        // The charts show every model, so a long table is folded away, unless it has groups that they lack.
        passage.folded = view.arms().size() <= Layout.MOST_CHARTED_GROUPS
                && passage.tables.stream().anyMatch(table -> table.rows().size() > SHORT);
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

    /** Returns a passage for each measure that is a curve. */
    List<Page.Passage> curves() {
        MeasureCurves all = new MeasureCurves(view);
        List<Scope> arms = new Efficacy(view)
                .columns().stream()
                        .flatMap(List::stream)
                        .limit(Layout.MOST_CHARTED_GROUPS)
                        .toList();
        List<Page.Passage> passages = new ArrayList<>();
        for (List<Estimand> points : all.curves()) {
            Page.Passage passage =
                    new Page.Passage(Prose.heading(view.words(points.get(0).curve())));
            points.stream()
                    .collect(Collectors.groupingBy(Estimand::s, LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .limit(MOST_CURVES)
                    .forEach(curve -> MeasureCharts.of(
                                    "curve-" + (passages.size() + 1) + "-" + (passage.figures.size() + 1),
                                    view,
                                    arms,
                                    all.models(points).get(0),
                                    curve)
                            .ifPresent(passage.figures::add));
            passage.legend.addAll(passage.figures.isEmpty() ? List.of() : MeasureCharts.legend(arms));
            all.listings(points).forEach(new Tables(view, passage)::add);
            passage.folded = !passage.figures.isEmpty() && !passage.tables.isEmpty();
            passages.add(passage.with("s is a time of PFS, and t one of OS."));
        }
        return passages;
    }
}
