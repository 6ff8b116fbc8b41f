package org.idm.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.text.Text;
import org.idm.display.ResultsView;
import org.idm.display.Rounded;
import org.idm.report.chart.LifetimeCharts;
import org.idm.report.chart.Palette;
import org.idm.report.document.Page;

/** The section on the years after follow-up, for results with background mortality. */
final class LifetimeSection {
    private LifetimeSection() {}

    static Optional<Page.Section> of(ResultsView view, ResultsView curves, Palette palette, List<Scope> charted) {
        if (view.lifeTableYear().isEmpty()) {
            return Optional.empty();
        }
        String best = view.bestModel().orElse(view.models().get(0));
        List<Page.Passage> passages = new ArrayList<>(List.of(means(view)));
        for (Scope group : charted) {
            if (curves.rows(group, null).stream()
                    .anyMatch(row -> curves.estimand(row).is(Kind.POPULATION_HAZARD))) {
                LifetimeCharts charts =
                        new LifetimeCharts(view, curves, palette, group, FigureNames.suffix(charted, group));
                Page.Passage passage = new Page.Passage(
                        ResultsView.isAll(group) ? "To the end of life" : Text.printable(group.label()));
                if (passages.size() == 1) {
                    passage.with(
                            "Where the patients are"
                                    + (view.models().size() > 1 ? " under " + Text.printable(best) : "")
                                    + ", and their hazard of death beside that of the population of their ages. Where the two meet, survivors die as others do.");
                }
                passage.legend.addAll(Palette.states());
                passage.legend.addAll(charts.legend());
                charts.occupation(best).ifPresent(passage.figures::add);
                passage.figures.add(charts.hazard());
                passages.add(passage);
            }
        }
        return Optional.of(new Page.Section("lifetime", "Lifetime", passages));
    }

    private static Page.Passage means(ResultsView view) {
        double year = view.lifeTableYear().orElseThrow();
        Page.Passage passage = new Page.Passage("")
                .with(
                        "Mean years in each state. Patients die as the population does, and of their disease on top of that; past follow-up, that excess is each model's assumption.");
        Tables tables = new Tables(view, passage);
        List<Estimand> undiscounted =
                List.of(Kind.MEAN.of(Endpoint.PFS), Kind.MEAN_PROGRESSED.only(), Kind.MEAN.of(Endpoint.OS));
        tables.byModel(
                view.groups(),
                undiscounted,
                List.of("Progression-free", "Progressed", "Alive"),
                (row, estimand) -> Rounded.years(row, year));
        view.estimands()
                .filter(estimand -> estimand.is(Kind.DISCOUNTED))
                .findFirst()
                .ifPresent(first -> {
                    double t = first.reach();
                    passage.with("The second table is discounted by "
                            + Text.number(100 * view.facts().get(Fact.DISCOUNT)) + "% a year, up to "
                            + Text.number(t / year) + " years.");
                    tables.byModel(
                            view.groups(),
                            view.models().stream()
                                    .filter(model -> !view.inArms(model, undiscounted.get(0))
                                            .isEmpty())
                                    .toList(),
                            List.of(
                                    Kind.DISCOUNTED.of(Endpoint.PFS).at(t),
                                    Kind.DISCOUNTED_PROGRESSED.only().at(t),
                                    Kind.DISCOUNTED.of(Endpoint.OS).at(t)),
                            List.of("Progression-free, discounted", "Progressed, discounted", "Alive, discounted"),
                            (row, estimand) -> Rounded.years(row, year));
                });
        return passage;
    }
}
