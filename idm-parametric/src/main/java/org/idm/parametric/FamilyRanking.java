package org.idm.parametric;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.HazardFamily;
import org.idm.api.InvalidInputException;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.PluginException;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.core.spec.CuredFamily;
import org.idm.core.spec.NoFamily;
import org.idm.core.spec.Specification;
import org.idm.parametric.excess.ExcessSearch;
import org.idm.parametric.excess.ExcessShapes;
import org.idm.parametric.fit.Choice;
import org.idm.parametric.fit.PreparedModel;
import org.idm.parametric.likelihood.Likelihood;
import org.idm.parametric.search.LikelihoodMaximum;
import org.idm.parametric.transition.AtRisk;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;

/** Ranks families transition by transition, by their AIC summed over some arms. That is exact where the likelihood is a sum over transitions. For one thread. */
final class FamilyRanking {
    private static final int RUNNERS_UP = 2;

    record Candidate(String name, HazardFamily family, Clock clock, double aic) {}

    private final List<Sampled> arms;
    private final Map<Estimand, Double> aics = new LinkedHashMap<>();
    private final List<Note> notes = new ArrayList<>(List.of(choiceNote()));
    private final Map<String, Message> failures = new LinkedHashMap<>();

    FamilyRanking(List<Sampled> arms) {
        this.arms = arms;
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

    /** Returns the account of all choices so far. */
    Choice choice(String families) {
        List<Note> all = new ArrayList<>(notes);
        failures.forEach((name, message) -> all.add(failureNote(name, message)));
        return new Choice(Optional.of(families), aics, all);
    }

    /**
     * Returns the best family and clock. Arms without an event have no say.
     *
     * @param mayBeNone whether no excess over a life table is a candidate too
     */
    Candidate best(Transition transition, List<HazardFamily> families, List<Clock> clocks, boolean mayBeNone) {
        List<Sampled> seen =
                arms.stream().filter(arm -> arm.cohort().events(transition) > 0).toList();
        if (seen.isEmpty()) {
            return new Candidate(Specification.NO_HAZARD, families.get(0), clocks.get(0), 0);
        }
        List<String> passedOver = new ArrayList<>();
        List<Candidate> ranked = new ArrayList<>();
        for (Clock clock : clocks) {
            List<AtRisk> stays = seen.stream()
                    .map(arm -> new AtRisk(
                            arm.cohort(),
                            arm.regressors().predictor(transition, arm.cohort()),
                            arm.regressors().background,
                            clock,
                            false,
                            false,
                            new double[0]))
                    .toList();
            stays.forEach(AtRisk::requireEstimable);
            if (mayBeNone
                    && IntStream.range(0, seen.size())
                            .allMatch(
                                    i -> stays.get(i).allowsNoExcess(seen.get(i).cohort()))) {
                ranked.add(new Candidate(Specification.NO_HAZARD, new NoFamily(), clock, 0));
            }
            for (HazardFamily family : families) {
                String name =
                        family.name() + (transition == Transition.DEATH_AFTER_PROGRESSION ? "/" + clock.label() : "");
                try {
                    ranked.add(new Candidate(
                            name,
                            family,
                            clock,
                            IntStream.range(0, seen.size())
                                    .mapToDouble(i -> aic(
                                            family,
                                            clock,
                                            stays.get(i),
                                            seen.get(i).cohort()))
                                    .sum()));
                } catch (UndefinedException e) {
                    passedOver.add(name + " (" + e.content() + ")");
                } catch (PluginException | InvalidInputException e) {
                    passedOver.add(name + " (it failed)");
                    failures.putIfAbsent(family.name().replace(CuredFamily.PREFIX, ""), failure(e));
                }
            }
        }
        if (ranked.isEmpty()) {
            throw UndefinedException.notComputed(
                    "no family fits " + transition.arrow() + "; passed over: " + String.join(", ", passedOver));
        }
        // Equal fits, such as a constant hazard on both clocks, keep their order whatever the rounding.
        ranked.sort(Comparator.comparingLong(candidate -> Math.round(1e6 * candidate.aic())));
        record(transition, ranked, passedOver.size());
        return ranked.get(0);
    }

    /** It throws {@link UndefinedException} with a few words on why the family is passed over. */
    private static double aic(HazardFamily family, Clock clock, AtRisk atRisk, Cohort cohort) {
        ModelForm form;
        LikelihoodMaximum maximum;
        try {
            HazardFamily adapted = PreparedModel.adapt(family, atRisk, cohort);
            AtRisk stays = atRisk.under(adapted, cohort);
            form = ModelForm.plain(List.of(adapted), clock);
            maximum = ExcessSearch.highest(
                    LikelihoodMaximum.fromScratch(
                            List.of(Submodel.start(stays, adapted, stays.sample(cohort))),
                            form,
                            Likelihood.EXACT,
                            cohort),
                    unused -> ExcessShapes.of(stays, adapted, cohort));
        } catch (UndefinedException e) {
            throw e.reworded("no fit");
        }
        if (maximum.flatParameter().isPresent()
                || maximum.submodels.get(0).hazard().defect().isPresent()) {
            throw new UndefinedException(maximum.flatParameter().isPresent() ? "flat likelihood" : "no proper hazard");
        }
        return 2 * LikelihoodMaximum.parameterCount(maximum.submodels, form) - 2 * maximum.logLikelihood();
    }

    private void record(Transition transition, List<Candidate> ranked, int passedOver) {
        ranked.forEach(candidate -> aics.put(Kind.CANDIDATE_AIC.of(transition, candidate.name()), candidate.aic()));
        notes.add(Notes.of(
                NoteCode.AUTO_RANKING,
                transition.arrow() + ": " + ranked.get(0).name()
                        + ranked.stream()
                                .skip(1)
                                .limit(RUNNERS_UP)
                                .map(candidate -> candidate.name() + " +"
                                        + Text.fixed(
                                                candidate.aic() - ranked.get(0).aic(), 1))
                                .collect(Collectors.joining(
                                        ", ", arms.size() > 1 ? ", then by summed AIC " : ", then by AIC ", ""))
                        + " (of " + ranked.size()
                        + (passedOver == 0 ? ")" : "; " + passedOver + " more passed over)")));
    }
}
