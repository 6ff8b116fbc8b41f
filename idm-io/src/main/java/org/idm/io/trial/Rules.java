package org.idm.io.trial;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.api.time.Ties;
import org.idm.io.file.Interruption;
import org.idm.io.header.Gap;
import org.idm.io.header.ReadOptions;
import org.idm.io.layout.History;
import org.idm.io.table.BadRecord;
import org.jspecify.annotations.Nullable;

/** The rules for reading a patient. Every adjustment is counted, by group. */
final class Rules {
    private final Gap afterCensoring;
    private final @Nullable Double spacing;
    private final Map<String, Map<String, Integer>> counts = new LinkedHashMap<>();
    private final Note deathCounted = Notes.of(
            NoteCode.DEATH_COUNTED_AS_PFS_EVENT,
            "died on the day that PFS was censored; the death counts as the PFS event");
    private final Note extended = Notes.of(
            NoteCode.OS_EXTENDED_TO_PFS, "had PFS censored later than OS; counted as alive until the PFS time");
    private final Note merged = Notes.of(NoteCode.TIMES_MERGED, Ties.MERGED);
    private final Note diedLater = Notes.of(
            NoteCode.DEATHS_LEFT_OUT,
            "died after PFS was censored. The models of the three transitions leave those deaths out, which can overstate OS",
            Advice.of("; ", Setting.AFTER_PFS_CENSORING.is("unknown"), " keeps them"));
    private final Note takenAsDirect = Notes.of(
            NoteCode.DEATHS_TAKEN_AS_DIRECT,
            "died after the last clear visit with no progression seen, and may have had one. They count as direct deaths, which overstates 0->2",
            Advice.of("; ", Setting.AFTER_PFS_CENSORING.is("unknown"), " allows for both"));
    private final Note early;
    private final Note atZero;
    private final double firstTime;
    private int progressions;
    private int beforeAnyScan;

    /** Takes the smallest positive time of the file. */
    Rules(ReadOptions options, double smallestTime) {
        afterCensoring = options.afterCensoring();
        spacing = options.spacing;
        firstTime = smallestTime / 2;
        atZero = Notes.of(
                NoteCode.EVENT_AT_ZERO,
                "had an event at time 0; moved to " + Text.number(firstTime) + ", half the smallest positive time");
        early = Notes.of(
                NoteCode.PFS_CENSORED_BEFORE_OS,
                "had PFS censored before OS ended; ",
                switch (afterCensoring) {
                    case LEFT_OUT ->
                        Message.of(
                                "followed only to the PFS time, except by Kaplan-Meier",
                                Advice.of(" (see ", Setting.AFTER_PFS_CENSORING, ")"));
                    case PROGRESSION_FREE -> "counted as progression-free until OS ended";
                    case MAY_HIDE_PROGRESSION -> "a progression may have happened unseen in between";
                });
    }

    /** Throws {@link BadRecord} for a history that no rule can mend. */
    static void check(History history) {
        String problem = null;
        double end = history.pfs;
        boolean endsAfterOs = end > history.os && (history.pfsEvent || history.osEvent);
        if (endsAfterOs) {
            problem = "PFS (" + Text.exact(end) + ") ends after OS (" + Text.exact(history.os) + ")";
        } else if (history.entry > end
                || (history.entry == end && end > 0 && (history.pfsEvent || (history.osEvent && history.os == end)))) {
            problem = "the entry (" + Text.exact(history.entry) + ") is not before the end of PFS (" + Text.exact(end)
                    + ")";
        } else if (history.lastClear > end || history.lastClear < history.entry) {
            problem = "the last clear visit (" + Text.exact(history.lastClear) + ") is not between the entry ("
                    + Text.exact(history.entry) + ") and the end of PFS (" + Text.exact(end) + ")";
        }
        if (problem != null) {
            throw new BadRecord(
                    history.row, problem, endsAfterOs ? BadRecord.Kind.PFS_AFTER_OS : BadRecord.Kind.OUT_OF_ORDER);
        }
    }

    Patient apply(String group, History history) {
        Interruption.check();
        double pfs = history.pfs;
        double os = history.os;
        boolean pfsEvent = history.pfsEvent;
        double lastClear = history.lastClear;
        if (history.merged) {
            count(merged, group);
        }
        if (pfs > os) {
            count(extended, group);
            os = pfs;
        } else if (!pfsEvent && history.osEvent && pfs == os) {
            count(deathCounted, group);
            pfsEvent = true;
        } else if (!pfsEvent && pfs < os) {
            count(early, group);
            if (history.osEvent && afterCensoring == Gap.LEFT_OUT) {
                count(diedLater, group);
            }
            lastClear = Double.isNaN(lastClear) ? pfs : lastClear;
            pfs = afterCensoring == Gap.PROGRESSION_FREE ? os : pfs;
        }
        if (pfsEvent && pfs == 0) {
            if (Double.isInfinite(firstTime)) {
                throw Refusal.INVALID_DATA.of("every time is 0");
            }
            count(atZero, group);
            pfs = firstTime;
            os = Math.max(os, pfs);
        }
        Patient patient = Patient.of(pfs, pfsEvent, os, history.osEvent)
                .withEntry(history.entry)
                .withCovariates(history.covariates)
                .withBaseline(history.baseline)
                .withLeftStudy(history.leftStudy)
                .withPfsEnded(history.pfsEnded);
        patient = history.person.map(patient::withPerson).orElse(patient);
        patient = Double.isNaN(history.enrolment) ? patient : patient.withEnrolment(history.enrolment);
        patient = history.id.isEmpty() ? patient : patient.withId(history.id);
        patient = Double.isNaN(history.switched) ? patient : patient.withSwitch(history.switched);
        patient = Double.isNaN(history.potential)
                ? patient
                : patient.withPotentialFollowUp(Math.max(os, history.potential));
        if (spacing != null) {
            if (patient.made(Transition.PROGRESSION)) {
                progressions++;
                beforeAnyScan += pfs < spacing / 2 ? 1 : 0;
            }
            return patient.withAssessmentsEvery(spacing);
        }
        boolean uncertain = patient.made(Transition.PROGRESSION) || afterCensoring == Gap.MAY_HIDE_PROGRESSION;
        if (!uncertain && patient.made(Transition.DIRECT_DEATH) && history.lastClear < history.os) {
            count(takenAsDirect, group);
        }
        return uncertain && !Double.isNaN(lastClear) ? patient.withLastClear(lastClear) : patient;
    }

    private void count(Note kind, String group) {
        counts.computeIfAbsent(kind.code(), key -> new TreeMap<>()).merge(group, 1, Integer::sum);
    }

    List<Note> notes() {
        List<Note> notes = new ArrayList<>();
        for (Note kind : List.of(merged, deathCounted, early, diedLater, takenAsDirect, extended, atZero)) {
            counts.getOrDefault(kind.code(), Map.of())
                    .forEach((group, count) ->
                            notes.add(kind.withContent(Message.of(Text.count(count, "patient") + " ", kind.content()))
                                    .about(group, null)));
        }
        return notes;
    }

    Optional<Note> doubtOfSpacing() {
        return Optional.ofNullable(spacing)
                .filter(every -> 2 * beforeAnyScan > progressions)
                .map(every -> Notes.of(
                        NoteCode.UNIT_IN_DOUBT,
                        beforeAnyScan + " of the " + progressions
                                + " progressions were seen in under half the time to the first scan. If ",
                        Setting.ASSESSMENTS_EVERY.is(Text.exact(every)),
                        " is not in the unit of the file's times, the results are wrong"));
    }
}
