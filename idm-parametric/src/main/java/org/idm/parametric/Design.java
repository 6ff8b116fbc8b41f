package org.idm.parametric;

import java.util.ArrayList;
import java.util.List;
import org.idm.api.Cohort;
import org.idm.api.HazardFamily;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;

/** A model laid over one cohort: all that is worked out once and then serves every resample. */
final class Design {
    final Structure structure;
    final List<Spells> spells = new ArrayList<>();
    final double followUp;

    Design(Structure given, Cohort cohort) {
        List<HazardFamily> families = new ArrayList<>();
        for (Transition transition : Transition.values()) {
            boolean entry = given.entry() && transition == Transition.DEATH_AFTER_PROGRESSION;
            Spells atRisk = new Spells(cohort, transition, given.clock(), entry ? List.of(Regressor.ENTRY) : List.of());
            spells.add(atRisk);
            families.add(adapt(given.families().get(families.size()), atRisk, cohort));
        }
        structure = given.withFamilies(families);
        followUp = cohort.followUp();
    }

    static HazardFamily adapt(HazardFamily family, Spells spells, Cohort cohort) {
        Sample sample = spells.sample(cohort);
        try {
            return sample.totalEvents() > 0 ? family.adaptedTo(sample) : family;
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
        }
        return parts;
    }

    /** Groups the parts with events: those with the shared parameter together, each other one alone. */
    List<List<Part>> groups(List<Part> parts) {
        List<List<Part>> groups = new ArrayList<>();
        List<Part> sharing = new ArrayList<>();
        for (Part part : parts) {
            if (part.hasEvents() && structure.sharedIndex(part.family) >= 0) {
                sharing.add(part);
            } else if (part.hasEvents()) {
                groups.add(List.of(part));
            }
        }
        if (!sharing.isEmpty()) {
            groups.add(sharing);
        }
        return groups;
    }
}
