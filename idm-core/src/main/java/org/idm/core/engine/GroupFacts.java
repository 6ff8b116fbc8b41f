package org.idm.core.engine;

import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.api.time.Ties;
import org.idm.core.riskset.FollowUp;
import org.idm.core.riskset.Histories;
import org.idm.core.riskset.TidyCohort;

/** The counts of a group, and what they mean for every model. */
final class GroupFacts {
    private GroupFacts() {}

    static int count(Cohort cohort, Predicate<Patient> test) {
        return IntStream.range(0, cohort.size())
                .filter(i -> test.test(cohort.patient(i)))
                .map(cohort::weight)
                .sum();
    }

    static void write(String group, TidyCohort tidy, Results.Builder results) {
        Cohort cohort = tidy.cohort();
        Scope arm = new Scope.Arm(group);
        BiConsumer<NoteCode, String> note =
                (code, message) -> results.add(Notes.of(code, message).about(group, null));
        if (tidy.merged() > 0) {
            note.accept(NoteCode.TIMES_MERGED, Text.count(tidy.merged(), "patient") + " " + Ties.MERGED);
        }
        results.add(arm.key(null, Kind.PATIENTS.only()).row(count(cohort, patient -> true)));
        int unclear = count(cohort, Histories::isUnclearDeath);
        for (Transition transition : Transition.values()) {
            int events = cohort.events(transition);
            results.add(arm.key(null, Kind.EVENTS.of(transition)).row(events));
            boolean mayHaveHappened =
                    unclear > 0 && (transition == Transition.DIRECT_DEATH || cohort.events(Transition.PROGRESSION) > 0);
            if (events == 0 && !mayHaveHappened) {
                note.accept(
                        NoteCode.NO_EVENTS,
                        "nobody was seen to make the transition " + transition.arrow() + ", so its hazard is 0");
            }
        }
        Kind.EVENT_TOTAL
                .all()
                .forEach(total -> results.add(arm.key(null, total).row(count(cohort, total.endpoint()::hadEvent))));
        results.add(arm.key(null, Kind.FOLLOW_UP.only()).row(cohort.followUp()));
        results.add(arm.key(null, Kind.MEDIAN_FOLLOW_UP.only())
                .computed(() -> FollowUp.median(cohort)
                        .orElseThrow(() -> new UndefinedException(
                                "so many have died that the reverse Kaplan-Meier curve does not fall to 0.5"))));
        if (unclear > 0) {
            results.add(arm.key(null, Kind.UNCLEAR_DEATHS.only()).row(unclear));
        }
        double first = IntStream.range(0, cohort.size())
                .mapToDouble(i -> cohort.patient(i).entry())
                .min()
                .orElse(0);
        if (first > 0) {
            note.accept(
                    NoteCode.DELAYED_ENTRY,
                    "nobody was observed before " + Text.number(first)
                            + ". Parametric results count from time 0, so they extrapolate back to it; nonparametric ones hold for those still progression-free at "
                            + Text.number(first));
        }
    }
}
