package org.idm.io;

import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.io.write.Cells;

/** Writes the parameters of resamples as CSV, for a probabilistic sensitivity analysis. */
public final class DrawWriter {
    private record Fit(String group, String model) {}

    private DrawWriter() {}

    /**
     * Writes {@code group,model,resample}, a column for each parameter, and a {@code note} where the rows have one. Resamples
     * are counted from 1.
     *
     * @param draws what {@code TrialFit.draws} gave
     * @param out where the text goes
     * @throws IOException if the writer does
     */
    public static void write(List<Results> draws, Writer out) throws IOException {
        List<ResultRow> first = draws.isEmpty() ? List.of() : draws.get(0).rows();
        List<Quantity> columns = first.stream()
                .map(ResultRow::quantity)
                .distinct()
                .sorted(Comparator.comparing(Quantity::name))
                .toList();
        out.write(columns.stream()
                .map(column -> Cells.text(column.name()) + ",")
                .collect(Collectors.joining("", "group,model,resample,", "note\n")));
        for (Fit fit : first.stream()
                .map(row -> new Fit(row.group(), row.model().orElse("")))
                .distinct()
                .toList()) {
            for (int i = 0; i < draws.size(); i++) {
                Results draw = draws.get(i);
                List<Optional<ResultRow>> rows = columns.stream()
                        .map(column -> draw.row(fit.group, fit.model, column))
                        .toList();
                out.write(Cells.text(fit.group) + "," + Cells.text(fit.model) + "," + (i + 1) + ","
                        + rows.stream()
                                .map(row -> row.filter(parameter ->
                                                        parameter.estimate().isPresent())
                                                .map(parameter -> Cells.number(
                                                        parameter.estimate().orElseThrow()))
                                                .orElse("")
                                        + ",")
                                .collect(Collectors.joining())
                        + Cells.text(rows.stream()
                                .flatMap(row -> row.flatMap(ResultRow::note).stream())
                                .distinct()
                                .collect(Collectors.joining("; ")))
                        + "\n");
            }
        }
    }
}
