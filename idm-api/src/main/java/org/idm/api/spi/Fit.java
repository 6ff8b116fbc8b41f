package org.idm.api.spi;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.idm.api.BackgroundMortality;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Covariance;
import org.idm.api.Covariates;
import org.idm.api.IllnessDeathModel;
import org.idm.api.InvalidInputException;
import org.idm.api.JointDistribution;
import org.idm.api.Message;
import org.idm.api.ModelSpec;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;

/** What an estimator learnt from one cohort. Implementations are safe to share between threads. */
public interface Fit {
    /** Returns the estimands that it reports on this grid, measures aside. */
    List<Estimand> estimands(Grid grid);

    /** Returns the estimate of one of its estimands, or throws {@link org.idm.api.UndefinedException}. */
    double estimate(Estimand estimand);

    /**
     * Returns where an estimand without an estimate lies, such as −∞ for the coefficient of a level without events, or NaN.
     * A resample in which that happens still has its place among the others.
     */
    default double limit(Estimand estimand) {
        return Double.NaN;
    }

    /**
     * Returns a parameter of the same hazards in which a level that has none has a negligible one instead, or NaN. An infinite
     * coefficient would hide the other levels' hazards. A rate is then at the reference level, even if that is the one.
     */
    default double standIn(Estimand estimand) {
        return Double.NaN;
    }

    /** Returns the bounds of one of its estimands, or nothing for one that takes no interval, such as the AIC. */
    default Optional<Bounds> bounds(Estimand estimand) {
        return Bounds.of(estimand);
    }

    /** Returns the joint law, or throws {@link org.idm.api.UndefinedException}. */
    JointDistribution jointDistribution();

    /** Returns a law that has one endpoint as this fit does, if that endpoint was fitted alone, to the times as recorded. */
    default Optional<JointDistribution> alone(Endpoint endpoint) {
        return Optional.empty();
    }

    /** Returns a fit for the rows that follow once its hazards turn into those of the same model's fit to the reference. */
    default Fit towards(Fit reference, Waning waning) {
        throw new UnsupportedOperationException("it has no hazards that could wane");
    }

    /** Returns the fit before any waning, which is what the data can check. */
    default Fit asFitted() {
        return this;
    }

    /** Returns the families that it chose from the data, as a model names them. */
    default Optional<String> choice() {
        return Optional.empty();
    }

    /** Fits a reweighted copy of the same cohort, starting from this fit and keeping its choices. */
    Fit refit(Cohort resample);

    /** Fits other patients with the same choices, such as families and knots; nothing if it has made none. */
    default Optional<Fit> fitAlike(Cohort others) {
        return Optional.empty();
    }

    /** Returns what the reader should know about the fit. */
    default List<Note> notes() {
        return List.of();
    }

    /** Returns whether its search stopped at an arbitrary point of a plateau. */
    default boolean isOnPlateau() {
        return false;
    }

    /** Returns whether a refit climbs the likelihood of a working model, though the estimator itself has none. */
    default boolean hasWorkingModel() {
        return false;
    }

    /** Returns a caveat for the row of this estimand, which may be a measure. */
    default Optional<Message> caveat(Estimand estimand) {
        return Optional.empty();
    }

    /** Returns whether it says what happens after the end of follow-up. */
    default boolean extrapolates() {
        return false;
    }

    /** Returns whether it describes the group as a whole, so that its curves are those of the data. */
    default boolean describesGroup() {
        return true;
    }

    /** Returns the mortality of the population of those whom it describes, if it has a life table. */
    default Optional<BackgroundMortality> background() {
        return Optional.empty();
    }

    /** Returns the clock on which it takes the time of progression not to matter, if it assumes one. */
    default Optional<Clock> assumedClock() {
        return Optional.empty();
    }

    /** Returns the maximised log-likelihood, if the fit has a likelihood. */
    default OptionalDouble logLikelihood() {
        return OptionalDouble.empty();
    }

    /** Returns the covariances that results keep, as far as the likelihood gives any. */
    default List<Covariance> covariances() {
        return List.of();
    }

    /** Returns whether parameters tell all of it. */
    default boolean isParametric() {
        return logLikelihood().isPresent();
    }

    /** Returns the parameters that have an estimate, a shared one once. */
    default List<FreeParameter> parameters() {
        return List.of();
    }

    /** Returns the covariance of the {@link #parameters}, or throws {@link UndefinedException}. */
    default double[][] covariance() {
        return new double[0][];
    }

    /**
     * Returns the same fit as it describes a patient with these covariates, or without any the cohort's own mix.
     *
     * @throws InvalidInputException unless they are those that it adjusts for
     */
    default Fit forPatient(Covariates patient) {
        if (!patient.names().isEmpty()) {
            throw new InvalidInputException("the model has no covariates, so it is the same for every patient");
        }
        return this;
    }

    /**
     * Returns the chances of a patient's further course, or throws {@link UndefinedException}.
     *
     * @param patient with the covariates that it adjusts for, and maybe others; or with none, for whom it describes
     */
    default Prognosis prognosis(Patient patient) {
        throw new UndefinedException(
                "this estimator does not follow a patient through the states; use a parametric model or aalen-johansen");
    }

    /** Returns the fitted hazards, if they are parametric. */
    default Optional<IllnessDeathModel> model() {
        return Optional.empty();
    }

    /** Returns the hazards of a patient, with that patient's own covariates, age and sex, if they are parametric. */
    default Optional<IllnessDeathModel> model(Patient patient) {
        return Optional.empty();
    }

    /** Returns the hazards, if they are steps of a Markov process. */
    default Optional<Steps> steps() {
        return Optional.empty();
    }

    /** Returns whether a difference between arms in this estimand is tested, with the analytic standard errors. */
    default boolean isTested(Estimand estimand) {
        return false;
    }

    /** Returns the fitted hazards written out, if they are parametric. */
    default Optional<ModelSpec> spec() {
        return Optional.empty();
    }

    /**
     * Returns standard errors without resampling, with NaN where there is none.
     *
     * @param estimands what they are wanted for, measures included
     * @param values evaluates those estimands on a fit, with NaN where one is undefined
     * @throws org.idm.api.UndefinedException if there are none at all
     */
    default double[] standardErrors(List<Estimand> estimands, Function<Fit, double[]> values) {
        throw UndefinedException.doesNotExist(
                "this estimator has no analytic standard errors", Advice.use(Setting.INTERVALS.is("percentile")));
    }

    /** Returns the {@link #standardErrors}, and those of differences if it depends on the reference's fit. */
    default Errors errors(List<Estimand> estimands, Function<Fit, double[]> values) {
        return new Errors(standardErrors(estimands, values), Optional.empty());
    }

    /** Returns why an estimand has no standard error, where there is more to say than that the estimator has no formula. */
    default Optional<Message> whyNoError(Estimand estimand) {
        return Optional.empty();
    }

    /**
     * Returns limits that do not come from the standard error, as those of a median; one that is not reached is infinite.
     *
     * @param critical the normal quantile of the level
     */
    default Optional<double[]> limits(Estimand estimand, double critical) {
        return Optional.empty();
    }
}
