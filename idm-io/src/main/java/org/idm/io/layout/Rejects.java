package org.idm.io.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.text.Text;
import org.idm.io.table.BadRecord;
import org.idm.io.table.Table;

/** The patients whose records cannot be used. */
final class Rejects {
    private static final int LISTED = 20;

    private final TreeMap<Integer, String> first = new TreeMap<>();
    private int patients;

    void add(Table table, BadRecord problem, String id) {
        patients++;
        first.put(
                problem.row(),
                table.place(problem.row()) + (id.isEmpty() ? "" : ", patient " + Text.shortened(id)) + ": "
                        + problem.getMessage());
        if (first.size() > LISTED) {
            first.pollLastEntry();
        }
    }

    /** Refuses the file, unless dropping was asked for and someone is left. */
    Optional<Note> settle(boolean drop, boolean anyLeft) {
        if (patients == 0) {
            return Optional.empty();
        }
        List<String> lines = new ArrayList<>(first.values());
        if (patients > LISTED) {
            lines.add("and " + (patients - LISTED) + " more");
        }
        if (drop && anyLeft) {
            return Optional.of(Note.of(
                    "rows-dropped", Text.count(patients, "patient") + " left out: " + String.join("; ", lines)));
        }
        throw new InvalidInputException(Text.count(patients, "patient") + " cannot be read:\n  "
                + lines.stream().map(Text::printable).collect(Collectors.joining("\n  "))
                + (anyLeft
                        ? "\nCorrect the file, or leave such patients out with --drop-invalid"
                        : "\nNo patient is left; check the file and the choice of columns"));
    }
}
