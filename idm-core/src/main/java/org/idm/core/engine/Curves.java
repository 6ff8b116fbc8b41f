package org.idm.core.engine;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.HazardCurve;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RunFacts;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.SwitchMethod;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.time.TimeUnit;
import org.idm.core.estimand.Measures;
import org.idm.core.interval.Delta;
import org.idm.core.interval.Wald;
import org.idm.core.numeric.Lazy;
import org.idm.core.riskset.Histories;
import org.idm.core.switching.AdjustedTrial;

/** The curves that a report draws, on grids of times chosen here. They are a long table like any other results. */
public final class Curves {
    private static final int POINTS = 100;
    private static final int MOST_STEPS = 200;

    /** Models are followed this much past the data, to show where they head. */
    private static final double BEYOND = 1.15;

    /** An axis with up to so many steps of 1, 2 or 5 times a power of ten finds the numbers at risk at its ticks. */
    private static final int MOST_TICKS = 6;

    private final Plan plan;
    private final Results.Builder results = Results.builder();

    private final Optional<TimeUnit> unit;

    private Curves(Plan plan, Optional<TimeUnit> unit) {
        this.plan = plan;
        this.unit = unit;
    }

    private Curves(Plan plan) {
        this(plan, Optional.ofNullable(plan.settings.timeUnit()).flatMap(TimeUnit::named));
    }

    private static double end(FittedTrial... trials) {
        return BEYOND
                * Arrays.stream(trials)
                        .flatMap(fitted -> fitted.groups.stream())
                        .mapToDouble(group -> group.cohort().followUp())
                        .max()
                        .orElseThrow();
    }

    static Results of(FittedUnlinked fitted) {
        Curves curves = new Curves(fitted.plan);
        double end = end(fitted.pfs, fitted.os);
        for (FittedTrial alone : List.of(fitted.pfs, fitted.os)) {
            Curves seen = new Curves(fitted.plan);
            alone.groups.forEach(group -> seen.addSurvival(group.name(), group.cohort(), end));
            SoleEndpoint.kept(seen.results.build(seen.facts(end).provenance()), alone.trial)
                    .rows()
                    .forEach(curves.results::add);
        }
        for (FittedUnlinked.Arm arm : fitted.arms) {
            curves.addModels(arm.name(), arm.models(), end)
                    .forEach(model -> JointCells.of(arm.name(), model.model, model.get(), model.cohort.followUp())
                            .forEach(curves.results::add));
        }
        LifetimeCurves.of(fitted).forEach(curves.results::add);
        return curves.results.build(curves.facts(end)
                .with(Fact.LEVEL, fitted.plan.settings.level())
                .with(Fact.UNLINKED, true)
                .provenance());
    }

    public static Results of(FittedTrial fitted) {
        Curves curves = new Curves(fitted.plan);
        double end = end(fitted);
        fitted.groups.stream().filter(group -> group.cohort().followUp() > 0).forEach(group -> curves.add(group, end));
        curves.addSwitches(fitted);
        LifetimeCurves.of(fitted).forEach(curves.results::add);
        return SoleEndpoint.kept(
                curves.results.build(curves.facts(end)
                        .with(Fact.LEVEL, fitted.plan.settings.level())
                        .provenance()),
                fitted.trial);
    }

    public static Results of(GivenModel model) {
        Plan plan = model.plan;
        double most = DoubleStream.of(0.95, 0.75, 0.5, 0.25, 0.05)
                .map(p -> timeOrZero(() -> model.jointDistribution().os().quantile(p)))
                .filter(t -> t > 0)
                .findFirst()
                .orElse(1);
        double end = Math.max(most, plan.settings.grid().horizon().orElse(0));
        Curves curves = new Curves(plan, Optional.empty());
        curves.addModelled(Trial.ALL, model.label(), model, end);
        LifetimeCurves.of(model).forEach(curves.results::add);
        JointCells.of(Trial.ALL, model.label(), model, end).forEach(curves.results::add);
        return curves.results.build(curves.facts(end).provenance());
    }

    private RunFacts facts(double end) {
        return plan.facts().with(Fact.COMMAND, Command.CURVES).with(Fact.END, end);
    }

    private static double timeOrZero(DoubleSupplier time) {
        try {
            return time.getAsDouble();
        } catch (UndefinedException e) {
            return 0;
        }
    }

    /** Adds the Kaplan-Meier curves, and returns the times at which they are drawn. */
    private Grid addSurvival(String group, Cohort cohort, double end) {
        Grid steps = steps(cohort);
        addCensored(group, cohort, steps.times());
        addObserved(
                group,
                "kaplan-meier",
                GroupFit.plain(cohort),
                steps,
                Kind.AT_RISK.all().stream()
                        .flatMap(curve -> tickTimes(end)
                                .filter(t -> t <= cohort.followUp())
                                .mapToObj(curve::at)));
        return steps;
    }

    /** Adds the curves of the models that go on past the data, and returns those with a likelihood and a joint law. */
    private List<ModelFit> addModels(String group, List<ModelFit> models, double end) {
        List<ModelFit> modelled = models.stream()
                .filter(model -> model.ifFitted().filter(Fit::extrapolates).isPresent())
                .toList();
        modelled.forEach(model -> addModelled(group, model.model, model.get().asFitted(), end));
        return modelled.stream()
                .filter(model -> model.get().logLikelihood().isPresent()
                        && new Lazy<>(model.get()::jointDistribution).isDefined())
                .toList();
    }

    private void add(GroupFit group, double end) {
        Cohort cohort = group.cohort();
        Cohort plain = GroupFit.plain(cohort);
        addFollowUps(group.name(), plain);
        Grid steps = addSurvival(group.name(), cohort, end);
        ModelFit observed = addObserved(group.name(), "aalen-johansen", plain, steps, Stream.empty());
        Optional<ModelFit> best = addModels(group.name(), group.models(), end).stream()
                .min(Comparator.<ModelFit, Boolean>comparing(
                                model -> model.estimator.switching().isPresent())
                        .thenComparingDouble(model -> model.get().estimate(Kind.AIC.only())));
        // A nonparametric joint law ends with the follow-up of PFS.
        double last = best.isPresent()
                ? cohort.followUp()
                : patients(cohort)
                        .mapToDouble(Patient::pfs)
                        .filter(t -> t > 0)
                        .max()
                        .orElse(cohort.followUp());
        JointCells.of(
                        group.name(),
                        best.orElse(observed).model,
                        best.orElse(observed).get(),
                        last)
                .forEach(results::add);
    }

    /** Returns the times at which a curve may step, or an even grid if they are too many. */
    private static Grid steps(Cohort cohort) {
        double[] observed = patients(cohort)
                .flatMapToDouble(
                        patient -> DoubleStream.of(0, patient.pfs(), patient.os(), patient.os() - patient.pfs()))
                .distinct()
                .limit(MOST_STEPS + 2L)
                .toArray();
        return Grid.empty()
                .withTimes(observed.length > MOST_STEPS + 1 ? Grid.even(cohort.followUp(), MOST_STEPS) : observed);
    }

    /** An axis may also be drawn in a longer unit. */
    private DoubleStream tickTimes(double end) {
        return DoubleStream.concat(
                        DoubleStream.of(1),
                        unit.stream()
                                .flatMapToDouble(ofData ->
                                        Arrays.stream(TimeUnit.values()).mapToDouble(ofData::lengthOf)))
                .filter(length -> length >= 1)
                .flatMap(length -> roundTimes(end / length).map(t -> t * length))
                .distinct();
    }

    private static DoubleStream roundTimes(double end) {
        int power = (int) Math.floor(Math.log10(end / MOST_TICKS));
        return IntStream.rangeClosed(0, 10 * MOST_TICKS)
                .mapToDouble(i -> BigDecimal.valueOf(i).scaleByPowerOfTen(power).doubleValue());
    }

    private ModelFit addObserved(String group, String model, Cohort plain, Grid steps, Stream<Estimand> more) {
        ModelFit fit = new ModelFit(group, model, plan.unadjusted(model), plain);
        ModelRows rows = ModelRows.of(fit, Measures.NONE, steps);
        rows.evaluate(fit.get(), more.toList());
        rows.assess(new Delta(), plan, model);
        rows.writeTo(results);
        return fit;
    }

    private void addCensored(String group, Cohort cohort, double[] times) {
        for (Endpoint endpoint : Endpoint.values()) {
            Histories.each(cohort)
                    .filter(patient -> !endpoint.hadEvent(patient))
                    .map(patient -> Arrays.binarySearch(times, endpoint.time(patient)))
                    .collect(Collectors.groupingBy(
                            found -> times[Math.min(times.length - 1, found < 0 ? -found - 1 : found)],
                            TreeMap::new,
                            Collectors.counting()))
                    .forEach((t, count) -> results.add(new Scope.Arm(group)
                            .key(null, Kind.CENSORED.of(endpoint).at(t))
                            .row(count.doubleValue())));
        }
    }

    /** Each Nelson-Aalen curve is drawn only while someone is at risk of its transition, to within a step of the grid. */
    private void addFollowUps(String group, Cohort cohort) {
        for (HazardCurve curve : HazardCurve.values()) {
            double end = patients(cohort)
                    .mapToDouble(patient -> curve.transition != Transition.DEATH_AFTER_PROGRESSION
                            ? patient.pfs()
                            : !patient.made(Transition.PROGRESSION)
                                    ? 0
                                    : patient.os() - (curve.clock == Clock.RESET ? patient.pfs() : 0))
                    .max()
                    .orElseThrow();
            results.add(new Scope.Arm(group)
                    .key(null, Kind.HAZARD_FOLLOW_UP.of(curve))
                    .row(end + cohort.followUp() / MOST_STEPS));
        }
    }

    private static Stream<Patient> patients(Cohort cohort) {
        return IntStream.range(0, cohort.size()).mapToObj(cohort::patient);
    }

    private void addModelled(String group, String model, Fit fit, double end) {
        for (Estimand estimand : fit.estimands(Grid.empty().withTimes(Grid.even(end, POINTS)))) {
            // Under a frailty, those who progress at 0 are the frailest, and no curve of the data is theirs.
            boolean ofFrailest = estimand.is(Kind.CUMULATIVE_HAZARD)
                    && estimand.transition() == Transition.DEATH_AFTER_PROGRESSION
                    && fit.model().filter(hazards -> hazards.frailty() > 0).isPresent()
                    && fit.logLikelihood().isPresent();
            if (estimand.t().isPresent()
                    && !ofFrailest
                    && !(estimand.is(Kind.TRANSITION_PROBABILITY) && estimand.states().from == 1)) {
                results.add(Measures.NONE.row(group, model, fit, estimand));
            }
        }
    }

    /** Adds when patients switched, the search for ψ, and the curves of OS without switching. */
    private void addSwitches(FittedTrial fitted) {
        for (GroupFit group : fitted.groups.stream()
                .filter(candidate -> Histories.anySwitch(candidate.cohort()))
                .toList()) {
            Scope arm = new Scope.Arm(group.name());
            Arrays.stream(Grid.even(group.cohort().followUp(), POINTS))
                    .forEach(t -> results.add(arm.key(null, Kind.SWITCHED.only().at(t))
                            .row(GroupFacts.count(
                                    group.cohort(),
                                    patient -> patient.switchTime().orElse(Double.POSITIVE_INFINITY) <= t))));
            fitted.adjusted().forEach((method, adjusted) -> {
                Cohort patients = GroupFit.plain(adjusted.arms().cohort(group.name()));
                Fit fit = new ModelFit(group.name(), method.suffix, plan.unadjusted("kaplan-meier"), patients).get();
                Arrays.stream(steps(patients).times())
                        .forEach(t -> results.add(arm.key(
                                        null,
                                        Kind.ADJUSTED_SURVIVAL.of(method.suffix).at(t))
                                .computed(() -> fit.estimate(
                                        Kind.SURVIVAL.of(Endpoint.OS).at(t)))));
            });
        }
        fitted.estimates.entrySet().stream()
                .filter(model -> plan.estimator(model.getKey()).switching().equals(Optional.of(SwitchMethod.RPSFT)))
                .findFirst()
                .ifPresent(model -> {
                    Scope reference = new Scope.Arm(fitted.reference);
                    results.add(reference.key(null, Kind.SWITCH_Z.only()).row(Wald.critical(plan.settings.level())));
                    ((AdjustedTrial) model.getValue())
                            .search
                            .curve()
                            .forEach((psi, z) -> results.add(reference
                                    .key(null, Kind.SWITCH_Z.only().at(psi))
                                    .row(z)));
                });
    }
}
