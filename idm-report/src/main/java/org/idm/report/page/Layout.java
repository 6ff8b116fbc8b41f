package org.idm.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.api.text.Outline;
import org.idm.api.text.Rounded;
import org.idm.api.text.Text;
import org.idm.report.chart.Diagrams;
import org.idm.report.chart.IntervalCharts;
import org.idm.report.chart.Palette;

/** Puts a run's sections in order: the answer first, then the evidence, then how it was obtained. */
public final class Layout {
    /** Beyond this, charts would swamp the page; the tables keep every group. */
    private static final int MOST_CHARTED_GROUPS = 8;

    private final Outline outline;
    private final Outline curves;
    private final Palette palette;
    private final List<String> groups;
    private final List<String> charted;

    public Layout(Outline outline, Outline curves) {
        this.outline = outline;
        this.curves = curves;
        palette = new Palette(outline.groups().stream()
                .flatMap(group -> outline.models(group).stream())
                .distinct()
                .toList());
        groups = outline.groups().stream()
                .filter(group -> !outline.isDifference(group))
                .toList();
        charted = groups.stream().limit(MOST_CHARTED_GROUPS).toList();
    }

    /** Returns what tells a group's figures from the others'. A name from the data may be no file name, so only its letters serve. */
    static String suffix(List<String> groups, String group) {
        String letters = group.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
        return groups.size() == 1
                ? ""
                : ("-" + (groups.indexOf(group) + 1) + "-" + letters.substring(0, Math.min(30, letters.length())))
                        .replaceAll("-+", "-")
                        .replaceAll("-$", "");
    }

    public Page page() {
        String command = outline.setting("command").orElse("");
        List<Page.Block> answer = new ArrayList<>(
                switch (command) {
                    case "analyze" -> measures();
                    case "study" -> study();
                    default -> List.of(values());
                });
        answer.addAll(Prose.caveats(outline));
        List<Page.Section> sections = new ArrayList<>(List.of(new Page.Section("answer", "The answer", answer)));
        if (!outline.warnings().isEmpty()) {
            Page.Block block = new Page.Block("");
            outline.warnings().forEach(note -> block.with(Prose.sentence(note.message(), true)));
            sections.add(0, new Page.Section("warning", "Warning: check the data first", List.of(block)));
        }
        if (command.equals("analyze") || command.equals("model")) {
            sections.add(transitions(command.equals("analyze")));
        }
        sections.addAll(new CurveSections(outline, curves, palette, charted).sections());
        List<Page.Block> details = new ArrayList<>(command.equals("analyze") ? parameters() : List.of());
        details.addAll(List.of(Prose.methods(outline), Prose.provenance(outline)));
        sections.add(
                new Page.Section("methods", command.equals("analyze") ? "Models and methods" : "Methods", details));
        String subtitle = command.equals("analyze")
                ? Text.count(
                                groups.stream()
                                        .mapToLong(group -> outline.count(group, "patients"))
                                        .sum(),
                                "patient")
                        + (groups.size() > 1 ? " in " + groups.size() + " groups" : "")
                        + outline.setting("time_unit")
                                .map(unit -> "; times in " + Text.printable(unit))
                                .orElse("")
                : outline.setting("trials")
                        .map(trials -> trials + " simulated trials")
                        .orElse("Computed from given hazards");
        return new Page(
                Map.of("study", "How well the dependence of PFS and OS is estimated", "power", "Power for PFS and OS")
                        .getOrDefault(command, "The dependence of PFS and OS"),
                subtitle,
                sections);
    }

    private List<Page.Block> measures() {
        Page.Block own = new Page.Block("")
                .with(
                        "Each measure says how closely OS follows PFS among patients, with " + outline.intervals()
                                + ". A correlation of 0 means no relation and 1 a perfect one. It does not say whether a treatment's effect on PFS predicts its effect on OS.");
        if (charted.size() < groups.size()) {
            own.with("Charts show the first " + charted.size() + " groups; the tables hold all " + groups.size() + ".");
        }
        if (outline.measures().isEmpty()) {
            own.with("None of the chosen models gives a measure.");
        }
        List<String> differences =
                outline.groups().stream().filter(outline::isDifference).toList();
        return differences.isEmpty()
                ? List.of(measures(own, groups, ""))
                : List.of(
                        measures(own, groups, ""),
                        measures(new Page.Block("Differences between groups"), differences, "-differences"));
    }

    private Page.Block measures(Page.Block block, List<String> shown, String suffix) {
        List<Quantity> measures = outline.measures();
        IntervalCharts charts = new IntervalCharts(outline, palette);
        measures.forEach(measure -> block.figures.add(charts.forest(
                "forest-" + name(measure) + suffix,
                shown.stream().limit(MOST_CHARTED_GROUPS).toList(),
                measure,
                !suffix.isEmpty())));
        new Tables(outline, block)
                .byModel(
                        shown, measures, measures.stream().map(Rounded::heading).toList(), Rounded::measure);
        return block;
    }

    private static String name(Quantity measure) {
        return measure.name().replace(".truth", "") + (measure.t().isPresent() ? "-restricted" : "");
    }

    private List<Page.Block> study() {
        List<Page.Block> blocks = new ArrayList<>(
                List.of(
                        new Page.Block("")
                                .with(
                                        "A box holds the middle half of the estimates and its whiskers the middle 95%; the black line is the true value. ± is the Monte Carlo standard error.")));
        for (Quantity truth : outline.results().rows().stream()
                .map(ResultRow::quantity)
                .filter(quantity -> quantity.name().endsWith(".truth"))
                .distinct()
                .toList()) {
            Function<String, Quantity> part = suffix -> Quantity.of(
                    truth.name().replace(".truth", suffix), truth.t().orElse(Double.NaN));
            Page.Block block = new Page.Block("");
            block.figures.add(new IntervalCharts(outline, palette).boxes("study-" + name(truth), truth));
            List<String> columns = outline.studyColumns();
            new Tables(outline, block)
                    .byModel(
                            groups,
                            columns.stream()
                                    .map(column -> part.apply("." + column))
                                    .toList(),
                            columns,
                            row -> Prose.plain(Rounded.summary(row)));
            blocks.add(block);
        }
        return blocks;
    }

    private Page.Block values() {
        Page.Block block = new Page.Block("");
        outline.results()
                .models()
                .values()
                .forEach(specs -> specs.values().forEach(spec -> block.commands.add(Text.printable(spec.toString()))));
        Diagrams.hazardRatio(outline).ifPresent(block.figures::add);
        new Tables(outline, block).list(outline.results().rows(), row -> Prose.plain(Rounded.precise(row)));
        return block;
    }

    private Page.Section transitions(boolean counted) {
        Page.Block block = new Page.Block("")
                .with(
                        counted
                                ? "The numbers of patients who were seen to make each transition."
                                : "The family of each hazard.");
        for (String group : charted) {
            Function<Transition, String> label = transition -> counted
                    ? String.valueOf(outline.count(group, "events_" + transition.code()))
                    : outline.results()
                            .models()
                            .getOrDefault(group, Map.of())
                            .values()
                            .iterator()
                            .next()
                            .hazard(transition)
                            .replaceAll("\\(.*", "");
            String title = !counted
                    ? "Hazards"
                    : (group.equals(Trial.ALL) ? "" : group + ": ")
                            + Text.count(outline.count(group, "patients"), "patient");
            block.figures.add(Diagrams.states(
                    "transitions" + suffix(charted, group),
                    title,
                    Arrays.stream(Transition.values()).map(label).toList()));
            outline.value(group, null, "deaths_unclear")
                    .ifPresent(count -> block.items.add(Text.printable(title) + ", of whom " + (long) count
                            + " more died with or without an unseen progression."));
        }
        return new Page.Section("transitions", "Transitions", List.of(block));
    }

    private List<Page.Block> parameters() {
        List<Page.Block> blocks = new ArrayList<>();
        for (String group : groups) {
            Page.Block block = new Page.Block(
                    group.equals(Trial.ALL) ? "Parameters and fit" : "Parameters and fit: " + Text.printable(group));
            Tables tables = new Tables(outline, block);
            tables.parameters(group);
            tables.byModel(
                    List.of(group),
                    Stream.of("log_lik", "aic", "max_distance_pfs", "max_distance_os")
                            .map(Quantity::of)
                            .toList(),
                    List.of("Log-likelihood", "AIC", "Largest miss of PFS", "Largest miss of OS"),
                    Tables::criterion);
            if (!block.tables.isEmpty()) {
                blocks.add(block);
            }
        }
        return blocks;
    }
}
