package org.idm.report.page;

import java.util.List;
import java.util.stream.Stream;
import org.idm.display.DesignTables;
import org.idm.display.PowerView;
import org.idm.display.ResultsView;
import org.idm.report.chart.DesignDiagrams;
import org.idm.report.chart.PowerCharts;
import org.idm.report.document.Page;

/** The parts of a report on a design, in the order of a protocol's section on sample size. */
record PowerSections(ResultsView view, ResultsView curves) {
    List<Page.Passage> answer() {
        PowerView power = new PowerView(view);
        Page.Passage passage = new Page.Passage("");
        power.findings().forEach(finding -> passage.with(Prose.typeset(Prose.forReaders(view, finding))));
        new Tables(view, passage).add(power.overall());
        return List.of(passage);
    }

    List<Page.Section> sections() {
        PowerView power = new PowerView(view);
        PowerCharts charts = new PowerCharts(view, curves);
        Page.Passage assumptions = new Page.Passage("");
        power.assumptions().forEach(text -> assumptions.with(Prose.typeset(text)));
        DesignTables tables = new DesignTables(view);
        new Tables(view, assumptions).add(tables.arms());
        Page.Passage looks = new Page.Passage("").with(Prose.typeset(power.tests()));
        DesignDiagrams diagrams = new DesignDiagrams(view, curves);
        diagrams.graph().ifPresent(looks.figures::add);
        diagrams.calendar().ifPresent(looks.figures::add);
        tables.tests().forEach(new Tables(view, looks)::add);
        Page.Passage sizes = new Page.Passage("")
                .with((power.endpoints().isEmpty()
                                ? "Each point scales the patients and all counts of events."
                                : "Each point scales the events of all looks that the endpoint sets, or the patients if it sets none.")
                        + " Those beside the design come from at most 2000 trials, and may be off by a point or two.");
        power.endpoints().forEach(endpoint -> charts.power(endpoint).ifPresent(sizes.figures::add));
        charts.powerByPatients().ifPresent(figure -> {
            sizes.figures.add(figure);
            sizes.legend.addAll(charts.hypotheses());
        });
        Page.Passage ratios = new Page.Passage("")
                .with(
                        "These follow from the hazards, without simulation. Where a treatment acts through progression, the ratio of OS changes with time.");
        ratios.figures.addAll(charts.hazardRatios());
        if (ratios.hasFigures()) {
            ratios.legend.addAll(PowerCharts.legend());
        }
        tables.ratios().forEach(new Tables(view, ratios)::add);
        return Stream.of(
                        new Page.Section("assumptions", "Assumptions", List.of(assumptions)),
                        new Page.Section("looks", "Looks and tests", List.of(looks)),
                        new Page.Section(
                                "size",
                                "Power against " + (power.endpoints().isEmpty() ? "patients" : "events"),
                                List.of(sizes)),
                        new Page.Section("ratios", "Hazard ratios", List.of(ratios)))
                .filter(section ->
                        !sizes.figures.isEmpty() || !section.passages().contains(sizes))
                .toList();
    }
}
