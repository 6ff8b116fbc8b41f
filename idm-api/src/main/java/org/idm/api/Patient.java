package org.idm.api;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One patient's PFS and OS. A PFS event is a direct death if the patient died at that very time, and a progression
 * otherwise. If PFS is censored before OS ends, the patient leaves the illness-death process at the PFS time, and
 * only the Kaplan-Meier curve of OS uses the rest. Immutable.
 */
public final class Patient implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double pfs;
    private final boolean pfsEvent;
    private final double os;
    private final boolean osEvent;

    private Patient(double pfs, boolean pfsEvent, double os, boolean osEvent) {
        this.pfs = pfs;
        this.pfsEvent = pfsEvent;
        this.os = os;
        this.osEvent = osEvent;
    }

    /**
     * Returns a patient. A death at the PFS time is a PFS event, whatever the flag says.
     *
     * @throws InvalidInputException unless 0 ≤ PFS ≤ OS &lt; ∞ and events come after time 0
     */
    public static Patient of(double pfs, boolean pfsEvent, double os, boolean osEvent) {
        if (!(pfs >= 0 && os >= pfs && Double.isFinite(os))) {
            throw new InvalidInputException(
                    "times must be finite with 0 <= PFS <= OS, but PFS is " + pfs + " and OS is " + os);
        }
        if ((pfsEvent && pfs == 0) || (osEvent && os == 0)) {
            throw new InvalidInputException("an event at time 0 has no likelihood; move it to a small positive time");
        }
        // Adding 0 turns -0 into 0, which sorts and compares like it.
        return new Patient(pfs + 0.0, pfsEvent || (osEvent && pfs == os), os + 0.0, osEvent);
    }

    /** Returns the time of progression, direct death or censoring. */
    public double pfs() {
        return pfs;
    }

    /** Returns whether PFS ended in an event. */
    public boolean pfsEvent() {
        return pfsEvent;
    }

    /** Returns the time of death or of last contact. */
    public double os() {
        return os;
    }

    /** Returns whether the patient died. */
    public boolean osEvent() {
        return osEvent;
    }

    /** Returns whether the patient was seen to make this transition. */
    public boolean made(Transition transition) {
        return pfsEvent
                && switch (transition) {
                    case PROGRESSION -> !osEvent || pfs < os;
                    case DIRECT_DEATH -> osEvent && pfs == os;
                    case DEATH_AFTER_PROGRESSION -> osEvent && pfs < os;
                };
    }

    /** Orders by every field, so that the order of the input cannot change a resample. */
    static int compare(Patient a, Patient b) {
        int order = Double.compare(a.pfs, b.pfs);
        order = order != 0 ? order : Double.compare(a.os, b.os);
        order = order != 0 ? order : Boolean.compare(a.pfsEvent, b.pfsEvent);
        return order != 0 ? order : Boolean.compare(a.osEvent, b.osEvent);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Patient that && compare(this, that) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(pfs, pfsEvent, os, osEvent);
    }

    /** Returns the times, with a plus sign where censored. */
    @Override
    public String toString() {
        return "PFS " + pfs + (pfsEvent ? "" : "+") + ", OS " + os + (osEvent ? "" : "+");
    }
}
