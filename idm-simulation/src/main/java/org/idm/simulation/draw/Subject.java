package org.idm.simulation.draw;

import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.estimand.Endpoint;
import org.idm.api.notice.Refusal;

/** A simulated patient: the arm, the stratum, the calendar time of enrolment, and all that would be seen if the data were never cut, and whether a progression leads to a switch. */
public record Subject(int arm, int stratum, double enrolment, Patient history, boolean wouldSwitch) {
    /** Follow-up that stands for "for ever", and can still be added to. */
    static final double ENDLESS = 1e300;

    /** Returns the calendar time of the event, or infinity if none is seen. */
    double eventTime(Endpoint endpoint, double assessments) {
        Patient seen = assessed(history, assessments);
        return endpoint.hadEvent(seen) ? enrolment + endpoint.time(seen) : Double.POSITIVE_INFINITY;
    }

    /** Returns what is known at a calendar time after enrolment. Times are compared on the calendar, as the cut was found there. */
    Patient at(double cut, double assessments) {
        Patient seen = assessed(history, assessments);
        if (enrolment + history.os() <= cut) {
            if (history.os() >= ENDLESS) {
                throw Refusal.MISSING_SETTING.of(
                        "some patients never die under these hazards, so follow-up must end: set a follow-up, a dropout rate or a cut that is reached");
            }
            return seen;
        }
        boolean progressed = seen.pfsEvent() && enrolment + seen.pfs() <= cut;
        double end = Math.max(cut - enrolment, progressed ? seen.pfs() : 0);
        return assessed(Patient.of(progressed ? history.pfs() : end, progressed, end, false), assessments);
    }

    /** Returns what visits this far apart show of a patient. */
    static Patient assessed(Patient truth, double every) {
        if (every == 0) {
            return truth;
        }
        double visits = Math.max(1, Math.ceil(truth.pfs() / every));
        double lastClear = Math.min(truth.pfs(), (visits - 1) * every);
        if (truth.made(Transition.PROGRESSION)
                && (truth.osEvent() ? visits * every < truth.os() : visits * every <= truth.os())) {
            return Patient.of(visits * every, true, truth.os(), truth.osEvent()).withLastClear(lastClear);
        }
        // Follow-up may end on the very day of a visit.
        double last = !truth.pfsEvent() && visits * every <= truth.os() ? visits * every : lastClear;
        return Patient.of(truth.osEvent() ? truth.os() : last, truth.osEvent(), truth.os(), truth.osEvent())
                .withLastClear(last);
    }

    /** Adds the switch, which is recorded with the progression, and the potential follow-up if that is finite. */
    Patient withSwitch(Patient seen, double potential) {
        Patient patient = wouldSwitch && seen.made(Transition.PROGRESSION) ? seen.withSwitch(seen.pfs()) : seen;
        return potential < ENDLESS ? patient.withPotentialFollowUp(Math.max(potential, seen.os())) : patient;
    }
}
