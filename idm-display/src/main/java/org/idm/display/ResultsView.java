package org.idm.display;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.idm.api.Note;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.RowNames;
import org.idm.api.estimand.SavedNames;
import org.idm.api.estimand.StatePair;
import org.idm.api.estimand.Statistic;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode.Topic;
import org.idm.api.text.Text;
import org.idm.api.time.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Results by group and model, for those who show them. */
public final class ResultsView {
    private static final int MOST_TIMES = 12;

    private final Results results;
    private final Map<String, Map<String, List<ResultRow>>> rows = new LinkedHashMap<>();

    private final boolean manyTimes;

    public ResultsView(Results given) {
        results = SavedNames.keyed(given);
        for (ResultRow row : results.rows()) {
            rows.computeIfAbsent(row.group(), key -> new LinkedHashMap<>())
                    .computeIfAbsent(row.model().orElse(""), key -> new ArrayList<>())
                    .add(row);
        }

        manyTimes = estimands()
                        .filter(estimand -> estimand.is(Kind.SURVIVAL))
                        .map(Estimand::t)
                        .distinct()
                        .count()
                > MOST_TIMES;
    }

    public Results results() {
        return results;
    }

    public Optional<String> setting(String name) {
        return Optional.ofNullable(results.provenance().settings().get(name));
    }

    /** Returns all groups, differences between groups included. */
    public List<String> groups() {
        return List.copyOf(rows.keySet());
    }

    public boolean isDifference(String group) {
        return setting("reference").isPresent()
                && value(group, null, Kind.PATIENTS.only()).isEmpty();
    }

    /** Returns the groups that have patients or hazards. */
    public List<String> arms() {
        // Beside its groups, a forecast has rows of the whole trial.
        boolean pooled = setting("command").equals(Optional.of("forecast")) && groups().size() > 1;
        return groups().stream()
                .filter(group -> !isDifference(group) && !(pooled && group.equals(Trial.ALL)))
                .toList();
    }

    /** Returns a group as a sentence calls it, where a bare code such as 0 would be misread. */
    public static String name(String group) {
        return group.codePoints().anyMatch(Character::isLetter) ? group : "group " + group;
    }

    public List<String> differences() {
        return groups().stream().filter(this::isDifference).toList();
    }

    /** Returns the models of all groups. */
    public List<String> models() {
        return rows.keySet().stream()
                .flatMap(group -> models(group).stream())
                .distinct()
                .toList();
    }

    /** Returns the rows of one estimand and model, for the groups that have it. */
    public List<ResultRow> inArms(@Nullable String model, Estimand estimand) {
        return arms().stream()
                .flatMap(group -> row(group, model, estimand).stream())
                .toList();
    }

    /** Returns the model with the lowest AIC over all groups, among those that could be fitted in the most. */
    public Optional<String> bestModel() {
        Function<String, DoubleStream> aics =
                model -> inArms(model, Kind.AIC.only()).stream().flatMapToDouble(row -> row.estimate().stream());
        return models().stream()
                .filter(model -> aics.apply(model).count() > 0)
                .min(Comparator.<String>comparingLong(
                                model -> -aics.apply(model).count())
                        .thenComparingDouble(model -> aics.apply(model).sum()));
    }

    /** Returns the models whose details are shown: where the user named none, the best. */
    public List<String> detailedModels() {
        return setting("models").equals(Optional.of("default"))
                ? bestModel().stream().toList()
                : models();
    }

    /** Returns the models whose medians, means and curves are shown: where the user named none, the observed ones and the best. */
    public List<String> summarisedModels() {
        return detailedModels().equals(models())
                ? models()
                : Stream.concat(Stream.of("kaplan-meier").filter(models()::contains), detailedModels().stream())
                        .toList();
    }

    /** Returns the model that compares groups by hazard ratios, if one does. */
    public Optional<String> comparingModel() {
        return models().stream()
                .filter(model -> differences().stream()
                        .anyMatch(group -> row(group, model, Kind.HAZARD_RATIO.of(Endpoint.OS))
                                .isPresent()))
                .findFirst();
    }

    /** Returns the measures by their horizon, earliest first; infinity stands for all time. */
    public Map<Double, List<Estimand>> measuresByHorizon() {
        return measures().stream().collect(Collectors.groupingBy(Estimand::reach, TreeMap::new, Collectors.toList()));
    }

    /** Returns what is shown of a model beside its measures: medians, means, and what was asked for at given times. */
    public List<Estimand> summaries(String model) {
        return arms().stream()
                .flatMap(group -> rows(group, model).stream())
                .map(this::estimand)
                .distinct()
                .filter(ResultsView::isSummary)
                .filter(estimand -> !hasManyTimes()
                        || estimand.t().isEmpty()
                        || estimand.kind().isMeanTime())
                .toList();
    }

    /** A grid of cycles is for a program to read. */
    public boolean hasManyTimes() {
        return manyTimes;
    }

    /** From time 0, the other transition probabilities only repeat the survival curves. */
    private static boolean isSummary(Estimand estimand) {
        return estimand.statistic() == Statistic.ESTIMATE
                && switch (estimand.kind()) {
                    case SURVIVAL,
                            MEDIAN,
                            MEAN,
                            MEAN_PROGRESSED,
                            DISCOUNTED,
                            DISCOUNTED_PROGRESSED,
                            JOINT_CDF,
                            JOINT_SURVIVAL -> true;
                    case TRANSITION_PROBABILITY ->
                        estimand.s().orElseThrow() > 0 || estimand.states() == StatePair.FREE_PROGRESSED;
                    default -> false;
                };
    }

    /** Returns a time with its unit, and in years too if it is a long one in days or weeks. */
    public String time(double t) {
        Optional<String> unit = setting("time_unit");
        return (unit.isEmpty() ? "time " : "")
                + Text.number(t, 6)
                + unit.map(name -> " " + name).orElse("")
                + unit.flatMap(TimeUnit::named)
                        .filter(own -> own.perYear > TimeUnit.MONTHS.perYear && t > own.perYear)
                        .map(own -> " (" + Text.fixed(t / own.perYear, 1) + " years)")
                        .orElse("");
    }

    /** Returns the length of a year, if the results have background mortality. */
    public OptionalDouble lifetimeYear() {
        return setting("life_table").flatMap(table -> setting("time_unit")).flatMap(TimeUnit::named).stream()
                .mapToDouble(unit -> unit.perYear)
                .findFirst();
    }

    /** Returns the confidence level, such as 95%. */
    public String level() {
        return new BigDecimal(setting("level").orElseThrow())
                        .movePointRight(2)
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }

    public List<String> models(String group) {
        return rows.getOrDefault(group, Map.of()).keySet().stream()
                .filter(model -> !model.isEmpty())
                .toList();
    }

    public List<ResultRow> rows(String group, @Nullable String model) {
        return rows.getOrDefault(group, Map.of()).getOrDefault(Objects.requireNonNullElse(model, ""), List.of());
    }

    public Estimand estimand(ResultRow row) {
        return RowKey.of(row).estimand();
    }

    /** Returns what all rows estimate, each once and in their order. */
    public Stream<Estimand> estimands() {
        return results.rows().stream().map(this::estimand).distinct();
    }

    /** Returns the lines of a table of parameters: of those that several transitions have, only the first. */
    public List<Estimand> parameters(String group, String model) {
        Set<String> seen = new HashSet<>();
        return rows(group, model).stream()
                .map(this::estimand)
                .filter(estimand -> estimand.kind().isOfSubmodel()
                        && !estimand.is(Kind.CANDIDATE_AIC)
                        && seen.add(RowNames.withinTransition(estimand)))
                .toList();
    }

    public boolean isMeasure(ResultRow row) {
        return isMeasure(estimand(row), Statistic.ESTIMATE);
    }

    private static boolean isMeasure(Estimand estimand, Statistic statistic) {
        return estimand.is(Kind.MEASURE) && estimand.statistic() == statistic;
    }

    /** Returns the measures that have rows, restricted ones included. */
    public List<Estimand> measures() {
        return estimands()
                .filter(estimand -> isMeasure(estimand, Statistic.ESTIMATE))
                .toList();
    }

    /** Returns the measures that a study summarises. */
    public List<Estimand> studiedMeasures() {
        return estimands()
                .filter(estimand -> estimand.statistic() == Statistic.TRUTH)
                .map(truth -> truth.with(Statistic.ESTIMATE))
                .toList();
    }

    public boolean dataHave(DataFeature feature) {
        return DataFeature.read(setting("likelihood").orElse("")).contains(feature);
    }

    public Optional<ResultRow> row(String group, @Nullable String model, Estimand estimand) {
        return results.row(group, model, estimand.quantity());
    }

    public OptionalDouble value(String group, @Nullable String model, Estimand estimand) {
        return row(group, model, estimand).map(ResultRow::estimate).orElse(OptionalDouble.empty());
    }

    public long count(String group, Estimand estimand) {
        return (long) value(group, null, estimand).orElse(0);
    }

    /** Returns the notes on one group, or with null those on the whole run. */
    public List<Note> notes(@Nullable String group) {
        return results.notes().stream()
                .filter(note -> Notes.topic(note) != Topic.WARNING
                        && Objects.equals(note.group().orElse(null), group))
                .toList();
    }

    public List<Note> warnings() {
        return results.notes().stream()
                .filter(note -> Notes.topic(note) == Topic.WARNING)
                .toList();
    }

    /** Returns the summaries of a study that people are shown. */
    public List<Statistic> studyColumns() {
        return Stream.of(
                        Statistic.TRUTH,
                        Statistic.MEAN,
                        Statistic.BIAS,
                        Statistic.SD,
                        Statistic.RMSE,
                        Statistic.COVERAGE)
                .filter(statistic -> statistic != Statistic.COVERAGE
                        || !setting("ci").orElseThrow().equals("none"))
                .toList();
    }

    /** Says in words which intervals the rows carry. */
    public String intervals() {
        String method = setting("ci").orElse("none");
        if (method.equals("none")) {
            return "no intervals";
        }
        return level() + " "
                + (method.equals("delta")
                        ? "intervals by the delta method"
                        : (method.equals("bca") ? "BCa" : method) + " bootstrap intervals from "
                                + setting("resamples").orElseThrow() + " resamples, seed "
                                + results.provenance().seed().orElseThrow());
    }
}
