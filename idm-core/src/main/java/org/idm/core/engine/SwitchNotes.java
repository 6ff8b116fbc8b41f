package org.idm.core.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.estimand.SwitchMethod;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.api.time.TimeUnit;
import org.idm.core.riskset.Histories;
import org.idm.core.switching.TwoStage;

/** Says where the switches of an arm are not as a method needs them. */
final class SwitchNotes {
    /** A smaller bias of ψ is lost in its error. */
    private static final double NOTABLE_BIAS = 0.05;

    /** A date and a rounded time, or a count from day 0 and one from day 1, differ by less than so many days. */
    private static final double SAME_DAY = 1.5;

    private SwitchNotes() {}

    static List<Note> of(Cohort cohort, SwitchMethod method, Optional<String> unit) {
        return Stream.of(
                        method == SwitchMethod.RPSFT ? Optional.<Note>empty() : early(cohort, method, unit),
                        method == SwitchMethod.TWO_STAGE ? late(cohort) : all(cohort))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Note> early(Cohort cohort, SwitchMethod method, Optional<String> unit) {
        double slack = unit.flatMap(TimeUnit::named)
                .map(known -> SAME_DAY / TimeUnit.DAYS.lengthOf(known))
                .orElse(0.0);
        int early = GroupFacts.count(
                cohort,
                patient -> Histories.switches(patient)
                        && !(patient.made(Transition.PROGRESSION)
                                && patient.switchTime().orElseThrow() >= patient.pfs() - slack));
        return Optional.of(Notes.of(
                        NoteCode.EARLY_SWITCHES,
                        Text.count(early, "patient") + " switched before a progression or without one"
                                + (method == SwitchMethod.TWO_STAGE
                                        ? ". Their second baseline is the switch, at which they may be fitter than those who have progressed"
                                        : ". Any effect of that on their PFS stays in the results")))
                .filter(note -> early > 0);
    }

    /** Nobody who switches can die while waiting for it. With constant hazards, moving that time to those who do not switch gives the size of the bias. */
    private static Optional<Note> late(Cohort cohort) {
        List<Patient> ill = Histories.each(cohort).filter(TwoStage::enters).toList();
        double[] waits = ill.stream()
                .filter(Histories::switches)
                .mapToDouble(patient -> patient.switchTime().orElseThrow() - TwoStage.baseline(patient))
                .toArray();
        double waited = Arrays.stream(waits).sum();
        double after = ill.stream()
                .mapToDouble(patient -> patient.os() - patient.switchTime().orElse(patient.os()))
                .sum();
        double others = ill.stream()
                .filter(patient -> !Histories.switches(patient))
                .mapToDouble(patient -> patient.os() - patient.pfs())
                .sum();
        double bias = Math.log1p(waited / after) + Math.log1p(waited / others);
        return Double.isFinite(bias) && bias > NOTABLE_BIAS
                ? Optional.of(Notes.of(
                        NoteCode.LATE_SWITCHES,
                        "switches came on average " + Text.number(waited / waits.length, 3)
                                + " after the progression. The method credits the treatment with surviving that wait, so psi is too low, by about "
                                + Text.fixed(bias, 2)
                                + " if hazards are constant. /rpsft and /on-switch have no such bias"))
                : Optional.empty();
    }

    private static Optional<Note> all(Cohort cohort) {
        boolean progressions = cohort.events(Transition.PROGRESSION) > 0;
        return Histories.each(cohort)
                        .filter(patient -> !progressions || TwoStage.enters(patient))
                        .allMatch(Histories::switches)
                ? Optional.of(Notes.of(
                        NoteCode.ALL_SWITCH,
                        "every patient who could switch did, so nobody shows the whole course without a switch, and the result rests on the method's assumption alone"
                                + (Histories.each(cohort).allMatch(Histories::switches)
                                        ? ". If some did not, leave their time of switch empty"
                                        : "")))
                : Optional.empty();
    }
}
