package org.idm.io;

import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.ArmOutcomes;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.Patient;
import org.idm.api.Trial;
import org.idm.api.notice.Refusal;
import org.idm.io.write.Cells;
import org.jspecify.annotations.Nullable;

/** Writes patients as CSV in the standard layout, one at a time and with full precision. Not for use by several threads. */
public final class PatientWriter {
    private final Writer out;
    private final boolean withLastClear;
    private final boolean withPerson;
    /** Writes a time of enrolment, if there is a column for it. */
    private final @Nullable DoubleFunction<String> enrolment;

    private final boolean withSwitch;
    private final boolean withStratum;
    private long count;

    private PatientWriter(
            Writer out,
            boolean withLastClear,
            boolean withPerson,
            @Nullable DoubleFunction<String> enrolment,
            boolean withSwitch,
            boolean withStratum) {
        this.withStratum = withStratum;
        this.withSwitch = withSwitch;
        this.enrolment = enrolment;
        this.withPerson = withPerson;
        this.out = out;
        this.withLastClear = withLastClear;
    }

    /**
     * Writes the header {@code id,arm,pfs,pfs_event,os,os_event}, with {@code last_clear} after it if asked for.
     *
     * @param out where the text goes
     * @param withLastClear whether there is a column for the last clear visit
     * @throws IOException if the writer does
     */
    public static PatientWriter start(Writer out, boolean withLastClear) throws IOException {
        return start(out, withLastClear, false);
    }

    /**
     * As {@link #start(Writer, boolean)}, with {@code age,sex} at the end if asked for.
     *
     * @param out where the text goes
     * @param withLastClear whether there is a column for the last clear visit
     * @param withPerson whether there are columns for what a life table needs
     * @throws IOException if the writer does
     */
    public static PatientWriter start(Writer out, boolean withLastClear, boolean withPerson) throws IOException {
        return start(out, withLastClear, withPerson, null, false, false);
    }

    /**
     * As {@link #start(Writer, boolean, boolean)}, with {@code enrolled} after the arm.
     *
     * @param out where the text goes
     * @param withLastClear whether there is a column for the last clear visit
     * @param withPerson whether there are columns for what a life table needs
     * @param asDates whether times of enrolment are days since 1970, to be written as dates
     * @throws IOException if the writer does
     */
    public static PatientWriter startWithEnrolment(
            Writer out, boolean withLastClear, boolean withPerson, boolean asDates) throws IOException {
        return start(out, withLastClear, withPerson, enrolments(asDates), false, false);
    }

    /**
     * As {@link #start(Writer, boolean, boolean)}, with {@code switch,potential} at the end.
     *
     * @param out where the text goes
     * @param withLastClear whether there is a column for the last clear visit
     * @param withPerson whether there are columns for what a life table needs
     * @param withEnrolment whether there is a column {@code enrolled}
     * @param asDates whether its times are days since 1970, to be written as dates
     * @throws IOException if the writer does
     */
    public static PatientWriter startWithSwitches(
            Writer out, boolean withLastClear, boolean withPerson, boolean withEnrolment, boolean asDates)
            throws IOException {
        return start(out, withLastClear, withPerson, withEnrolment ? enrolments(asDates) : null, true, false);
    }

    /**
     * As {@link #startWithSwitches}, with {@code stratum} at the end: the level of that name in each patient's baseline.
     *
     * @param out where the text goes
     * @param withLastClear whether there is a column for the last clear visit
     * @param withPerson whether there are columns for what a life table needs
     * @param withEnrolment whether there is a column {@code enrolled}
     * @param asDates whether its times are days since 1970, to be written as dates
     * @param withSwitches whether there are columns for switching
     * @throws IOException if the writer does
     */
    public static PatientWriter startWithStrata(
            Writer out,
            boolean withLastClear,
            boolean withPerson,
            boolean withEnrolment,
            boolean asDates,
            boolean withSwitches)
            throws IOException {
        return start(out, withLastClear, withPerson, withEnrolment ? enrolments(asDates) : null, withSwitches, true);
    }

    private static DoubleFunction<String> enrolments(boolean asDates) {
        return asDates ? day -> LocalDate.ofEpochDay((long) day).toString() : Cells::number;
    }

    private static PatientWriter start(
            Writer out,
            boolean withLastClear,
            boolean withPerson,
            @Nullable DoubleFunction<String> enrolment,
            boolean withSwitch,
            boolean withStratum)
            throws IOException {
        out.write("id,arm," + (enrolment == null ? "" : "enrolled,") + "pfs,pfs_event,os,os_event"
                + (withLastClear ? ",last_clear" : "") + (withPerson ? ",age,sex" : "")
                + (withSwitch ? ",switch,potential" : "") + (withStratum ? ",stratum\n" : "\n"));
        return new PatientWriter(out, withLastClear, withPerson, enrolment, withSwitch, withStratum);
    }

    /**
     * Writes one patient under the next id.
     *
     * @param arm the name of the patient's arm
     * @param patient the times and flags to write
     * @throws InvalidInputException if the patient has an entry, covariates, age or a last clear visit for which there is no column
     * @throws IOException if the writer does
     */
    public void write(String arm, Patient patient) throws IOException {
        OptionalDouble lastClear = patient.lastClear();
        if (patient.entry() > 0
                || !patient.covariates().names().isEmpty()
                || (lastClear.isPresent() && !withLastClear)
                || (patient.person().isPresent() && !withPerson)) {
            throw Refusal.CONFLICT.of(
                    "the standard layout has no column for this patient's entry, covariates, age or last clear visit");
        }
        if (patient.enrolment().isPresent() == (enrolment == null)) {
            throw Refusal.CONFLICT.of("either all patients have a time of enrolment and a column for it, or none");
        }
        count++;
        out.write(count + "," + Cells.text(arm) + ","
                + (enrolment == null ? "" : enrolment.apply(patient.enrolment().orElseThrow()) + ",")
                + course(patient, withLastClear, withPerson)
                + (withSwitch ? cell(patient.switchTime()) + cell(patient.potentialFollowUp()) : "")
                + (withStratum
                        ? "," + Cells.text(patient.baseline().level("stratum").orElse(""))
                        : "") + "\n");
    }

    private static String course(Patient patient, boolean withLastClear, boolean withPerson) {
        return Cells.number(patient.pfs())
                + (patient.pfsEvent() ? ",1," : ",0,")
                + survival(patient, withLastClear, withPerson);
    }

    private static String survival(Patient patient, boolean withLastClear, boolean withPerson) {
        return Cells.number(patient.os())
                + (patient.osEvent() ? ",1" : ",0")
                + (withLastClear ? cell(patient.lastClear()) : "")
                + (withPerson
                        ? patient.person()
                                .map(person -> "," + Cells.number(person.age()) + "," + Cells.text(person.sex()))
                                .orElse(",,")
                        : "");
    }

    private static String cell(OptionalDouble time) {
        return time.isPresent() ? "," + Cells.number(time.getAsDouble()) : ",";
    }

    /**
     * Writes trials that are adjusted for switching in the standard layout, with a column {@code method} at the end. Patients keep their ids, by which covariates can be joined again.
     *
     * @param trials by the name of their method
     * @param out where the text goes
     * @throws IOException if the writer does
     */
    public static void writeCounterfactuals(Map<String, Trial> trials, Writer out) throws IOException {
        Supplier<Stream<Patient>> all = () -> trials.values().stream()
                .flatMap(trial -> trial.groups().values().stream())
                .flatMap(PatientWriter::each);
        boolean gaps = all.get().anyMatch(patient -> patient.lastClear().isPresent());
        boolean people = all.get().anyMatch(patient -> patient.person().isPresent());
        boolean pfs = trials.values().stream().allMatch(Trial::hasPfs);
        out.write("id,arm," + (pfs ? "pfs,pfs_event," : "") + "os,os_event" + (gaps ? ",last_clear" : "")
                + (people ? ",age,sex" : "") + ",method\n");
        for (Map.Entry<String, Trial> trial : trials.entrySet()) {
            long number = 0;
            for (Map.Entry<String, Cohort> arm : trial.getValue().groups().entrySet()) {
                for (Patient patient : each(arm.getValue()).toList()) {
                    number++;

                    out.write(Cells.text(patient.id().orElse(String.valueOf(number))) + "," + Cells.text(arm.getKey())
                            + "," + (pfs ? course(patient, gaps, people) : survival(patient, gaps, people)) + ","
                            + Cells.text(trial.getKey()) + "\n");
                }
            }
        }
    }

    private static Stream<Patient> each(Cohort cohort) {
        return IntStream.range(0, cohort.size())
                .boxed()
                .flatMap(i -> Collections.nCopies(cohort.weight(i), cohort.patient(i)).stream());
    }

    /**
     * Writes outcomes as CSV with the header {@code arm,endpoint,time,event}. An endpoint without a name is left empty.
     *
     * @param outcomes those of each arm and endpoint
     * @param out where the text goes
     * @throws IOException if the writer does
     */
    public static void writeOutcomes(List<ArmOutcomes> outcomes, Writer out) throws IOException {
        out.write("arm,endpoint,time,event\n");
        for (ArmOutcomes ofArm : outcomes) {
            String label = Cells.text(ofArm.arm()) + "," + ofArm.endpoint().orElse("") + ",";
            for (int i = 0; i < ofArm.size(); i++) {
                out.write(label + Cells.number(ofArm.time(i)) + (ofArm.event(i) ? ",1\n" : ",0\n"));
            }
        }
    }
}
