package org.idm.display;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.idm.api.Message;
import org.idm.api.ResultRow;
import org.idm.api.Transition;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Statistic;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;

/** The few plain sentences with which the summary and the report of an analysis begin. */
public final class Findings {
    /** With more groups, a sentence gives a range or points to the table. */
    static final int MOST_GROUPS = 4;
    /** As for the note on extrapolation. */
    private static final double MUCH_ALIVE = 0.1;

    /** Fewer deaths after progression say little of how OS follows PFS. */
    private static final int FEW_DEATHS = 10;

    /** Beyond these, an unlinked fit is often far from the linked one; see docs/validation.md. */
    private static final int MANY_PATIENTS = 200;

    private static final double MANY_DIRECT = 0.2;

    private final ResultsView view;
    private final List<Scope> arms;

    private Findings(ResultsView view) {
        this.view = view;
        arms = view.arms();
    }

    /** Returns a few paragraphs. A lifetime leads. The comparison of groups comes before the dependence if more of it was asked for than the plain ratios. */
    public static List<Message> of(ResultsView view) {
        boolean first = (new Efficacy(view).isAsked() && !view.isUnlinked())
                || !new PathwayView(view).wholes().isEmpty()
                || !new SwitchingView(view).models().isEmpty()
                || new LifetimeView(view).leads();
        return Stream.of(
                        ofLifetime(view),
                        first ? ofComparison(view) : ofModels(view),
                        first ? ofModels(view) : ofComparison(view))
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the years gained, if the run is about a lifetime. */
    public static List<Message> ofLifetime(ResultsView view) {
        return new LifetimeView(view)
                .findings().stream().map(finding -> view.message(finding)).toList();
    }

    /** Returns the dependence within follow-up and over all time. */
    public static List<Message> ofModels(ResultsView view) {
        Findings findings = new Findings(view);
        return Stream.of(
                        view.isUnlinked() ? findings.inferred() : findings.withinFollowUp(),
                        view.isUnlinked() ? Optional.<String>empty() : findings.overAllTime(),
                        new MeasureCurves(view).finding().filter(text -> !view.isUnlinked()))
                .flatMap(Optional::stream)
                .map(finding -> view.message(finding))
                .toList();
    }

    /** Returns the effects, and their pathways. */
    public static List<Message> ofComparison(ResultsView view) {
        return Stream.of(
                        new EffectFindings(view).effects(),
                        new SwitchingView(view).finding(),
                        new PathwayView(view).finding())
                .flatMap(Optional::stream)
                .map(finding -> view.message(finding))
                .toList();
    }

    /** Takes the estimator that assumes the least, and the first measure that it gives. */
    private Optional<String> withinFollowUp() {
        // The horizon of a lifetime is there for the means, and the dependence up to it is that over all time.
        double latest = !new LifetimeView(view).leads()
                ? Double.POSITIVE_INFINITY
                : arms.stream()
                        .mapToDouble(arm ->
                                view.value(arm, null, Kind.FOLLOW_UP.only()).orElse(0))
                        .max()
                        .orElse(0);
        List<Estimand> restricted = view.measures().stream()
                .filter(measure -> measure.t().isPresent() && measure.reach() <= latest)
                .toList();
        return view.byAssumptions()
                .flatMap(model -> restricted.stream()
                        .filter(measure -> isGiven(model, measure))
                        .map(measure -> withinFollowUp(model, measure)))
                .findFirst();
    }

    private String withinFollowUp(String model, Estimand measure) {
        double horizon = measure.reach();
        List<Scope> groups =
                view.inArms(model, measure).stream().map(view::scope).toList();
        boolean observed = groups.stream()
                .allMatch(
                        group -> view.value(group, null, Kind.FOLLOW_UP.only()).orElse(0) >= horizon);
        List<String> doubts = new ArrayList<>(failedChecks(model));
        doubts.addAll(weaknesses(model, measure, true));
        return (observed ? "Within follow-up, to " : "Beyond follow-up, to ") + view.time(horizon)
                + ", the dependence of PFS and OS (" + view.shortWords(measure.curve()) + ")"
                + (view.switching(model).isEmpty()
                                && !new SwitchingView(view).arms().isEmpty()
                        ? ", as recorded,"
                        : "") + " is "
                + values(model, measure)
                + switch (model) {
                    case "km-imputed" ->
                        "." + differences(model, measure)
                                + (view.hasNote(NoteCode.SCAN_PATTERN)
                                                && !view.facts()
                                                        .find(Fact.MODELS_NAMED)
                                                        .orElse(true)
                                        ? " The dates of progression look like those of regular scans, and are taken as such."
                                        : "")
                                + " This takes OS as observed, and uses a model only to place each progression after the last clear scan; it assumes that scans are not missed or stopped for reasons to do with the outcome.";
                    case "km-weighted" -> ". This needs no model.";
                    case "aalen-johansen" ->
                        ". This assumes that the time of progression does not change the later risk of death.";
                    default -> ", under the model " + model + ".";
                }
                + (doubts.isEmpty() ? "" : " Take it with care: " + String.join("; ", doubts) + ".");
    }

    private String differences(String model, Estimand measure) {
        List<String> differences = view.contrasts().stream()
                .flatMap(contrast -> view.row(contrast, model, measure).stream()
                        .map(row -> Rounded.dependence(row) + " for " + ResultsView.name(contrast.arm())))
                .toList();
        return differences.isEmpty() || arms.size() > MOST_GROUPS
                ? ""
                : " The difference from " + ResultsView.name(view.facts().get(Fact.REFERENCE)) + " is "
                        + Text.and(differences) + ".";
    }

    private boolean isGiven(String model, Estimand measure) {
        return view.inArms(model, measure).stream()
                .anyMatch(row -> row.estimate().isPresent());
    }

    private Optional<String> overAllTime() {
        List<Estimand> measures = view.measures().stream()
                .filter(measure -> measure.t().isEmpty())
                .toList();
        long fitted = view.models().stream()
                .filter(other -> !view.inArms(other, Kind.AIC.only()).isEmpty()
                        && view.switching(other).equals(view.bestModel().flatMap(view::switching)))
                .count();
        return view.bestModel()
                .or(() -> view.models().stream()
                        .filter(model -> measures.stream().anyMatch(measure -> isGiven(model, measure)))
                        .findFirst())
                .filter(model -> !measures.isEmpty())
                .map(model -> {
                    String lead =
                            "Over all time, under " + (fitted > 1 ? "the best-fitting model, " : "") + model + ", ";
                    return measures.stream()
                            .filter(measure -> isGiven(model, measure))
                            .findFirst()
                            .map(measure -> lead + "the dependence (" + view.shortWords(measure) + ") is "
                                    + values(model, measure) + "." + verdict(model, measure))
                            .orElse(lead + "no measure of dependence is given; the table says why.");
                });
    }

    /** Unlinked curves tell the dependence only through a model, and not at all through one that misses them. */
    private Optional<String> inferred() {
        return view.bestModel()
                .filter(model ->
                        view.estimands().anyMatch(estimand -> estimand.kind().isMeasure()))
                .map(model -> {
                    if (view.missesData(model)) {
                        return "No dependence of PFS and OS is given here. Unlinked curves tell it only through a model, and "
                                + (view.models().stream()
                                                        .filter(view::missesData)
                                                        .count()
                                                > 1
                                        ? "each model"
                                        : model)
                                + " clearly misses them, so the values in the tables are not to be used.";
                    }
                    String lead =
                            "No patient links PFS and OS here, so their dependence is inferred through a model, and not observed.";
                    return lead
                            + view.measuresByHorizon().values().stream()
                                    .flatMap(List::stream)
                                    .filter(measure -> isGiven(model, measure))
                                    .findFirst()
                                    .map(measure -> inferred(model, measure))
                                    .orElse("");
                });
    }

    private String inferred(String model, Estimand measure) {
        List<String> doubts = new ArrayList<>(failedChecks(model));
        if (!view.inArms(model, measure.with(Statistic.LOW)).isEmpty()) {
            doubts.add("the count of direct deaths is not known");
        }
        if (arms.stream().anyMatch(arm -> view.count(arm, Kind.PATIENTS.only()) < MANY_PATIENTS)) {
            doubts.add("with fewer than " + MANY_PATIENTS + " patients in a group it is often far off");
        }
        if (arms.stream()
                .anyMatch(arm ->
                        view.value(arm, null, Kind.GIVEN_DIRECT_DEATHS.only()).orElse(0)
                                > MANY_DIRECT * view.count(arm, Kind.EVENT_TOTAL.of(Endpoint.PFS)))) {
            doubts.add("with so many direct deaths it is often far off");
        }
        if (view.hasNote(model, NoteCode.FLAT_LIKELIHOOD) || view.hasNote(model, NoteCode.CURE_NOT_IDENTIFIED)) {
            doubts.add("the curves do not settle the model");
        }
        if (arms.stream()
                .anyMatch(arm -> measure.reach()
                                > view.value(arm, null, Kind.FOLLOW_UP.only()).orElse(0)
                        && view.value(arm, model, Kind.ALIVE_AT_END.only()).orElse(0) > MUCH_ALIVE)) {
            doubts.add("it extrapolates beyond follow-up");
        }
        List<String> sound = view.models().stream()
                .filter(other -> isGiven(other, measure) && !view.missesData(other))
                .toList();
        double spread = arms.stream()
                .map(arm -> sound.stream()
                        .flatMapToDouble(other -> view.value(arm, other, measure).stream())
                        .summaryStatistics())
                .filter(values -> values.getCount() > 0)
                .mapToDouble(values -> values.getMax() - values.getMin())
                .max()
                .orElse(0);
        return " Under " + (sound.size() > 1 ? "the model that is closest to the curves, " : "") + model + ", it is "
                + values(model, measure) + " (" + view.shortWords(measure.curve())
                + (measure.t().isPresent() ? ", to " + view.time(measure.reach()) : ", over all time") + ")."
                + (sound.size() > 1
                        ? " The models that follow the curves differ by up to " + Text.fixed(spread, 2) + "."
                        : "")
                + (doubts.isEmpty() ? "" : " Take it with care: " + String.join("; ", doubts) + ".");
    }

    private String verdict(String model, Estimand measure) {
        List<String> doubts = new ArrayList<>(failedChecks(model));
        if (view.hasNote(model, NoteCode.FLAT_LIKELIHOOD) || view.hasNote(model, NoteCode.CURE_NOT_IDENTIFIED)) {
            doubts.add("the data do not settle the model's tail");
        }
        boolean unsound = !doubts.isEmpty();
        boolean parametric = !view.inArms(model, Kind.AIC.only()).isEmpty();
        DoubleSummaryStatistics alive = view.inArms(model, Kind.ALIVE_AT_END.only()).stream()
                .flatMapToDouble(row -> row.estimate().stream())
                .summaryStatistics();
        if (alive.getMax() > MUCH_ALIVE) {
            doubts.add("it extrapolates for the " + range(alive, Text::percent) + " who outlive follow-up");
        }
        // Once the number is not to be relied on, a lesser remark adds nothing.
        doubts.addAll(weaknesses(model, measure, !unsound));
        if (parametric
                && view.inArms(model, Kind.LARGEST_MISS.of(Endpoint.OS)).size()
                        < view.inArms(model, Kind.AIC.only()).stream()
                                .filter(row -> row.estimate().isPresent())
                                .count()) {
            doubts.add("the model's fit could not be checked");
        }
        return !doubts.isEmpty()
                ? (unsound ? " Do not rely on that: " : " Take that with care: ") + String.join("; ", doubts) + "."
                : parametric ? " The model passes the checks of its fit, and few patients outlive follow-up." : "";
    }

    /** Returns the checks that a model fails. */
    private List<String> failedChecks(String model) {
        List<String> doubts = new ArrayList<>();
        if (view.missesData(model)) {
            doubts.add("the model clearly misses the data");
        } else if (view.hasNote(model, NoteCode.CLOCK_REJECTED)) {
            doubts.add("a test speaks against how it treats the time of progression");
        }
        if (view.hasNote(model, NoteCode.DEPENDENT_CENSORING)) {
            doubts.add("censoring depends on PFS");
        }
        if (view.hasNote(NoteCode.SCAN_PATTERN)
                && (!model.equals("km-imputed")
                        || view.facts().find(Fact.MODELS_NAMED).orElse(true))) {
            doubts.add("it takes the dates of scans as exact");
        }
        return doubts;
    }

    /** Returns why a measure may say little, even if its model is right. */
    private List<String> weaknesses(String model, Estimand measure, boolean withRemarks) {
        List<ResultRow> rows = view.inArms(model, measure).stream()
                .filter(row -> row.estimate().isPresent())
                .toList();
        List<String> doubts = new ArrayList<>();
        if (view.hasNote(model, NoteCode.FEW_EVENTS)
                || rows.stream()
                        .anyMatch(row -> view.count(view.scope(row), Kind.EVENTS.of(Transition.DEATH_AFTER_PROGRESSION))
                                < FEW_DEATHS)) {
            doubts.add("it rests on few events");
        }
        if (withRemarks && rows.stream().anyMatch(row -> row.note().isPresent())) {
            doubts.add("see the remark below its table");
        }
        return doubts;
    }

    private static String in(Scope group) {
        return ResultsView.isAll(group) ? "" : " in " + ResultsView.name(group.label());
    }

    private String forPatient() {
        return view.facts()
                .find(Fact.PATIENT)
                .map(patient -> ", for a patient with " + patient)
                .orElse("");
    }

    private String values(String model, Estimand measure) {
        List<ResultRow> rows = view.inArms(model, measure);
        return (rows.size() > MOST_GROUPS
                        ? range(
                                        rows.stream()
                                                .flatMapToDouble(row -> row.estimate().stream())
                                                .summaryStatistics(),
                                        Rounded::brief)
                                + " across the groups"
                                + (rows.stream().allMatch(row -> row.estimate().isPresent()) ? "" : " that have one")
                        : Text.and(rows.stream()
                                .map(row -> Rounded.dependence(row) + in(view.scope(row)))
                                .toList()))
                + forPatient();
    }

    private static String range(DoubleSummaryStatistics values, DoubleFunction<String> format) {
        return DoubleStream.of(values.getMin(), values.getMax())
                .mapToObj(format)
                .distinct()
                .collect(Collectors.joining(" to "));
    }
}
