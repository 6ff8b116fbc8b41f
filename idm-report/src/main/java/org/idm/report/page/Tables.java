package org.idm.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.idm.api.Message;
import org.idm.api.ResultRow;
import org.idm.api.Transition;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.text.Text;
import org.idm.display.Listing;
import org.idm.display.ResultsView;
import org.idm.display.Rounded;
import org.idm.report.document.Page;

/** Tables of rows, with the notes of those rows numbered below them. */
final class Tables {
    private final ResultsView view;
    private final Page.Passage passage;
    private final List<Message> remarks = new ArrayList<>();

    Tables(ResultsView view, Page.Passage passage) {
        this.view = view;
        this.passage = passage;
    }

    /** Returns a row's text and the mark of its note. */
    String cell(ResultRow row, Function<ResultRow, String> text) {
        row.noteContent().filter(note -> !remarks.contains(note)).ifPresent(note -> {
            remarks.add(note);
            passage.items.add("[" + remarks.size() + "] " + Prose.typeset(Prose.forReaders(view, note)));
        });
        return text.apply(row)
                        .replace("± ", "±\u00a0")
                        .replace(", ", view.estimand(row).kind().isOfSubmodel() ? ", " : ",\u00a0")
                + row.noteContent()
                        .map(note -> "\u00a0[" + (remarks.indexOf(note) + 1) + "]")
                        .orElse("");
    }

    private String cell(ResultRow row, BiFunction<ResultRow, Estimand, String> text) {
        return cell(row, same -> text.apply(row, view.estimand(row)));
    }

    /** Adds a table with a line for each model that has any of the estimands, under its group. */
    void byModel(
            List<Scope> groups,
            List<Estimand> estimands,
            List<String> headings,
            BiFunction<ResultRow, Estimand, String> text) {
        byModel(groups, view.models(), estimands, headings, text);
    }

    void byModel(
            List<Scope> groups,
            List<String> models,
            List<Estimand> estimands,
            List<String> headings,
            BiFunction<ResultRow, Estimand, String> text) {
        List<Page.Row> lines = new ArrayList<>();
        for (Scope group : groups) {
            String heading = ResultsView.isAll(group) ? "" : Text.printable(group.label());
            for (String model : models) {
                List<Optional<ResultRow>> rows = estimands.stream()
                        .map(estimand -> view.row(group, model, estimand))
                        .toList();
                if (rows.stream().anyMatch(Optional::isPresent)) {
                    lines.add(new Page.Row(
                            heading,
                            model,
                            rows.stream()
                                    .map(row ->
                                            row.map(found -> cell(found, text)).orElse(""))
                                    .toList()));
                    heading = "";
                }
            }
        }
        if (!lines.isEmpty()) {
            passage.tables.add(new Page.Table(
                    Stream.concat(Stream.of("Model"), headings.stream()).toList(), lines));
        }
    }

    /** Adds a table with a line for each row. */
    void list(List<ResultRow> rows, Function<ResultRow, String> text) {
        if (!rows.isEmpty()) {
            passage.tables.add(new Page.Table(
                    List.of("Quantity", "Value"),
                    rows.stream()
                            .map(row -> new Page.Row("", Rounded.label(row.quantity()), List.of(cell(row, text))))
                            .toList()));
        }
    }

    void add(Listing listing) {
        passage.tables.add(new Page.Table(
                listing.header().stream().map(Prose::typeset).toList(),
                listing.lines().stream()
                        .map(line -> new Page.Row(
                                "",
                                Prose.typeset(line.get(0).text()),
                                line.stream()
                                        .skip(1)
                                        .map(entry -> entry.row()
                                                .map(row -> cell(row, same -> Prose.typeset(entry.text())))
                                                .orElse(Prose.typeset(entry.text())))
                                        .toList()))
                        .toList()));
    }

    /** Adds a table with a line for each parameter and a column for each transition. */
    void parameters(Scope group) {
        List<Page.Row> lines = new ArrayList<>();
        for (String model : view.models(group)) {
            String heading = model;
            for (Estimand parameter : view.parameters(group, model)) {
                lines.add(new Page.Row(
                        heading,
                        Text.printable(
                                parameter.is(Kind.COVARIATE_HAZARD_RATIO)
                                        ? "hazard ratio of " + parameter.label()
                                        : parameter.is(Kind.COEFFICIENT)
                                                ? "coefficient of " + parameter.label()
                                                : parameter.is(Kind.PROGRESSION_EFFECT)
                                                        ? "coefficient of the progression time"
                                                        : parameter.label()),
                        Arrays.stream(Transition.values())
                                .map(transition -> parameter
                                        .in(transition)
                                        .flatMap(estimand -> view.row(group, model, estimand))
                                        .map(row -> cell(row, Rounded::value))
                                        .orElse(""))
                                .toList()));
                heading = "";
            }
        }
        if (!lines.isEmpty()) {
            passage.tables.add(new Page.Table(List.of("Parameter", "0→1", "0→2", "1→2"), lines));
        }
        List<Page.Row> frailties = view.models(group).stream()
                .flatMap(model -> view.row(group, model, Kind.FRAILTY_VARIANCE.only()).stream()
                        .map(variance -> new Page.Row(
                                "",
                                Text.printable(model),
                                List.of(
                                        cell(variance, Rounded::value),
                                        view.row(group, model, Kind.FRAILTY_P.only())
                                                .map(test -> cell(test, row -> Rounded.estimate(row, Text::pValue)))
                                                .orElse("")))))
                .toList();
        if (!frailties.isEmpty()) {
            passage.tables.add(new Page.Table(List.of("Model", "Variance of the frailty", "Test of 0"), frailties));
        }
    }

    static String criterion(ResultRow row, Estimand estimand) {
        return Rounded.estimate(row, value -> Text.fixed(value, estimand.is(Kind.LARGEST_MISS) ? 3 : 1));
    }
}
