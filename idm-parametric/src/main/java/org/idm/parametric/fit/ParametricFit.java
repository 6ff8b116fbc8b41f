package org.idm.parametric.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.BackgroundMortality;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Covariance;
import org.idm.api.Covariates;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.JointDistribution;
import org.idm.api.Message;
import org.idm.api.ModelSpec;
import org.idm.api.Note;
import org.idm.api.Parameter;
import org.idm.api.Patient;
import org.idm.api.Person;
import org.idm.api.Range;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Words;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Bounds;
import org.idm.api.spi.Fit;
import org.idm.api.spi.FreeParameter;
import org.idm.api.spi.Grid;
import org.idm.api.spi.Prognosis;
import org.idm.api.spi.Waning;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.core.estimand.LawEstimands;
import org.idm.core.law.IllnessDeathLaw;
import org.idm.core.law.Laws;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.Normal;
import org.idm.core.spec.CuredFamily;
import org.idm.core.spec.Specification;
import org.idm.parametric.covariates.Background;
import org.idm.parametric.covariates.Regressors;
import org.idm.parametric.population.KindCurves;
import org.idm.parametric.population.MergedKinds;
import org.idm.parametric.population.MixSampling;
import org.idm.parametric.population.MixWeights;
import org.idm.parametric.population.TargetPopulation;
import org.idm.parametric.rows.CurePlateau;
import org.idm.parametric.rows.DeltaMethod;
import org.idm.parametric.rows.ParameterRows;
import org.idm.parametric.search.LikelihoodMaximum;
import org.idm.parametric.transition.AtRisk;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;
import org.jspecify.annotations.Nullable;

/** A parametric model at its maximum likelihood, as it describes one population. */
public final class ParametricFit implements Fit {
    /** Weights that leave less than this share of the patients' information put the mix in doubt. */
    private static final double UNEVEN = 0.25;

    final PreparedModel prepared;
    final TargetPopulation population;
    final Cohort cohort;
    final MixWeights weights;
    private final Maxima found;

    /** Those that were found, or their neighbours in the delta method. */
    private final List<LikelihoodMaximum> maxima;

    /** In the order of the transitions, as are the rows. */
    final List<Submodel> submodels;

    private final List<ParameterRows> rows;
    private final List<Hazard> baselines;
    final IllnessDeathModel model;
    private final Lazy<IllnessDeathLaw> law;
    private final Lazy<Double> logLikelihood;
    private final Lazy<Optional<Message>> unevenMix = new Lazy<>(this::findUnevenMix);
    /** An excess that has run to 0, at one level or at all, was still fitted, so it counts. */
    private final Lazy<Integer> parameterCount;

    private ParametricFit(
            PreparedModel prepared,
            TargetPopulation population,
            Cohort cohort,
            List<Submodel> unfitted,
            Maxima found,
            List<LikelihoodMaximum> maxima,
            @Nullable List<ParameterRows> known,
            Lazy<Integer> parameterCount) {
        this(prepared, population, cohort, unfitted, found, maxima, known, parameterCount, null);
    }

    private ParametricFit(
            PreparedModel prepared,
            TargetPopulation population,
            Cohort cohort,
            List<Submodel> unfitted,
            Maxima found,
            List<LikelihoodMaximum> maxima,
            @Nullable List<ParameterRows> known,
            Lazy<Integer> parameterCount,
            @Nullable MixWeights tilted) {
        this.parameterCount = parameterCount;
        this.prepared = prepared;
        this.population = population;
        this.cohort = cohort;
        this.found = found;
        this.maxima = maxima;
        submodels = new ArrayList<>(unfitted);
        submodels.replaceAll(Submodel::unfitted);
        for (LikelihoodMaximum maximum : maxima) {
            for (Submodel submodel : maximum.submodels) {
                submodels.replaceAll(start -> start.transition() == submodel.transition() ? submodel : start);
            }
        }
        rows = known != null
                ? known
                : submodels.stream()
                        .map(submodel -> new ParameterRows(submodel, prepared.form))
                        .toList();
        baselines = submodels.stream().map(Submodel::hazard).toList();
        weights =
                tilted != null ? tilted : MixWeights.of(prepared.regressors, prepared.delayedEntry, submodels, cohort);
        IllnessDeathModel fitted = hazards(population);
        model = population.isMix()
                ? fitted
                : population.mortality(weights).map(fitted::withBackground).orElse(fitted);
        IllnessDeathModel whole = model;
        law = new Lazy<>(() -> Laws.of(whole, MergedKinds.ifRough(population.mix(submodels, weights), submodels)));
        logLikelihood = new Lazy<>(() -> (maxima.isEmpty()
                        ? prepared.likelihood.of(List.of(), cohort)
                        : maxima.stream()
                                .mapToDouble(LikelihoodMaximum::logLikelihood)
                                .sum())
                + prepared.regressors
                        .background
                        .map(table -> table.logLikelihood(cohort))
                        .orElse(0.0));
    }

    IllnessDeathModel hazards(TargetPopulation described) {
        IntFunction<Hazard> hazard = i -> Hazards.scaled(baselines.get(i), described.factor(submodels.get(i)));
        return IllnessDeathModel.of(hazard.apply(0), hazard.apply(1), hazard.apply(2), prepared.form.clock())
                .withEntryEffect(prepared.form.progressionCoefficient(submodels.get(2)))
                .withFrailty(Submodel.frailty(submodels).variance());
    }

    public static ParametricFit of(PreparedModel prepared, TargetPopulation population, Cohort cohort) {
        return of(prepared, population, cohort, null, null);
    }

    /** Describes a maximum that was found on other data than the cohort. */
    static ParametricFit at(
            PreparedModel prepared, TargetPopulation population, Cohort cohort, LikelihoodMaximum maximum) {
        return new ParametricFit(
                prepared,
                population,
                cohort,
                prepared.submodels(cohort),
                new Maxima(maximum),
                List.of(maximum),
                null,
                new Lazy<>(() -> 0));
    }

    /** Fits a cohort, starting from the earlier maxima if there are any. */
    private static ParametricFit of(
            PreparedModel prepared,
            TargetPopulation population,
            Cohort cohort,
            @Nullable Maxima earlier,
            @Nullable List<ParameterRows> rows) {
        population.requireGivenIn(cohort);
        List<Submodel> submodels = prepared.submodels(cohort);
        Maxima found = new Maxima(prepared, submodels, cohort, earlier);
        List<LikelihoodMaximum> maxima = found.best;
        return new ParametricFit(
                prepared,
                population,
                cohort,
                submodels,
                found,
                maxima,
                rows,
                new Lazy<>(() -> parameterCount(prepared, submodels, maxima)));
    }

    public static List<Estimand> estimands(List<Estimand> parameters, ModelForm form, Grid grid) {
        return Stream.of(
                        parameters,
                        form.frailty()
                                ? List.of(Kind.FRAILTY_VARIANCE.only(), Kind.FRAILTY_P.only())
                                : List.<Estimand>of(),
                        Stream.of(Kind.LOG_LIKELIHOOD, Kind.AIC, Kind.BIC, Kind.ALIVE_AT_END)
                                .map(Kind::only)
                                .toList(),
                        LawEstimands.all(grid, form.clock()))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Estimand> estimands(Grid grid) {
        List<Estimand> fitted = estimands(
                rows.stream().flatMap(ofOne -> ofOne.estimands().stream()).toList(), prepared.form, grid);
        return Stream.concat(fitted.stream(), prepared.choices.keySet().stream())
                .toList();
    }

    void requireOnePatient() {
        if (population.isMix()) {
            throw UndefinedException.doesNotExist(
                    "each patient of the mix has hazards of their own",
                    Advice.of("; choose one with ", Setting.PATIENT));
        }
    }

    @Override
    public double estimate(Estimand estimand) {
        if (estimand.is(Kind.CUMULATIVE_HAZARD)) {
            requireOnePatient();
        }
        return switch (estimand.kind()) {
            case PARAMETER, COEFFICIENT, COVARIATE_HAZARD_RATIO, PROGRESSION_EFFECT ->
                rowsOf(estimand).estimate(submodelOf(estimand), estimand);
            case CHOSEN_SETTING, CANDIDATE_AIC -> Objects.requireNonNull(prepared.choices.get(estimand));
            case FRAILTY_VARIANCE -> model.frailty();
            // At the edge of its range, the statistic is 0 half of the time and else χ² (Self and Liang 1987).
            case FRAILTY_P -> Normal.cdf(-Math.sqrt(2 * found.gain()));
            case LOG_LIKELIHOOD -> logLikelihood.get();
            case AIC -> 2 * parameterCount.get() - 2 * logLikelihood.get();
            case BIC ->
                Math.log(IntStream.range(0, cohort.size()).map(cohort::weight).sum()) * parameterCount.get()
                        - 2 * logLikelihood.get();
            case ALIVE_AT_END -> law.get().os().survival(prepared.followUp);
            default -> LawEstimands.value(law.get(), model, estimand);
        };
    }

    @Override
    public double limit(Estimand estimand) {
        return isParameter(estimand)
                ? rowsOf(estimand).limit(submodelOf(estimand), estimand)
                : estimand.is(Kind.FRAILTY_VARIANCE) ? model.frailty() : LawEstimands.limit(law, estimand);
    }

    @Override
    public double standIn(Estimand estimand) {
        if (!isParameter(estimand)) {
            return Double.NaN;
        }
        AtRisk all = prepared.atRisk(estimand.transition());
        Submodel submodel = submodelOf(estimand);
        return submodel.atRisk.predictor.seen.equals(all.predictor.seen)
                        && rowsOf(estimand).hasBaselineOf(all.predictor)
                ? Double.NaN
                : submodel.withLevelsOf(all, prepared.form, cohort)
                        .map(wide -> rowsOf(estimand).standIn(wide, estimand))
                        .orElse(Double.NaN);
    }

    @Override
    public Optional<Bounds> bounds(Estimand estimand) {
        return isParameter(estimand) ? rowsOf(estimand).bounds(estimand) : Bounds.of(estimand);
    }

    @Override
    public JointDistribution jointDistribution() {
        return law.get();
    }

    @Override
    public Fit refit(Cohort resample) {
        return of(prepared, population, resample, found, rows);
    }

    @Override
    public Optional<Fit> fitAlike(Cohort others) {
        Regressors regressors = new Regressors(others, prepared.regressors.adjustment);
        return Optional.of(of(
                new PreparedModel(prepared.form, others, regressors)
                        .with(new Choice(prepared.choice.families(), prepared.choices, List.of())),
                TargetPopulation.of(regressors, regressors.adjustment.patient(), Setting.PATIENT),
                others));
    }

    @Override
    public Fit forPatient(Covariates patient) {
        return describing(TargetPopulation.of(prepared.regressors, patient, "the patient"));
    }

    @Override
    public Fit towards(Fit reference, Waning waning) {
        return new WanedHazards(this, (ParametricFit) reference, waning);
    }

    @Override
    public Prognosis prognosis(Patient patient) {
        return describing(patient).law.get();
    }

    ParametricFit describing(Patient patient) {
        Covariates person = prepared.regressors
                .background
                .flatMap(table -> Background.personOf(patient))
                .map(known -> known.sex().isEmpty()
                        ? Covariates.none().with(Adjustment.AGE, known.age())
                        : Covariates.none().with(Adjustment.AGE, known.age()).with(Adjustment.SEX, known.sex()))
                .orElse(population.person);
        Covariates covariates = patient.covariates().names().isEmpty() || prepared.regressors.isEmpty()
                ? population.given
                : patient.covariates();
        if (covariates.equals(population.given) && person.equals(population.person)) {
            return this;
        }
        return describing(
                covariates.names().isEmpty()
                        ? new TargetPopulation(prepared.regressors, covariates, person)
                        : TargetPopulation.patient(prepared.regressors, covariates, person, "the patient"));
    }

    @Override
    public boolean describesGroup() {
        return population.given.names().isEmpty()
                && population.person.names().isEmpty()
                && !(population.isMix() && prepared.delayedEntry)
                && !submodels.get(2).atRisk.onSwitch;
    }

    @Override
    public Optional<BackgroundMortality> background() {
        return population.mortality(weights);
    }

    private ParametricFit describing(TargetPopulation other) {
        other.requireGivenIn(cohort);
        return new ParametricFit(prepared, other, cohort, submodels, found, maxima, rows, parameterCount);
    }

    @Override
    public List<Note> notes() {
        return FitNotes.of(prepared, population, weights, submodels, maxima, rows);
    }

    @Override
    public Optional<String> choice() {
        return prepared.choice.families();
    }

    @Override
    public boolean isOnPlateau() {
        return maxima.stream().anyMatch(maximum -> maximum.flatParameter().isPresent());
    }

    @Override
    public Optional<Message> caveat(Estimand estimand) {
        if (estimand.is(Kind.CHOSEN_SETTING) || estimand.is(Kind.CANDIDATE_AIC) || estimand.is(Kind.FRAILTY_P)) {
            return Optional.empty();
        }
        if (estimand.is(Kind.FRAILTY_VARIANCE)) {
            return flatParameter(estimand)
                    .filter(name -> model.frailty() > 0)
                    .map(name -> Message.of(notIdentified(name)));
        }
        if (estimand.kind().isCriterion()) {
            return submodels.stream()
                    .filter(Submodel::isImproperExcess)
                    .findFirst()
                    .map(
                            submodel -> "the excess of " + submodel.transition().arrow()
                                    + " is no proper hazard, so the likelihood may be overstated; do not compare it with another model's")
                    .map(Message::of);
        }
        boolean withinFollowUp =
                estimand.t().orElse(Double.POSITIVE_INFINITY) <= prepared.followUp || estimand.is(Kind.ALIVE_AT_END);
        Optional<String> flat =
                flatParameter(estimand).filter(name -> !withinFollowUp).map(ParametricFit::notIdentified);
        Optional<Message> ofRow =
                isParameter(estimand) ? rowsOf(estimand).caveat(estimand).map(Message::of) : unevenMix.get();
        Optional<String> cure = Optional.of("follow-up is too short to identify the cured share")
                .filter(text -> !withinFollowUp
                        && (!isParameter(estimand) || estimand.label().equals(CuredFamily.CURED))
                        && (isParameter(estimand) ? Stream.of(submodelOf(estimand)) : submodels.stream())
                                .anyMatch(
                                        submodel -> CurePlateau.unseen(submodel).isPresent()));
        return Stream.of(flat.map(Message::of), cure.map(Message::of), ofRow)
                .flatMap(Optional::stream)
                .reduce((first, second) -> Message.of(first, "; ", second));
    }

    /** Returns whether a fitted hazard is no proper one, as a spline that turns negative is not. */
    public boolean hasDefect() {
        return baselines.stream().anyMatch(hazard -> hazard.defect().isPresent());
    }

    private static String notIdentified(Estimand flat) {
        return "may not be identified: the likelihood is flat in " + Words.of(flat);
    }

    private Optional<Message> findUnevenMix() {
        int patients = IntStream.range(0, cohort.size()).map(cohort::weight).sum();
        return prepared.delayedEntry && population.isSampled(cohort) && weights.effectiveSize() < UNEVEN * patients
                ? Optional.of(Message.of(
                        "weighted back to time 0, the mix rests on a few late entrants, worth about "
                                + Math.round(weights.effectiveSize()) + " of the " + patients
                                + " patients",
                        Advice.of("; choose a patient with ", Setting.PATIENT)))
                : Optional.empty();
    }

    @Override
    public boolean extrapolates() {
        return true;
    }

    @Override
    public Optional<Clock> assumedClock() {
        return Optional.of(prepared.form.clock())
                .filter(clock -> !prepared.form.progressionEffect()
                        && !submodels.get(2).atRisk.onSwitch
                        && model.frailty() == 0);
    }

    @Override
    public OptionalDouble logLikelihood() {
        return OptionalDouble.of(logLikelihood.get());
    }

    @Override
    public List<FreeParameter> parameters() {
        Stream<FreeParameter> frailty = Stream.of(new FreeParameter(
                        Kind.FRAILTY_VARIANCE.only(),
                        Parameter.nonNegative("variance"),
                        List.of(Transition.values()),
                        Optional.empty(),
                        Optional.empty()))
                .filter(free -> prepared.form.frailty());
        return prepared.form.withSharedOnce(Stream.concat(
                        IntStream.range(0, rows.size())
                                .boxed()
                                .flatMap(i -> rows.get(i).free(submodels.get(i))),
                        frailty)
                .toList());
    }

    @Override
    public Optional<IllnessDeathModel> model() {
        return population.isMix() ? Optional.empty() : Optional.of(model);
    }

    @Override
    public Optional<IllnessDeathModel> model(Patient patient) {
        boolean adjusted =
                !prepared.regressors.isEmpty() && !patient.covariates().names().isEmpty();
        Optional<Person> person = prepared.regressors.background.flatMap(table -> Background.personOf(patient));
        if (!adjusted && (population.isMix() || person.isEmpty())) {
            return model();
        }
        TargetPopulation described = adjusted
                ? TargetPopulation.patient(prepared.regressors, patient.covariates(), population.person, "the patient")
                : population;
        IllnessDeathModel hazards = hazards(described);
        return Optional.of(prepared.regressors
                .background
                .map(table -> hazards.withBackground(person.map(known -> table.mortality(known, population.person))
                        .orElseGet(() -> described.mortality(weights).orElseThrow())))
                .orElse(hazards));
    }

    @Override
    public Optional<ModelSpec> spec() {
        if (!submodels.stream().allMatch(prepared::canBeSaved)) {
            return Optional.empty();
        }
        List<String> texts = submodels.stream()
                .map(submodel -> submodel.isFitted() && population.factor(submodel) > 0
                        ? Specification.of(submodel.family, submodel.values, population.factor(submodel))
                                .toString()
                        : Specification.NO_HAZARD)
                .toList();
        ModelSpec spec = ModelSpec.of(texts.get(0), texts.get(1), texts.get(2), model.clock())
                .withEntryEffect(model.entryEffect())
                .withFrailty(model.frailty());
        return model().map(hazards -> hazards.background()
                .map(mortality -> spec.withBackground(mortality)
                        .withAdjustedFor(prepared.regressors
                                .background
                                .orElseThrow()
                                .traitsAmong(prepared.regressors.all(), cohort)))
                .orElse(spec));
    }

    @Override
    public double[] standardErrors(List<Estimand> estimands, Function<Fit, double[]> values) {
        DeltaMethod delta = deltaMethod(estimands, values);
        if (population.isSampled(cohort)
                && law.isDefined()
                && estimands.stream()
                        .anyMatch(estimand ->
                                !isParameter(estimand) && whyNoError(estimand).isEmpty())) {
            delta.addSteps(
                    values.apply(this),
                    new MixSampling(population, weights)
                            .neighbours(
                                    DeltaMethod.STEP,
                                    patients -> new KindCurves(
                                            prepared.form,
                                            prepared.followUp,
                                            population,
                                            submodels,
                                            law.get(),
                                            patients))
                            .map(tilted -> values.apply(new ParametricFit(
                                    prepared,
                                    population,
                                    cohort,
                                    submodels,
                                    found,
                                    maxima,
                                    rows,
                                    parameterCount,
                                    tilted))));
        }
        double[] errors = delta.standardErrors();
        Arrays.setAll(errors, i -> whyNoError(estimands.get(i)).isPresent() ? Double.NaN : errors[i]);
        return errors;
    }

    @Override
    public double[][] covariance() {
        whyNoError(Kind.LOG_LIKELIHOOD.only()).ifPresent(reason -> {
            throw UndefinedException.doesNotExist(reason);
        });
        return ofParameters(parameters().stream().map(FreeParameter::estimand).toList())
                .covariance();
    }

    @Override
    public List<Covariance> covariances() {
        List<FreeParameter> free = parameters();
        List<Covariance.Scale> scales = free.stream()
                .map(one -> one.parameter().range() == Range.REAL || limit(one.estimand()) == 0
                        ? Covariance.Scale.IDENTITY
                        : one.parameter().range() == Range.PROBABILITY ? Covariance.Scale.LOGIT : Covariance.Scale.LOG)
                .toList();
        Lazy<double[][]> matrix = new Lazy<>(() -> deltaMethod(
                        new double[free.size()],
                        other -> IntStream.range(0, free.size())
                                .mapToDouble(i ->
                                        scales.get(i).of(other.limit(free.get(i).estimand())))
                                .toArray())
                .covariance());
        return free.isEmpty() || isOnPlateau() || !matrix.isDefined()
                ? List.of()
                : List.of(Covariance.of(
                        free.stream()
                                .map(one -> one.estimand().quantity().name())
                                .toList(),
                        scales,
                        matrix.get()));
    }

    public double[] parameterErrors(List<Estimand> parameters) {
        return ofParameters(parameters).standardErrors();
    }

    private DeltaMethod ofParameters(List<Estimand> estimands) {
        return deltaMethod(
                estimands, other -> estimands.stream().mapToDouble(other::limit).toArray());
    }

    private DeltaMethod deltaMethod(List<Estimand> estimands, Function<Fit, double[]> values) {
        double[] positive = estimands.stream()
                .mapToDouble(estimand -> isParameter(estimand)
                                && bounds(estimand)
                                        .filter(range -> range.scale() == Bounds.Scale.LOG)
                                        .isPresent()
                        ? estimate(estimand)
                        : 0)
                .toArray();
        return deltaMethod(positive, values);
    }

    private DeltaMethod deltaMethod(double[] positive, Function<Fit, double[]> values) {
        return new DeltaMethod(
                maxima,
                positive,
                moved -> values.apply(new ParametricFit(
                        prepared, population, cohort, submodels, found, moved, rows, parameterCount)));
    }

    /** Transitions that are fitted apart from a flat one keep the errors of their own parameters. */
    @Override
    public Optional<Message> whyNoError(Estimand estimand) {
        if ((estimand.is(Kind.PARAMETER) && limit(estimand) == 0)
                || (estimand.is(Kind.FRAILTY_VARIANCE) && model.frailty() == 0)) {
            return Optional.of(Message.of(
                    "the estimate is at the edge of its range", Advice.use(Setting.INTERVALS.is("percentile"))));
        }
        return flatParameter(estimand)
                .map(name -> Message.of("no delta-method error, as the likelihood is flat in " + Words.of(name)));
    }

    private Optional<Estimand> flatParameter(Estimand estimand) {
        return maxima.stream()
                .filter(maximum -> !isParameter(estimand) || maximum.submodels.contains(submodelOf(estimand)))
                .flatMap(maximum -> maximum.flatParameter().stream())
                .findFirst();
    }

    private static int parameterCount(PreparedModel prepared, List<Submodel> starts, List<LikelihoodMaximum> maxima) {
        return LikelihoodMaximum.parameterCount(
                starts.stream()
                        .map(start -> maxima.stream()
                                .flatMap(maximum -> maximum.submodels.stream())
                                .filter(fitted ->
                                        fitted.transition() == start.transition() && fitted.atRisk.background.isEmpty())
                                .findFirst()
                                .orElse(start))
                        .toList(),
                prepared.form);
    }

    private boolean isParameter(Estimand estimand) {
        return estimand.kind().isOfSubmodel() && !prepared.choices.containsKey(estimand);
    }

    private Submodel submodelOf(Estimand estimand) {
        return submodels.get(position(estimand));
    }

    private ParameterRows rowsOf(Estimand estimand) {
        return rows.get(position(estimand));
    }

    private static int position(Estimand estimand) {
        return switch (estimand.transition()) {
            case PROGRESSION -> 0;
            case DIRECT_DEATH -> 1;
            case DEATH_AFTER_PROGRESSION -> 2;
        };
    }
}
