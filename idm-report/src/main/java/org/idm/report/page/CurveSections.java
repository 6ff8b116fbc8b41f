package org.idm.report.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.ResultRow;
import org.idm.api.Trial;
import org.idm.api.text.Outline;
import org.idm.api.text.Rounded;
import org.idm.api.text.Text;
import org.idm.report.chart.CurveCharts;
import org.idm.report.chart.Palette;

/** The sections that draw each group's curves. */
final class CurveSections {
    private final Outline results;
    private final Outline curves;
    private final Map<String, CurveCharts> charts = new LinkedHashMap<>();
    private final boolean observed;

    CurveSections(Outline results, Outline curves, Palette palette, List<String> groups) {
        this.results = results;
        this.curves = curves;
        observed = results.setting("command").orElse("").equals("analyze");
        for (String group : groups) {
            if (curves.groups().contains(group)) {
                charts.put(group, new CurveCharts(results, curves, palette, group, Layout.suffix(groups, group)));
            }
        }
    }

    List<Page.Section> sections() {
        if (charts.isEmpty()) {
            return List.of();
        }
        String band = observed
                ? " with its pointwise "
                        + Text.number(
                                100 * Double.parseDouble(curves.setting("level").orElseThrow())) + "% band"
                : "";
        return List.of(
                section(
                        "survival",
                        "PFS and OS",
                        observed
                                ? "Each model over the Kaplan-Meier curve" + band
                                        + ". Right of the dashed line, nothing is observed." + reservations()
                                : "The survival of both endpoints.",
                        (group, block) -> {
                            block.legend.addAll(of(group).legend("Kaplan-Meier"));
                            block.figures.addAll(
                                    List.of(of(group).survival(false), of(group).survival(true)));
                        }),
                section(
                        "hazards",
                        "Cumulative hazards",
                        observed
                                ? "Each model over the Nelson-Aalen estimate" + band
                                        + ". For 1→2, a model appears on its own clock. A Markov test asks whether the time of progression still matters on a clock; a small p speaks against that clock."
                                : "The three hazards, added up over time.",
                        this::hazards),
                section(
                        "joint",
                        "States and the joint law",
                        "Where the patients are over time, and how PFS and OS occur together. Shaded cells hold those who progress and then die; the shade follows the square root of the probability. Circles on the diagonal hold those who die without progression, with areas in proportion.",
                        (group, block) -> {
                            block.legend.addAll(Palette.states());
                            block.figures.addAll(
                                    List.of(of(group).occupation(), of(group).joint()));
                        }));
    }

    private String reservations() {
        String likelihood = results.setting("likelihood").orElse("");
        return results.setting("at")
                        .map(at -> " The models describe a patient with " + Text.printable(at)
                                + " and the black curves all patients, so they need not agree.")
                        .orElse("")
                + results.setting("deaths_left_out")
                        .map(count -> " The black curve of OS has the deaths that followed a censored PFS (" + count
                                + "), which the models leave out, so they need not follow it.")
                        .orElse("")
                + (likelihood.contains("visits")
                        ? " The black curves take progression as recorded, at the visit, so the models need not follow them."
                        : "")
                + (likelihood.contains("entry")
                        ? " With delayed entry, the black curves start from those who are progression-free at the first entry, and the models from time 0."
                        : "");
    }

    private CurveCharts of(String group) {
        return Objects.requireNonNull(charts.get(group));
    }

    private Page.Section section(String id, String title, String introduction, BiConsumer<String, Page.Block> fill) {
        List<Page.Block> blocks = new ArrayList<>(List.of(new Page.Block("").with(introduction)));
        for (String group : charts.keySet()) {
            blocks.add(new Page.Block(group.equals(Trial.ALL) ? "" : Text.printable(group)));
            fill.accept(group, blocks.get(blocks.size() - 1));
        }
        return new Page.Section(id, title, blocks);
    }

    private void hazards(String group, Page.Block block) {
        CurveCharts own = of(group);
        block.legend.addAll(own.legend("Nelson-Aalen"));
        Stream.of(
                        own.hazard("cumhaz_01", "0→1", "Time"),
                        own.hazard("cumhaz_02", "0→2", "Time"),
                        own.hazard("cumhaz_12", "1→2 forward", "Time"),
                        own.hazard("cumhaz_12_reset", "1→2 reset", "Time since progression"))
                .flatMap(Optional::stream)
                .forEach(block.figures::add);
        Tables tables = new Tables(curves, block);
        if (observed && !results.setting("likelihood").orElse("").contains("visits")) {
            block.tables.add(new Page.Table(
                    List.of("Markov test", "z", "p"),
                    Stream.of("markov", "semi_markov")
                            .map(test -> new Page.Row(
                                    "",
                                    test.equals("markov") ? "forward clock" : "reset clock",
                                    Stream.of("_z", "_p")
                                            .map(part -> tables.cell(
                                                    curves.row(group, "aalen-johansen", test + part)
                                                            .orElseThrow(),
                                                    row -> Rounded.estimate(row, value -> Text.number(value, 3))))
                                            .toList()))
                            .toList()));
        }
        results.notes(group).stream()
                .filter(note -> note.code().equals("clock"))
                .forEach(note -> block.items.add(Prose.sentence(note.message(), true)));
        curves.notes(group).forEach(note -> block.items.add(Prose.sentence(note.message(), true)));
        List<ResultRow> hazards = curves.results().rows().stream()
                .filter(row ->
                        row.group().equals(group) && row.quantity().name().startsWith("cumhaz"))
                .toList();
        // A curve that only ends early, with its risk set, needs no word.
        Set<Optional<String>> drawn = hazards.stream()
                .filter(row -> row.estimate().isPresent())
                .map(ResultRow::model)
                .collect(Collectors.toSet());
        hazards.stream()
                .filter(row -> !drawn.contains(row.model()))
                .map(row ->
                        row.model().orElse("") + " is not drawn: " + row.note().orElse(""))
                .distinct()
                .forEach(reason -> block.items.add(Prose.sentence(reason, false)));
    }
}
