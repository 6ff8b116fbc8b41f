package org.idm.display;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.idm.api.ResultRow;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowNames;
import org.idm.api.estimand.RunFacts;
import org.idm.api.estimand.Scope;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.api.time.TimeUnit;

/** The years lived and gained, as an appraisal wants them. Without a known unit of time, they are in that of the data. */
public final class LifetimeView {

    private final ResultsView view;
    private final RunFacts facts;
    private final Optional<TimeUnit> unit;

    /** The mean life up to the horizon, or over all time without one. */
    public final Estimand life;

    public LifetimeView(ResultsView view) {
        this.view = view;
        facts = view.facts();
        unit = facts.find(Fact.TIME_UNIT).flatMap(TimeUnit::named);
        Estimand whole = Kind.MEAN.of(Endpoint.OS);
        life = models().stream()
                .flatMap(model -> view.arms().stream().flatMap(arm -> view.rows(arm, model).stream()))
                .map(view::estimand)
                .filter(estimand ->
                        estimand.curve().equals(whole) && estimand.t().isPresent())
                .max(Comparator.comparingDouble(Estimand::reach))
                .orElse(whole);
    }

    /** Returns whether the run is about a lifetime, and so leads with it. */
    public boolean leads() {
        return !models().isEmpty()
                && (Stream.of(Fact.LIFE_TABLE, Fact.DISCOUNT, Fact.UTILITIES, Fact.WANING)
                                .anyMatch(facts::has)
                        || view.models().stream().anyMatch(view::isPartitioned));
    }

    /** Returns the models that go past follow-up, or if none does, those that have a mean life within it. */
    public List<String> models() {
        List<String> extrapolating = view.models().stream()
                .filter(model -> !view.inArms(model, Kind.MEAN.of(Endpoint.OS)).isEmpty())
                .toList();
        return !extrapolating.isEmpty()
                ? extrapolating
                : view.models().stream()
                        .filter(model -> view.summaries(model).stream()
                                .anyMatch(estimand -> estimand.is(Kind.MEAN) && estimand.isOf(Endpoint.OS)))
                        .toList();
    }

    /** Returns the model that the findings quote: the best that has a mean life. */
    public String quoted() {
        return ranked().filter(model -> view.inArms(model, life).stream()
                        .allMatch(row -> row.estimate().isPresent()))
                .findFirst()
                .orElseGet(() -> ranked().findFirst().orElseThrow());
    }

    /** The best by AIC comes first, and then the partitioned ones by the sum of their two. */
    private Stream<String> ranked() {
        ToDoubleFunction<String> aic = model -> Kind.ENDPOINT_AIC.all().stream()
                .flatMap(one -> view.inArms(model, one).stream())
                .mapToDouble(row -> row.estimate().orElse(Double.POSITIVE_INFINITY))
                .sum();
        return Stream.of(
                        view.bestModel().stream(),
                        models().stream()
                                .filter(view::isPartitioned)
                                .sorted(Comparator.comparing((String model) ->
                                                view.switching(model).isPresent())
                                        .thenComparingDouble(aic)),
                        models().stream())
                .flatMap(models -> models);
    }

    /** Returns the length of the unit that is shown, in the data's. */
    public double length() {
        return unit.map(known -> known.perYear).orElse(1.0);
    }

    /** Returns that unit in the plural. */
    public String units() {
        return unit.isPresent() ? "years" : facts.find(Fact.TIME_UNIT).orElse("units of time");
    }

    /** Returns a mean time with its interval. QALYs are in years already. */
    public String cell(ResultRow row) {
        return Rounded.years(row, view.estimand(row).is(Kind.QALY) ? 1 : length());
    }

    /** Returns the span of {@link #life} as it ends a phrase. */
    public String span() {
        return life.t().isEmpty()
                ? "a lifetime"
                : Text.number(life.reach() / length(), 3) + " "
                        + (unit.isPresent() && life.reach() == length() ? "year" : units());
    }

    public Estimand upToHorizon(Estimand mean) {
        return life.t().isPresent() ? mean.at(life.reach()) : mean;
    }

    /** Returns the discount in words, if there is one. */
    public Optional<String> discount() {
        return facts.find(Fact.DISCOUNT).map(rate -> Text.number(100 * rate) + "% a year");
    }

    /** Returns the years gained, and with a life table the mean life. */
    List<String> findings() {
        if (!leads()) {
            return List.of();
        }
        String model = quoted();
        List<? extends Scope> groups = view.contrasts().isEmpty() ? view.arms() : view.contrasts();
        if (view.arms().size() > Findings.MOST_GROUPS) {
            return List.of("The table has the " + units() + " that each group lives over " + span()
                    + ", and gains over " + ResultsView.name(facts.get(Fact.REFERENCE)) + ".");
        }
        StringBuilder text = new StringBuilder("Over " + span() + (facts.isOf(Command.MODEL) ? "" : ", under " + model)
                + (view.switching(model).isEmpty()
                                && models().stream()
                                        .anyMatch(other -> view.switching(other).isPresent())
                        ? " as recorded"
                        : "")
                + waning(model)
                + facts.find(Fact.MORTALITY_RATIO)
                        .map(ratio -> ", at " + Text.exact(ratio) + " times the population's mortality")
                        .orElse("")
                + ", ");
        text.append(
                        view.contrasts().isEmpty()
                                ? "the mean life is "
                                : "the life gained over " + ResultsView.name(facts.get(Fact.REFERENCE)) + " is ")
                .append(values(groups, model, life, " " + units()))
                .append(forPatient())
                .append('.');
        discount()
                .ifPresent(rate -> text.append(" Discounted by " + rate + ", that is "
                        + values(groups, model, upToHorizon(Kind.DISCOUNTED.of(Endpoint.OS)), " years") + "."));
        Estimand qaly = upToHorizon(Kind.QALY.only());
        if (!view.inArms(model, qaly).isEmpty()) {
            text.append(
                    (facts.has(Fact.DISCOUNT) ? " Adjusted for quality too, it is " : " Adjusted for quality, it is ")
                            + values(groups, model, qaly, " QALYs") + ".");
        }
        List<String> alike = models().stream()
                .filter(other -> !other.equals(model) && wanes(other) == wanes(model))
                .toList();
        Predicate<String> adjusted = other -> !view.switching(other).equals(view.switching(model));
        text.append(otherModels(groups, alike.stream().filter(adjusted.negate()).toList(), "The other model"))
                .append(otherModels(
                        groups, alike.stream().filter(adjusted).toList(), "Allowing for switching, the model"))
                .append(ranked().findFirst()
                        .filter(best -> !best.equals(model))
                        .map(best -> " " + best + " fits better, but has no mean life over that time.")
                        .orElse(""))
                .append(doubt(model));
        Estimand whole = Kind.MEAN.of(Endpoint.OS);
        return !facts.has(Fact.LIFE_TABLE)
                        || view.inArms(model, whole).isEmpty()
                        || (view.contrasts().isEmpty() && life.equals(whole))
                ? List.of(text.toString())
                : List.of(
                        text.toString(),
                        (facts.has(Fact.MORTALITY_RATIO) ? "With that" : "With the population's")
                                + " mortality, that model gives a mean life of "
                                + values(view.arms(), model, whole, " years") + forPatient() + ".");
    }

    private boolean wanes(String model) {
        return facts.has(Fact.WANING)
                && (view.isPartitioned(model)
                        || !view.inArms(model, Kind.LOG_LIKELIHOOD.only()).isEmpty());
    }

    private String waning(String model) {
        return facts.find(Fact.WANING)
                .filter(times -> wanes(model))
                .map(times -> times.stream()
                        .distinct()
                        .map(t -> Text.number(t / length(), t < length() ? 2 : 3))
                        .collect(Collectors.joining(
                                " to ",
                                times.get(0).equals(times.get(1))
                                        ? " with an effect that ends at "
                                        : " with an effect that wanes from ",
                                " " + units())))
                .orElse("");
    }

    private String forPatient() {
        return facts.find(Fact.PATIENT)
                .map(patient -> ", for a patient with " + patient)
                .orElse("");
    }

    private static String of(Scope group) {
        return group instanceof Scope.Contrast contrast
                ? " for " + ResultsView.name(contrast.arm())
                : ResultsView.isAll(group) ? "" : " in " + ResultsView.name(group.label());
    }

    private String values(List<? extends Scope> groups, String model, Estimand estimand, String units) {
        return Text.and(groups.stream()
                .flatMap(group -> view.row(group, model, estimand).stream())
                .map(row -> cell(row) + (row.estimate().isPresent() ? units : "") + of(view.scope(row)))
                .toList());
    }

    private String otherModels(List<? extends Scope> groups, List<String> others, String subject) {
        List<String> ranges = new ArrayList<>();
        for (Scope group : groups) {
            DoubleSummaryStatistics values = others.stream()
                    .flatMapToDouble(other -> view.value(group, other, life).stream())
                    .summaryStatistics();
            if (values.getCount() > 0) {
                ranges.add(DoubleStream.of(values.getMin(), values.getMax())
                                .mapToObj(value -> Text.fixed(value / length(), 2))
                                .distinct()
                                .collect(Collectors.joining(" to "))
                        + " " + units() + of(group));
            }
        }
        return ranges.isEmpty()
                ? ""
                : " " + subject + (others.size() > 1 ? "s give " : " gives ")
                        + Text.and(ranges)
                        + (facts.has(Fact.DISCOUNT) ? ", undiscounted." : ".");
    }

    /** Returns the gravest doubt alone. */
    private String doubt(String model) {
        if (view.missesData(model)) {
            return " Do not rely on " + (models().size() > 1 ? "these" : "that") + ": " + model
                    + " clearly misses the data.";
        }
        Map<NoteCode, String> doubts = new LinkedHashMap<>();
        doubts.put(NoteCode.CURE_NOT_IDENTIFIED, "rests on a cured share which the data do not show");
        doubts.put(NoteCode.CURVES_CROSS, "has a curve of PFS that crosses that of OS");
        doubts.put(
                NoteCode.FAMILIES_DIFFER, "has other families in each group, which alone can make their tails differ");
        doubts.put(NoteCode.WANING_AS_STEP, "has a hazard of 0 in one group, which cannot wane gradually");
        doubts.put(NoteCode.LIFE_TABLE_ENDS, "may give too long a life, as the life table ends early");
        doubts.keySet().removeIf(code -> !view.hasNote(model, code));
        if (view.hasNote(model, NoteCode.EXCESS_NOT_IDENTIFIED) || view.hasNote(model, NoteCode.FLAT_LIKELIHOOD)) {
            doubts.put(NoteCode.FLAT_LIKELIHOOD, "rests on a tail which the data do not settle");
        }
        if (view.hasNote(NoteCode.AGES_DIFFER)) {
            doubts.put(NoteCode.AGES_DIFFER, "counts a difference between the groups' ages and sexes as life gained");
        }
        if (life.t().isEmpty() && !facts.has(Fact.LIFE_TABLE) && !facts.isOf(Command.MODEL)) {
            return " Take care: without a life table or a horizon, nothing but the tail of " + model
                    + " ends these lives.";
        }
        return doubts.values().stream()
                .findFirst()
                .map(doubt -> " Take care: " + (facts.isOf(Command.MODEL) ? "the model" : model) + " " + doubt + ".")
                .orElse(
                        view.inArms(model, life).stream()
                                        .anyMatch(row -> row.note().isPresent())
                                ? " See the remarks below the table."
                                : "");
    }

    /** Returns the years alive, discounted and adjusted for quality, for each group and model. */
    public Optional<Listing> listing() {
        List<Estimand> means =
                List.of(life, upToHorizon(Kind.DISCOUNTED.of(Endpoint.OS)), upToHorizon(Kind.QALY.only()));
        List<List<Listing.Cell>> lines = new ArrayList<>();
        for (Scope group : leads()
                ? Stream.concat(view.arms().stream(), view.contrasts().stream()).toList()
                : List.<Scope>of()) {
            String label = ResultsView.isAll(group) ? "" : group.label();
            for (String model : models()) {
                lines.add(Stream.concat(
                                Stream.of(
                                                label,
                                                model + (facts.has(Fact.WANING) && !wanes(model) ? " (no waning)" : ""))
                                        .map(Listing.Cell::of),
                                means.stream().map(mean -> Listing.Cell.of(view.row(group, model, mean), this::cell)))
                        .toList());
                label = "";
            }
        }
        return Listing.of(
                List.of(
                        "Group",
                        "Over " + span(),
                        (unit.isPresent() ? "Years" : "Time") + " alive",
                        "Discounted",
                        "QALYs"),
                lines);
    }

    /** Returns a partitioned model's parameters and criteria in one group, with a column for each endpoint. */
    public Optional<Listing> curves(Scope group, String model, Function<ResultRow, String> format) {
        List<List<Listing.Cell>> lines = new ArrayList<>();
        BiConsumer<String, Function<Endpoint, Listing.Cell>> add = (label, cell) ->
                lines.add(List.of(Listing.Cell.of(label), cell.apply(Endpoint.PFS), cell.apply(Endpoint.OS)));
        view.rows(group, model).stream()
                .map(view::estimand)
                .filter(estimand -> estimand.kind().isParameter())
                .map(estimand -> estimand.kind().of(Endpoint.PFS, estimand.label()))
                .distinct()
                .forEach(parameter -> add.accept(
                        RowNames.withinTransition(parameter),
                        endpoint -> Listing.Cell.of(
                                view.row(group, model, parameter.kind().of(endpoint, parameter.label())), format)));
        List.of(
                        Map.entry("AIC", Kind.ENDPOINT_AIC),
                        Map.entry("BIC", Kind.ENDPOINT_BIC),
                        Map.entry("largest miss", Kind.LARGEST_MISS))
                .forEach(criterion -> add.accept(
                        criterion.getKey(),
                        endpoint -> Listing.Cell.of(
                                view.row(group, model, criterion.getValue().of(endpoint)),
                                row -> Rounded.estimate(
                                        row,
                                        value -> Text.fixed(
                                                value, criterion.getValue() == Kind.LARGEST_MISS ? 2 : 1)))));
        return Listing.of(
                List.of(
                        model + (ResultsView.isAll(group) ? "" : " in " + ResultsView.name(group.label())),
                        "PFS",
                        "OS"),
                lines);
    }
}
