package org.idm.io;

import java.io.IOException;
import java.io.Writer;
import org.idm.api.Results;
import org.idm.io.summary.Summary;
import org.idm.io.write.DataSheet;
import org.idm.io.write.JsonResults;

/** The forms in which results are written. Each is the same in every locale, with lines that end in LF. */
public enum ResultFormat {
    /** A short summary for people. Its wording and layout may change in any release. */
    TEXT,
    /** Every row, without notes and provenance. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
    CSV,
    /** Every row, note and fitted model, and the provenance: the format {@code idm-results/1}, which {@link SavedResults} reads. */
    JSON;

    /**
     * Writes the results and leaves the writer open.
     *
     * @param results the rows, notes and provenance
     * @param out where the text goes
     * @throws IOException if the writer does
     */
    public void write(Results results, Writer out) throws IOException {
        switch (this) {
            case TEXT -> out.write(new Summary(results).text());
            case CSV -> DataSheet.of(results).writeCsv(out);
            case JSON -> JsonResults.write(results, out);
        }
        out.flush();
    }
}
