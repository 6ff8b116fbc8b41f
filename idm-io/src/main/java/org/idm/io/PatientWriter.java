package org.idm.io;

import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.idm.api.ArmOutcomes;
import org.idm.api.InvalidInputException;
import org.idm.api.Patient;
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

    private long count;

    private PatientWriter(
            Writer out, boolean withLastClear, boolean withPerson, @Nullable DoubleFunction<String> enrolment) {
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
        return start(out, withLastClear, withPerson, null);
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
        return start(
                out,
                withLastClear,
                withPerson,
                asDates ? day -> LocalDate.ofEpochDay((long) day).toString() : Cells::number);
    }

    private static PatientWriter start(
            Writer out, boolean withLastClear, boolean withPerson, @Nullable DoubleFunction<String> enrolment)
            throws IOException {
        out.write("id,arm," + (enrolment == null ? "" : "enrolled,") + "pfs,pfs_event,os,os_event"
                + (withLastClear ? ",last_clear" : "") + (withPerson ? ",age,sex\n" : "\n"));
        return new PatientWriter(out, withLastClear, withPerson, enrolment);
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
                + Cells.number(patient.pfs())
                + (patient.pfsEvent() ? ",1," : ",0,")
                + Cells.number(patient.os()) + (patient.osEvent() ? ",1" : ",0") + (withLastClear ? "," : "")
                + (lastClear.isPresent() ? Cells.number(lastClear.getAsDouble()) : "")
                + (withPerson
                        ? patient.person()
                                .map(person -> "," + Cells.number(person.age()) + "," + Cells.text(person.sex()))
                                .orElse(",,")
                        : "")
                + "\n");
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
