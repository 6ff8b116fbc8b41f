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
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.RowNames;
import org.idm.api.estimand.RunFacts;
import org.idm.api.estimand.SavedNames;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.StatePair;
import org.idm.api.estimand.Statistic;
import org.idm.api.estimand.SwitchMethod;
import org.idm.api.estimand.Words;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.idm.api.text.NoteCode.Topic;
import org.idm.api.text.Text;
import org.idm.api.time.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Results by group and model, for those who show them. */
public final class ResultsView {
    /** Finds the rows of all patients, be they those of a whole trial or of its only arm. */
    public static final Scope ALL = new Scope.WholeTrial();

    private static final int MOST_TIMES = 12;

    private final Results results;
    private final RunFacts facts;

    // By label, which is unique within results, and the same in their curves.
    private final Map<String, Scope> scopes = new LinkedHashMap<>();
    private final Map<String, Map<String, List<ResultRow>>> rows = new LinkedHashMap<>();

    private final boolean manyTimes;

    public ResultsView(Results given) {
        results = SavedNames.keyed(given);
        facts = new RunFacts(results.provenance());
        for (ResultRow row : results.rows()) {
            scopes.putIfAbsent(row.group(), scope(row));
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

    /** Joins the parts of a message, which names settings as the notes of these results do. */
    public Message message(Object... parts) {
        return Message.of(parts).in(results.wording());
    }

    public RunFacts facts() {
        return facts;
    }

    /** Returns all that have rows, subgroups aside: arms, contrasts, the whole trial or patients. */
    public List<Scope> groups() {
        return scopes.values().stream()
                .filter(scope -> !(scope instanceof Scope.Subgroup))
                .toList();
    }

    /** Returns the subgroups of an arm or a contrast. */
    public List<Scope.Subgroup> subgroups(Scope of) {
        return scopes.values().stream()
                .filter(Scope.Subgroup.class::isInstance)
                .map(Scope.Subgroup.class::cast)
                .filter(subgroup -> subgroup.of().equals(of))
                .toList();
    }

    /** Returns the endpoints that the trial has. */
    public List<Endpoint> endpoints() {
        return facts.find(Fact.SOLE_ENDPOINT).map(List::of).orElse(List.of(Endpoint.values()));
    }

    /** Returns the models that test an arm against the reference. */
    public List<String> testingModels() {
        return recordedModels().stream()
                .filter(model -> contrasts().stream()
                        .anyMatch(group -> Kind.LOG_RANK_P.all().stream()
                                .anyMatch(test -> row(group, model, test).isPresent())))
                .toList();
    }

    public List<Scope> arms() {
        return groups().stream().filter(Scope.Arm.class::isInstance).toList();
    }

    public List<Scope.Contrast> contrasts() {
        return groups().stream()
                .filter(Scope.Contrast.class::isInstance)
                .map(Scope.Contrast.class::cast)
                .toList();
    }

    /** Returns whether a group holds all patients, and so needs no name. */
    public static boolean isAll(Scope group) {
        return group.label().equals(ALL.label());
    }

    /** Returns a group as a sentence calls it, where a bare code such as 0 would be misread. */
    public static String name(String group) {
        return group.codePoints().anyMatch(Character::isLetter) ? group : "group " + group;
    }

    /** Returns the models of all groups. */
    public List<String> models() {
        return groups().stream()
                .flatMap(group -> models(group).stream())
                .distinct()
                .toList();
    }

    /** Returns how a model allows for switching, if it does. */
    public Optional<SwitchMethod> switching(String model) {
        return facts.find(Fact.switching(model));
    }

    private List<String> recordedModels() {
        return models().stream().filter(model -> switching(model).isEmpty()).toList();
    }

    /** Returns the rows of one estimand and model, for the groups that have it. */
    public List<ResultRow> inArms(@Nullable String model, Estimand estimand) {
        return arms().stream()
                .flatMap(group -> row(group, model, estimand).stream())
                .toList();
    }

    /** Returns whether no patient links PFS and OS. */
    public boolean isUnlinked() {
        return facts.has(Fact.UNLINKED);
    }

    /** Returns what fits are ranked by. Unlinked endpoints have no AIC. */
    public Estimand criterion() {
        return (isUnlinked() ? Kind.LOG_LIKELIHOOD : Kind.AIC).only();
    }

    /** Returns the best model over all groups by the {@link #criterion}, among those that could be fitted in the most. Of unlinked fits, those that follow the curves come first. */
    public Optional<String> bestModel() {
        Function<String, DoubleStream> losses = model -> inArms(model, criterion()).stream()
                .flatMapToDouble(row -> row.estimate().stream())
                .map(value -> isUnlinked() ? -value : value);
        return models().stream()
                .filter(model -> losses.apply(model).count() > 0)
                // Likelihoods of other times cannot be compared.
                .min(Comparator.<String, String>comparing(model ->
                                switching(model).map(SwitchMethod::name).orElse(""))
                        .thenComparingLong(model -> -losses.apply(model).count())
                        .thenComparing(model -> isUnlinked() && missesData(model))
                        .thenComparingDouble(model -> losses.apply(model).sum()));
    }

    /** Returns the candidates for the finding within follow-up, the one that assumes the least of these data first. The findings quote it, and its differences. */
    public Stream<String> byAssumptions() {
        return Stream.of(
                        Stream.of("km-imputed", "km-weighted", "aalen-johansen")
                                .filter(model -> !hasNote(model, NoteCode.DEPENDENT_CENSORING)),
                        bestModel().stream().filter(model -> switching(model).isEmpty()),
                        recordedModels().stream(),
                        models().stream())
                .flatMap(models -> models);
    }

    /** Returns the models whose details are shown: where the user named none, the best. */
    public List<String> detailedModels() {
        return facts.find(Fact.MODELS_NAMED).orElse(true)
                ? models()
                : bestModel().stream().toList();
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
        return recordedModels().stream()
                .filter(model -> contrasts().stream()
                        .anyMatch(group -> row(
                                        group,
                                        model,
                                        Kind.HAZARD_RATIO.of(endpoints().get(0)))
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
                            QALY,
                            JOINT_CDF,
                            JOINT_SURVIVAL -> true;
                    case TRANSITION_PROBABILITY ->
                        estimand.s().orElseThrow() > 0 || estimand.states() == StatePair.FREE_PROGRESSED;
                    default -> false;
                };
    }

    /** Returns a time with its unit, and in years too if it is a long one in days or weeks. */
    public String time(double t) {
        Optional<String> unit = facts.find(Fact.TIME_UNIT);
        return (unit.isEmpty() ? "time " : "")
                + Text.number(t, 6)
                + unit.map(name -> " " + name).orElse("")
                + unit.flatMap(TimeUnit::named)
                        .filter(known -> known.perYear > TimeUnit.MONTHS.perYear && t > known.perYear)
                        .map(known -> " (" + Text.fixed(t / known.perYear, 1) + " years)")
                        .orElse("");
    }

    /** Returns a time as a heading has it: with its unit, and a long one in months or years. */
    public String span(double t) {
        Optional<String> unit = facts.find(Fact.TIME_UNIT);
        String plain = Text.number(t, 7)
                + unit.map(name ->
                                " " + (t == 1 && TimeUnit.named(name).isPresent() ? name.replaceFirst("s$", "") : name))
                        .orElse("");
        return unit.flatMap(TimeUnit::named)
                .filter(known -> known.perYear > TimeUnit.MONTHS.perYear && t > 0.49 * known.perYear)
                .map(known -> {
                    double years = t / known.perYear;
                    double months = 12 * years;
                    // Two days cover the ways of counting a month or a leap year.
                    boolean wholeYears =
                            Math.abs(years - Math.rint(years)) < 2 / TimeUnit.DAYS.perYear * Math.max(1, years / 7);
                    return wholeYears
                            ? Text.count(Math.round(years), "year")
                            : years < 3 && Math.abs(months - Math.rint(months)) < 24 / TimeUnit.DAYS.perYear
                                    ? Math.round(months) + " months"
                                    : plain + " ("
                                            + (years < 3
                                                    ? Text.fixed(months, 1) + " months)"
                                                    : Text.fixed(years, 1) + " years)");
                })
                .orElse(plain);
    }

    /** Returns an estimand in words, with its times as headings have them. */
    public String words(Estimand estimand) {
        return labelled(estimand, Words.of(estimand, this::span));
    }

    /** The same with bare times, as the columns of a terminal have them. */
    public String shortWords(Estimand estimand) {
        return labelled(estimand, Words.of(estimand));
    }

    private String labelled(Estimand estimand, String words) {
        return !estimand.kind().isMeasure()
                ? words
                : facts.find(Fact.label(estimand.label()))
                                .orElse(words.substring(0, estimand.label().length()))
                        + (isLocal(estimand)
                                ? ""
                                : words.substring(estimand.label().length()));
    }

    /** Returns whether a measure's time is the latest that it looks at, and no horizon. */
    public boolean isLocal(Estimand measure) {
        return facts.has(Fact.local(measure.label()));
    }

    /** Returns whether a model has two curves in place of three hazards. */
    public boolean isPartitioned(String model) {
        return !inArms(model, Kind.CROSSING_TIME.only()).isEmpty();
    }

    /** Returns the confidence level, such as 95%. */
    public String level() {
        return BigDecimal.valueOf(facts.get(Fact.LEVEL))
                        .movePointRight(2)
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }

    public List<String> models(Scope group) {
        return rows.getOrDefault(group.label(), Map.of()).keySet().stream()
                .filter(model -> !model.isEmpty())
                .toList();
    }

    public List<ResultRow> rows(Scope group, @Nullable String model) {
        return rows.getOrDefault(group.label(), Map.of())
                .getOrDefault(Objects.requireNonNullElse(model, ""), List.of());
    }

    public Scope scope(ResultRow row) {
        return RowKey.of(row).scope();
    }

    public Estimand estimand(ResultRow row) {
        return RowKey.of(row).estimand();
    }

    /** Returns what all rows estimate, each once and in their order. */
    public Stream<Estimand> estimands() {
        return results.rows().stream().map(this::estimand).distinct();
    }

    /** Returns the lines of a table of parameters: of those that several transitions have, only the first. */
    public List<Estimand> parameters(Scope group, String model) {
        Set<String> seen = new HashSet<>();
        return rows(group, model).stream()
                .map(this::estimand)
                .filter(estimand -> estimand.kind().isOfSubmodel()
                        && !estimand.is(Kind.CANDIDATE_AIC)
                        && seen.add(RowNames.withinTransition(estimand)))
                .toList();
    }

    /** Returns the measures that have rows, restricted ones included. */
    public List<Estimand> measures() {
        return estimands()
                .filter(estimand -> estimand.is(Kind.MEASURE) && estimand.statistic() == Statistic.ESTIMATE)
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
        return facts.find(Fact.FEATURES).orElse(List.of()).contains(feature);
    }

    public Optional<ResultRow> row(Scope group, @Nullable String model, Estimand estimand) {
        return group.key(model, estimand).in(results);
    }

    public OptionalDouble value(Scope group, @Nullable String model, Estimand estimand) {
        return row(group, model, estimand).map(ResultRow::estimate).orElse(OptionalDouble.empty());
    }

    public long count(Scope group, Estimand estimand) {
        return (long) value(group, null, estimand).orElse(0);
    }

    /** Returns the notes on one group, or with null those on the whole run. */
    public List<Note> notes(@Nullable Scope group) {
        return results.notes().stream()
                .filter(note -> Notes.topic(note) != Topic.WARNING
                        && note.group().equals(Optional.ofNullable(group).map(Scope::label)))
                .toList();
    }

    public boolean hasNote(NoteCode code) {
        return results.notes().stream().anyMatch(note -> Notes.is(note, code));
    }

    public boolean hasNote(String model, NoteCode code) {
        return results.notes().stream()
                .anyMatch(note -> Notes.is(note, code) && note.model().equals(Optional.of(model)));
    }

    /** Returns whether a model is clearly off the observed PFS or OS of an arm, which the note on that distance says. */
    public boolean missesData(String model) {
        return Kind.LARGEST_MISS.all().stream()
                .flatMap(miss -> inArms(model, miss).stream())
                .anyMatch(row -> row.estimate().isPresent() && row.note().isPresent());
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
                .filter(statistic -> statistic != Statistic.COVERAGE || hasIntervals())
                .toList();
    }

    public boolean hasIntervals() {
        return !facts.find(Fact.INTERVALS).orElse(Fact.NO_INTERVALS).equals(Fact.NO_INTERVALS);
    }

    /** Says in words which intervals the rows carry. */
    public String intervals() {
        if (!hasIntervals()) {
            return "no intervals";
        }
        String method = facts.get(Fact.INTERVALS);
        return level() + " "
                + (method.equals("delta")
                        ? "intervals by the delta method"
                        : (method.equals("bca") ? "BCa" : method) + " bootstrap intervals from "
                                + facts.get(Fact.RESAMPLES)
                                + (isUnlinked() && bestModel().isPresent()
                                        ? " resamples, which for a model are trials simulated from its fit"
                                        : " resamples")
                                + ", seed " + results.provenance().seed().orElseThrow());
    }
}
