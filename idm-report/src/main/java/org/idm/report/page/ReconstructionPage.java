package org.idm.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.idm.api.text.Text;
import org.idm.display.ReconstructionView;
import org.idm.display.ResultsView;
import org.idm.report.chart.DigitisedChart;
import org.idm.report.document.Page;

/** The report on patients who were reconstructed from digitised curves. */
final class ReconstructionPage {
    private ReconstructionPage() {}

    static Page of(ResultsView view, ResultsView drawn) {
        ReconstructionView reconstruction = new ReconstructionView(view);
        Page.Passage summary = new Page.Passage("");
        new Tables(view, summary).add(reconstruction.summary());
        List<Page.Passage> answer = new ArrayList<>(List.of(summary));
        answer.addAll(Prose.caveats(view));
        List<Page.Passage> curves = new ArrayList<>();
        for (ReconstructionView.Curve curve : reconstruction.curves()) {
            Page.Passage passage = new Page.Passage("");
            String name = "reconstructed"
                    + (curve.endpoint().isEmpty() ? "" : "-" + curve.endpoint().toLowerCase(Locale.ROOT))
                    + FigureNames.suffix(view.arms(), curve.arm());
            DigitisedChart.of(drawn, curve, name).ifPresent(figure -> {
                passage.legend.addAll(DigitisedChart.LEGEND);
                passage.figures.add(figure);
            });
            new Tables(view, passage).add(reconstruction.atRisk(curve, drawn));
            curves.add(passage);
        }
        List<Page.Section> sections = new ArrayList<>(Layout.warnings(view));
        sections.add(new Page.Section("answer", "The answer", answer));
        sections.add(new Page.Section("curves", "Curves", curves));
        sections.add(new Page.Section(
                "methods",
                "Methods",
                List.of(new Page.Passage("").with(ReconstructionView.METHOD), Prose.provenance(view))));
        return new Page("Patients from published curves", Text.count(curves.size(), "curve"), sections);
    }
}
