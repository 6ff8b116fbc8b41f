package org.idm.io.format;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.idm.api.InvalidInputException;
import org.idm.api.notice.Refusal;
import org.idm.io.file.Limits;

/** Text with commas, semicolons, tabs, bars or single spaces between its fields. */
final class Delimited implements Source {
    private static final String DELIMITERS = ",;\t| ";
    private static final List<String> NAMES = List.of("commas", "semicolons", "tabs", "bars", "spaces");

    private final Content content;
    private final Encoding encoding;
    private final char delimiter;
    /** FastCSV's parser for spaces around quotes is slower and more lenient, so it serves only files that have them. */
    private final boolean padded;

    private final boolean backslashes;
    private final boolean rowNames;

    Delimited(Content content, Encoding encoding, ToIntFunction<List<String>> headerScore) throws IOException {
        this.content = content;
        this.encoding = encoding;
        String start = encoding.start(content);
        if (start.indexOf(0) >= 0) {
            throw Refusal.UNREADABLE_FILE.of(
                    "this is no table that idm reads; save it as CSV, xlsx, sas7bdat, SAS XPORT or Dataset-JSON");
        }
        delimiter = delimiter(start.lines().limit(HEADER_ROWS).toList(), headerScore);
        boolean spaced = delimiter != ' ' && (start.contains(delimiter + " \"") || start.contains("\" " + delimiter));
        // A standard field may end in a backslash, so R's reading is taken only where the standard one fails.
        backslashes = hasBackslashBeforeQuote() && !parses(false) && parses(true);
        padded = spaced && !backslashes;
        rowNames = hasRowNames(headerScore);
    }

    /** Returns the delimiter that gives a line the most known names, or else the most fields. */
    private static char delimiter(List<String> lines, ToIntFunction<List<String>> headerScore) {
        char best = ',';
        int bestScore = 0;
        for (int line = 0; line < lines.size() && bestScore < 1000 * SURE; line++) {
            for (int i = 0; i < DELIMITERS.length(); i++) {
                char candidate = DELIMITERS.charAt(i);
                List<String> cells = Arrays.stream(lines.get(line).split("\\" + candidate, -1))
                        .map(cell -> CellTexts.clean(cell.replace("\"", "")))
                        .toList();
                int score = 1000 * headerScore.applyAsInt(cells) + (candidate == ' ' ? 0 : Math.min(999, cells.size()));
                if (score > bestScore) {
                    best = candidate;
                    bestScore = score;
                }
            }
        }
        return best;
    }

    /** R's write.table gives each row a name of its own, and leaves that column out of the header. */
    private boolean hasRowNames(ToIntFunction<List<String>> headerScore) throws IOException {
        List<List<String>> rows = new ArrayList<>();
        records(padded, backslashes, (line, cells) -> rows.add(cells) && rows.size() < HEADER_ROWS);
        List<List<String>> longer = rows.stream()
                .filter(row -> row.size() == rows.get(0).size() + 1)
                .toList();
        if (rows.size() < 2
                || rows.get(0).size() < 4
                || 2 * longer.size() < rows.size()
                || longer.stream().map(row -> row.get(0)).distinct().count() < longer.size()) {
            return false;
        }
        // Where a longer row is the header, the first is a title.
        ToIntFunction<List<String>> score =
                row -> headerScore.applyAsInt(row.stream().map(CellTexts::clean).toList());
        int first = Math.max(2, score.applyAsInt(rows.get(0)));
        if (longer.stream().anyMatch(row -> score.applyAsInt(row) >= first)) {
            return false;
        }
        // Rows that all end in a delimiter are longer too.
        boolean[] filled = {false};
        records(padded, backslashes, (line, cells) -> {
            filled[0] = cells.size() == rows.get(0).size() + 1
                    && !cells.get(cells.size() - 1).isBlank();
            return !filled[0];
        });
        return filled[0];
    }

    private boolean hasBackslashBeforeQuote() throws IOException {
        byte[] buffer = new byte[1 << 16];
        byte last = 0;
        try (InputStream in = content.open()) {
            for (int count = 0; count >= 0; count = in.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    if (buffer[i] == '"' && last == '\\') {
                        return true;
                    }
                    // UTF-16 has zeros between them.
                    last = buffer[i] == 0 ? last : buffer[i];
                }
            }
        }
        return false;
    }

    private boolean parses(boolean withBackslashes) throws IOException {
        try {
            records(false, withBackslashes, (line, cells) -> true);
            return true;
        } catch (InvalidInputException e) {
            return false;
        }
    }

    @Override
    public void scan(Rows rows) throws IOException {
        boolean[] below = {false};
        records(padded, backslashes, (line, cells) -> {
            boolean named = rowNames && below[0];
            below[0] = true;
            return rows.accept(line, named ? cells.subList(1, cells.size()) : cells);
        });
    }

    private void records(boolean withPadding, boolean withBackslashes, Rows rows) throws IOException {
        long line = 0;
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(delimiter)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(withPadding)
                .maxBufferSize(Limits.CELL_CHARACTERS)
                .build(
                        CsvRecordHandler.of(limits -> limits.maxFields(Limits.COLUMNS)),
                        new QuotedText(encoding.reader(content), withBackslashes))) {
            for (CsvRecord record : reader) {
                line = record.getStartingLineNumber();
                List<String> cells = record.getFields();
                if (cells.get(cells.size() - 1).endsWith(QuotedText.END)) {
                    if (!cells.equals(List.of(QuotedText.END))) {
                        throw Refusal.UNREADABLE_FILE.of("a quote opened on line " + line
                                + " is never closed, so the file is truncated or damaged");
                    }
                } else if (!rows.accept(line, cells)) {
                    return;
                }
            }
        } catch (UncheckedIOException e) {
            throw encoding.refusal(content);
        } catch (CsvParseException e) {
            throw Refusal.UNREADABLE_FILE.causedBy(
                    e, (line == 0 ? "the first line" : "the row after line " + line) + problem(e));
        }
    }

    /** FastCSV tells its limits from a stray quote only in words. */
    private static String problem(CsvParseException e) {
        String words = e.getMessage() + " " + e.getCause();
        if (words.contains(Limits.COLUMNS + " fields")) {
            return " has more than the limit of " + Limits.COLUMNS + " columns; leave out those that are not needed";
        }
        return words.contains("maximum")
                ? " is too long: a field may have " + Limits.CELL_CHARACTERS / 1_000_000
                        + " million characters, and a row four times that; is this a table, with line breaks between its rows?"
                : " has text after a closing quote; a quote inside a quoted field must be doubled";
    }

    @Override
    public String describe() {
        return encoding.charset().name() + " text with " + NAMES.get(DELIMITERS.indexOf(delimiter))
                + (rowNames ? " and R's row names" : "");
    }

    @Override
    public boolean isAligned() {
        return delimiter == ' ';
    }

    @Override
    public String rowWord() {
        return "line";
    }

    @Override
    public boolean isRectangular() {
        return true;
    }

    @Override
    public NumberHint numbers() {
        return delimiter == ',' ? NumberHint.POINT_LIKELY : NumberHint.NONE;
    }

    @Override
    public boolean isEncodingGuessed() {
        return encoding.guessed();
    }
}
