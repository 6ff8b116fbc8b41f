package org.idm.parametric;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.HazardFamily;
import org.idm.api.Transition;
import org.idm.api.estimand.DataFeature;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.Fit;
import org.idm.core.numeric.Lazy;
import org.idm.parametric.covariates.GapMidpoints;
import org.idm.parametric.transition.ModelForm;

/** Chooses each transition's family, and the clock, by AIC. On exact times without a frailty the likelihood is a sum over transitions, so each is chosen alone. */
record AutoEstimator(
        List<HazardFamily> families,
        List<HazardFamily> withCure,
        List<Clock> clocks,
        boolean frailty,
        Adjustment adjustment)
        implements Estimator {
    @Override
    public Fit fit(Cohort cohort) {
        return choose(List.of(cohort)).fit(cohort);
    }

    @Override
    public boolean chooses() {
        return true;
    }

    @Override
    public Estimator chosenFor(Arms trial) {
        return choose(List.copyOf(trial.cohorts().values()));
    }

    private ParametricEstimator choose(List<Cohort> cohorts) {
        List<Sampled> arms =
                cohorts.stream().map(cohort -> Sampled.of(cohort, adjustment)).toList();
        return frailty || cohorts.stream().anyMatch(DataFeature.VISITS::isIn)
                ? new JointChoice(this, arms)
                        .from(new Lazy<>(() -> oneByOne(cohorts.stream()
                                        .map(cohort -> Sampled.of(GapMidpoints.plain(cohort), adjustment))
                                        .toList())
                                .form()))
                : oneByOne(arms);
    }

    /** Returns the families that a transition may have. */
    List<HazardFamily> candidates(Transition transition) {
        return transition == Transition.PROGRESSION
                ? Stream.concat(families.stream(), withCure.stream()).toList()
                : families;
    }

    private ParametricEstimator oneByOne(List<Sampled> arms) {
        FamilyRanking ranking = new FamilyRanking(arms);
        List<FamilyRanking.Candidate> chosen = Arrays.stream(Transition.values())
                .map(transition -> ranking.best(
                        transition,
                        candidates(transition),
                        transition == Transition.DEATH_AFTER_PROGRESSION ? clocks : clocks.subList(0, 1),
                        transition == Transition.DIRECT_DEATH))
                .toList();
        return new ParametricEstimator(
                ModelForm.plain(
                        chosen.stream().map(FamilyRanking.Candidate::family).toList(),
                        chosen.get(2).clock()),
                ranking.choice(
                        chosen.stream().map(FamilyRanking.Candidate::name).collect(Collectors.joining(","))),
                adjustment);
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
