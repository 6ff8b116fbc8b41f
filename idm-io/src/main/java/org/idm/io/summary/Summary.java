package org.idm.io.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.idm.api.Message;
import org.idm.api.ModelSpec;
import org.idm.api.PluginInfo;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Statistic;
import org.idm.api.estimand.Words;
import org.idm.api.text.NoteCode.Topic;
import org.idm.display.DesignTables;
import org.idm.display.Findings;
import org.idm.display.ForecastView;
import org.idm.display.PowerView;
import org.idm.display.ReconstructionView;
import org.idm.display.Remark;
import org.idm.display.ResultsView;
import org.idm.display.Rounded;

/** The text form of any command's results. */
public final class Summary {
    private final ResultsView view;
    private final TextPage page = new TextPage();

    public Summary(Results results) {
        view = new ResultsView(results);
    }

    public String text() {
        view.facts().find(Fact.COMMAND).ifPresentOrElse(this::write, this::rows);
        return page.toString();
    }

    private void write(Command command) {
        switch (command) {
            case ANALYZE -> new TrialSummary(view, page).write();
            case FORECAST -> forecast();
            case STUDY -> study();
            case POWER -> power();
            case RECONSTRUCT -> reconstruction();
            case PLUGINS -> plugins();
            case MODEL -> {
                page.lead(List.of(), Findings.ofLifetime(view));
                rows();
            }
            default -> rows();
        }
    }

    private void rows() {
        for (Scope group : view.groups()) {
            if (view.groups().size() > 1) {
                page.blank();
                page.line(group.label());
            }
            list(view.rows(group, null));
            for (String model : view.models(group)) {
                ModelSpec spec = view.results()
                        .models()
                        .getOrDefault(group.label(), Map.of())
                        .get(model);
                page.line(spec == null ? model : spec.toString());
                list(view.rows(group, model));
            }
            page.notes(view.notes(group));
        }
        page.notes(view.notes(null));
    }

    private void list(List<ResultRow> rows) {
        if (!rows.isEmpty()) {
            page.table(rows.stream()
                    .map(row -> List.of(Rounded.label(row.quantity()), Rounded.precise(row) + page.mark(row)))
                    .toList());
        }
    }

    private void forecast() {
        ForecastView forecast = new ForecastView(view);
        page.lead(view.warnings(), forecast.findings());
        forecast.forecasts().forEach(page::table);
        page.table(forecast.states());
        new TrialSummary(view, page).parameters();
        page.remarks(Stream.concat(
                        Stream.of(new Remark(Topic.METHODS, "", Message.of(forecast.method()))),
                        Remark.of(view).stream().filter(remark -> remark.topic() != Topic.CLOCK_CAVEAT))
                .toList());
    }

    private void reconstruction() {
        page.lead(view.warnings(), List.of());
        page.table(new ReconstructionView(view).summary());
        page.notes(view.notes(null));
    }

    private void power() {
        PowerView power = new PowerView(view);
        if (!power.isComplete()) {
            rows();
            return;
        }
        page.lead(view.warnings(), power.findings());
        page.table(power.overall());
        DesignTables tables = new DesignTables(view);
        tables.tests().forEach(page::table);
        page.table(tables.arms());
        tables.ratios().forEach(page::table);
        page.remarks(Stream.concat(
                        Stream.of(new Remark(Topic.METHODS, "", Message.of(power.tests()))), Remark.of(view).stream())
                .toList());
    }

    private void study() {
        page.paragraph(
                "",
                view.facts().get(Fact.TRIALS) + " simulated trials of "
                        + view.facts().get(Fact.PATIENTS) + " patients, with " + view.intervals()
                        + "; +/- is the Monte Carlo standard error.");
        for (Scope group : view.groups()) {
            if (view.groups().size() > 1) {
                page.blank();
                page.line(group.label());
            }
            for (Estimand measure : view.studiedMeasures()) {
                page.table(studyTable(group, measure));
            }
            page.notes(view.notes(group));
        }
        page.notes(view.notes(null));
    }

    private List<List<String>> studyTable(Scope group, Estimand measure) {
        List<Statistic> columns = view.studyColumns();
        List<List<String>> table = new ArrayList<>();
        table.add(Stream.concat(Stream.of(Words.of(measure)), columns.stream().map(Statistic::label))
                .toList());
        for (String model : view.models(group).stream()
                .filter(candidate -> view.row(group, candidate, measure.with(Statistic.TRUTH))
                        .isPresent())
                .toList()) {
            table.add(Stream.concat(
                            Stream.of(model),
                            columns.stream()
                                    .map(column -> view.row(group, model, measure.with(column))
                                            .map(row -> Rounded.summary(row, column) + page.mark(row))
                                            .orElse("")))
                    .toList());
        }
        return table;
    }

    private void plugins() {
        for (String kind : List.of("family", "measure")) {
            page.blank();
            page.line(kind.equals("family") ? "Hazard families" : "Dependence measures");
            for (PluginInfo plugin : view.results().provenance().plugins()) {
                if (plugin.kind().equals(kind)) {
                    page.paragraph(
                            "  ",
                            plugin.name()
                                    + (plugin.parameters().isEmpty()
                                            ? ""
                                            : "(" + String.join(", ", plugin.parameters()) + ")")
                                    + (plugin.settings().isEmpty()
                                            ? ""
                                            : " with the settings " + String.join(", ", plugin.settings()))
                                    + ", from " + plugin.origin());
                    if (!plugin.description().isEmpty()) {
                        page.paragraph("      ", plugin.description());
                    }
                }
            }
        }
    }
}
