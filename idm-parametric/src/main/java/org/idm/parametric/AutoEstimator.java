package org.idm.parametric;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.HazardFamily;
import org.idm.api.InvalidInputException;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.PluginException;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.Fit;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.numeric.Lazy;
import org.idm.core.spec.CuredFamily;
import org.idm.core.spec.NoFamily;
import org.idm.core.spec.Specification;
import org.idm.parametric.covariates.GapMidpoints;
import org.idm.parametric.covariates.Regressors;
import org.idm.parametric.excess.ExcessSearch;
import org.idm.parametric.excess.ExcessShapes;
import org.idm.parametric.fit.ParametricFit;
import org.idm.parametric.fit.PreparedModel;
import org.idm.parametric.likelihood.Likelihood;
import org.idm.parametric.population.TargetPopulation;
import org.idm.parametric.search.LikelihoodMaximum;
import org.idm.parametric.transition.AtRisk;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;

/** Chooses each transition's family, and the clock, by AIC. On exact times without a frailty the likelihood is a sum over transitions, so each is chosen alone. */
record AutoEstimator(
        List<HazardFamily> families,
        List<HazardFamily> withCure,
        List<Clock> clocks,
        boolean frailty,
        Adjustment adjustment)
        implements Estimator {
    private static final int RUNNERS_UP = 2;

    private record Candidate(String name, HazardFamily family, Clock clock, double aic) {}

    private record Choice(ModelForm form, Map<Estimand, Double> ranking, List<Note> notes) {}

    @Override
    public Fit fit(Cohort cohort) {
        Regressors regressors = new Regressors(cohort, adjustment);
        TargetPopulation population = TargetPopulation.of(regressors, adjustment.patient(), Setting.PATIENT);
        if (frailty || DataFeature.VISITS.isIn(cohort)) {
            Cohort plain = GapMidpoints.plain(cohort);
            return new JointChoice(this, cohort, regressors, population)
                    .from(new Lazy<>(() -> choose(plain, new Regressors(plain, adjustment)).form));
        }
        Choice choice = choose(cohort, regressors);
        return ParametricFit.of(
                new PreparedModel(choice.form, cohort, regressors).withRanking(choice.ranking, choice.notes),
                population,
                cohort);
    }

    /** Returns the families that a transition may have. */
    List<HazardFamily> candidates(Transition transition) {
        return transition == Transition.PROGRESSION
                ? Stream.concat(families.stream(), withCure.stream()).toList()
                : families;
    }

    static Note choiceNote() {
        return Notes.of(
                NoteCode.AUTO_CHOICE,
                "the families are chosen by AIC. Resamples keep the choice, so the intervals leave out its uncertainty");
    }

    static Note failureNote(String family, Message failure) {
        return Notes.of(NoteCode.FAMILY_FAILED, "passed over " + family + " where it failed: ", failure);
    }

    static Message failure(RuntimeException thrown) {
        return thrown instanceof InvalidInputException refusal
                ? refusal.content()
                : Message.of(String.valueOf(thrown.getMessage()));
    }

    private Choice choose(Cohort cohort, Regressors regressors) {
        Map<Estimand, Double> ranking = new LinkedHashMap<>();
        List<Note> notes = new ArrayList<>();
        List<Candidate> chosen = new ArrayList<>();
        Map<String, Message> failures = new LinkedHashMap<>();
        for (Transition transition : Transition.values()) {
            List<String> passedOver = new ArrayList<>();
            List<Candidate> ranked = rank(cohort, regressors, transition, passedOver, failures);
            if (cohort.events(transition) == 0) {
                chosen.add(new Candidate("none", families.get(0), clocks.get(0), 0));
                continue;
            }
            if (ranked.isEmpty()) {
                throw UndefinedException.notComputed(
                        "no family fits " + transition.arrow() + "; passed over: " + String.join(", ", passedOver));
            }
            chosen.add(ranked.get(0));
            ranked.forEach(
                    candidate -> ranking.put(Kind.CANDIDATE_AIC.of(transition, candidate.name()), candidate.aic()));
            notes.add(Notes.of(
                    NoteCode.AUTO_RANKING,
                    transition.arrow() + ": " + ranked.get(0).name()
                            + ranked.stream()
                                    .skip(1)
                                    .limit(RUNNERS_UP)
                                    .map(candidate -> candidate.name() + " +"
                                            + Text.fixed(
                                                    candidate.aic()
                                                            - ranked.get(0).aic(),
                                                    1))
                                    .collect(Collectors.joining(", ", ", then by AIC ", ""))
                            + " (of " + ranked.size()
                            + (passedOver.isEmpty() ? ")" : "; " + passedOver.size() + " more passed over)")));
        }
        notes.add(0, choiceNote());
        failures.forEach((name, message) -> notes.add(failureNote(name, message)));
        ModelForm form = ModelForm.plain(
                chosen.stream().map(Candidate::family).toList(), chosen.get(2).clock());
        return new Choice(form, ranking, notes);
    }

    private List<Candidate> rank(
            Cohort cohort,
            Regressors regressors,
            Transition transition,
            List<String> passedOver,
            Map<String, Message> failures) {
        boolean late = transition == Transition.DEATH_AFTER_PROGRESSION;
        List<Candidate> candidates = new ArrayList<>();
        for (Clock clock : cohort.events(transition) == 0 ? List.<Clock>of() : late ? clocks : clocks.subList(0, 1)) {
            AtRisk atRisk = new AtRisk(
                    cohort,
                    regressors.predictor(transition, cohort),
                    regressors.background,
                    clock,
                    false,
                    false,
                    new double[0]);
            atRisk.requireEstimable();
            if (transition == Transition.DIRECT_DEATH && atRisk.allowsNoExcess(cohort)) {
                candidates.add(new Candidate(Specification.NO_HAZARD, new NoFamily(), clock, 0));
            }
            for (HazardFamily family : candidates(transition)) {
                String name = family.name() + (late ? "/" + clock.label() : "");
                try {
                    HazardFamily adapted = PreparedModel.adapt(family, atRisk, cohort);
                    AtRisk stays = atRisk.under(adapted, cohort);
                    ModelForm form = ModelForm.plain(List.of(adapted), clock);
                    LikelihoodMaximum maximum = ExcessSearch.highest(
                            LikelihoodMaximum.fromScratch(
                                    List.of(Submodel.start(stays, adapted, stays.sample(cohort))),
                                    form,
                                    Likelihood.EXACT,
                                    cohort),
                            unused -> ExcessShapes.of(stays, adapted, cohort));
                    if (maximum.flatParameter().isPresent()
                            || maximum.submodels.get(0).hazard().defect().isPresent()) {
                        passedOver.add(name
                                + (maximum.flatParameter().isPresent() ? " (flat likelihood)" : " (no proper hazard)"));
                    } else {
                        candidates.add(new Candidate(
                                name,
                                family,
                                clock,
                                2 * LikelihoodMaximum.parameterCount(maximum.submodels, form)
                                        - 2 * maximum.logLikelihood()));
                    }
                } catch (UndefinedException e) {
                    passedOver.add(name + " (no fit)");
                } catch (PluginException | InvalidInputException e) {
                    passedOver.add(name + " (it failed)");
                    failures.putIfAbsent(family.name().replace(CuredFamily.PREFIX, ""), failure(e));
                }
            }
        }
        // Equal fits, such as a constant hazard on both clocks, keep their order whatever the rounding.
        candidates.sort(Comparator.comparingLong(candidate -> Math.round(1e6 * candidate.aic())));
        return candidates;
    }

    @Override
    public Optional<Estimator> adjusted(Adjustment other) {
        return Optional.of(new AutoEstimator(families, withCure, clocks, frailty, other));
    }

    @Override
    public String description() {
        return (clocks.size() > 1
                        ? "the family of each transition and the clock with the lowest AIC"
                        : "the family of each transition with the lowest AIC, and " + ModelForm.describe(clocks.get(0)))
                + (frailty ? ModelForm.WITH_FRAILTY : "");
    }

    @Override
    public boolean usesLikelihood() {
        return true;
    }

    @Override
    public boolean isParametric() {
        return true;
    }
}
