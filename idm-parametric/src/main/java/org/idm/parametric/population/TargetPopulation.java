package org.idm.parametric.population;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.BackgroundMortality;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.Hazard;
import org.idm.api.Message;
import org.idm.api.UndefinedException;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Adjustment;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.law.process.PatientMix;
import org.idm.parametric.covariates.Background;
import org.idm.parametric.covariates.Covariate;
import org.idm.parametric.covariates.CovariatePatterns;
import org.idm.parametric.covariates.Regressors;
import org.idm.parametric.transition.Submodel;

/** Whom the results of a fit with covariates describe: one given patient, or the mix of a cohort's own patients. */
public final class TargetPopulation {
    /** Beyond this, a factor times a cumulative hazard may leave the range of numbers. */
    private static final double LARGEST_LOG_FACTOR = 575;

    private final List<Covariate> covariates;
    private final CovariatePatterns patterns;
    private final Optional<Background> background;

    public final Covariates given;
    /** The age and the sex for a life table, as far as they are given. */
    public final Covariates person;

    /** Takes no covariates for the mix. */
    public TargetPopulation(Regressors regressors, Covariates given, Covariates person) {
        covariates = regressors.all();
        patterns = regressors.patterns;
        background = regressors.background;
        this.given = given;
        this.person = person;
    }

    /** Returns the patient with these covariates, or without any the mix. Messages call the patient {@code who}. */
    public static TargetPopulation of(Regressors regressors, Covariates patient, Object who) {
        List<String> names =
                regressors.all().stream().map(covariate -> covariate.name).toList();
        Covariates person = Covariates.none();
        for (String name : patient.names()) {
            boolean ofTable = regressors.background.isPresent()
                    && List.of(Adjustment.AGE, Adjustment.SEX).contains(name);
            if (!names.contains(name) && !ofTable) {
                throw Refusal.UNKNOWN_NAME.of(
                        who,
                        " has '" + name + "', which is not among the covariates of the model; ",
                        names.isEmpty()
                                ? Message.of("it has none", Advice.of(" (see ", Setting.COVARIATES, ")"))
                                : Text.choices(name, names));
            }
            person = !ofTable
                    ? person
                    : patient.number(name).isPresent()
                            ? person.with(name, patient.number(name).getAsDouble())
                            : person.with(name, patient.level(name).orElseThrow());
        }
        return patient.names().stream().noneMatch(names::contains)
                ? new TargetPopulation(regressors, Covariates.none(), person)
                : patient(regressors, patient, person, who);
    }

    /** Returns the patient with these covariates, of which those that the model lacks are ignored. */
    public static TargetPopulation patient(Regressors regressors, Covariates patient, Covariates person, Object who) {
        for (Covariate covariate : regressors.all()) {
            String name = covariate.name;
            if (covariate.isNumber() && patient.number(name).isEmpty()) {
                throw Refusal.MISSING_SETTING.of(who, " needs a number for " + name);
            }
            if (!covariate.isNumber() && covariate.level(patient) < 0) {
                Refusal kind = patient.names().contains(name) ? Refusal.UNKNOWN_NAME : Refusal.MISSING_SETTING;
                throw kind.of(who, " needs one of the levels " + Text.list(covariate.levelNames) + " for " + name);
            }
        }
        return new TargetPopulation(regressors, patient, person);
    }

    public Optional<BackgroundMortality> mortality(MixWeights weights) {
        return background.map(table -> table.mortality(weights::of, IntStream.range(0, weights.cohort.size()), person));
    }

    /** Returns all that sets one of the group's patients apart in the results. */
    Object kind(int patient) {
        return List.of(isMix() ? patterns.of(patient) : 0, background.map(table -> table.person(patient, person)));
    }

    /** Returns whether results depend on which patients the group has. */
    public boolean isSampled(Cohort cohort) {
        return isMix()
                || (background.isPresent()
                        && IntStream.range(1, cohort.size()).anyMatch(i -> !kind(i).equals(kind(0))));
    }

    double backgroundSurvival(int patient, double t) {
        return background
                .map(table -> Math.exp(-table.cumulativeHazard(table.person(patient, person), t)))
                .orElse(1.0);
    }

    /** Returns the factor on the baseline hazard with which one of the group's patients enters the results. */
    double factor(Submodel submodel, int patient) {
        return isMix()
                ? checked(submodel.atRisk.predictor.logFactor(patterns.of(patient), submodel.betas), submodel)
                : factor(submodel);
    }

    public boolean isMix() {
        return !covariates.isEmpty() && given.names().isEmpty();
    }

    public Message describe() {
        return isMix()
                ? Message.of("the group's own mix of patients", Advice.of(" (see ", Setting.PATIENT, ")"))
                : Message.of("a patient with ", given);
    }

    /** Returns the factor on the baseline hazard for the given patient, or 1 for a mix. */
    public double factor(Submodel submodel) {
        return given.names().isEmpty() || submodel.isZero()
                ? 1
                : checked(submodel.atRisk.predictor.logFactor(given, submodel.betas), submodel);
    }

    /** A resample without the given patient's level knows nothing of that patient. */
    public void requireGivenIn(Cohort resample) {
        for (Covariate covariate : given.names().isEmpty() ? List.<Covariate>of() : covariates) {
            int level = covariate.level(given);
            if (level >= 0
                    && IntStream.range(0, resample.size())
                            .noneMatch(i -> resample.weight(i) > 0 && covariate.levelOf(i) == level)) {
                throw new UndefinedException("no patient has " + covariate.label(level));
            }
        }
    }

    private static double checked(double logFactor, Submodel submodel) {
        if (Double.isNaN(logFactor)) {
            throw UndefinedException.doesNotExist(
                    "a covariate has two values, and only one of them with events of "
                            + submodel.transition().arrow()
                            + ", so the hazard at a third is unknown",
                    Advice.of("; give ", Setting.PATIENT, " one of the two"));
        }
        if (Math.abs(logFactor) > LARGEST_LOG_FACTOR && logFactor != Double.NEGATIVE_INFINITY) {
            throw UndefinedException.notComputed("the covariates multiply the hazard of "
                    + submodel.transition().arrow() + " beyond the range of numbers");
        }
        return Math.exp(logFactor);
    }

    private double[] counts(MixWeights weights) {
        double[] counts = new double[patterns.distinct.size()];
        for (int i = 0; i < weights.cohort.size(); i++) {
            counts[patterns.of(i)] += weights.of(i);
        }
        return counts;
    }

    /** Returns the covariates of each kind of the {@link #mix}. */
    public List<Covariates> kinds(MixWeights weights) {
        double[] counts = counts(weights);
        return IntStream.range(0, counts.length)
                .filter(k -> counts[k] > 0)
                .mapToObj(patterns.distinct::get)
                .toList();
    }

    public PatientMix mix(List<Submodel> submodels, MixWeights weights) {
        if (!isMix()) {
            return PatientMix.UNIFORM;
        }
        double[] counts = counts(weights);
        double total = Arrays.stream(counts).sum();
        int[] present =
                IntStream.range(0, counts.length).filter(k -> counts[k] > 0).toArray();
        List<double[]> factors = submodels.stream()
                .map(submodel -> Arrays.stream(present)
                        .mapToDouble(k -> checked(submodel.atRisk.predictor.logFactor(k, submodel.betas), submodel))
                        .toArray())
                .toList();
        PatientMix mix = new PatientMix(
                Arrays.stream(present).mapToDouble(k -> counts[k] / total).toArray(),
                factors.get(0),
                factors.get(1),
                factors.get(2));
        return background
                .map(table -> mix.withBackgrounds(backgrounds(table, weights, present)))
                .orElse(mix);
    }

    /** Ages go with the covariates, so each kind of patient has its own mix of them. */
    private List<Hazard> backgrounds(Background table, MixWeights weights, int[] kinds) {
        Map<Integer, List<Integer>> members =
                IntStream.range(0, weights.cohort.size()).boxed().collect(Collectors.groupingBy(patterns::of));
        Map<BackgroundMortality, Hazard> known = new HashMap<>();
        return Arrays.stream(kinds)
                .mapToObj(kind -> table.mortality(
                        weights::of,
                        members.getOrDefault(kind, List.of()).stream().mapToInt(Integer::intValue),
                        person))
                .map(mortality -> known.computeIfAbsent(mortality, key -> table.hazard(key, person)))
                .toList();
    }
}
