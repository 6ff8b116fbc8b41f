package org.idm.core.analysis;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.idm.core.Analysis;
import org.idm.core.Catalog;

/** Lets sibling modules see what the exported classes hold, without that becoming public API. */
public final class Internals {
    private static Function<Analysis, Plan> plans = analysis -> {
        throw new IllegalStateException("Analysis is not initialised");
    };
    private static Function<Catalog, List<Path>> jars = catalog -> List.of();

    private Internals() {}

    /** Called once, when {@link Catalog} is initialised. */
    public static void share(Function<Catalog, List<Path>> access) {
        jars = access;
    }

    /** Called once, when {@link Analysis} is initialised. */
    public static void sharePlans(Function<Analysis, Plan> access) {
        plans = access;
    }

    public static Plan plan(Analysis analysis) {
        return plans.apply(analysis);
    }

    static List<Path> jars(Catalog catalog) {
        return jars.apply(catalog);
    }
}
