package org.idm.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Message;
import org.idm.api.ResultRow;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.HazardCurve;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode.Topic;
import org.idm.api.text.Text;
import org.idm.display.ResultsView;
import org.idm.display.Rounded;
import org.idm.display.SwitchingView;
import org.idm.report.chart.CurveCharts;
import org.idm.report.chart.Palette;
import org.idm.report.document.Page;

/** The sections that draw each group's curves. */
final class CurveSections {
    private final ResultsView results;
    private final ResultsView curves;
    private final Map<Scope, CurveCharts> charts = new LinkedHashMap<>();
    private final boolean observed;

    CurveSections(ResultsView results, ResultsView curves, Palette palette, List<Scope> groups) {
        this.results = results;
        this.curves = curves;
        observed = results.facts().isOf(Command.ANALYZE) || results.facts().isOf(Command.FORECAST);
        for (Scope group : groups) {
            if (curves.groups().contains(group)) {
                charts.put(group, new CurveCharts(results, curves, palette, group, FigureNames.suffix(groups, group)));
            }
        }
    }

    List<Page.Section> sections() {
        if (charts.isEmpty()) {
            return List.of();
        }
        String band = observed
                ? " with its pointwise " + Text.number(100 * curves.facts().get(Fact.LEVEL)) + "% band"
                : "";
        return Stream.of(
                        section(
                                "survival",
                                "PFS and OS",
                                observed
                                        ? "Each model over the Kaplan-Meier curve" + band
                                                + ". Right of the dashed line, nothing is observed."
                                                + whyCurvesMayDiffer()
                                        : "The survival of both endpoints.",
                                (group, passage) -> {
                                    passage.legend.addAll(chartsOf(group).legend("Kaplan-Meier"));
                                    passage.figures.addAll(List.of(
                                            chartsOf(group).survival(Endpoint.PFS),
                                            chartsOf(group).survival(Endpoint.OS)));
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
                                (group, passage) -> {
                                    passage.legend.addAll(Palette.states());
                                    passage.figures.addAll(chartsOf(group).statesAndJointLaw());
                                }))
                .filter(section -> section.passages().stream()
                        .anyMatch(passage -> !passage.figures.isEmpty() || !passage.tables.isEmpty()))
                .toList();
    }

    private String whyCurvesMayDiffer() {
        return (results.facts().has(Fact.WANING) ? " The models are drawn as they were fitted, without waning." : "")
                + results.facts()
                        .find(Fact.PATIENT)
                        .map(at -> " The models describe a patient with " + Text.printable(at)
                                + " and the black curves all patients, so they need not agree.")
                        .orElse("")
                + results.facts()
                        .find(Fact.DEATHS_LEFT_OUT)
                        .map(count -> " The black curve of OS has the deaths that followed a censored PFS (" + count
                                + "), which the models leave out, so they need not follow it.")
                        .orElse("")
                + (new SwitchingView(results).models().stream().anyMatch(curves.models()::contains)
                        ? " The black curves are as recorded, so a model that undoes switching need not follow them."
                        : "")
                + (results.dataHave(DataFeature.VISITS)
                        ? " The black curves take progression as recorded, at the visit, so the models need not follow them."
                        : "")
                + (results.dataHave(DataFeature.DELAYED_ENTRY)
                        ? " With delayed entry, the black curves start from those who are progression-free at the first entry, and the models from time 0."
                        : "");
    }

    private CurveCharts chartsOf(Scope group) {
        return Objects.requireNonNull(charts.get(group));
    }

    private Page.Section section(String id, String title, String introduction, BiConsumer<Scope, Page.Passage> fill) {
        List<Page.Passage> passages = new ArrayList<>(List.of(new Page.Passage("").with(introduction)));
        for (Scope group : charts.keySet()) {
            passages.add(new Page.Passage(ResultsView.isAll(group) ? "" : Text.printable(group.label())));
            fill.accept(group, passages.get(passages.size() - 1));
        }
        return new Page.Section(id, title, passages);
    }

    private void hazards(Scope group, Page.Passage passage) {
        if (results.isUnlinked()) {
            return;
        }

        passage.legend.addAll(chartsOf(group).legend("Nelson-Aalen"));
        Arrays.stream(HazardCurve.values())
                .map(chartsOf(group)::hazard)
                .flatMap(Optional::stream)
                .forEach(passage.figures::add);
        Tables tables = new Tables(curves, passage);
        if (observed) {
            passage.tables.add(new Page.Table(
                    List.of("Markov test", "z", "p"),
                    Arrays.stream(Clock.values())
                            .map(clock -> new Page.Row(
                                    "",
                                    clock.label() + " clock",
                                    Stream.of(Kind.CLOCK_Z, Kind.CLOCK_P)
                                            .map(kind -> tables.cell(
                                                    curves.row(group, "aalen-johansen", kind.of(clock))
                                                            .orElseThrow(),
                                                    row -> Rounded.estimate(row, value -> Text.number(value, 3))))
                                            .toList()))
                            .toList()));
        }
        results.notes(group).stream()
                .filter(note -> Notes.topic(note) == Topic.HAZARDS)
                .forEach(note -> passage.items.add(Prose.sentence(results, note.content(), true)));
        curves.notes(group).forEach(note -> passage.items.add(Prose.sentence(results, note.content(), true)));
        List<ResultRow> hazards = curves.results().rows().stream()
                .filter(row ->
                        curves.scope(row).equals(group) && curves.estimand(row).is(Kind.CUMULATIVE_HAZARD))
                .toList();
        // A curve that only ends early, with its risk set, needs no word.
        Set<Optional<String>> drawn = hazards.stream()
                .filter(row -> row.estimate().isPresent())
                .map(ResultRow::model)
                .collect(Collectors.toSet());
        hazards.stream()
                .filter(row -> !drawn.contains(row.model()))
                .map(row -> Message.of(
                        row.model().orElse(""),
                        " is not drawn: ",
                        row.noteContent().orElse(Message.of())))
                .distinct()
                .forEach(reason -> passage.items.add(Prose.sentence(results, reason, false)));
    }
}
