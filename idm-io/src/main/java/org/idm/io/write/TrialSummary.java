package org.idm.io.write;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.Note;
import org.idm.api.ResultRow;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowNames;
import org.idm.api.estimand.StatePair;
import org.idm.api.estimand.Statistic;
import org.idm.api.text.Text;
import org.idm.display.ResultsView;
import org.idm.display.Rounded;

/** The text form of an analysis: one screen for each group, and then the differences. */
final class TrialSummary {
    private final ResultsView view;
    private final Page page;

    TrialSummary(ResultsView view, Page page) {
        this.view = view;
        this.page = page;
    }

    void write() {
        for (Note warning : view.warnings()) {
            page.paragraph("WARNING: ", warning.message());
            page.blank();
        }
        page.paragraph("", "Dependence of PFS and OS, with " + view.intervals() + ".");
        page.notes(view.notes(null));
        for (String group : view.groups()) {
            page.blank();
            if (view.isDifference(group)) {
                page.line("Difference " + group);
                measures(group);
            } else {
                counts(group);
                measures(group);
                parameters(group);
                others(group);
            }
            page.notes(view.notes(group));
        }
    }

    private void counts(String group) {
        page.line((group.equals(Trial.ALL) ? "All patients" : group) + ": "
                + Text.count(view.count(group, Kind.PATIENTS.only()), "patient") + ", followed for up to "
                + Text.number(view.value(group, null, Kind.FOLLOW_UP.only()).orElseThrow())
                + view.setting("time_unit").map(unit -> " " + unit).orElse(""));
        page.line("  " + view.count(group, Kind.EVENTS.of(Transition.PROGRESSION)) + " progressed (0->1), "
                + view.count(group, Kind.EVENTS.of(Transition.DIRECT_DEATH)) + " died without progression (0->2), "
                + view.count(group, Kind.EVENTS.of(Transition.DEATH_AFTER_PROGRESSION)) + " died after it (1->2)");
        if (view.count(group, Kind.UNCLEAR_DEATHS.only()) > 0) {
            page.line("  " + view.count(group, Kind.UNCLEAR_DEATHS.only())
                    + " died with or without an unseen progression");
        }
    }

    private void measures(String group) {
        view.measures().stream()
                .collect(Collectors.partitioningBy(measure -> measure.t().isPresent()))
                .values()
                .stream()
                .filter(measures -> !measures.isEmpty())
                .forEach(measures -> measures(group, measures));
    }

    private void measures(String group, List<Estimand> measures) {
        List<List<String>> table = new ArrayList<>();
        boolean withAic = view.models(group).stream()
                .anyMatch(model -> view.row(group, model, Kind.AIC.only()).isPresent());
        table.add(
                Stream.of(Stream.of("Model"), measures.stream().map(Rounded::heading), Stream.of(withAic ? "AIC" : ""))
                        .flatMap(cells -> cells)
                        .toList());
        for (String model : view.models(group)) {
            if (view.rows(group, model).stream().anyMatch(view::isMeasure)) {
                List<String> line = new ArrayList<>(List.of(model));
                measures.forEach(measure -> line.add(view.row(group, model, measure)
                        .map(row -> Rounded.measure(row) + page.mark(row))
                        .orElse("")));
                line.add(view.row(group, model, Kind.AIC.only())
                        .map(row -> Rounded.estimate(row, value -> Text.fixed(value, 1)))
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
        for (String model : view.models(group)) {
            if (view.rows(group, model).stream()
                    .noneMatch(row -> view.estimand(row).kind().isOfSubmodel()
                            && row.estimate().isPresent())) {
                continue;
            }
            String label = model;
            for (Estimand parameter : view.parameters(group, model).stream()
                    .filter(own -> !own.is(Kind.COEFFICIENT) && !own.is(Kind.CANDIDATE_AIC))
                    .sorted(Comparator.comparing(own -> own.is(Kind.COVARIATE_HAZARD_RATIO)))
                    .toList()) {
                boolean effect = parameter.is(Kind.COVARIATE_HAZARD_RATIO) || parameter.is(Kind.PROGRESSION_EFFECT);
                List<String> line = new ArrayList<>(List.of(label, RowNames.withinTransition(parameter)));
                for (Transition transition : Transition.values()) {
                    line.add(parameter
                            .in(transition)
                            .flatMap(own -> view.row(group, model, own))
                            .map(row -> (effect ? Rounded.value(row) : Rounded.estimate(row, Text::number))
                                    + (row.estimate().isEmpty() ? page.mark(row) : ""))
                            .orElse(""));
                }
                table.add(line);
                label = "";
            }
        }
        if (table.size() > 1) {
            page.table(table);
        }
    }

    /** What was asked for by --times and --horizon, and the medians of an estimator that has no measures. */
    private void others(String group) {
        for (String model : view.models(group)) {
            boolean curvesOnly = view.rows(group, model).stream().noneMatch(view::isMeasure);
            List<List<String>> table = new ArrayList<>(List.of(List.of(model)));
            for (ResultRow row : view.rows(group, model)) {
                Estimand estimand = view.estimand(row);
                if (isAskedFor(estimand) || (curvesOnly && estimand.is(Kind.MEDIAN))) {
                    table.add(List.of("  " + Rounded.label(row.quantity()), Rounded.value(row) + page.mark(row)));
                }
            }
            if (table.size() > 1) {
                page.table(table);
            }
        }
    }

    /** From time 0, the other transition probabilities only repeat the survival curves. */
    private static boolean isAskedFor(Estimand estimand) {
        return estimand.t().isPresent()
                && estimand.statistic() == Statistic.ESTIMATE
                && switch (estimand.kind()) {
                    case SURVIVAL, MEAN, JOINT_CDF, JOINT_SURVIVAL -> true;
                    case TRANSITION_PROBABILITY ->
                        estimand.s().orElseThrow() > 0 || estimand.states() == StatePair.FREE_PROGRESSED;
                    default -> false;
                };
    }
}
