package org.idm.io;

import java.io.IOException;
import java.io.Writer;
import java.util.OptionalDouble;
import org.idm.api.InvalidInputException;
import org.idm.api.Patient;
import org.idm.io.write.Cells;

/** Writes patients as CSV in the standard layout, one at a time and with full precision. Not for use by several threads. */
public final class PatientWriter {
    private final Writer out;
    private final boolean withLastClear;
    private final boolean withPerson;
    private long count;

    private PatientWriter(Writer out, boolean withLastClear, boolean withPerson) {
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
        out.write("id,arm,pfs,pfs_event,os,os_event" + (withLastClear ? ",last_clear" : "")
                + (withPerson ? ",age,sex\n" : "\n"));
        return new PatientWriter(out, withLastClear, withPerson);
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
            throw new InvalidInputException(
                    "the standard layout has no column for this patient's entry, covariates, age or last clear visit");
        }
        count++;
        out.write(count + "," + Cells.text(arm) + "," + Cells.number(patient.pfs())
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
}
