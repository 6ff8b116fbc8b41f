package org.idm.api;

import java.io.Serializable;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.idm.api.time.Ties;
import org.jspecify.annotations.Nullable;

/**
 * One patient's PFS and OS. A PFS event is a direct death if the patient died at that very time, and a progression
 * otherwise. If PFS is censored before OS ends, the patient leaves the illness-death process at the PFS time, and
 * only the Kaplan-Meier curve of OS uses the rest. Immutable.
 */
public final class Patient implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The bits that say what has ended for good. */
    private static final int STUDY = 1;

    private static final int SCANS = 2;

    private final double pfs;
    private final boolean pfsEvent;
    private final double os;
    private final boolean osEvent;

    private final Extras extras;

    /** What most patients lack, kept apart so that they share one instance. A time that is not known is NaN. */
    private record Extras(
            double entry,
            double lastClear,
            Covariates covariates,
            @Nullable Person person,
            double enrolment,
            String id,
            int ended,
            Covariates baseline,
            double switched,
            double potential)
            implements Serializable {
        static final Extras NONE = new Extras(
                0, Double.NaN, Covariates.none(), null, Double.NaN, "", 0, Covariates.none(), Double.NaN, Double.NaN);

        Extras treated(double switchedAt, double followedAtMost) {
            return new Extras(
                    entry, lastClear, covariates, person, enrolment, id, ended, baseline, switchedAt, followedAtMost);
        }

        Extras seen(double from, double clearUntil) {
            return new Extras(
                    from, clearUntil, covariates, person, enrolment, id, ended, baseline, switched, potential);
        }

        Extras followed(double since, int whatEnded) {
            return new Extras(
                    entry, lastClear, covariates, person, since, id, whatEnded, baseline, switched, potential);
        }

        Extras measured(Covariates forModels, Covariates forComparisons) {
            return new Extras(
                    entry, lastClear, forModels, person, enrolment, id, ended, forComparisons, switched, potential);
        }

        Extras named(String name, @Nullable Person who) {
            return new Extras(entry, lastClear, covariates, who, enrolment, name, ended, baseline, switched, potential);
        }
    }

    private Patient(double pfs, boolean pfsEvent, double os, boolean osEvent, Extras extras) {
        this.pfs = pfs;
        this.pfsEvent = pfsEvent;
        this.os = os;
        this.osEvent = osEvent;
        this.extras = extras;
    }

    /**
     * Returns a patient. A death at the PFS time is a PFS event, whatever the flag says. A PFS that passes OS by a
     * relative 1e-8 at most ends with it; an analysis merges all other times that agree so closely.
     *
     * @param pfs the time of progression, direct death or censoring
     * @param pfsEvent whether PFS ended in an event
     * @param os the time of death or of last contact
     * @param osEvent whether the patient died
     * @throws InvalidInputException unless 0 ≤ PFS ≤ OS &lt; ∞ and events come after time 0
     */
    public static Patient of(double pfs, boolean pfsEvent, double os, boolean osEvent) {
        if (pfs > os && Double.isFinite(pfs) && Ties.same(pfs, os)) {
            return of(os, pfsEvent, os, osEvent);
        }
        if (!(pfs >= 0 && os >= pfs && Double.isFinite(os))) {
            throw new InvalidInputException(
                    "times must be finite with 0 <= PFS <= OS, but PFS is " + pfs + " and OS is " + os);
        }
        if ((pfsEvent && pfs == 0) || (osEvent && os == 0)) {
            throw new InvalidInputException("an event at time 0 has no likelihood; move it to a small positive time");
        }
        // Adding 0 turns -0 into 0, which sorts and compares like it.
        return new Patient(pfs + 0.0, pfsEvent || (osEvent && pfs == os), os + 0.0, osEvent, Extras.NONE);
    }

    /**
     * Returns the patient as one who came under observation, progression-free, only at this time.
     *
     * @param time on the axis of PFS and OS
     * @throws InvalidInputException unless it is at least 0, before any event, and not after the PFS time or the last clear visit
     */
    public Patient withEntry(double time) {
        if (!(time >= 0 && time <= pfs) || (pfsEvent && time == pfs) || time > extras.lastClear()) {
            throw new InvalidInputException("an entry at " + time + " is impossible for " + this);
        }
        return time == extras.entry() ? this : with(extras.seen(time + 0.0, extras.lastClear()));
    }

    /**
     * Returns the patient as last known to be progression-free at this time. A progression then lies between it and the
     * PFS time. If none was seen, one may have happened unseen between it and the end of OS.
     *
     * @param time on the axis of PFS and OS
     * @throws InvalidInputException unless it is between the entry and the PFS time
     */
    public Patient withLastClear(double time) {
        if (!(time >= extras.entry() && time <= pfs)) {
            throw new InvalidInputException("a last clear visit at " + time + " is impossible for " + this);
        }
        boolean leavesGap = time < (made(Transition.PROGRESSION) ? pfs : os);
        return with(extras.seen(extras.entry(), leavesGap ? time + 0.0 : Double.NaN));
    }

    /**
     * Returns the patient as one whose progression was sought at scans this far apart. A progression then lies within one spacing before it was seen. A
     * death without one follows a clear scan at the last multiple of the spacing before it, and a censored PFS is itself the last clear scan. No gap
     * starts before the entry.
     *
     * @param spacing in the unit of PFS and OS
     * @throws InvalidInputException unless it is positive and finite
     */
    public Patient withAssessmentsEvery(double spacing) {
        if (!(spacing > 0 && Double.isFinite(spacing))) {
            throw new InvalidInputException("the spacing of scans must be a positive time, not " + spacing);
        }
        double scans = Math.rint(pfs / spacing);
        boolean onScan = Ties.same(pfs, scans * spacing);
        double clear = !pfsEvent
                ? pfs
                : onScan
                        ? (scans - 1) * spacing
                        : made(Transition.PROGRESSION) ? pfs - spacing : Math.floor(pfs / spacing) * spacing;
        return withLastClear(Math.min(pfs, Math.max(entry(), clear)));
    }

    /** Returns the patient with these covariates. Parametric models adjust for all that the patients carry. */
    public Patient withCovariates(Covariates values) {
        return values.equals(extras.covariates()) ? this : with(extras.measured(values, extras.baseline()));
    }

    /** Returns the patient with what a comparison of arms may stratify by, adjust for or split by. Unlike covariates, it enters no model of the transitions. */
    public Patient withBaseline(Covariates values) {
        return values.equals(extras.baseline()) ? this : with(extras.measured(extras.covariates(), values));
    }

    /** Returns what {@link #withBaseline} gave. */
    public Covariates baseline() {
        return extras.baseline();
    }

    /** Returns the patient with an age and a sex, which only a life table uses. */
    public Patient withPerson(Person person) {
        return with(extras.named(extras.id(), person));
    }

    /**
     * Returns the patient with a place on the calendar, which only a forecast uses.
     *
     * @param time the calendar time of the patient's time 0, in the unit of PFS and OS; or, if the trial {@link Trial#hasDates}, the day as
     *     {@link java.time.LocalDate#toEpochDay} counts it
     * @throws InvalidInputException unless it is finite
     */
    public Patient withEnrolment(double time) {
        if (!Double.isFinite(time)) {
            throw new InvalidInputException("the time of enrolment must be finite, not " + time);
        }
        return with(extras.followed(time + 0.0, extras.ended()));
    }

    /**
     * Returns the patient as one who took the other arm's treatment from this time on.
     *
     * @param time on the axis of PFS and OS
     * @throws InvalidInputException unless it is from 0 to the end of OS
     */
    public Patient withSwitch(double time) {
        if (!(time >= 0 && (time <= os || (Double.isFinite(time) && Ties.same(time, os))))) {
            throw new InvalidInputException("a switch at " + time + " is impossible for " + this);
        }
        return with(extras.treated(time + 0.0, extras.potential()));
    }

    /**
     * Returns the patient with the longest follow-up that the data cut allowed, at which an adjustment for switching recensors.
     *
     * @param time from the patient's start to the cut
     * @throws InvalidInputException if OS ends after it, or it is not finite
     */
    public Patient withPotentialFollowUp(double time) {
        if (!(Double.isFinite(time) && (time >= os || Ties.same(time, os)))) {
            throw new InvalidInputException("a potential follow-up of " + time + " is impossible for " + this);
        }
        return with(extras.treated(extras.switched(), time + 0.0));
    }

    /** Returns the patient without a switch and without a potential follow-up. */
    public Patient withoutSwitch() {
        return with(extras.treated(Double.NaN, Double.NaN));
    }

    /** Returns the time of the switch, if there was one. One that differs from the end of PFS or OS only by rounding is that time. */
    public OptionalDouble switchTime() {
        double time = extras.switched();
        return Double.isNaN(time)
                ? OptionalDouble.empty()
                : OptionalDouble.of(time > os || Ties.same(time, os) ? os : Ties.same(time, pfs) ? pfs : time);
    }

    /** Returns the time from the patient's start to the data cut, if it is known. */
    public OptionalDouble potentialFollowUp() {
        return Double.isNaN(extras.potential())
                ? OptionalDouble.empty()
                : OptionalDouble.of(Math.max(os, extras.potential()));
    }

    /** Returns the patient with a name, by which a forecast lists that patient's chances. */
    public Patient withId(String id) {
        return with(extras.named(id, extras.person()));
    }

    /** Returns the patient as one who has, or has not, left the study for good at the end of OS. Only a forecast uses it. */
    public Patient withLeftStudy(boolean left) {
        return withEnded(STUDY, left);
    }

    /** Returns the patient as one whose censored PFS has, or has not, ended for good, as after a new therapy. Only a forecast uses it. */
    public Patient withPfsEnded(boolean ended) {
        return withEnded(SCANS, ended);
    }

    private Patient withEnded(int bit, boolean set) {
        int ended = set ? extras.ended() | bit : extras.ended() & ~bit;
        return ended == extras.ended() ? this : with(extras.followed(extras.enrolment(), ended));
    }

    /** Returns whether the patient left the study alive, and will show no further event. */
    public boolean hasLeftStudy() {
        return (extras.ended() & STUDY) != 0 && !osEvent;
    }

    /** Returns whether PFS is censored and will show no event, while OS may go on. */
    public boolean hasPfsEnded() {
        return (extras.ended() & SCANS) != 0 && !pfsEvent;
    }

    /**
     * Returns a patient with other times, and with this one's covariates, baseline, person, enrolment, id, switch, and marks of having left. It throws as {@link #of} does.
     *
     * @param newPfs the time of progression, direct death or censoring
     * @param progressedOrDied whether PFS ended in an event
     * @param newOs the time of death or of last contact
     * @param died whether the patient died
     */
    public Patient withCourse(double newPfs, boolean progressedOrDied, double newOs, boolean died) {
        return of(newPfs, progressedOrDied, newOs, died).with(extras.seen(0, Double.NaN));
    }

    Patient copy() {
        return with(extras);
    }

    private Patient with(Extras changed) {
        return new Patient(pfs, pfsEvent, os, osEvent, changed);
    }

    /** Returns the time of entry into observation, which is 0 unless it was delayed. */
    public double entry() {
        return extras.entry();
    }

    /** Returns the last clear visit, if it leaves the time or the fact of a progression uncertain. */
    public OptionalDouble lastClear() {
        return Double.isNaN(extras.lastClear()) ? OptionalDouble.empty() : OptionalDouble.of(extras.lastClear());
    }

    /** Returns the covariates. */
    public Covariates covariates() {
        return extras.covariates();
    }

    /** Returns the age and the sex, if they are known. */
    public Optional<Person> person() {
        return Optional.ofNullable(extras.person());
    }

    /** Returns the calendar time of enrolment, if it is known. */
    public OptionalDouble enrolment() {
        return Double.isNaN(extras.enrolment()) ? OptionalDouble.empty() : OptionalDouble.of(extras.enrolment());
    }

    /** Returns the patient's name, if there is one. */
    public Optional<String> id() {
        return Optional.of(extras.id()).filter(name -> !name.isEmpty());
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

    /** Returns whether the patient was seen to make this transition. A death that may hide a progression is none of them. */
    public boolean made(Transition transition) {
        return pfsEvent
                && switch (transition) {
                    case PROGRESSION -> !osEvent || pfs < os;
                    case DIRECT_DEATH -> osEvent && pfs == os && lastClear().isEmpty();
                    case DEATH_AFTER_PROGRESSION -> osEvent && pfs < os;
                };
    }

    /** Orders by every field, so that the order of the input cannot change a resample. */
    static int compare(Patient a, Patient b) {
        int order = Double.compare(a.pfs, b.pfs);
        order = order != 0 ? order : Double.compare(a.os, b.os);
        order = order != 0 ? order : Boolean.compare(a.pfsEvent, b.pfsEvent);
        order = order != 0 ? order : Boolean.compare(a.osEvent, b.osEvent);
        order = order != 0 ? order : Double.compare(a.entry(), b.entry());
        order = order != 0 ? order : Double.compare(a.extras.lastClear(), b.extras.lastClear());
        order = order != 0 ? order : Covariates.compare(a.covariates(), b.covariates());
        order = order != 0
                ? order
                : Comparator.nullsFirst(Comparator.<Person>naturalOrder())
                        .compare(a.extras.person(), b.extras.person());
        order = order != 0 ? order : Double.compare(a.extras.enrolment(), b.extras.enrolment());
        order = order != 0 ? order : Integer.compare(a.extras.ended(), b.extras.ended());
        order = order != 0 ? order : Double.compare(a.extras.switched(), b.extras.switched());
        order = order != 0 ? order : Double.compare(a.extras.potential(), b.extras.potential());
        order = order != 0 ? order : a.extras.id().compareTo(b.extras.id());
        return order != 0 ? order : Covariates.compare(a.baseline(), b.baseline());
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
