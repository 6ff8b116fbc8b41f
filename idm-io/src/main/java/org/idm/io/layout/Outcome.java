package org.idm.io.layout;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What became of a patient, as far as the record shows.
 *
 * @param together whether PFS lasts as long as OS
 */
public record Outcome(Optional<Boolean> pfsEvent, Optional<Boolean> died, Optional<Boolean> together) {
    public static final Outcome UNKNOWN = new Outcome(Optional.empty(), Optional.empty(), Optional.empty());

    /** The kinds of patient without which a trial is another one. */
    public enum Kind {
        DIRECT_DEATH("deaths without progression"),
        PROGRESSION("progressions"),
        DEATH("deaths"),
        SURVIVOR("survivors"),
        FREE("patients who stayed progression-free");

        public final String plural;

        Kind(String plural) {
            this.plural = plural;
        }
    }

    public static Outcome of(History history) {
        return new Outcome(
                Optional.of(history.pfsEvent), Optional.of(history.osEvent), Optional.of(history.pfs >= history.os));
    }

    /** Returns whether the patient is of this kind for some values of what is unknown, or with {@code surely} for all. */
    public boolean is(Kind kind, boolean surely) {
        for (int guess = 0; guess < 8; guess++) {
            boolean dead = died.orElse((guess & 1) > 0);
            boolean direct = dead && together.orElse((guess & 2) > 0);
            boolean event = pfsEvent.orElse((guess & 4) > 0);
            boolean fits = switch (kind) {
                case DIRECT_DEATH -> direct;
                case PROGRESSION -> event && !direct;
                case DEATH -> dead;
                case SURVIVOR -> !dead;
                case FREE -> !event && !dead;
            };
            if (fits != surely) {
                return fits;
            }
        }
        return surely;
    }

    // Written out: the generated methods of a record cost a twentieth of a short run to link.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Outcome that
                && pfsEvent.equals(that.pfsEvent)
                && died.equals(that.died)
                && together.equals(that.together);
    }

    @Override
    public int hashCode() {
        return Objects.hash(pfsEvent, died, together);
    }
}
