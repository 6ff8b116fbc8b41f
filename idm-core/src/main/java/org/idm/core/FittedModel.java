package org.idm.core;

import java.util.Arrays;
import java.util.List;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.IllnessDeathModel;
import org.idm.api.InvalidInputException;
import org.idm.api.JointDistribution;
import org.idm.api.Message;
import org.idm.api.ModelSpec;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Fit;
import org.idm.core.engine.ModelFit;
import org.idm.core.engine.Settings;
import org.idm.core.estimand.Prediction;
import org.idm.core.replicate.Resampler;
import org.jspecify.annotations.Nullable;

/**
 * One model, fitted to one group. With covariates it describes either one patient or the group's own mix of patients:
 * whom {@link Analysis#withPatient} named at first, and whom {@link #forPatient} names after that. Times are in the unit
 * of the data, and count from a patient's start. Immutable.
 *
 * <p>Read {@link #notes} before relying on a number. A flat likelihood, say, leaves everything past follow-up unidentified.
 */
public final class FittedModel {
    private final ModelFit origin;
    private final Fit fit;
    private final Cohort cohort;
    private final Settings settings;

    /** Whom {@link #forPatient} has named, if anyone. */
    private final @Nullable Covariates patient;

    FittedModel(ModelFit origin, Fit fit, Cohort cohort, Settings settings, @Nullable Covariates patient) {
        this.patient = patient;
        this.origin = origin;
        this.fit = fit;
        this.cohort = cohort;
        this.settings = settings;
    }

    /**
     * Returns the patients as they were fitted: without those of weight 0, with times that differ only by rounding
     * made one, and as an adjustment for switching has left them. A refit has the same patients with its own weights.
     *
     * @throws UndefinedException for the fit of an {@link org.idm.api.UnlinkedTrial} */
    public Cohort cohort() {
        if (origin.isUnlinked()) {
            throw new UndefinedException("the fit is to PFS and OS that no patient links");
        }
        return cohort;
    }

    /** Returns what the reader should know about this fit, such as {@code few-events}. Notes on the data are the trial's. */
    public List<Note> notes() {
        return fit.notes().stream()
                .map(note -> note.about(origin.group, origin.model))
                .toList();
    }

    /**
     * Returns the parameters, by transition, and a shared one once; none for a nonparametric estimator. Left out is one
     * without an estimate, as in a transition or a level without events. Its row in the results says why. A refit may
     * therefore have fewer, so match them by name.
     */
    public List<FittedParameter> parameters() {
        return fit.parameters().stream()
                .map(free -> new FittedParameter(
                        free,
                        fit.estimate(free.estimand()),
                        fit.caveat(free.estimand()).map(Message::toString)))
                .toList();
    }

    /**
     * Returns a new matrix with the covariance of the {@link #parameters}, in their order and on their own scales: the
     * inverse of the observed information. A parameter that is estimated as 0, at the edge of its domain, is held there,
     * and its row and column are 0.
     *
     * @throws UndefinedException if the likelihood is flat, or a variance is beyond the range of numbers
     */
    public double[][] covariance() {
        if (origin.changesTimes()) {
            throw new UndefinedException(
                    "the times are adjusted for switching, so the likelihood gives no covariance; use the resamples");
        }
        return fit.covariance();
    }

    /**
     * Returns the maximised log-likelihood.
     *
     * @throws UndefinedException for a nonparametric estimator
     */
    public double logLikelihood() {
        return fit.logLikelihood()
                .orElseThrow(() -> new UndefinedException("the model '" + origin.model + "' has no likelihood"));
    }

    /**
     * Returns the joint law of PFS and OS, which dependence measures take. A nonparametric one answers only within follow-up.
     *
     * @throws UndefinedException if the estimator gives none, or a fitted hazard is no proper one
     */
    public JointDistribution jointDistribution() {
        return fit.jointDistribution();
    }

    /**
     * Returns the three hazards as they were fitted, without any waning, for {@link ModelLaw} or {@link PathSampler}.
     *
     * @throws UndefinedException for a nonparametric estimator, or for a mix of patients; see {@link #forPatient}
     */
    public IllnessDeathModel hazards() {
        return fit.model().orElseThrow(this::noHazards);
    }

    /**
     * Returns the hazards of one patient, with that patient's own covariates, age and sex. The patient's times play no part.
     *
     * @throws InvalidInputException if the patient has only some of the covariates
     * @throws UndefinedException as {@link #hazards()} does
     */
    public IllnessDeathModel hazards(Patient patient) {
        return fit.model(patient).orElseThrow(this::noHazards);
    }

    /**
     * Returns the three hazards written out at full precision, as an arm of a design takes them.
     *
     * @throws UndefinedException as {@link #hazards()} does, or if a plugin does not report the settings that it chose
     */
    public ModelSpec spec() {
        ModelSpec spec = fit.spec().orElseThrow(this::noHazards);
        return settings.timeUnit() == null ? spec : spec.withTimeUnit(settings.timeUnit());
    }

    private UndefinedException noHazards() {
        return new UndefinedException(
                fit.logLikelihood().isEmpty()
                        ? "the model '" + origin.model + "' has no parametric hazards"
                        : fit.model().isPresent()
                                ? "the family does not report the settings that it chose from the data"
                                : "each patient of the mix has hazards of their own; choose one with forPatient");
    }

    /**
     * Returns the same fit as it describes another patient. Nothing is fitted again.
     *
     * @param covariates a value for each covariate of the model, or {@link Covariates#none} for the group's own mix
     * @throws InvalidInputException if one is missing, unknown, or of a level that the group lacks
     * @throws UndefinedException if the data do not tell the hazards of such a patient
     */
    public FittedModel forPatient(Covariates covariates) {
        return new FittedModel(origin, fit.forPatient(covariates), cohort, settings, covariates);
    }

    /**
     * Fits the same patients with other weights. It starts from this fit, describes the same patient or the new mix, and
     * keeps what was chosen from the data, such as knots and the families of {@code auto}.
     *
     * @param weights how often each patient of {@link #cohort} counts
     * @throws InvalidInputException unless there is one for each, none is negative, and some are positive
     * @throws UndefinedException if the fit fails
     */
    public FittedModel refit(int[] weights) {
        Cohort weighted = cohort().withWeights(weights);
        if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
            throw new InvalidInputException("all patients have the weight 0");
        }
        return refit(weighted);
    }

    /**
     * Returns the {@link #refit} on one bootstrap resample of the group. It is the resample that the intervals of the
     * analysis use: it depends on the seed, the group's name and the index alone. For an {@link org.idm.api.UnlinkedTrial} it is a trial drawn from the fit.
     *
     * @param index 0 or more; an analysis with n resamples takes 0 to n − 1
     * @throws InvalidInputException if the index is negative
     * @throws UndefinedException if the fit fails
     */
    public FittedModel resample(int index) {
        if (index < 0) {
            throw new InvalidInputException("resamples are counted from 0, so there is no " + index);
        }
        if (origin.needsWholeResample()) {
            ModelFit again = origin.resampled(settings.seed(), index);
            FittedModel whole =
                    new FittedModel(origin, again.ofGroup().orElse(NoFit.INSTANCE), again.patients(), settings, null);
            return patient == null ? whole : whole.forPatient(patient);
        }
        return refit(new Resampler(origin.cohort, origin.group, settings.seed()).resample(index));
    }

    private FittedModel refit(Cohort weighted) {
        return new FittedModel(origin, fit.refit(weighted), weighted, settings, patient);
    }

    /**
     * Returns the chance that a living patient is still alive at t, given the state in which they were last seen. That
     * is {@code Patient.of(s, false, s, false)} for one who is progression-free at s, and {@code Patient.of(u, true, s,
     * false)} for one who progressed at u and is alive at s. Where PFS is censored before s, or there is a last clear
     * visit, the chance is averaged over the progressions that the gap allows.
     *
     * @param patient with the model's covariates, beside which others are ignored; or with none, for whom this model describes
     * @param t the time since the patient's start, not before the last contact, at which the chance is 1
     * @throws InvalidInputException if the patient has died or has only some of the covariates, or t is too early or not finite
     * @throws UndefinedException if the model rules out the history, or the estimator does not follow patients that far
     */
    public double survival(Patient patient, double t) {
        return prediction(patient).survival(t);
    }

    /**
     * Returns the chance that a living patient is alive and progression-free at t; 0 for one who has progressed. It throws
     * as {@link #survival} does.
     *
     * @param patient as for {@link #survival}
     * @param t the time since the patient's start, not before the last contact
     */
    public double progressionFreeSurvival(Patient patient, double t) {
        return prediction(patient).progressionFreeSurvival(t);
    }

    private Prediction prediction(Patient patient) {
        return new Prediction(fit.prognosis(patient), patient);
    }

    /** Returns the model, the group and the estimates. */
    @Override
    public String toString() {
        return origin.model + " fitted to " + origin.group + " (" + (origin.isUnlinked() ? "unlinked" : cohort) + ")"
                + (parameters().isEmpty() ? "" : ": " + parameters());
    }
}
