package org.idm.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.api.text.Outline;
import org.idm.api.text.Rounded;
import org.idm.api.text.Text;

/** Tables of rows, with the notes of those rows numbered below them. */
final class Tables {
    private final Outline outline;
    private final Page.Block block;
    private final List<String> remarks = new ArrayList<>();

    Tables(Outline outline, Page.Block block) {
        this.outline = outline;
        this.block = block;
    }

    /** Returns a row's text and the mark of its note. */
    String cell(ResultRow row, Function<ResultRow, String> text) {
        row.note().filter(note -> !remarks.contains(note)).ifPresent(note -> {
            remarks.add(note);
            block.items.add("[" + remarks.size() + "] " + Prose.plain(note));
        });
        return text.apply(row).replace("± ", "±\u00a0").replace(", ", Outline.isParameter(row) ? ", " : ",\u00a0")
                + row.note()
                        .map(note -> "\u00a0[" + (remarks.indexOf(note) + 1) + "]")
                        .orElse("");
    }

    /** Adds a table with a line for each model that has any of the quantities, under its group. */
    void byModel(
            List<String> groups, List<Quantity> quantities, List<String> headings, Function<ResultRow, String> text) {
        List<Page.Row> lines = new ArrayList<>();
        for (String group : groups) {
            String heading = group.equals(Trial.ALL) ? "" : Text.printable(group);
            for (String model : outline.models(group)) {
                List<Optional<ResultRow>> rows = quantities.stream()
                        .map(quantity -> outline.results().row(group, model, quantity))
                        .toList();
                if (rows.stream().anyMatch(Optional::isPresent)) {
                    lines.add(new Page.Row(
                            heading,
                            model,
                            rows.stream()
                                    .map(row -> row.map(own -> cell(own, text)).orElse(""))
                                    .toList()));
                    heading = "";
                }
            }
        }
        if (!lines.isEmpty()) {
            block.tables.add(new Page.Table(
                    Stream.concat(Stream.of("Model"), headings.stream()).toList(), lines));
        }
    }

    /** Adds a table with a line for each row. */
    void list(List<ResultRow> rows, Function<ResultRow, String> text) {
        if (!rows.isEmpty()) {
            block.tables.add(new Page.Table(
                    List.of("Quantity", "Value"),
                    rows.stream()
                            .map(row -> new Page.Row("", Rounded.label(row.quantity()), List.of(cell(row, text))))
                            .toList()));
        }
    }

    /** Adds a table with a line for each parameter and a column for each transition. */
    void parameters(String group) {
        List<Page.Row> lines = new ArrayList<>();
        for (String model : outline.models(group)) {
            String heading = model;
            for (String name : outline.parameters(group, model).stream()
                    .map(row -> row.quantity().name().substring("01.".length()))
                    .distinct()
                    .toList()) {
                lines.add(new Page.Row(
                        heading,
                        Text.printable(name),
                        Arrays.stream(Transition.values())
                                .map(transition -> outline.row(group, model, transition.code() + "." + name)
                                        .map(row ->
                                                cell(row, name.startsWith("aic[") ? Tables::criterion : Rounded::value))
                                        .orElse(""))
                                .toList()));
                heading = "";
            }
        }
        if (!lines.isEmpty()) {
            block.tables.add(new Page.Table(List.of("Parameter", "0→1", "0→2", "1→2"), lines));
        }
    }

    static String criterion(ResultRow row) {
        return Rounded.estimate(
                row, value -> Rounded.fixed(value, row.quantity().name().startsWith("max_") ? 3 : 1));
    }
}
