package org.idm.io.write;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.Note;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.api.text.Outline;
import org.idm.api.text.Rounded;
import org.idm.api.text.Text;

/** The text form of an analysis: one screen for each group, and then the differences. */
final class TrialSummary {
    private final Outline outline;
    private final Page page;

    TrialSummary(Outline outline, Page page) {
        this.outline = outline;
        this.page = page;
    }

    void write() {
        for (Note warning : outline.warnings()) {
            page.paragraph("WARNING: ", warning.message());
            page.blank();
        }
        page.paragraph("", "Dependence of PFS and OS, with " + outline.intervals() + ".");
        page.notes(outline.notes(null));
        for (String group : outline.groups()) {
            page.blank();
            if (outline.isDifference(group)) {
                page.line("Difference " + group);
                measures(group);
            } else {
                counts(group);
                measures(group);
                parameters(group);
                others(group);
            }
            page.notes(outline.notes(group));
        }
    }

    private void counts(String group) {
        page.line((group.equals(Trial.ALL) ? "All patients" : group) + ": "
                + Text.count(outline.count(group, "patients"), "patient") + ", followed for up to "
                + Text.number(outline.value(group, null, "follow_up").orElseThrow())
                + outline.setting("time_unit").map(unit -> " " + unit).orElse(""));
        page.line("  " + outline.count(group, "events_01") + " progressed (0->1), " + outline.count(group, "events_02")
                + " died without progression (0->2), " + outline.count(group, "events_12") + " died after it (1->2)");
        if (outline.count(group, "deaths_unclear") > 0) {
            page.line("  " + outline.count(group, "deaths_unclear") + " died with or without an unseen progression");
        }
    }

    private void measures(String group) {
        outline.measures().stream()
                .collect(Collectors.partitioningBy(measure -> measure.t().isPresent()))
                .values()
                .stream()
                .filter(measures -> !measures.isEmpty())
                .forEach(measures -> measures(group, measures));
    }

    private void measures(String group, List<Quantity> measures) {
        List<List<String>> table = new ArrayList<>();
        boolean withAic = outline.models(group).stream()
                .anyMatch(model -> outline.row(group, model, "aic").isPresent());
        table.add(
                Stream.of(Stream.of("Model"), measures.stream().map(Rounded::heading), Stream.of(withAic ? "AIC" : ""))
                        .flatMap(cells -> cells)
                        .toList());
        for (String model : outline.models(group)) {
            if (outline.rows(group, model).stream().anyMatch(outline::isMeasure)) {
                List<String> line = new ArrayList<>(List.of(model));
                measures.forEach(measure -> line.add(outline.results()
                        .row(group, model, measure)
                        .map(row -> Rounded.measure(row) + page.mark(row))
                        .orElse("")));
                line.add(outline.row(group, model, "aic")
                        .map(row -> Rounded.estimate(row, value -> Rounded.fixed(value, 1)))
                        .orElse(""));
                table.add(line);
            }
        }
        if (table.size() > 1) {
            page.table(table);
        }
    }

    /** A line for each parameter and a column for each transition. Coefficients appear as hazard ratios, with intervals. */
    private void parameters(String group) {
        List<List<String>> table = new ArrayList<>(List.of(List.of("Model", "Parameter", "0->1", "0->2", "1->2")));
        for (String model : outline.models(group)) {
            List<ResultRow> rows = outline.parameters(group, model);
            if (rows.stream().allMatch(row -> row.estimate().isEmpty())) {
                continue;
            }
            List<String> names = rows.stream()
                    .map(row -> row.quantity().name().substring("01.".length()))
                    .filter(name -> !name.startsWith("beta[") && !name.startsWith("aic["))
                    .distinct()
                    .sorted(Comparator.comparing(name -> name.startsWith("hr[")))
                    .toList();
            for (String name : names) {
                List<String> line = new ArrayList<>(List.of(name.equals(names.get(0)) ? model : "", name));
                for (Transition transition : Transition.values()) {
                    line.add(outline.row(group, model, transition.code() + "." + name)
                            .map(row -> (name.startsWith("hr[") || name.equals("entry")
                                            ? Rounded.value(row)
                                            : Rounded.estimate(row, Text::number))
                                    + (row.estimate().isEmpty() ? page.mark(row) : ""))
                            .orElse(""));
                }
                table.add(line);
            }
        }
        if (table.size() > 1) {
            page.table(table);
        }
    }

    /** What was asked for by --times and --horizon, and the medians of an estimator that has no measures. */
    private void others(String group) {
        for (String model : outline.models(group)) {
            boolean curvesOnly = outline.rows(group, model).stream().noneMatch(outline::isMeasure);
            List<List<String>> table = new ArrayList<>(List.of(List.of(model)));
            for (ResultRow row : outline.rows(group, model)) {
                String name = row.quantity().name();
                boolean asked = row.quantity().t().isPresent()
                        && !outline.isMeasure(row)
                        && (name.matches("(?:surv|mean|joint|p)_[a-z0-9]*")
                                && (!name.startsWith("p_")
                                        || row.quantity().s().orElseThrow() > 0
                                        || name.equals("p_01")));
                if (asked || (curvesOnly && name.startsWith("median_"))) {
                    table.add(List.of("  " + Rounded.label(row.quantity()), Rounded.value(row) + page.mark(row)));
                }
            }
            if (table.size() > 1) {
                page.table(table);
            }
        }
    }
}
