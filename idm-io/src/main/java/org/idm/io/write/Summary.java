package org.idm.io.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.idm.api.ModelSpec;
import org.idm.api.PluginInfo;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.text.Outline;
import org.idm.api.text.Rounded;

/** The text form of any command's results. */
public final class Summary {
    private final Outline outline;
    private final Page page = new Page();

    public Summary(Results results) {
        outline = new Outline(results);
    }

    public String text() {
        switch (outline.setting("command").orElse("")) {
            case "analyze" -> new TrialSummary(outline, page).write();
            case "study" -> study();
            case "plugins" -> plugins();
            default -> rows();
        }
        return page.toString();
    }

    private void rows() {
        for (String group : outline.groups()) {
            if (outline.groups().size() > 1) {
                page.blank();
                page.line(group);
            }
            list(outline.rows(group, null));
            for (String model : outline.models(group)) {
                ModelSpec spec =
                        outline.results().models().getOrDefault(group, Map.of()).get(model);
                page.line(spec == null ? model : spec.toString());
                list(outline.rows(group, model));
            }
            page.notes(outline.notes(group));
        }
        page.notes(outline.notes(null));
    }

    private void list(List<ResultRow> rows) {
        if (!rows.isEmpty()) {
            page.table(rows.stream()
                    .map(row -> List.of(Rounded.label(row.quantity()), Rounded.precise(row) + page.mark(row)))
                    .toList());
        }
    }

    private void study() {
        page.paragraph(
                "",
                outline.setting("trials").orElseThrow() + " simulated trials of "
                        + outline.setting("patients").orElseThrow() + " patients, with " + outline.intervals()
                        + "; +/- is the Monte Carlo standard error.");
        for (String group : outline.groups()) {
            if (outline.groups().size() > 1) {
                page.blank();
                page.line(group);
            }
            List<Quantity> measures = outline.models(group).stream()
                    .flatMap(model -> outline.rows(group, model).stream())
                    .map(ResultRow::quantity)
                    .filter(quantity -> quantity.name().endsWith(".truth"))
                    .distinct()
                    .toList();
            for (Quantity truth : measures) {
                page.table(studyTable(group, truth));
            }
            page.notes(outline.notes(group));
        }
        page.notes(outline.notes(null));
    }

    private List<List<String>> studyTable(String group, Quantity truth) {
        String measure = truth.name().replace(".truth", "");
        Function<String, Quantity> named =
                name -> truth.t().isPresent() ? Quantity.of(name, truth.t().getAsDouble()) : Quantity.of(name);
        List<String> columns = outline.studyColumns();
        List<List<String>> table = new ArrayList<>();
        table.add(Stream.concat(Stream.of(Rounded.heading(named.apply(measure))), columns.stream())
                .toList());
        for (String model : outline.models(group)) {
            table.add(Stream.concat(
                            Stream.of(model),
                            columns.stream()
                                    .map(column -> outline.results()
                                            .row(group, model, named.apply(measure + "." + column))
                                            .map(row -> Rounded.summary(row) + page.mark(row))
                                            .orElse("")))
                    .toList());
        }
        return table;
    }

    private void plugins() {
        for (String kind : List.of("family", "measure")) {
            page.blank();
            page.line(kind.equals("family") ? "Hazard families" : "Dependence measures");
            for (PluginInfo plugin : outline.results().provenance().plugins()) {
                if (plugin.kind().equals(kind)) {
                    page.paragraph(
                            "  ",
                            plugin.name()
                                    + (plugin.parameters().isEmpty()
                                            ? ""
                                            : "(" + String.join(", ", plugin.parameters()) + ")")
                                    + ", from " + plugin.origin());
                    if (!plugin.description().isEmpty()) {
                        page.paragraph("      ", plugin.description());
                    }
                }
            }
        }
    }
}
