package org.idm.report.page;

import java.util.List;
import org.idm.api.estimand.Endpoint;
import org.idm.display.ForecastView;
import org.idm.display.ResultsView;
import org.idm.report.chart.ForecastChart;
import org.idm.report.chart.Palette;
import org.idm.report.document.Page;

/** The parts of a report on a running trial. */
record ForecastSections(ResultsView view, ResultsView curves, Palette palette) {

    List<Page.Passage> answer() {
        ForecastView forecast = new ForecastView(view);
        Page.Passage findings = new Page.Passage("");
        forecast.findings().forEach(finding -> findings.with(Prose.typeset(Prose.forReaders(view, finding))));
        if (!curves.groups().isEmpty()) {
            for (Endpoint endpoint : List.of(Endpoint.OS, Endpoint.PFS)) {
                findings.figures.add(new ForecastChart(view, curves, palette, endpoint).figure());
            }
            findings.legend.addAll(new ForecastChart(view, curves, palette, Endpoint.OS).legend());
        }
        Page.Passage numbers =
                new Page.Passage("").with("Bands, bars and brackets are " + view.level() + " prediction limits.");
        forecast.forecasts().forEach(new Tables(view, numbers)::add);
        Page.Passage states = new Page.Passage("Where the patients are")
                .with(
                        "Those who have progressed are the nearest to death, and the forecast counts each from where they are.");
        new Tables(view, states).add(forecast.states());
        return List.of(findings, numbers, states);
    }
}
