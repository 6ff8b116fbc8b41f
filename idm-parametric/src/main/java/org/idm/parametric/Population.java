package org.idm.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.UndefinedException;
import org.idm.core.law.PatientMix;

/** Whom the results of a fit with covariates describe: one given patient, or the mix of a cohort's own patients. */
final class Population {
    /** Beyond this, a factor times a cumulative hazard may leave the range of numbers. */
    private static final double LARGEST_LOG_FACTOR = 575;

    /** The distinct covariates of the patients. */
    final List<Covariates> patterns = new ArrayList<>();

    private final List<Covariate> covariates;
    private final int[] patternOf;
    private final Covariates given;
    private final boolean selectedMix;

    Population(List<Covariate> covariates, Cohort cohort, Covariates given) {
        this.covariates = covariates;
        this.given = given;
        selectedMix = isMix()
                && IntStream.range(0, cohort.size())
                        .anyMatch(i -> cohort.patient(i).entry() > 0);
        patternOf = new int[covariates.isEmpty() ? 0 : cohort.size()];
        Map<Covariates, Integer> known = new HashMap<>();
        for (int i = 0; i < patternOf.length; i++) {
            patternOf[i] = known.computeIfAbsent(cohort.patient(i).covariates(), own -> {
                patterns.add(own);
                return patterns.size() - 1;
            });
        }
        if (covariates.isEmpty()) {
            patterns.add(Covariates.none());
        }
    }

    int patternOf(int patient) {
        return patternOf.length == 0 ? 0 : patternOf[patient];
    }

    boolean isMix() {
        return !covariates.isEmpty() && given.names().isEmpty();
    }

    /** Delayed entry favours low risks, so the mix of those who entered is not the one that there was at time 0. */
    boolean isSelectedMix() {
        return selectedMix;
    }

    String describe() {
        return isMix() ? "the group's own mix of patients (see --at)" : "a patient with " + given;
    }

    /** Returns the factor on the baseline hazard for the given patient, or 1 for a mix. */
    double factor(Part part) {
        return given.names().isEmpty() || part.isZero()
                ? 1
                : checked(part.spells.predictor.logFactor(given, part.betas), part);
    }

    /** A resample without the given patient's level knows nothing of that patient. */
    void requireGivenIn(Cohort resample) {
        for (Covariate covariate : given.names().isEmpty() ? List.<Covariate>of() : covariates) {
            int stratum = covariate.stratum(given);
            if (stratum >= 0
                    && IntStream.range(0, resample.size())
                            .noneMatch(i -> resample.weight(i) > 0 && covariate.stratumOf(i) == stratum)) {
                throw new UndefinedException("no patient has " + covariate.label(stratum));
            }
        }
    }

    private static double checked(double logFactor, Part part) {
        if (Double.isNaN(logFactor)) {
            throw new UndefinedException("a covariate has two values, and only one of them with events of "
                    + part.transition().arrow() + ", so the hazard at a third is unknown; give --at one of the two");
        }
        if (Math.abs(logFactor) > LARGEST_LOG_FACTOR && logFactor != Double.NEGATIVE_INFINITY) {
            throw new UndefinedException("the covariates multiply the hazard of "
                    + part.transition().arrow() + " beyond the range of numbers");
        }
        return Math.exp(logFactor);
    }

    PatientMix mix(List<Part> parts, Cohort cohort) {
        if (!isMix()) {
            return PatientMix.UNIFORM;
        }
        double[] counts = new double[patterns.size()];
        for (int i = 0; i < patternOf.length; i++) {
            counts[patternOf[i]] += cohort.weight(i);
        }
        double total = Arrays.stream(counts).sum();
        int[] present =
                IntStream.range(0, counts.length).filter(k -> counts[k] > 0).toArray();
        List<double[]> factors = parts.stream()
                .map(part -> Arrays.stream(present)
                        .mapToDouble(k -> checked(part.spells.predictor.logFactor(k, part.betas), part))
                        .toArray())
                .toList();
        return new PatientMix(
                Arrays.stream(present).mapToDouble(k -> counts[k] / total).toArray(),
                factors.get(0),
                factors.get(1),
                factors.get(2));
    }
}
