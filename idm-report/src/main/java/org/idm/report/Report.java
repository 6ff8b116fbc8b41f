package org.idm.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.idm.api.Results;
import org.idm.display.ResultsView;
import org.idm.report.document.Page;
import org.idm.report.page.Layout;

/** One self-contained HTML page on a run, and its charts as SVG. The same results give the same bytes. Immutable. */
public final class Report {
    private final Supplier<Page> page;

    private Report(Supplier<Page> page) {
        this.page = page;
    }

    /** Returns the report on results that need no curves: those of a study or of a calibration. That on power lacks its curves of power. */
    public static Report of(Results results) {
        return of(results, Results.builder().build(results.provenance()));
    }

    /**
     * Returns the report on an analysis or on given hazards, with the curves that {@code Analysis.curves} gave for the same.
     *
     * @param results the rows, notes and provenance
     * @param curves those of the same fit or hazards
     */
    public static Report of(Results results, Results curves) {
        return new Report(() -> new Layout(new ResultsView(results), new ResultsView(curves)).page());
    }

    /** Returns the page, which makes no request and runs no script. */
    public String html() {
        return page.get().html();
    }

    /** Returns each chart with its own legend, by file name, in the order of the page. */
    public Map<String, String> figures() {
        Map<String, String> files = new LinkedHashMap<>();
        page.get()
                .figures()
                .forEach(figure ->
                        files.put(figure.name() + ".svg", figure.standalone().get()));
        return Collections.unmodifiableMap(files);
    }
}
