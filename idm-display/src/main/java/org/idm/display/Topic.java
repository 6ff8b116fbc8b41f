package org.idm.display;

import org.idm.api.Note;

/** Where a note belongs when people read it, by its code.
 *
 * @param heading that of a caveat, and else empty
 */
public record Topic(Place place, String heading) {
    public enum Place {
        /** It casts doubt on all results, so people must see it first. */
        WARNING,
        CAVEAT,
        /** Beside the hazards. */
        HAZARDS,
        /** In the account of the methods. */
        METHODS,
        OTHER
    }

    public static Topic of(Note note) {
        return switch (note.code()) {
            case "times-misaligned", "outcomes-dropped" -> new Topic(Place.WARNING, "");
            case "clock" -> new Topic(Place.HAZARDS, "");
            case "columns" -> new Topic(Place.METHODS, "");
            case "extrapolation" -> caveat("extrapolation");
            case "poor-fit" -> caveat("poor fit");
            case "resamples-failed" -> caveat("failed resamples");
            case "fit-failed" -> caveat("failed fit");
            case "family-failed" -> caveat("failed plugin");
            case "trials-failed" -> caveat("failed fits");
            case "flat-likelihood" -> caveat("flat likelihood");
            case "no-events" -> caveat("no events");
            case "few-events" -> caveat("few events");
            case "times-merged",
                    "death-counted-as-pfs-event",
                    "pfs-censored-before-os",
                    "os-extended-to-pfs",
                    "event-at-zero" -> caveat("adjusted records");
            case "deaths-left-out" -> caveat("deaths left out");
            case "deaths-taken-as-direct" -> caveat("deaths that may hide a progression");
            case "cut-not-reached" -> caveat("cut not reached");
            case "small-risk-set" -> caveat("small risk set");
            case "rows-dropped" -> caveat("dropped records");
            case "rows-selected", "rows-skipped" -> caveat("selected records");
            case "event-value-unused" -> caveat("event values");
            case "encoding-guessed" -> caveat("encoding");
            default -> new Topic(Place.OTHER, "");
        };
    }

    private static Topic caveat(String heading) {
        return new Topic(Place.CAVEAT, heading);
    }

    public boolean isWarning() {
        return place == Place.WARNING;
    }
}
