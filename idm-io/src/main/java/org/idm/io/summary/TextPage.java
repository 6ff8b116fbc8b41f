package org.idm.io.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.ResultRow;
import org.idm.api.text.Text;
import org.idm.display.Listing;
import org.idm.display.Remark;

/** Plain text for a terminal: wrapped paragraphs, aligned tables and numbered remarks. All of it is made printable. */
final class TextPage {
    private static final int WIDTH = 110;

    private final StringBuilder text = new StringBuilder();
    private final List<String> remarks = new ArrayList<>();

    void blank() {
        if (!text.isEmpty() && text.indexOf("\n\n", text.length() - 2) < 0) {
            text.append('\n');
        }
    }

    /** Adds a line that must stay whole, such as one to be pasted. */
    void line(String line) {
        text.append(Text.printable(line).stripTrailing()).append('\n');
    }

    void paragraph(String lead, String words) {
        StringBuilder line = new StringBuilder(lead);
        for (String word : words.split(" ", -1)) {
            if (line.length() > lead.length() && line.length() + word.length() > WIDTH) {
                line(line.toString());
                line = new StringBuilder(" ".repeat(lead.length()));
            }
            line.append(word).append(' ');
        }
        line(line.toString());
    }

    void table(List<List<String>> rows) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], Text.printable(row.get(i)).length());
            }
        }
        blank();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder("  ");
            for (int i = 0; i < row.size(); i++) {
                String cell = Text.printable(row.get(i));
                line.append(cell).append(" ".repeat(widths[i] - cell.length() + 2));
            }
            line(line.toString());
        }
    }

    void table(Listing listing) {
        table(Stream.concat(
                        Stream.of(listing.header()),
                        listing.lines().stream()
                                .map(line -> line.stream()
                                        .map(cell -> cell.text()
                                                + cell.row().map(this::mark).orElse(""))
                                        .toList()))
                .toList());
        notes(List.of());
    }

    /** Adds the warnings, and then the findings. */
    void lead(List<Note> warnings, List<Message> findings) {
        for (Note warning : warnings) {
            paragraph("WARNING: ", warning.message());
            blank();
        }
        for (Message finding : findings) {
            paragraph("", finding.toString());
            blank();
        }
    }

    /** Returns the mark that points to a row's note, or nothing if it has none. */
    String mark(ResultRow row) {
        row.note().filter(note -> !remarks.contains(note)).ifPresent(remarks::add);
        return row.note().map(note -> " [" + (remarks.indexOf(note) + 1) + "]").orElse("");
    }

    /** Adds the remarks that were pointed to since the last call, and the notes. */
    void notes(List<Note> notes) {
        if (!remarks.isEmpty() || !notes.isEmpty()) {
            blank();
        }
        for (int i = 0; i < remarks.size(); i++) {
            paragraph("  [" + (i + 1) + "] ", remarks.get(i));
        }
        remarks.clear();
        notes.forEach(note ->
                paragraph("  - ", note.about(null, note.model().orElse(null)).toString()));
    }

    void remarks(List<Remark> all) {
        notes(List.of());
        if (!all.isEmpty()) {
            blank();
        }
        all.forEach(remark -> paragraph("  - ", remark.toString()));
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
