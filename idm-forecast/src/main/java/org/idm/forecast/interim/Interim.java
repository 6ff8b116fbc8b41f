package org.idm.forecast.interim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Trial;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.replicate.Resampler;

/** A trial as it is known at the cut: who is still followed, and who is still to come. Times count from the cut. Immutable. */
public final class Interim {
    /** The recent rate of enrolment is that of this last share of the time since the first patient. */
    private static final double RECENT = 0.25;

    /**
     * One patient, with the index of the group and the time of enrolment.
     *
     * @param followed whether the patient is alive and not lost
     * @param scanned whether a PFS event can still be seen
     */
    public record Member(Patient patient, int group, double start, boolean followed, boolean scanned) {
        public double end(Endpoint endpoint) {
            return start + endpoint.time(patient);
        }

        /** Returns when the patient was last seen progression-free, from enrolment. */
        public double clear() {
            return patient.lastClear().orElse(patient.pfs());
        }
    }

    public final Calendar calendar;
    public final Request request;
    public final List<String> groups;

    /** Group after group. */
    public final List<Member> members = new ArrayList<>();

    /** Each group's share of the patients, in which newcomers join it. */
    public final double[] shares;

    public final int toCome;
    public final double enrolledBy;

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
            throw Refusal.CONFLICT.of(
                    Setting.PATIENTS,
                    " is " + request.patients + ", but " + members.size()
                            + " were enrolled before the cut; it is the final size of the trial");
        }
        if (request.enrolledBy != null && request.patients == null) {
            throw Refusal.MISSING_SETTING.of(
                    Setting.ENROLLED_BY, " needs ", Setting.PATIENTS, ", the final size of the trial");
        }
        enrolledBy = toCome == 0
                ? 0
                : request.enrolledBy != null
                        ? calendar.since(request.enrolledBy, Setting.ENROLLED_BY)
                        : toCome * recentSpan() / recent();
        if (toCome > 0 && !(enrolledBy > 0 && Double.isFinite(enrolledBy))) {
            String lead = Text.count(toCome, "patient") + " must still enrol, ";
            throw request.enrolledBy == null
                    ? Refusal.MISSING_SETTING.of(
                            lead + "but nobody has since " + calendar.at(-recentSpan()),
                            Advice.of("; give the end of enrolment with ", Setting.ENROLLED_BY))
                    : Refusal.CONFLICT.of(
                            lead + "so ",
                            Setting.ENROLLED_BY.is(request.enrolledBy),
                            " must be after the cut, " + calendar.cut());
        }
    }

    /** Returns the patients, each as often as it counts. */
    public static Stream<Patient> patients(Collection<Cohort> cohorts) {
        return cohorts.stream()
                .flatMap(cohort -> Arrays.stream(Resampler.urn(cohort)).mapToObj(cohort::patient));
    }

    /** Returns the groups as they are known at the cut. */
    public static Map<String, Cohort> cut(Trial trial, Calendar calendar) {
        Map<String, Cohort> cohorts = new LinkedHashMap<>();
        trial.groups().forEach((group, cohort) -> {
            List<Patient> seen = patients(List.of(cohort))
                    .flatMap(patient -> calendar.seen(patient).stream())
                    .toList();
            if (seen.isEmpty()) {
                throw Refusal.CONFLICT.of("nobody" + (group.equals(Trial.ALL) ? "" : " in the group '" + group + "'")
                        + " was enrolled before the cut, " + calendar.cut() + "; the first came at "
                        + calendar.at(patients(List.of(cohort))
                                .mapToDouble(calendar::start)
                                .min()
                                .orElseThrow()));
            }
            cohorts.put(group, Cohort.of(seen));
        });
        return cohorts;
    }

    /** Returns whom the rows of all patients describe: the one group, if the trial is not split. */
    public Scope all() {
        return groups.contains(Trial.ALL) ? new Scope.Arm(Trial.ALL) : new Scope.WholeTrial();
    }

    /** Returns how long before the cut a patient was last known to be without the event. */
    public double lag(Patient patient, Endpoint endpoint) {
        return -calendar.start(patient)
                - (endpoint == Endpoint.OS ? patient.os() : patient.lastClear().orElse(patient.pfs()));
    }

    private boolean isLost(Patient patient, Endpoint endpoint) {
        return !patient.osEvent() && lag(patient, endpoint) > request.lostAfter + calendar.slack();
    }

    /** Returns the given hazard of dropout, or else the number lost over the time observed, in a group or a resample of it. */
    public double dropout(Cohort cohort) {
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
    public double age() {
        return -members.stream().mapToDouble(Member::start).min().orElseThrow();
    }

    public double recentSpan() {
        return RECENT * age();
    }

    public long recent() {
        double span = recentSpan();
        return members.stream().filter(member -> member.start() >= -span).count();
    }

    /** Returns the times of the events so far, ascending. */
    public double[] events(Endpoint endpoint) {
        return members.stream()
                .filter(member -> endpoint.hadEvent(member.patient()))
                .mapToDouble(member -> Math.min(0, member.end(endpoint)))
                .sorted()
                .toArray();
    }
}
