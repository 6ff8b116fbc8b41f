package org.idm.parametric;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.HazardFamily;
import org.idm.api.Note;
import org.idm.api.Quantity;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;

/** A model laid over one cohort: all that is worked out once and then serves every resample. */
final class Design {
    final Structure structure;
    final List<Spells> spells = new ArrayList<>();
    final double followUp;
    final Population population;
    final Likelihood likelihood;
    /** The AICs by which {@code auto} chose this model. */
    final Map<Quantity, Double> ranking = new LinkedHashMap<>();

    final List<Note> notes = new ArrayList<>();
    private final Coding coding;

    Design(Structure given, Cohort cohort, Covariates patient) {
        coding = new Coding(cohort);
        coding.requireIndependent(cohort);
        population = new Population(coding, cohort, patient);
        List<HazardFamily> families = new ArrayList<>();
        for (Transition transition : Transition.values()) {
            List<Regressor> regressors = new ArrayList<>(coding.regressors);
            if (given.entry() && transition == Transition.DEATH_AFTER_PROGRESSION) {
                regressors.add(Regressor.ENTRY);
            }
            Spells atRisk = new Spells(cohort, transition, given.clock(), regressors);
            spells.add(atRisk);
            if (!coding.regressors.isEmpty() && atRisk.withEvents().findAny().isPresent()) {
                coding.requireEstimable(atRisk, cohort);
            }
            families.add(adapt(given.families().get(families.size()), atRisk, cohort));
        }
        structure = given.withFamilies(families);
        followUp = cohort.followUp();
        likelihood = Gaps.any(cohort)
                ? new IntervalLikelihood(structure, population, cohort, parts(cohort), 1)
                : Likelihood.EXACT;
        if (!coding.regressors.isEmpty()) {
            notes.add(Note.of(
                    "covariates",
                    "proportional hazards in " + coding.describe() + ". Results describe "
                            + (population.isMix()
                                    ? "the group's own mix of patients (see --at)"
                                    : "a patient with " + patient)
                            + "; the family's parameters are those at 0 and at the reference levels"));
        }
    }

    Design withRanking(Map<Quantity, Double> aics, List<Note> more) {
        ranking.putAll(aics);
        notes.addAll(more);
        return this;
    }

    static HazardFamily adapt(HazardFamily family, Spells spells, Cohort cohort) {
        try {
            return family.settingNames().isEmpty()
                            || spells.withEvents().findAny().isEmpty()
                    ? family
                    : family.adaptedTo(spells.sample(cohort));
        } catch (UndefinedException e) {
            throw new UndefinedException("for " + spells.transition.arrow() + ", " + e.getMessage());
        }
    }

    /** Returns the three parts under a cohort's weights, at their rough starts. */
    List<Part> parts(Cohort cohort) {
        List<Part> parts = new ArrayList<>(3);
        for (int i = 0; i < spells.size(); i++) {
            parts.add(Part.start(
                    spells.get(i), structure.families().get(i), spells.get(i).sample(cohort)));
            if (parts.get(i).hasEvents()) {
                coding.requireEvents(spells.get(i), cohort);
            }
        }
        return parts;
    }

    /** Groups the parts with events: those that a shared parameter or gaps tie together, and each other one alone. */
    List<List<Part>> groups(List<Part> parts) {
        List<List<Part>> groups = new ArrayList<>();
        List<Part> tied = new ArrayList<>();
        for (Part part : parts) {
            if (part.hasEvents() && (structure.sharedIndex(part.family) >= 0 || !likelihood.equals(Likelihood.EXACT))) {
                tied.add(part);
            } else if (part.hasEvents()) {
                groups.add(List.of(part));
            }
        }
        if (!tied.isEmpty()) {
            groups.add(tied);
        }
        return groups;
    }
}
