package org.idm.report.page;

import java.util.List;
import java.util.Locale;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Scope;

/** The parts of figures' names, which serve as file names and as ids in the page. */
final class FigureNames {
    private FigureNames() {}

    /** Returns what tells a group's figures from the others'. A name from the data may be no file name, so only its letters serve. */
    static String suffix(List<Scope> groups, Scope group) {
        String letters = group.label().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
        return groups.size() == 1
                ? ""
                : ("-" + (groups.indexOf(group) + 1) + "-" + letters.substring(0, Math.min(30, letters.length())))
                        .replaceAll("-+", "-")
                        .replaceAll("-$", "");
    }

    /** Settings may hold any sign, and must still give each measure a file name of its own. */
    static String of(Estimand measure, List<Estimand> all) {
        String letters = measure.quantity().name().replaceAll("[^A-Za-z0-9-]+", "-");
        return (letters.equals(measure.quantity().name()) ? letters : letters + (all.indexOf(measure) + 1))
                + (measure.t().isEmpty()
                        ? ""
                        : all.stream()
                                        .anyMatch(other -> other.curve().equals(measure.curve())
                                                && other.t().isPresent()
                                                && all.indexOf(other) < all.indexOf(measure))
                                ? "-within-follow-up"
                                : "-restricted");
    }
}
