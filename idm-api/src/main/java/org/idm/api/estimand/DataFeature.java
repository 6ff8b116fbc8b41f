package org.idm.api.estimand;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.Patient;

/** What some trials' data have, and a likelihood must allow for. */
public enum DataFeature {
    COVARIATES("covariates under proportional hazards"),
    DELAYED_ENTRY("delayed entry"),
    /** Gaps in which a progression lies, or may lie. */
    VISITS("progression seen only at visits");

    private static final String AND = " and ";

    private final String phrase;

    DataFeature(String phrase) {
        this.phrase = phrase;
    }

    public boolean isIn(Cohort cohort) {
        for (int i = 0; i < cohort.size(); i++) {
            if (isOf(cohort.patient(i))) {
                return true;
            }
        }
        return false;
    }

    private boolean isOf(Patient patient) {
        return switch (this) {
            case COVARIATES -> !patient.covariates().equals(Covariates.none());
            case DELAYED_ENTRY -> patient.entry() > 0;
            case VISITS -> patient.lastClear().isPresent();
        };
    }

    /** Returns the features as the setting {@code likelihood} of saved results lists them. */
    public static String write(List<DataFeature> features) {
        return features.stream().map(feature -> feature.phrase).collect(Collectors.joining(AND));
    }

    /** Undoes {@link #write}. */
    public static List<DataFeature> read(String text) {
        List<String> phrases = List.of(text.split(AND, -1));
        return Arrays.stream(values())
                .filter(feature -> phrases.contains(feature.phrase))
                .toList();
    }
}
