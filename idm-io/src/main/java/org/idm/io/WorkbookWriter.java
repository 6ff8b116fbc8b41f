package org.idm.io;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.idm.api.Provenance;
import org.idm.api.Results;
import org.idm.api.Trace;
import org.idm.io.write.DataSheet;
import org.idm.io.write.Xlsx;

/** Writes results as an Excel workbook, with the sheets {@code results}, {@code notes} and {@code provenance}. Numbers stay numbers, and texts texts. Immutable. */
public final class WorkbookWriter {
    private final Map<String, DataSheet> sheets;

    private WorkbookWriter(Map<String, DataSheet> sheets) {
        this.sheets = sheets;
    }

    /** Returns the workbook of these results. If they have covariances, so does a sheet called {@code covariance}. */
    public static WorkbookWriter of(Results results) {
        WorkbookWriter book = new WorkbookWriter(Map.of())
                .with("results", DataSheet.of(results))
                .with("notes", notes(results))
                .with("provenance", provenance(results.provenance()));
        return results.covariances().isEmpty() ? book : book.with("covariance", covariances(results));
    }

    /**
     * Returns a copy with the sheet {@code draws}, whose columns are those of {@link DrawWriter#write}.
     *
     * @param draws what {@code TrialFit.draws} gave
     */
    public WorkbookWriter withDraws(List<Results> draws) {
        return with("draws", DataSheet.ofDraws(List.copyOf(draws)));
    }

    /**
     * Returns a copy with the sheet {@code traces}. Those that Excel's 1,048,576 rows cannot hold go on in {@code traces 2}.
     *
     * @param traces what {@code TrialFit.traces} gave
     */
    public WorkbookWriter withTraces(List<Trace> traces) {
        return with("traces", DataSheet.ofTraces(List.copyOf(traces)));
    }

    /**
     * Writes the workbook and leaves the stream open.
     *
     * @param out where the bytes go
     * @throws IOException if the stream does
     */
    public void write(OutputStream out) throws IOException {
        Xlsx.write(sheets, out);
    }

    private WorkbookWriter with(String name, DataSheet sheet) {
        Map<String, DataSheet> more = new LinkedHashMap<>(sheets);
        more.put(name, sheet);
        return new WorkbookWriter(more);
    }

    private static DataSheet notes(Results results) {
        return new DataSheet(
                List.of("code", "group", "model", "message", "calls_for_action"),
                () -> results.notes().stream()
                        .map(note -> List.of(
                                Optional.of(note.code()),
                                note.group(),
                                note.model(),
                                Optional.of(note.message()),
                                Optional.of(note.callsForAction() ? "yes" : "no"))));
    }

    /** The seed is a text, as a cell keeps only 15 digits of a number. */
    private static DataSheet provenance(Provenance provenance) {
        return new DataSheet(
                List.of("name", "value"),
                () -> Stream.of(
                                Stream.of(line("version", provenance.version())),
                                provenance.arguments().stream().map(argument -> line("argument", argument)),
                                provenance.inputSha256().map(sum -> line("input_sha256", sum)).stream(),
                                provenance.seed().stream().mapToObj(seed -> line("seed", String.valueOf(seed))),
                                provenance.settings().entrySet().stream()
                                        .map(setting -> line(setting.getKey(), setting.getValue())),
                                provenance.plugins().stream()
                                        .map(plugin -> line(plugin.kind() + " " + plugin.name(), plugin.origin())))
                        .flatMap(lines -> lines));
    }

    private static DataSheet covariances(Results results) {
        List<List<Optional<?>>> lines = new ArrayList<>();
        results.covariances()
                .forEach((group, byModel) -> byModel.forEach((model, all) -> all.forEach(covariance -> {
                    double[][] matrix = covariance.matrix();
                    for (int i = 0; i < matrix.length; i++) {
                        for (int j = 0; j < matrix.length; j++) {
                            lines.add(line(
                                    group,
                                    model,
                                    covariance.parameters().get(i),
                                    covariance.scales().get(i).label(),
                                    covariance.parameters().get(j),
                                    covariance.scales().get(j).label(),
                                    matrix[i][j]));
                        }
                    }
                })));
        return new DataSheet(
                List.of("group", "model", "row", "row_scale", "column", "column_scale", "covariance"), lines::stream);
    }

    private static List<Optional<?>> line(Object... cells) {
        return Arrays.stream(cells).<Optional<?>>map(Optional::of).toList();
    }
}
