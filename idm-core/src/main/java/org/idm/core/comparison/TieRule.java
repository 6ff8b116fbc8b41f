package org.idm.core.comparison;

import java.util.Locale;

/** How Cox's model treats events at one time, by the names that SAS has for it. */
public enum TieRule {
    EFRON("Efron's ties"),
    BRESLOW("Breslow's ties"),
    EXACT("ties summed over all their orders"),
    DISCRETE("ties as events in discrete time");

    public final String words;

    TieRule(String words) {
        this.words = words;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isApproximate() {
        return this == EFRON || this == BRESLOW;
    }
}
