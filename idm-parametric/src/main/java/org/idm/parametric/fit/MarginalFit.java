package org.idm.parametric.fit;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.idm.api.Cohort;
import org.idm.api.Hazard;
import org.idm.api.Note;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Fit;
import org.idm.api.spi.ForwardingFit;
import org.idm.api.spi.Unlinked;
import org.idm.api.spi.UnlinkedFit;
import org.idm.api.spi.Waning;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.core.law.hazard.PopulationDeath;
import org.idm.core.numeric.Lazy;
import org.idm.parametric.covariates.Regressors;
import org.idm.parametric.likelihood.GapNodes;
import org.idm.parametric.likelihood.UnlinkedLikelihood;
import org.idm.parametric.population.TargetPopulation;
import org.idm.parametric.search.LikelihoodMaximum;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;

/** A parametric model at the maximum of its two marginal likelihoods. Their sum is no likelihood of the data, so its AIC and its test of a frailty are not to be reported. */
public final class MarginalFit extends ForwardingFit implements UnlinkedFit {
    /** The shares of PFS events between which an unknown count of direct deaths is taken to lie, as far as there are so many deaths. */
    private static final double[] SHARES = {0.02, 0.3};

    /** What all fits of one model to one arm share. */
    private record Frame(
            PreparedModel prepared,
            TargetPopulation population,
            Cohort standIns,
            UnlinkedSearch search,
            UnlinkedLikelihood likelihood,
            boolean hasDirectDeaths) {}

    private final Frame frame;
    private final Unlinked data;
    private final LikelihoodMaximum maximum;
    private final ParametricFit fit;
    private final Lazy<UnlinkedTrials> trials;

    private MarginalFit(Frame frame, Unlinked data, LikelihoodMaximum maximum) {
        this.frame = frame;
        this.data = data;
        this.maximum = maximum;
        ParametricFit described = ParametricFit.at(frame.prepared, frame.population, frame.standIns, maximum);
        fit = described;
        trials = new Lazy<>(() -> new UnlinkedTrials(described.model().orElseThrow(), data));
    }

    public static MarginalFit of(ModelForm form, Adjustment adjustment, Unlinked data) {
        boolean hasDirectDeaths = !form.families().get(1).parameters().isEmpty();
        Refusal.CONFLICT.unless(
                hasDirectDeaths || adjustment.lifeTable() != null || !(data.directDeaths() > 0),
                "the family of 0->2 is none, but ",
                Setting.DIRECT_DEATHS,
                " is above 0");
        Refusal.MISSING_SETTING.unless(
                adjustment.lifeTable() == null
                        || adjustment.patient().number(Adjustment.AGE).isPresent(),
                Setting.LIFE_TABLE,
                " needs the patients' age, as in ",
                Setting.PATIENT.is("age=60,sex=F"));
        Refusal.UNSUPPORTED.unless(
                !form.families().get(0).parameters().isEmpty()
                        && (adjustment.lifeTable() != null
                                || !form.families().get(2).parameters().isEmpty()),
                "unlinked curves cannot show that nobody progresses, or dies after it; name a family for 0->1 and for 1->2");
        Cohort standIns = StandIns.of(data, hasDirectDeaths);
        Regressors regressors = new Regressors(standIns, adjustment);
        TargetPopulation population = TargetPopulation.of(regressors, adjustment.patient(), Setting.PATIENT);
        PreparedModel prepared = new PreparedModel(form, standIns, regressors);
        Hazard mortality = regressors
                .background
                .map(table -> PopulationDeath.of(table.mortality(table.person(0), population.person)))
                .orElse(Hazard.zero());
        List<Submodel> template = prepared.submodels(standIns).stream()
                .map(submodel -> new Submodel(
                        submodel.atRisk.withoutBackground(standIns),
                        submodel.family,
                        submodel.sample,
                        submodel.values,
                        submodel.betas,
                        submodel.frailty))
                .toList();
        Frame frame = new Frame(
                prepared,
                population,
                standIns,
                new UnlinkedSearch(prepared, standIns),
                new UnlinkedLikelihood(prepared.form, regressors.patterns, template, mortality, data, GapNodes.QUICK),
                hasDirectDeaths);
        return new MarginalFit(frame, data, frame.search.highest(frame.likelihood));
    }

    @Override
    public Unlinked simulate(RandomGenerator random) {
        return trials.get().draw(random);
    }

    @Override
    public MarginalFit refit(Unlinked other) {
        StandIns.requireEvents(other);
        return new MarginalFit(frame, other, frame.search.again(maximum, frame.likelihood.of(other)));
    }

    @Override
    public List<Fit> alternatives() {
        return data.hasDirectDeaths() || !frame.hasDirectDeaths
                ? List.of()
                : Arrays.stream(SHARES)
                        .mapToObj(share -> data.withDirectDeaths(
                                Math.min(data.events(Endpoint.OS), share * data.events(Endpoint.PFS))))
                        .<Fit>map(other ->
                                new MarginalFit(frame, other, frame.search.highest(frame.likelihood.of(other))))
                        .toList();
    }

    @Override
    protected Fit base() {
        return fit;
    }

    @Override
    public Fit towards(Fit reference, Waning waning) {
        return fit.towards(((MarginalFit) reference).fit, waning);
    }

    @Override
    public double estimate(Estimand estimand) {
        if (estimand.is(Kind.PARAMETER)
                && estimand.isOf(Transition.DIRECT_DEATH)
                && !Double.isFinite(limit(estimand))
                && maximum.submodels.size() < Transition.values().length) {
            throw new UndefinedException(
                    "the likelihood is largest without direct deaths from the disease, so their hazard is 0");
        }
        return estimand.is(Kind.LOG_LIKELIHOOD) ? maximum.logLikelihood() : fit.estimate(estimand);
    }

    @Override
    public OptionalDouble logLikelihood() {
        return OptionalDouble.of(maximum.logLikelihood());
    }

    @Override
    public double[][] covariance() {
        throw new UndefinedException(
                "unlinked PFS and OS are of the same patients, so the curvature of their likelihood gives no covariance; use the resamples");
    }

    /** What rests on counting the stand-ins holds only if their direct deaths are the real ones. */
    @Override
    public List<Note> notes() {
        return fit.notes().stream()
                .filter(note -> !Notes.is(note, NoteCode.SEVERAL_MAXIMA)
                        && (data.hasDirectDeaths()
                                || !(Notes.is(note, NoteCode.FEW_EVENTS)
                                        || Notes.is(note, NoteCode.HEALTHIER_THAN_POPULATION))))
                .map(note -> Notes.is(note, NoteCode.LIFE_TABLE)
                        ? note.withContent(note.content().withoutAdvice())
                        : note)
                .toList();
    }
}
