package org.idm.io;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.idm.api.Results;
import org.idm.api.Trace;
import org.idm.io.write.DataSheet;

/** Writes the draws and traces of resamples as CSV, for a probabilistic sensitivity analysis. */
public final class DrawWriter {
    private DrawWriter() {}

    /**
     * Writes {@code group,model,resample}, a column for each parameter, a {@code note} where their rows have one, and a column for each mean
     * time. Resamples are counted from 1.
     *
     * @param draws what {@code TrialFit.draws} gave
     * @param out where the text goes
     * @throws IOException if the writer does
     */
    public static void write(List<Results> draws, Writer out) throws IOException {
        DataSheet.ofDraws(draws).writeCsv(out);
    }

    /**
     * Writes {@code group,model,resample,t,p_00,p_01,p_02}. Resample 0 is the estimate.
     *
     * @param traces what {@code TrialFit.traces} gave
     * @param out where the text goes
     * @throws IOException if the writer does
     */
    public static void writeTraces(List<Trace> traces, Writer out) throws IOException {
        DataSheet.ofTraces(traces).writeCsv(out);
    }
}
