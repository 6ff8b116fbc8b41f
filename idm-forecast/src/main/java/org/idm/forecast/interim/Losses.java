package org.idm.forecast.interim;

import java.util.Collection;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.estimand.Endpoint;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Setting;
import org.idm.core.riskset.Histories;

/** Who is lost at the cut, and how fast the others will be. docs/methods/forecasts.md has the rules. */
public final class Losses {
    private final Calendar calendar;
    private final Request request;

    /** Whether the file marks those who left, so that a loss shows at once. */
    public final boolean marked;

    Losses(Collection<Cohort> cohorts, Calendar calendar, Request request) {
        this.calendar = calendar;
        this.request = request;
        marked = Interim.patients(cohorts).anyMatch(Patient::hasLeftStudy);
        Refusal.CONFLICT.unless(
                !marked || Double.isInfinite(request.lostAfter),
                Setting.ENDED,
                " takes the place of ",
                Setting.LOST_AFTER,
                "; give one of the two");
    }

    /** Returns how long before the cut a patient was last known to be without the event. */
    public double silence(Patient patient, Endpoint endpoint) {
        return -calendar.start(patient)
                - (endpoint == Endpoint.OS ? patient.os() : patient.lastClear().orElse(patient.pfs()));
    }

    private boolean isLongSilent(Patient patient, Endpoint endpoint) {
        return silence(patient, endpoint) > request.lostAfter + calendar.slack();
    }

    /** Returns whether a patient without the event will show none. */
    public boolean isLost(Patient patient, Endpoint endpoint) {
        return !endpoint.hadEvent(patient)
                && (patient.hasLeftStudy()
                        || isLongSilent(patient, endpoint)
                        || (endpoint == Endpoint.PFS && patient.hasPfsEnded()));
    }

    /** Returns the hazard of being lost to an endpoint, in a group as it is fitted or in a resample of it. */
    public double hazard(Cohort cohort, Endpoint endpoint) {
        if (request.dropout != null) {
            return request.dropout;
        }
        double ofStudy = rate(
                cohort,
                patient -> isLost(patient, Endpoint.OS),
                patient -> observed(patient, patient.os(), marked ? 0 : request.lostAfter));
        return endpoint == Endpoint.OS
                ? ofStudy
                : ofStudy
                        + rate(cohort, Patient::hasPfsEnded, patient -> observed(patient, patient.pfs(), 0))
                        + rate(
                                cohort,
                                this::isSilentInPfsAlone,
                                patient -> observed(patient, patient.pfs(), request.lostAfter));
    }

    /** One who was lost to the study soon after the last scan has not been lost twice. */
    private boolean isSilentInPfsAlone(Patient patient) {
        return !patient.pfsEvent()
                && !patient.hasPfsEnded()
                && isLongSilent(patient, Endpoint.PFS)
                && (!isLost(patient, Endpoint.OS)
                        || patient.os() - patient.pfs() > request.lostAfter + calendar.slack());
    }

    /** Returns a patient's time under observation up to an end, as far as it lies so long before the cut. */
    double observed(Patient patient, double end, double before) {
        return Math.max(0, (before == 0 ? end : Math.min(end, -calendar.start(patient) - before)) - patient.entry());
    }

    private static double rate(Cohort cohort, Predicate<Patient> lost, ToDoubleFunction<Patient> time) {
        double count = 0;
        double total = 0;
        for (int i = 0; i < cohort.size(); i++) {
            count += lost.test(cohort.patient(i)) ? cohort.weight(i) : 0;
            total += cohort.weight(i) * time.applyAsDouble(cohort.patient(i));
        }
        return count == 0 || total == 0 ? 0 : count / total;
    }

    /** Returns the chance that a patient of the group who has been silent for longer than the usual spacing of contacts is lost already. */
    double chanceIfOverdue(Cohort cohort, double spacing) {
        long overdue = Histories.each(cohort)
                .filter(patient -> isOverdue(patient, spacing))
                .count();
        return overdue == 0
                ? 0
                : Math.min(
                        1,
                        hazard(cohort, Endpoint.OS)
                                * Histories.each(cohort)
                                        .mapToDouble(patient -> observed(patient, patient.os(), spacing)
                                                - observed(patient, patient.os(), request.lostAfter))
                                        .sum()
                                / overdue);
    }

    boolean isOverdue(Patient patient, double spacing) {
        return Double.isFinite(request.lostAfter)
                && !patient.osEvent()
                && !isLost(patient, Endpoint.OS)
                && silence(patient, Endpoint.OS) > spacing + calendar.slack();
    }
}
