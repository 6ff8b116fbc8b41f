package org.idm.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.idm.api.ResultRow;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Statistic;
import org.idm.api.text.Text;
import org.idm.display.Efficacy;
import org.idm.display.Findings;
import org.idm.display.LifetimeView;
import org.idm.display.Listing;
import org.idm.display.PathwayView;
import org.idm.display.ResultsView;
import org.idm.display.SubgroupView;
import org.idm.display.SwitchingView;
import org.idm.report.chart.ArmCharts;
import org.idm.report.chart.EffectCharts;
import org.idm.report.chart.SwitchCharts;
import org.idm.report.document.Page;

/** The sections that a study report has: the curves of all arms, a table for each endpoint, the subgroups and the pathways. */
record ComparisonSections(ResultsView view, ResultsView curves) {
    /** Returns the comparison in words, and then the curves. */
    Page.Passage opening() {
        Page.Passage passage = new Page.Passage("");
        Findings.ofComparison(view).forEach(finding -> passage.with(Prose.typeset(Prose.forReaders(view, finding))));
        List<Scope> arms = new Efficacy(view)
                .columns().stream()
                        .flatMap(List::stream)
                        .filter(curves.groups()::contains)
                        .limit(Layout.MOST_CHARTED_GROUPS)
                        .toList();
        if (!arms.isEmpty()) {
            ArmCharts charts = new ArmCharts(view, curves, arms);
            passage.legend.addAll(charts.legend());
            view.endpoints().forEach(endpoint -> passage.figures.add(charts.survival(endpoint)));
        }
        return passage;
    }

    List<Page.Section> sections() {
        return Stream.of(
                        new Page.Section(
                                "effects",
                                view.contrasts().isEmpty() ? "Medians and means" : "Comparison of groups",
                                tables()),
                        new Page.Section("switching", "Treatment switching", switching()),
                        new Page.Section("subgroups", "Subgroups", subgroups()),
                        new Page.Section("pathways", "Where the gain comes from", pathways()))
                .filter(section -> !section.passages().isEmpty())
                .toList();
    }

    private Page.Passage passage(String heading, List<Listing> listings) {
        Page.Passage passage = new Page.Passage(heading);
        listings.forEach(new Tables(view, passage)::add);
        return passage;
    }

    private List<Page.Passage> tables() {
        Efficacy efficacy = new Efficacy(view);
        List<Page.Passage> passages = new ArrayList<>();
        view.facts()
                .find(Fact.REFERENCE)
                .ifPresent(reference -> passages.add(new Page.Passage("")
                        .with(Text.printable("Each group is compared with " + ResultsView.name(reference) + "."
                                + (view.comparingModel().isEmpty()
                                        ? ""
                                        : " Hazard ratios are Cox's" + efficacy.qualifiers()
                                                + "; one below 1 favours the group, and each takes the hazards to be proportional.")
                                + (view.testingModels().isEmpty()
                                        ? ""
                                        : " Tests are two-sided"
                                                + (view.facts().has(Fact.STRATA)
                                                        ? ", and the log-rank tests stratified."
                                                        : "."))))));
        view.endpoints()
                .forEach(endpoint -> passages.add(passage(
                        endpoint == Endpoint.OS ? "Overall survival" : "Progression-free survival",
                        efficacy.of(endpoint))));
        passages.add(passage("The three transitions", efficacy.transitions()));
        // The section on the lifetime has the means up to its horizon.
        LifetimeView lifetime = new LifetimeView(view);
        for (String model : view.summarisedModels()) {
            List<Estimand> shown = view.summaries(model).stream()
                    .filter(estimand -> !model.equals("kaplan-meier")
                            && !(estimand.kind().isMeanTime()
                                    && lifetime.leads()
                                    && lifetime.models().contains(model)
                                    && estimand.t().equals(lifetime.life.t())))
                    .toList();
            passages.add(passage("Under " + Text.printable(model), efficacy.of(model, shown)));
        }
        return passages.stream()
                .filter(passage -> !passage.tables.isEmpty() || !passage.paragraphs.isEmpty())
                .toList();
    }

    private List<Page.Passage> switching() {
        SwitchingView switching = new SwitchingView(view);
        if (switching.arms().isEmpty()) {
            return List.of();
        }
        Page.Passage tables = passage("", switching.listings())
                .with(
                        switching.models().isEmpty()
                                ? "No model adjusts for it, so all results are of the times as recorded."
                                : "Each result as it was recorded, and as it would have been. The adjustment rests on an assumption that the data cannot prove.");
        switching.models().stream()
                .flatMap(model -> view.switching(model).stream())
                .distinct()
                .forEach(method -> tables.with(Prose.typeset(
                        "/" + method.suffix + " is " + method.words + ". It assumes that " + method.assumption + ".")));
        if (!curves.facts().has(Fact.END)) {
            return List.of(tables);
        }
        SwitchCharts charts = new SwitchCharts(view, curves);
        Page.Passage when = new Page.Passage("");
        when.legend.addAll(charts.armLegend());
        when.figures.add(charts.switched());
        charts.search().ifPresent(when.figures::add);
        Page.Passage without = new Page.Passage("");
        without.legend.addAll(charts.methodLegend());
        switching
                .arms()
                .forEach(arm -> charts.survival(arm, FigureNames.suffix(switching.arms(), arm))
                        .ifPresent(without.figures::add));
        return List.of(tables, when, without);
    }

    private List<Page.Passage> subgroups() {
        List<SubgroupView> all = SubgroupView.all(view);
        List<Scope> scopes = all.stream().map(SubgroupView::of).toList();
        List<Page.Passage> passages = new ArrayList<>();
        for (SubgroupView subgroups : all) {
            boolean charted = subgroups.of() instanceof Scope.Contrast && passages.size() < Layout.MOST_CHARTED_GROUPS;
            Page.Passage passage = passage("", charted ? List.of() : List.of(subgroups.listing()));
            if (charted) {
                view.endpoints()
                        .forEach(endpoint -> passage.figures.add(EffectCharts.subgroups(
                                "subgroups-" + endpoint.name().toLowerCase(Locale.ROOT)
                                        + FigureNames.suffix(scopes, subgroups.of()),
                                subgroups,
                                endpoint)));
            }
            passages.add(
                    passages.isEmpty() && charted
                            ? passage.with(
                                    "Within a subgroup the ratios are neither stratified nor adjusted. Judge a difference between levels by the test of interaction, and mind that among many such tests one may be small by chance.")
                            : passage);
        }
        return passages;
    }

    private List<Page.Passage> pathways() {
        PathwayView pathways = new PathwayView(view);
        if (pathways.models().isEmpty()) {
            return List.of();
        }
        Page.Passage charts = new Page.Passage("")
                .with(
                        "The reference's hazards are exchanged for the group's, one transition at a time. A transition's part is its gain, averaged over the orders of exchange, so the parts add up to the whole.");
        List<Scope> contrasts = view.contrasts().stream()
                .map(Scope.class::cast)
                .limit(Layout.MOST_CHARTED_GROUPS)
                .toList();
        contrasts.forEach(contrast -> charts.figures.add(EffectCharts.pathways(
                "pathways" + FigureNames.suffix(contrasts, contrast),
                pathways,
                contrast,
                pathways.models().get(0))));
        List<String> models = pathways.shownModels();
        List<Estimand> wholes = pathways.wholes();
        // The charts have the first model's mean, unless a row has a remark or there are too many groups.
        boolean drawn = contrasts.size() == view.contrasts().size()
                && contrasts.stream()
                        .allMatch(contrast -> view.row(
                                        contrast, models.get(0), wholes.get(0).with(Statistic.VIA_01))
                                .flatMap(ResultRow::note)
                                .isEmpty());
        return List.of(
                charts,
                passage(
                        "",
                        Stream.concat(
                                        pathways
                                                .listings(
                                                        models.subList(drawn ? 1 : 0, models.size()),
                                                        wholes.subList(0, 1))
                                                .stream(),
                                        pathways
                                                .listings(
                                                        models,
                                                        wholes.subList(1, view.hasManyTimes() ? 1 : wholes.size()))
                                                .stream())
                                .toList()));
    }
}
