package org.idm.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.idm.api.Transition;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowNames;
import org.idm.api.estimand.RunFacts;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Statistic;
import org.idm.api.text.Text;
import org.idm.display.Findings;
import org.idm.display.LifetimeView;
import org.idm.display.PowerView;
import org.idm.display.ResultsView;
import org.idm.display.Rounded;
import org.idm.display.SwitchingView;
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
    private final RunFacts facts;
    private final Palette palette;
    private final List<Scope> groups;
    private final List<Scope> charted;

    public Layout(ResultsView view, ResultsView curves) {
        this.view = view;
        this.curves = curves;
        facts = view.facts();
        palette = new Palette(view.models());
        groups = view.arms();
        charted = groups.stream().limit(MOST_CHARTED_GROUPS).toList();
    }

    static List<Page.Section> warnings(ResultsView view) {
        Page.Passage passage = new Page.Passage("");
        view.warnings().forEach(note -> passage.with(Prose.sentence(view, note.content(), true)));
        return view.warnings().isEmpty()
                ? List.of()
                : List.of(new Page.Section("warning", "Warning: check the data first", List.of(passage)));
    }

    public Page page() {
        if (facts.isOf(Command.RECONSTRUCT)) {
            return ReconstructionPage.of(view, curves);
        }
        boolean analysis = facts.isOf(Command.ANALYZE);
        boolean forecast = facts.isOf(Command.FORECAST);
        boolean fitted = analysis || forecast;
        List<Page.Passage> answer =
                new ArrayList<>(facts.find(Fact.COMMAND).map(this::answer).orElseGet(() -> List.of(values())));
        if (analysis || facts.isOf(Command.MODEL)) {
            Page.Passage years = new Page.Passage("");
            Findings.ofLifetime(view).forEach(finding -> years.with(Prose.typeset(Prose.forReaders(view, finding))));
            answer.addAll(0, years.paragraphs.isEmpty() ? List.of() : List.of(years));
        }
        answer.addAll(Prose.caveats(view));
        List<Page.Section> sections = new ArrayList<>(warnings(view));
        sections.add(new Page.Section("answer", "The answer", answer));
        boolean joint = view.endpoints().size() > 1;
        if ((analysis && joint) || facts.isOf(Command.MODEL)) {
            new LifetimeSection(view, curves, palette, charted).section().ifPresent(sections::add);
        }
        if (analysis) {
            sections.addAll(new ComparisonSections(view, curves).sections());
            sections.addAll(new TrialSections(view, palette).sections());
        }
        if (((analysis && joint) || facts.isOf(Command.MODEL)) && !view.isUnlinked()) {
            sections.add(transitions(analysis));
        }

        sections.addAll(
                isDesign()
                        ? new PowerSections(view, curves).sections()
                        : new CurveSections(view, curves, palette, joint ? charted : List.of())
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
                        + facts.find(Fact.TIME_UNIT)
                                .map(unit -> "; times in " + Text.printable(unit))
                                .orElse("")
                : facts.find(Fact.TRIALS)
                        .map(trials -> trials + " simulated trials")
                        .orElse("Computed from given hazards");
        return new Page(title(), subtitle, sections);
    }

    private boolean isDesign() {
        return facts.isOf(Command.POWER) && new PowerView(view).isComplete();
    }

    private String title() {
        if (facts.isOf(Command.ANALYZE)) {
            String endpoints = view.endpoints().size() > 1
                    ? "PFS and OS"
                    : view.endpoints().get(0).name();
            List<String> arms = view.contrasts().stream()
                    .map(contrast -> ResultsView.name(contrast.arm()))
                    .toList();
            return Text.printable(
                    arms.isEmpty()
                            ? endpoints + " of "
                                    + Text.count(view.count(groups.get(0), Kind.PATIENTS.only()), "patient")
                                    + (ResultsView.isAll(groups.get(0))
                                            ? ""
                                            : " in "
                                                    + ResultsView.name(
                                                            groups.get(0).label()))
                            : endpoints + " with " + (arms.size() > 3 ? arms.size() + " groups" : Text.and(arms))
                                    + " against " + ResultsView.name(facts.get(Fact.REFERENCE)));
        }
        return facts.find(Fact.COMMAND)
                .map(Map.of(
                        Command.STUDY, "How well the dependence of PFS and OS is estimated",
                        Command.FORECAST, "The forecast of a running trial",
                        Command.POWER, "Power for PFS and OS")::get)
                .orElse("The dependence of PFS and OS");
    }

    private List<Page.Passage> answer(Command command) {
        return switch (command) {
            case ANALYZE ->
                List.of(new ComparisonSections(view, curves).opening(), new TrialSections(view, palette).findings());
            case STUDY -> study();
            case FORECAST -> new ForecastSections(view, curves, palette).answer();
            case POWER -> isDesign() ? new PowerSections(view, curves).answer() : List.of(values());
            case MODEL ->
                Stream.concat(Stream.of(values()), new TrialSections(view, palette).curves().stream())
                        .toList();
            default -> List.of(values());
        };
    }

    private List<Page.Passage> study() {
        List<Page.Passage> passages = new ArrayList<>(
                List.of(
                        new Page.Passage("")
                                .with(
                                        "A box holds the middle half of the estimates and its whiskers the middle 95%; the black line is the true value. ± is the Monte Carlo standard error.")));
        for (Estimand measure : view.studiedMeasures()) {
            Page.Passage passage = new Page.Passage("");
            passage.figures.add(new IntervalCharts(view, palette)
                    .boxes("study-" + FigureNames.of(measure, view.studiedMeasures()), measure));
            List<Statistic> columns = view.studyColumns();
            new Tables(view, passage)
                    .byModel(
                            groups,
                            columns.stream().map(measure::with).toList(),
                            columns.stream().map(Statistic::label).toList(),
                            (row, column) -> Prose.typeset(Rounded.summary(row, column.statistic())));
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
        new PowerCharts(view, curves).hazardRatios().forEach(passage.figures::add);
        new Tables(view, passage).list(view.results().rows(), row -> Prose.typeset(Rounded.precise(row)));
        return passage;
    }

    private Page.Section transitions(boolean counted) {
        Page.Passage passage = new Page.Passage("")
                .with(
                        counted
                                ? "The numbers of patients who were seen to make each transition."
                                : "The family of each hazard.");
        for (Scope group : charted) {
            Function<Transition, String> label = transition -> counted
                    ? String.valueOf(view.count(group, Kind.EVENTS.of(transition)))
                    : RowNames.family(view.results()
                            .models()
                            .getOrDefault(group.label(), Map.of())
                            .values()
                            .iterator()
                            .next()
                            .hazard(transition));
            String title = !counted
                    ? "Hazards"
                    : (ResultsView.isAll(group) ? "" : group.label() + ": ")
                            + Text.count(view.count(group, Kind.PATIENTS.only()), "patient");
            passage.figures.add(Diagrams.states(
                    "transitions" + FigureNames.suffix(charted, group),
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
        for (Scope group : groups) {
            Page.Passage passage = new Page.Passage(
                    ResultsView.isAll(group)
                            ? "Parameters and fit"
                            : "Parameters and fit: " + Text.printable(group.label()));
            Tables tables = new Tables(view, passage);
            tables.parameters(group);
            view.models().stream()
                    .filter(view::isPartitioned)
                    .forEach(model -> new LifetimeView(view)
                            .curves(group, model, Rounded::value)
                            .ifPresent(tables::add));
            tables.byModel(
                    List.of(group),
                    view.models().stream()
                            .filter(model -> !view.isPartitioned(model))
                            .toList(),
                    Stream.of(
                                    Kind.LOG_LIKELIHOOD.only(),
                                    view.criterion(),
                                    Kind.LARGEST_MISS.of(Endpoint.PFS),
                                    Kind.LARGEST_MISS.of(Endpoint.OS))
                            .distinct()
                            .toList(),
                    Stream.of("Log-likelihood", "AIC", "Largest miss of PFS", "Largest miss of OS")
                            .filter(heading -> !(view.isUnlinked() && heading.equals("AIC")))
                            .toList(),
                    Tables::criterion);
            if (view.models().stream().anyMatch(new SwitchingView(view)::hasOwnLikelihood)) {
                passage.items.add(
                        "Each method for switching has its own times, so compare likelihoods only within one.");
            }
            if (!passage.tables.isEmpty()) {
                passages.add(passage);
            }
        }
        return passages;
    }
}
