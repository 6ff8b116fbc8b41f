package org.idm.io.trial;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.idm.api.ArmOutcomes;
import org.idm.api.Note;
import org.idm.api.Trial;
import org.idm.api.UnlinkedTrial;
import org.idm.api.estimand.Endpoint;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.io.header.ReadOptions;

/** Reads a file with a row for each time of PFS and of OS, one endpoint after the other. */
public final class UnlinkedReading {
    private UnlinkedReading() {}

    public static UnlinkedTrial trial(byte[] bytes, String sha256, ReadOptions options) throws IOException {
        List<ArmOutcomes> outcomes = new ArrayList<>();
        Set<Note> notes = new LinkedHashSet<>();
        Set<String> units = new TreeSet<>();
        for (Endpoint endpoint : Endpoint.values()) {
            ReadOptions ofOne = options.copy();
            ofOne.unlinked = endpoint;
            Trial alone = Reading.trial(bytes, sha256, ofOne);
            alone.groups().forEach((arm, cohort) -> {
                boolean[] events = new boolean[cohort.size()];
                for (int i = 0; i < events.length; i++) {
                    events[i] = cohort.patient(i).osEvent();
                }
                outcomes.add(ArmOutcomes.of(
                                arm,
                                IntStream.range(0, events.length)
                                        .mapToDouble(i -> cohort.patient(i).os())
                                        .toArray(),
                                events)
                        .withEndpoint(endpoint.name()));
            });
            alone.notes().stream()
                    .filter(note -> !Notes.is(note, NoteCode.ONE_ENDPOINT))
                    .forEach(notes::add);
            alone.timeUnit().ifPresent(units::add);
        }
        Refusal.INVALID_DATA.unless(
                units.size() < 2,
                "PFS and OS are in different units, " + Text.and(List.copyOf(units)) + "; convert one of them");
        UnlinkedTrial trial = UnlinkedTrial.of(outcomes).withSource(sha256, List.copyOf(notes));
        return units.isEmpty() ? trial : trial.withTimeUnit(units.iterator().next());
    }
}
