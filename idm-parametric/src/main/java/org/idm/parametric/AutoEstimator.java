package org.idm.parametric;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.HazardFamily;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.Quantity;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.Fit;
import org.idm.api.text.Rounded;

/** Chooses each transition's family, and the clock, by AIC. The likelihood is a sum over transitions, so each is chosen alone. */
record AutoEstimator(List<HazardFamily> families, List<Clock> clocks, Adjustment adjustment) implements Estimator {
    private record Candidate(String name, HazardFamily family, Clock clock, double aic) {}

    @Override
    public Fit fit(Cohort cohort) {
        if (Gaps.any(cohort)) {
            throw new InvalidInputException(
                    "auto cannot honour --last-clear or --after-pfs-censoring unknown, which tie the transitions together; name the families");
        }
        Coding coding = new Coding(cohort, adjustment);
        Map<Quantity, Double> ranking = new LinkedHashMap<>();
        List<Note> notes = new ArrayList<>();
        List<Candidate> chosen = new ArrayList<>();
        for (Transition transition : Transition.values()) {
            List<String> passedOver = new ArrayList<>();
            List<Candidate> ranked = rank(cohort, coding, transition, passedOver);
            if (cohort.events(transition) == 0) {
                chosen.add(new Candidate("none", families.get(0), clocks.get(0), 0));
                continue;
            }
            if (ranked.isEmpty()) {
                throw new UndefinedException("no family fits " + transition.arrow());
            }
            chosen.add(ranked.get(0));
            ranked.forEach(candidate ->
                    ranking.put(Quantity.of(transition.code() + ".aic[" + candidate.name() + "]"), candidate.aic()));
            notes.add(Note.of(
                    "auto-ranking",
                    transition.arrow() + ", AIC above the best: "
                            + ranked.stream()
                                    .map(candidate -> candidate.name() + " "
                                            + Rounded.fixed(
                                                    candidate.aic()
                                                            - ranked.get(0).aic(),
                                                    1))
                                    .collect(Collectors.joining(", "))
                            + (passedOver.isEmpty() ? "" : "; passed over: " + String.join(", ", passedOver))));
        }
        notes.add(
                0,
                Note.of(
                        "auto-choice",
                        "chose " + chosen.stream().map(Candidate::name).collect(Collectors.joining(","))
                                + " by AIC. Resamples keep this choice, so the intervals leave out its uncertainty"));
        Structure structure = new Structure(
                chosen.stream().map(Candidate::family).toList(), chosen.get(2).clock(), null, false);
        return ParametricFit.of(new Design(structure, cohort, coding).withRanking(ranking, notes), cohort);
    }

    private List<Candidate> rank(Cohort cohort, Coding coding, Transition transition, List<String> passedOver) {
        boolean late = transition == Transition.DEATH_AFTER_PROGRESSION;
        List<Candidate> candidates = new ArrayList<>();
        for (Clock clock : cohort.events(transition) == 0 ? List.<Clock>of() : late ? clocks : clocks.subList(0, 1)) {
            Spells spells = new Spells(cohort, coding.predictor(transition, cohort), clock, false, new double[0]);
            spells.requireEstimable();
            for (HazardFamily family : families) {
                String name = family.name() + (late ? "/" + clock.label() : "");
                try {
                    HazardFamily adapted = Design.adapt(family, spells, cohort);
                    Spells own = spells.under(adapted, cohort);
                    Block block = Block.fromScratch(
                            List.of(Part.start(own, adapted, own.sample(cohort))),
                            new Structure(List.of(adapted), clock, null, false),
                            Likelihood.EXACT,
                            cohort);
                    if (block.flatParameter().isPresent()
                            || block.parts.get(0).hazard().defect().isPresent()) {
                        passedOver.add(name
                                + (block.flatParameter().isPresent() ? " (flat likelihood)" : " (no proper hazard)"));
                    } else {
                        candidates.add(new Candidate(
                                name, adapted, clock, 2 * block.parameterCount() - 2 * block.logLikelihood()));
                    }
                } catch (UndefinedException e) {
                    passedOver.add(name + " (no fit)");
                }
            }
        }
        // Equal fits, such as a constant hazard on both clocks, keep their order whatever the rounding.
        candidates.sort(Comparator.comparingLong(candidate -> Math.round(1e6 * candidate.aic())));
        return candidates;
    }

    @Override
    public Optional<Estimator> adjusted(Adjustment other) {
        return Optional.of(new AutoEstimator(families, clocks, other));
    }
}
