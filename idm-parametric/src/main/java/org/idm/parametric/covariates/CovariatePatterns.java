package org.idm.parametric.covariates;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.idm.api.Cohort;
import org.idm.api.Covariates;

/** The distinct covariates of a cohort's patients, so that a linear predictor is worked out once for each. */
public final class CovariatePatterns {
    public final List<Covariates> distinct = new ArrayList<>();
    private final int[] patternOf;

    /** A model without covariates has one pattern, whatever the patients carry. */
    CovariatePatterns(Cohort cohort, boolean adjusted) {
        patternOf = new int[adjusted ? cohort.size() : 0];
        Map<Covariates, Integer> known = new HashMap<>();
        for (int i = 0; i < patternOf.length; i++) {
            patternOf[i] = known.computeIfAbsent(cohort.patient(i).covariates(), pattern -> {
                distinct.add(pattern);
                return distinct.size() - 1;
            });
        }
        if (!adjusted) {
            distinct.add(Covariates.none());
        }
    }

    public int of(int patient) {
        return patternOf.length == 0 ? 0 : patternOf[patient];
    }
}
