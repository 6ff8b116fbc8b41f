package org.idm.display;

import java.util.Set;
import org.idm.api.Note;

/** Where a note belongs when people read it, by its code. */
public enum Topic {
    /** It casts doubt on all results, so people must see it first. */
    WARNING,
    CAVEAT,
    /** A caveat that follows from the note on the clock, and is needed only where that stands elsewhere. */
    CLOCK_CAVEAT,
    /** Beside the hazards. */
    HAZARDS,
    /** In the account of the methods. */
    METHODS,
    OTHER;

    public static Topic of(Note note) {
        return switch (note.code()) {
            case "times-misaligned",
                    "outcomes-dropped",
                    "old-contacts",
                    "os-time-unused",
                    "back-test-scans",
                    "unit-in-doubt" -> WARNING;
            case "clock" -> HAZARDS;
            case "columns" -> METHODS;
            case "clock-rejected" -> CLOCK_CAVEAT;
            case "extrapolation",
                    "dependent-censoring",
                    "cure-not-identified",
                    "excess-not-identified",
                    "several-maxima",
                    "no-excess",
                    "life-table-ends",
                    "healthier-than-population",
                    "poor-fit",
                    "no-resamples",
                    "enrolment-closed",
                    "dropout-understated",
                    "coarse-mesh",
                    "resamples-failed",
                    "resamples-flat",
                    "fit-failed",
                    "left-out",
                    "family-failed",
                    "hazards-not-saved",
                    "dates-disagree",
                    "origin-assumed",
                    "trials-failed",
                    "flat-likelihood",
                    "no-events",
                    "few-events",
                    "unseen-piece",
                    "times-merged",
                    "death-counted-as-pfs-event",
                    "pfs-censored-before-os",
                    "os-extended-to-pfs",
                    "event-at-zero",
                    "deaths-left-out",
                    "deaths-taken-as-direct",
                    "cut-not-reached",
                    "look-not-reached",
                    "looks-merged",
                    "count-not-met",
                    "events-overrun",
                    "pfs-at-scans",
                    "small-risk-set",
                    "rows-dropped",
                    "rows-selected",
                    "rows-skipped",
                    "event-value-unused",
                    "encoding-guessed" -> CAVEAT;
            default -> OTHER;
        };
    }

    public boolean isWarning() {
        return this == WARNING;
    }

    /** Returns whether the user should check or change something, and not just know it. */
    public static boolean callsForAction(Note note) {
        return switch (note.code()) {
            case "similar-groups", "unit-dependent" -> true;
            case "rows-selected", "times-merged", "left-out" -> false;
            default -> Set.of(WARNING, CAVEAT, CLOCK_CAVEAT).contains(of(note));
        };
    }
}
