package org.idm.parametric;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.idm.api.Cohort;
import org.idm.api.HazardFamily;
import org.idm.api.Note;
import org.idm.api.Quantity;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;

/** A model laid over one cohort: all that is worked out once and then serves every resample. */
final class Design {
    final Structure structure;
    final Coding coding;
    final double followUp;
    final Likelihood likelihood;

    /** The AICs by which {@code auto} chose this model. */
    final Map<Quantity, Double> ranking = new LinkedHashMap<>();

    final List<Note> notes = new ArrayList<>();

    private final List<Spells> spells = new ArrayList<>();

    Design(Structure given, Cohort cohort, Coding coding) {
        this.coding = coding;
        List<HazardFamily> families = new ArrayList<>();
        for (Transition transition : Transition.values()) {
            Spells atRisk = new Spells(
                    cohort, coding.predictor(transition, cohort), given.clock(), given.entry(), new double[0]);
            HazardFamily family = adapt(given.families().get(families.size()), atRisk, cohort);
            families.add(family);
            spells.add(atRisk.under(family, cohort));
            if (atRisk.predictor.size() > 0 && atRisk.sample(cohort).totalEvents() > 0) {
                atRisk.requireEstimable();
            }
        }
        structure = given.withFamilies(families);
        followUp = cohort.followUp();
        likelihood = Gaps.any(cohort)
                ? new IntervalLikelihood(structure, coding.population, cohort, parts(cohort), 1)
                : Likelihood.EXACT;
    }

    Design withRanking(Map<Quantity, Double> aics, List<Note> more) {
        ranking.putAll(aics);
        notes.addAll(more);
        return this;
    }

    static HazardFamily adapt(HazardFamily family, Spells spells, Cohort cohort) {
        if (family.settingNames().isEmpty()) {
            return family;
        }
        try {
            Sample sample = spells.sample(cohort);
            return sample.totalEvents() > 0 ? family.adaptedTo(sample) : family;
        } catch (UndefinedException e) {
            throw new UndefinedException("for " + spells.transition.arrow() + ", " + e.getMessage());
        }
    }

    /** Returns the three parts under a cohort's weights, at their rough starts. */
    List<Part> parts(Cohort cohort) {
        coding.population.requireGivenIn(cohort);
        List<Part> parts = new ArrayList<>(3);
        for (int i = 0; i < spells.size(); i++) {
            Spells own = spells.get(i).forResample(cohort);
            parts.add(Part.start(own, structure.families().get(i), own.sample(cohort)));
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
