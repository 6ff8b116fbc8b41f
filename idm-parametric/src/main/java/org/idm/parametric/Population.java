package org.idm.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.Patient;
import org.idm.api.UndefinedException;
import org.idm.core.law.PatientMix;
import org.idm.core.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/** Whom the results of a fit with covariates describe: one given patient, or the mix of a cohort's own patients. */
final class Population {
    /** The distinct vectors of regressor values. */
    private final List<double[]> patterns = new ArrayList<>();

    private final int[] patternOf;
    private final double @Nullable [] given;

    Population(Coding coding, Cohort cohort, Covariates patient) {
        boolean plain = coding.regressors.isEmpty();
        given = patient.names().isEmpty() ? plain ? new double[0] : null : coding.values(patient);
        patternOf = new int[plain ? 0 : cohort.size()];
        Map<Covariates, Integer> known = new HashMap<>();
        for (int i = 0; i < patternOf.length; i++) {
            Patient own = cohort.patient(i);
            patternOf[i] = known.computeIfAbsent(own.covariates(), key -> {
                patterns.add(coding.regressors.stream()
                        .mapToDouble(regressor -> regressor.value().applyAsDouble(own))
                        .toArray());
                return patterns.size() - 1;
            });
        }
    }

    boolean isMix() {
        return given == null;
    }

    /** Returns β·x of one of the cohort's patients. */
    double predictor(Part part, int patient) {
        return patternOf.length == 0 ? 0 : Vectors.dot(patterns.get(patternOf[patient]), part.betas);
    }

    /** Returns the factor on the baseline hazard for the given patient, or 1 for a mix. */
    double factor(Part part) {
        return given == null ? 1 : factor(given, part);
    }

    private static double factor(double[] pattern, Part part) {
        double factor = Math.exp(Vectors.dot(pattern, part.betas));
        if (!(factor > 1e-250 && factor < 1e250)) {
            throw new UndefinedException("the covariates multiply the hazard of "
                    + part.transition().arrow() + " beyond the range of numbers");
        }
        return factor;
    }

    PatientMix mix(List<Part> parts, Cohort cohort) {
        if (given != null) {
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
                        .mapToDouble(k -> factor(patterns.get(k), part))
                        .toArray())
                .toList();
        return new PatientMix(
                Arrays.stream(present).mapToDouble(k -> counts[k] / total).toArray(),
                factors.get(0),
                factors.get(1),
                factors.get(2));
    }
}
