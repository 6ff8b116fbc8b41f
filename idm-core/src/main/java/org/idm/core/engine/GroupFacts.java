package org.idm.core.engine;

import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Kind;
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
        BiConsumer<String, String> note =
                (code, message) -> results.add(Note.of(code, message).about(group, null));
        if (tidy.merged() > 0) {
            note.accept(Ties.MERGED_CODE, Text.count(tidy.merged(), "patient") + " " + Ties.MERGED);
        }
        results.add(ResultRow.of(group, null, Kind.PATIENTS.only().quantity(), count(cohort, patient -> true)));
        int unclear = count(cohort, Histories::isUnclearDeath);
        for (Transition transition : Transition.values()) {
            int events = cohort.events(transition);
            results.add(ResultRow.of(group, null, Kind.EVENTS.of(transition).quantity(), events));
            boolean mayHaveHappened =
                    unclear > 0 && (transition == Transition.DIRECT_DEATH || cohort.events(Transition.PROGRESSION) > 0);
            if (events == 0 && !mayHaveHappened) {
                note.accept(
                        "no-events",
                        "nobody was seen to make the transition " + transition.arrow() + ", so its hazard is 0");
            }
        }
        results.add(ResultRow.of(group, null, Kind.FOLLOW_UP.only().quantity(), cohort.followUp()));
        Quantity median = Kind.MEDIAN_FOLLOW_UP.only().quantity();
        FollowUp.median(cohort)
                .ifPresentOrElse(
                        time -> results.add(ResultRow.of(group, null, median, time)),
                        () -> results.add(ResultRow.undefined(
                                group,
                                null,
                                median,
                                UndefinedException.Reason.DOES_NOT_EXIST,
                                "so many have died that the reverse Kaplan-Meier curve does not fall to 0.5")));
        if (unclear > 0) {
            results.add(ResultRow.of(group, null, Kind.UNCLEAR_DEATHS.only().quantity(), unclear));
        }
        double first = IntStream.range(0, cohort.size())
                .mapToDouble(i -> cohort.patient(i).entry())
                .min()
                .orElse(0);
        if (first > 0) {
            note.accept(
                    "delayed-entry",
                    "nobody was observed before " + Text.number(first)
                            + ". Parametric results count from time 0, so they extrapolate back to it; nonparametric ones hold for those still progression-free at "
                            + Text.number(first));
        }
    }
}
