package org.idm.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowNames;
import org.idm.api.estimand.Statistic;
import org.idm.api.text.Text;
import org.idm.display.PowerView;
import org.idm.display.ResultsView;
import org.idm.display.Rounded;
import org.idm.report.chart.Diagrams;
import org.idm.report.chart.IntervalCharts;
import org.idm.report.chart.Palette;
import org.idm.report.chart.PowerCharts;
import org.idm.report.document.Page;

/** Puts a run's sections in order: the answer first, then the evidence, then how it was obtained. */
public final class Layout {
    /** Beyond this, charts would swamp the page; the tables keep every group. */
    static final int MOST_CHARTED_GROUPS = 8;

    private final ResultsView view;
    private final ResultsView curves;
    private final Palette palette;
    private final List<String> groups;
    private final List<String> charted;

    public Layout(ResultsView view, ResultsView curves) {
        this.view = view;
        this.curves = curves;
        palette = new Palette(view.models());
        groups = view.arms();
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
        String command = view.setting("command").orElse("");
        boolean designed = command.equals("power") && new PowerView(view).isComplete();
        List<Page.Passage> answer = new ArrayList<>(
                switch (command) {
                    case "analyze" -> List.of(new TrialSections(view, palette).findings());
                    case "study" -> study();
                    case "forecast" -> new ForecastSections(view, curves, palette).answer();
                    case "power" -> designed ? new PowerSections(view, curves).answer() : List.of(values());
                    default -> List.of(values());
                });
        answer.addAll(Prose.caveats(view));
        List<Page.Section> sections = new ArrayList<>(List.of(new Page.Section("answer", "The answer", answer)));
        if (!view.warnings().isEmpty()) {
            Page.Passage passage = new Page.Passage("");
            view.warnings().forEach(note -> passage.with(Prose.sentence(note.message(), true)));
            sections.add(0, new Page.Section("warning", "Warning: check the data first", List.of(passage)));
        }
        if (command.equals("analyze")) {
            sections.addAll(new TrialSections(view, palette).sections());
        }
        if (command.equals("analyze") || command.equals("model")) {
            LifetimeSection.of(view, curves, palette, charted).ifPresent(sections::add);
            sections.add(transitions(command.equals("analyze")));
        }

        boolean forecast = command.equals("forecast");
        boolean fitted = forecast || command.equals("analyze");
        sections.addAll(
                designed
                        ? new PowerSections(view, curves).sections()
                        : new CurveSections(view, curves, palette, charted)
                                .sections().stream()
                                        .limit(forecast ? 2 : Long.MAX_VALUE)
                                        .toList());
        List<Page.Passage> details = new ArrayList<>(fitted ? parameters() : List.of());
        details.addAll(List.of(Prose.methods(view), Prose.provenance(view)));
        sections.add(new Page.Section("methods", fitted ? "Models and methods" : "Methods", details));
        String subtitle = fitted
                ? Text.count(
                                groups.stream()
                                        .mapToLong(group -> view.count(group, Kind.PATIENTS.only()))
                                        .sum(),
                                "patient")
                        + (groups.size() > 1 ? " in " + groups.size() + " groups" : "")
                        + view.setting("time_unit")
                                .map(unit -> "; times in " + Text.printable(unit))
                                .orElse("")
                : view.setting("trials")
                        .map(trials -> trials + " simulated trials")
                        .orElse("Computed from given hazards");
        return new Page(
                Map.of(
                                "study",
                                "How well the dependence of PFS and OS is estimated",
                                "forecast",
                                "The forecast of a running trial",
                                "power",
                                "Power for PFS and OS")
                        .getOrDefault(command, "The dependence of PFS and OS"),
                subtitle,
                sections);
    }

    /** Settings may hold any sign, and must still give each measure a file name of its own. */
    static String name(Estimand measure, List<Estimand> all) {
        String letters = measure.quantity().name().replaceAll("[^A-Za-z0-9-]+", "-");
        return (letters.equals(measure.quantity().name()) ? letters : letters + (all.indexOf(measure) + 1))
                + (measure.t().isEmpty()
                        ? ""
                        : all.stream()
                                        .anyMatch(other -> other.curve().equals(measure.curve())
                                                && other.t().isPresent()
                                                && all.indexOf(other) < all.indexOf(measure))
                                ? "-within-follow-up"
                                : "-restricted");
    }

    private List<Page.Passage> study() {
        List<Page.Passage> passages = new ArrayList<>(
                List.of(
                        new Page.Passage("")
                                .with(
                                        "A box holds the middle half of the estimates and its whiskers the middle 95%; the black line is the true value. ± is the Monte Carlo standard error.")));
        for (Estimand measure : view.studiedMeasures()) {
            Page.Passage passage = new Page.Passage("");
            passage.figures.add(
                    new IntervalCharts(view, palette).boxes("study-" + name(measure, view.studiedMeasures()), measure));
            List<Statistic> columns = view.studyColumns();
            new Tables(view, passage)
                    .byModel(
                            groups,
                            columns.stream().map(measure::with).toList(),
                            columns.stream().map(Statistic::label).toList(),
                            (row, column) -> Prose.plain(Rounded.summary(row, column.statistic())));
            passages.add(passage);
        }
        return passages;
    }

    private Page.Passage values() {
        Page.Passage passage = new Page.Passage("");
        view.results()
                .models()
                .values()
                .forEach(
                        specs -> specs.values().forEach(spec -> passage.commands.add(Text.printable(spec.toString()))));
        new PowerCharts(view, curves).hazardRatios().ifPresent(passage.figures::add);
        new Tables(view, passage).list(view.results().rows(), row -> Prose.plain(Rounded.precise(row)));
        return passage;
    }

    private Page.Section transitions(boolean counted) {
        Page.Passage passage = new Page.Passage("")
                .with(
                        counted
                                ? "The numbers of patients who were seen to make each transition."
                                : "The family of each hazard.");
        for (String group : charted) {
            Function<Transition, String> label = transition -> counted
                    ? String.valueOf(view.count(group, Kind.EVENTS.of(transition)))
                    : RowNames.family(view.results()
                            .models()
                            .getOrDefault(group, Map.of())
                            .values()
                            .iterator()
                            .next()
                            .hazard(transition));
            String title = !counted
                    ? "Hazards"
                    : (group.equals(Trial.ALL) ? "" : group + ": ")
                            + Text.count(view.count(group, Kind.PATIENTS.only()), "patient");
            passage.figures.add(Diagrams.states(
                    "transitions" + suffix(charted, group),
                    title,
                    Arrays.stream(Transition.values()).map(label).toList()));
            view.value(group, null, Kind.MEDIAN_FOLLOW_UP.only())
                    .ifPresent(median -> passage.items.add(
                            Text.printable(title + ", with the median follow-up at " + view.time(median) + ".")));
            view.value(group, null, Kind.UNCLEAR_DEATHS.only())
                    .ifPresent(count -> passage.items.add(Text.printable(title) + ", of whom " + (long) count
                            + " more died with or without an unseen progression."));
        }
        return new Page.Section("transitions", "Transitions", List.of(passage));
    }

    private List<Page.Passage> parameters() {
        List<Page.Passage> passages = new ArrayList<>();
        for (String group : groups) {
            Page.Passage passage = new Page.Passage(
                    group.equals(Trial.ALL) ? "Parameters and fit" : "Parameters and fit: " + Text.printable(group));
            Tables tables = new Tables(view, passage);
            tables.parameters(group);
            tables.byModel(
                    List.of(group),
                    List.of(
                            Kind.LOG_LIKELIHOOD.only(),
                            Kind.AIC.only(),
                            Kind.LARGEST_MISS.of(Endpoint.PFS),
                            Kind.LARGEST_MISS.of(Endpoint.OS)),
                    List.of("Log-likelihood", "AIC", "Largest miss of PFS", "Largest miss of OS"),
                    Tables::criterion);
            if (!passage.tables.isEmpty()) {
                passages.add(passage);
            }
        }
        return passages;
    }
}
