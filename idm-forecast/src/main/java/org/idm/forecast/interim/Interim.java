package org.idm.forecast.interim;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.idm.api.Cohort;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Patient;
import org.idm.api.Trial;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.FittedModel;
import org.idm.core.comparison.CalendarTrial;
import org.idm.core.riskset.Histories;

/** A trial as it is known at the cut: who is still followed, and who is still to come. Times count from the cut. Immutable. */
public final class Interim {
    /** The recent rate of enrolment is that of this last share of the time since the first patient. */
    private static final double RECENT = 0.25;

    /** Silences longer than this share of them are few. */
    public static final double NEARLY_ALL = 0.9;

    /**
     * One patient as the file has them, with the index of the group and the time of enrolment.
     *
     * @param followed whether the patient is alive and not known to be lost
     * @param scanned whether a PFS event can still be seen
     * @param kept the chance that a followed patient is not lost already
     */
    public record Member(Patient patient, int group, double start, boolean followed, boolean scanned, double kept) {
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
    public final Losses losses;
    public final List<String> groups;

    /** Group after group. */
    public final List<Member> members = new ArrayList<>();

    /** Each group's share of the patients, in which newcomers join it. */
    public final double[] shares;

    public final int toCome;
    public final double enrolledBy;

    private final double age;

    public Interim(Map<String, Cohort> cohorts, Calendar calendar, Request request) {
        this.calendar = calendar;
        this.request = request;
        groups = List.copyOf(cohorts.keySet());
        losses = new Losses(cohorts.values(), calendar, request);
        double spacing = 2
                * quantile(
                        patients(cohorts.values())
                                .filter(this::isFollowed)
                                .mapToDouble(patient -> losses.silence(patient, Endpoint.OS)),
                        0.5);
        for (int group = 0; group < groups.size(); group++) {
            int index = group;
            Cohort cohort = Objects.requireNonNull(cohorts.get(groups.get(group)));
            double chance = losses.chanceIfOverdue(cohort, spacing);
            Histories.each(cohort)
                    .forEach(patient -> members.add(new Member(
                            patient,
                            index,
                            calendar.start(patient),
                            isFollowed(patient),
                            isFollowed(patient) && !patient.pfsEvent() && !losses.isLost(patient, Endpoint.PFS),
                            losses.isOverdue(patient, spacing) ? 1 - chance : 1)));
        }
        age = -members.stream().mapToDouble(Member::start).min().orElseThrow();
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
        return cohorts.stream().flatMap(Histories::each);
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

    private boolean isFollowed(Patient patient) {
        return !patient.osEvent() && !losses.isLost(patient, Endpoint.OS);
    }

    /** Returns the time from a followed patient's last contact to the cut, and 0 for any other. */
    public double silence(Member member) {
        double silence = member.followed ? losses.silence(member.patient, Endpoint.OS) : 0;
        return silence > calendar.slack() ? silence : 0;
    }

    public boolean hasSilence() {
        return members.stream().anyMatch(member -> silence(member) > 0);
    }

    /** Returns a quantile of the silences of those who may still show an endpoint's event. */
    public double silence(Endpoint endpoint, double share) {
        return quantile(
                members.stream()
                        .filter(member -> endpoint == Endpoint.OS ? member.followed : member.scanned)
                        .mapToDouble(member -> losses.silence(member.patient, endpoint)),
                share);
    }

    /** As R's type 7. It is 0 where there are no silences, or they are only rounding. */
    private double quantile(DoubleStream silences, double share) {
        double[] all = silences.toArray();
        double found = all.length == 0
                ? 0
                : new Percentile()
                        .withEstimationType(Percentile.EstimationType.R_7)
                        .evaluate(all, 100 * share);
        return found > calendar.slack() ? found : 0;
    }

    /** Returns up to when a followed patient is known to be alive. */
    public double aliveUntil(Member member) {
        return request.knowsDeathsAtOnce() ? 0 : Math.min(0, member.end(Endpoint.OS));
    }

    /** Returns from when a followed patient may drop out. Where leaving is marked and deaths are known, nobody has unseen. */
    public double dropoutFrom(Member member) {
        return losses.marked ? aliveUntil(member) : Math.min(0, member.end(Endpoint.OS));
    }

    /** Returns the groups as they are fitted. Where deaths are known at once, a silence was lived, in a state that nobody saw. */
    public Map<String, Cohort> asFitted() {
        boolean lived = request.knowsDeathsAtOnce() && hasSilence();
        Map<Integer, List<Patient>> byGroup = members.stream()
                .collect(Collectors.groupingBy(
                        Member::group,
                        Collectors.mapping(
                                member ->
                                        lived ? livedOn(member.patient, member.kept * silence(member)) : member.patient,
                                Collectors.toList())));
        Map<String, Cohort> cohorts = new LinkedHashMap<>();
        groups.forEach(group -> cohorts.put(group, Cohort.of(Objects.requireNonNull(byGroup.get(cohorts.size())))));
        return cohorts;
    }

    private static Patient livedOn(Patient patient, double time) {
        return patient.withCourse(patient.pfs(), patient.pfsEvent(), patient.os() + time, patient.osEvent())
                .withEntry(patient.entry())
                .withLastClear(patient.lastClear().orElse(patient.pfs()));
    }

    /** Returns the end of enrolment in a resample. Unless it is given, enrolment is a Poisson process whose rate only the recent patients tell. */
    public double drawEnrolledBy(RandomGenerator random) {
        if (toCome == 0 || request.enrolledBy != null) {
            return enrolledBy;
        }
        Well19937c source = new Well19937c(random.nextLong());
        return recentSpan()
                * new GammaDistribution(source, toCome, 1).sample()
                / new GammaDistribution(source, (double) recent(), 1).sample();
    }

    /** Returns a patient's hazards under a fit. */
    public IllnessDeathModel hazards(FittedModel fit, Patient patient) {
        return request.byDefault ? DefaultModel.completed(fit.hazards(patient)) : fit.hazards(patient);
    }

    /** Returns the time since the first patient was enrolled. */
    public double age() {
        return age;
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

    /** Returns the trial as the file has it, on a calendar that begins so long before the cut and whose unit is scaled. */
    public CalendarTrial asKnown(IntUnaryOperator arm, double shift, double scale) {
        CalendarTrial trial = new CalendarTrial(members.size(), 0);
        for (int i = 0; i < members.size(); i++) {
            Member member = members.get(i);
            trial.enrol(i, arm.applyAsInt(member.group), 0, scale * (member.start + shift));
            for (Endpoint endpoint : Endpoint.values()) {
                trial.follow(i, endpoint, scale * endpoint.time(member.patient), endpoint.hadEvent(member.patient));
            }
        }
        return trial;
    }
}
