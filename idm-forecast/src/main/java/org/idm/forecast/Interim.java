package org.idm.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.Patient;
import org.idm.api.Trial;
import org.idm.api.estimand.Endpoint;
import org.idm.api.text.Text;
import org.idm.core.replicate.Resampler;

/** A trial as it is known at the cut: who is still followed, and who is still to come. Times count from the cut. Immutable. */
final class Interim {
    /** The recent rate of enrolment is that of this last share of the time since the first patient. */
    static final double RECENT = 0.25;

    /**
     * One patient, with the index of the group and the time of enrolment.
     *
     * @param followed whether the patient is alive and not lost
     * @param scanned whether a PFS event can still be seen
     */
    record Member(Patient patient, int group, double start, boolean followed, boolean scanned) {
        double end(Endpoint endpoint) {
            return start + endpoint.time(patient);
        }

        /** Returns when the patient was last seen progression-free, from enrolment. */
        double clear() {
            return patient.lastClear().orElse(patient.pfs());
        }
    }

    final Calendar calendar;
    final Request request;
    final List<String> groups;

    /** Group after group. */
    final List<Member> members = new ArrayList<>();

    /** Each group's share of the patients, in which newcomers join it. */
    final double[] shares;

    final int toCome;
    final double enrolledBy;

    Interim(Map<String, Cohort> cohorts, Calendar calendar, Request request) {
        this.calendar = calendar;
        this.request = request;
        groups = List.copyOf(cohorts.keySet());
        for (String group : groups) {
            patients(List.of(Objects.requireNonNull(cohorts.get(group)))).forEach(patient -> {
                boolean followed = !patient.osEvent() && !isLost(patient, Endpoint.OS);
                members.add(new Member(
                        patient,
                        groups.indexOf(group),
                        calendar.start(patient),
                        followed,
                        followed && !patient.pfsEvent() && !isLost(patient, Endpoint.PFS)));
            });
        }
        shares = cohorts.values().stream()
                .mapToDouble(cohort -> (double) cohort.size() / members.size())
                .toArray();
        toCome = Objects.requireNonNullElse(request.patients, members.size()) - members.size();
        if (toCome < 0) {
            throw new InvalidInputException("--patients is " + request.patients + ", but " + members.size()
                    + " were enrolled before the cut; it is the final size of the trial");
        }
        if (request.enrolledBy != null && request.patients == null) {
            throw new InvalidInputException("--enrolled-by needs --patients, the final size of the trial");
        }
        enrolledBy = toCome == 0
                ? 0
                : request.enrolledBy != null
                        ? calendar.since(request.enrolledBy, "--enrolled-by")
                        : toCome * recentSpan() / recent();
        if (toCome > 0 && !(enrolledBy > 0 && Double.isFinite(enrolledBy))) {
            throw new InvalidInputException(Text.count(toCome, "patient") + " must still enrol, "
                    + (request.enrolledBy == null
                            ? "but nobody has since " + calendar.moment(-recentSpan())
                                    + "; give the end of enrolment with --enrolled-by"
                            : "so --enrolled-by " + request.enrolledBy + " must be after the cut, " + calendar.cut()));
        }
    }

    /** Returns the patients, each as often as it counts. */
    static Stream<Patient> patients(Collection<Cohort> cohorts) {
        return cohorts.stream()
                .flatMap(cohort -> Arrays.stream(Resampler.urn(cohort)).mapToObj(cohort::patient));
    }

    /** Returns the groups as they are known at the cut. */
    static Map<String, Cohort> cut(Trial trial, Calendar calendar) {
        Map<String, Cohort> cohorts = new LinkedHashMap<>();
        trial.groups().forEach((group, cohort) -> {
            List<Patient> seen = patients(List.of(cohort))
                    .flatMap(patient -> calendar.seen(patient).stream())
                    .toList();
            if (seen.isEmpty()) {
                throw new InvalidInputException(
                        "nobody" + (group.equals(Trial.ALL) ? "" : " in the group '" + group + "'")
                                + " was enrolled before the cut, " + calendar.cut() + "; the first came at "
                                + calendar.moment(patients(List.of(cohort))
                                        .mapToDouble(calendar::start)
                                        .min()
                                        .orElseThrow()));
            }
            cohorts.put(group, Cohort.of(seen));
        });
        return cohorts;
    }

    /** Returns how long before the cut a patient was last known to be without the event. */
    double lag(Patient patient, Endpoint endpoint) {
        return -calendar.start(patient)
                - (endpoint == Endpoint.OS ? patient.os() : patient.lastClear().orElse(patient.pfs()));
    }

    private boolean isLost(Patient patient, Endpoint endpoint) {
        return !patient.osEvent() && lag(patient, endpoint) > request.lostAfter + calendar.slack();
    }

    /** Returns the given hazard of dropout, or else the number lost over the time observed, in a group or a resample of it. */
    double dropout(Cohort cohort) {
        if (request.dropout != null) {
            return request.dropout;
        }
        double lost = 0;
        double time = 0;
        for (int i = 0; i < cohort.size(); i++) {
            Patient patient = cohort.patient(i);
            lost += isLost(patient, Endpoint.OS) ? cohort.weight(i) : 0;
            time += cohort.weight(i) * (patient.os() - patient.entry());
        }
        return lost == 0 || time == 0 ? 0 : lost / time;
    }

    /** Returns the time since the first patient was enrolled. */
    double age() {
        return -members.stream().mapToDouble(Member::start).min().orElseThrow();
    }

    double recentSpan() {
        return RECENT * age();
    }

    long recent() {
        double span = recentSpan();
        return members.stream().filter(member -> member.start() >= -span).count();
    }

    /** Returns the times of the events so far, ascending. */
    double[] events(Endpoint endpoint) {
        return members.stream()
                .filter(member -> endpoint.hadEvent(member.patient()))
                .mapToDouble(member -> Math.min(0, member.end(endpoint)))
                .sorted()
                .toArray();
    }
}
