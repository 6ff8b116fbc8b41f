package org.idm.core.estimand;

import org.idm.api.InvalidInputException;
import org.idm.api.Patient;
import org.idm.api.Range;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Prognosis;
import org.idm.api.text.Text;

/** A living patient's chances, given all that was seen up to the last contact. Equation numbers are those of docs/numerics.md. */
public final class Prediction {
    /** A history less likely than this has lost its digits, and so would a ratio. */
    private static final double LEAST_LIKELY = 1e-280;

    private final Prognosis prognosis;
    private final Patient patient;

    /** When the patient was last known to be progression-free, or progressed if that time is exact. */
    private final double clear;

    public Prediction(Prognosis prognosis, Patient patient) {
        if (patient.osEvent()) {
            throw new InvalidInputException("the patient has died (" + patient + "), so there is nothing to predict");
        }
        this.prognosis = prognosis;
        this.patient = patient;
        clear = patient.lastClear().orElse(patient.pfs());
    }

    /** Returns P(OS &gt; t), by (16) to (18). */
    public double survival(double t) {
        requireAhead(t);
        return patient.pfsEvent() && (patient.lastClear().isEmpty() || prognosis.isMarkov())
                ? Range.PROBABILITY.clamp(prognosis.stayAlive(clear, patient.os(), t))
                : givenHistory(aliveAt(t));
    }

    /** Returns P(PFS &gt; t). */
    public double progressionFreeSurvival(double t) {
        requireAhead(t);
        return patient.pfsEvent() ? 0 : givenHistory(prognosis.stayFree(clear, t));
    }

    /** Returns the chance of the progression as it was seen, if one was, and of being alive at t. */
    private double aliveAt(double t) {
        return patient.pfsEvent()
                ? prognosis.progressAndLive(clear, patient.pfs(), t)
                : t == clear ? 1 : prognosis.stayFree(clear, t) + prognosis.progressAndLive(clear, t, t);
    }

    private double givenHistory(double probability) {
        double history = aliveAt(patient.os());
        if (!(history > LEAST_LIKELY)) {
            throw new UndefinedException("under the model, no patient has the history " + patient
                    + (patient.lastClear().isPresent() ? " with a last clear visit at " + Text.exact(clear) : ""));
        }
        return Range.PROBABILITY.clamp(probability / history);
    }

    private void requireAhead(double t) {
        if (!(t >= patient.os() && Double.isFinite(t))) {
            throw new InvalidInputException(
                    "the time counts from the patient's start, and must be finite and not before the last contact at "
                            + Text.exact(patient.os()) + "; it is " + t);
        }
    }
}
