package org.idm.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.text.Text;
import org.idm.display.LifetimeView;
import org.idm.display.ResultsView;
import org.idm.report.chart.LifetimeCharts;
import org.idm.report.chart.Palette;
import org.idm.report.document.Page;

/** The section on the years after follow-up, with the structures and models side by side. */
final class LifetimeSection {
    private final ResultsView view;
    private final ResultsView curves;
    private final LifetimeView lifetime;
    private final LifetimeCharts charts;
    private final List<Scope> charted;

    LifetimeSection(ResultsView view, ResultsView curves, Palette palette, List<Scope> charted) {
        this.view = view;
        this.curves = curves;
        this.charted = charted;
        lifetime = new LifetimeView(view);
        charts = new LifetimeCharts(view, curves, palette);
    }

    Optional<Page.Section> section() {
        return !lifetime.leads()
                ? Optional.empty()
                : Optional.of(new Page.Section(
                        "lifetime",
                        "Lifetime",
                        Stream.of(means(), discounted(), gains(), survival(), ratios(), states())
                                .flatMap(List::stream)
                                .filter(passage -> !passage.tables.isEmpty() || !passage.figures.isEmpty())
                                .toList()));
    }

    private List<Page.Passage> means() {
        return List.of(table(
                new Page.Passage("")
                        .with(Text.printable(
                                "Mean " + lifetime.units() + " in each state, over " + lifetime.span() + ". "
                                        + (view.facts().has(Fact.LIFE_TABLE)
                                                ? "Patients die as the population does, and of their disease on top of that; past follow-up, that excess is each model's assumption."
                                                : "Past follow-up, they are each model's assumption."))),
                List.of(Kind.MEAN.of(Endpoint.PFS), Kind.MEAN_PROGRESSED.only(), Kind.MEAN.of(Endpoint.OS)),
                List.of("Progression-free", "Progressed", "Alive")));
    }

    private List<Page.Passage> discounted() {
        List<Estimand> means = new ArrayList<>();
        List<String> headings = new ArrayList<>();
        if (lifetime.discount().isPresent()) {
            means.addAll(List.of(
                    Kind.DISCOUNTED.of(Endpoint.PFS),
                    Kind.DISCOUNTED_PROGRESSED.only(),
                    Kind.DISCOUNTED.of(Endpoint.OS)));
            headings.addAll(List.of("Progression-free", "Progressed", "Alive"));
        }
        if (view.facts().has(Fact.UTILITIES)) {
            means.add(Kind.QALY.only());
            headings.add("QALYs");
        }
        return List.of(table(
                new Page.Passage(
                        lifetime.discount().map(rate -> "Discounted by " + rate).orElse("Adjusted for quality")),
                means,
                headings));
    }

    private Page.Passage table(Page.Passage passage, List<Estimand> means, List<String> headings) {
        new Tables(view, passage)
                .byModel(
                        view.groups(),
                        lifetime.models(),
                        means.stream().map(lifetime::upToHorizon).toList(),
                        headings,
                        (row, estimand) -> lifetime.cell(row));
        return passage;
    }

    /** Splits each gain at the end of the shortest follow-up. */
    private List<Page.Passage> gains() {
        Optional<Estimand> observed = curves.estimands()
                .filter(estimand -> estimand.is(Kind.MEAN) && estimand.reach() < lifetime.life.reach())
                .findFirst();
        if (observed.isEmpty() || view.contrasts().isEmpty()) {
            return List.of();
        }
        List<Page.Row> lines = new ArrayList<>();
        for (Scope.Contrast contrast : view.contrasts()) {
            String heading = Text.printable(contrast.label());
            for (String model : Stream.concat(Stream.of("kaplan-meier"), lifetime.models().stream())
                    .toList()) {
                double early = curves.value(new Scope.Arm(contrast.arm()), model, observed.get())
                                .orElse(Double.NaN)
                        - curves.value(new Scope.Arm(contrast.reference()), model, observed.get())
                                .orElse(Double.NaN);
                double whole = view.value(contrast, model, lifetime.life).orElse(Double.NaN);
                // A share of a gain is telling only if both parts have its sign.
                lines.add(new Page.Row(
                        heading,
                        model,
                        List.of(
                                years(early),
                                years(whole - early),
                                years(whole),
                                early * (whole - early) >= 0 && whole != 0
                                        ? Text.percent((whole - early) / whole)
                                        : "")));
                heading = "";
            }
        }
        Page.Passage passage = new Page.Passage("Observed and extrapolated")
                .with(Text.printable("The " + lifetime.units() + " of life gained up to "
                        + Text.number(observed.get().reach() / lifetime.length(), 3) + " "
                        + lifetime.units()
                        + ", to which every group was followed, and after that. A model's first part should agree with Kaplan-Meier's"
                        + (view.facts().has(Fact.WANING) ? ", unless the waning begins within it" : "")
                        + "; no data can check its second."));
        passage.tables.add(new Page.Table(
                List.of("Model", "Within follow-up", "Extrapolated", "In all", "Share extrapolated"), lines));
        return List.of(passage);
    }

    private String years(double time) {
        return Double.isNaN(time) ? "" : Text.fixed(time / lifetime.length(), 2);
    }

    private List<Page.Passage> survival() {
        Page.Passage passage = new Page.Passage("The curves over the data")
                .with("Each model over the Kaplan-Meier curve, and on past the end of follow-up."
                        + (view.facts().has(Fact.WANING)
                                ? " The curves include the waning, so they may leave the data where that begins."
                                : ""));
        passage.legend.addAll(charts.legend("Kaplan-Meier"));
        for (Scope group : view.facts().isOf(Command.ANALYZE) ? charted : List.<Scope>of()) {
            Arrays.stream(Endpoint.values())
                    .flatMap(endpoint -> charts.survival(group, endpoint, FigureNames.suffix(charted, group)).stream())
                    .forEach(passage.figures::add);
        }
        return List.of(passage);
    }

    private List<Page.Passage> ratios() {
        Page.Passage passage = new Page.Passage("The hazard ratio of OS that each model implies")
                .with(
                        "It is the ratio of the hazards of death among those still alive. One that stays below 1 after follow-up claims a benefit that goes on."
                                + (view.facts().has(Fact.LIFE_TABLE)
                                        ? " In old age it also shows any difference between the ages of the groups' survivors."
                                        : ""));
        passage.legend.addAll(charts.legend());
        view.contrasts().stream()
                .filter(contrast -> charted.contains(new Scope.Arm(contrast.arm())))
                .forEach(contrast -> charts.ratio(contrast, FigureNames.suffix(charted, new Scope.Arm(contrast.arm())))
                        .ifPresent(passage.figures::add));
        return List.of(passage);
    }

    private List<Page.Passage> states() {
        List<Page.Passage> passages = new ArrayList<>();
        for (Scope group : charted.stream().filter(charts::hasPopulation).toList()) {
            Page.Passage passage = new Page.Passage(
                    ResultsView.isAll(group)
                            ? "To the end of life"
                            : "To the end of life: " + Text.printable(group.label()));
            if (passages.isEmpty()) {
                passage.with("Where the patients are"
                        + (view.models().size() > 1 ? " under " + Text.printable(lifetime.quoted()) : "")
                        + ", and their hazard of death beside that of the population of their ages"
                        + view.facts()
                                .find(Fact.MORTALITY_RATIO)
                                .map(ratio -> ", times " + Text.exact(ratio))
                                .orElse("")
                        + ". Where the two meet, survivors die as others do.");
            }
            passage.legend.addAll(Palette.states());
            passage.legend.addAll(charts.legend("population"));
            charts.occupation(group, lifetime.quoted(), FigureNames.suffix(charted, group))
                    .ifPresent(passage.figures::add);
            passage.figures.add(charts.hazard(group, FigureNames.suffix(charted, group)));
            passages.add(passage);
        }
        return passages;
    }
}
