package org.idm.report.page;

import java.util.List;
import java.util.stream.Stream;
import org.idm.display.PowerView;
import org.idm.display.ResultsView;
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
        new Tables(view, assumptions).add(power.arms());
        Page.Passage looks = new Page.Passage("").with(Prose.typeset(power.tests()));
        power.lookTables().forEach(new Tables(view, looks)::add);
        Page.Passage sizes = new Page.Passage("")
                .with(
                        "Each point scales the events of all looks that the endpoint sets, or the patients if it sets none. Those beside the design come from at most 2000 trials, and may be off by a point or two.");
        power.tested().forEach(endpoint -> charts.power(endpoint).ifPresent(sizes.figures::add));
        Page.Passage ratios = new Page.Passage("")
                .with(
                        "These follow from the hazards, without simulation. Where a treatment acts through progression, the ratio of OS changes with time.");
        charts.hazardRatios().ifPresent(figure -> {
            ratios.figures.add(figure);
            ratios.legend.addAll(PowerCharts.legend());
        });
        new Tables(view, ratios).add(power.ratios());
        return Stream.of(
                        new Page.Section("assumptions", "Assumptions", List.of(assumptions)),
                        new Page.Section("looks", "Looks and tests", List.of(looks)),
                        new Page.Section("size", "Power against events", List.of(sizes)),
                        new Page.Section("ratios", "Hazard ratios", List.of(ratios)))
                .filter(section ->
                        !sizes.figures.isEmpty() || !section.passages().contains(sizes))
                .toList();
    }
}
