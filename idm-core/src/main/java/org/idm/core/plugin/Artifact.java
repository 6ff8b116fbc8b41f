package org.idm.core.plugin;

import java.util.Locale;

/** The optional modules, whose services an application may lack. */
enum Artifact {
    PLUGINS("Pearson"),
    PARAMETRIC("ParametricProvider"),
    NONPARAMETRIC("NonparametricProvider"),
    BOOTSTRAP("Percentile");

    private final String provider;

    Artifact(String provider) {
        this.provider = provider;
    }

    /** Returns a sentence, to be appended to a message, on how to get something from a module whose services were not found. */
    String advice(String wanted) {
        String module = name().toLowerCase(Locale.ROOT);
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        boolean hasClasses =
                loader != null && loader.getResource("org/idm/" + module + "/" + provider + ".class") != null;
        return ". For " + wanted
                + (hasClasses
                        ? ", idm-" + module
                                + " is there but its services are not; a shaded jar must merge the files in META-INF/services, and a module must be resolved"
                        : ", add the artifact org.idm:idm-" + module);
    }
}
