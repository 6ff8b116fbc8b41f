package org.idm.io.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.idm.api.InvalidInputException;

/** Text with commas, semicolons, tabs, bars or single spaces between its fields. */
final class Delimited implements Source {
    private static final String DELIMITERS = ",;\t| ";
    private static final List<String> NAMES = List.of("commas", "semicolons", "tabs", "bars", "spaces");
    // FastCSV takes a quote that is never closed as a field that runs to the end. Then this last line is swallowed too.
    private static final String END = "\u0003";

    private final byte[] bytes;
    private final Encoding encoding;
    private final char delimiter;
    private final boolean rowNames;

    Delimited(byte[] bytes, ToIntFunction<List<String>> headerScore) {
        this.bytes = bytes;
        encoding = Encoding.of(bytes);
        String start = new String(
                bytes, encoding.skip(), Math.min(bytes.length - encoding.skip(), 1 << 16), encoding.charset());
        if (start.indexOf(0) >= 0) {
            throw new InvalidInputException(
                    "this is no table that idm reads; save it as CSV, xlsx, sas7bdat or SAS XPORT");
        }
        List<String> lines = start.lines().limit(Table.HEADER_ROWS).toList();
        delimiter = delimiter(lines, headerScore);
        rowNames = hasRowNames(lines);
    }

    /** Returns the delimiter that gives a line the most known names, or else the most fields. */
    private static char delimiter(List<String> lines, ToIntFunction<List<String>> headerScore) {
        char best = ',';
        int bestScore = 0;
        for (int line = 0; line < lines.size() && bestScore < 1000 * Table.SURE; line++) {
            for (int i = 0; i < DELIMITERS.length(); i++) {
                char candidate = DELIMITERS.charAt(i);
                List<String> cells = Arrays.stream(lines.get(line).split("\\" + candidate, -1))
                        .map(cell -> Column.clean(cell.replace("\"", "")))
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

    /** R's write.table quotes its row numbers, though no other number, and leaves them out of the header. */
    private boolean hasRowNames(List<String> lines) {
        String mark = Pattern.quote(String.valueOf(delimiter));
        if (lines.size() < 2
                || !lines.get(1).matches("\"\\d+\"(?:" + mark + ".*)?" + mark + "\\d.*")
                || lines.get(1).endsWith(String.valueOf(delimiter))) {
            return false;
        }
        return fieldCount(lines.get(1)) == fieldCount(lines.get(0)) + 1;
    }

    private long fieldCount(String line) {
        return line.replaceAll("\"[^\"]*\"", "")
                .chars()
                .filter(c -> c == delimiter)
                .count();
    }

    @Override
    public void scan(Rows rows) {
        long line = 1;
        try (de.siegmar.fastcsv.reader.CsvReader<de.siegmar.fastcsv.reader.CsvRecord> reader =
                de.siegmar.fastcsv.reader.CsvReader.builder()
                        .fieldSeparator(delimiter)
                        .allowExtraFields(true)
                        .allowMissingFields(true)
                        .trimWhitespacesAroundQuotes(padded())
                        .ofCsvRecord(encoding.reader(bytes, "\n" + END))) {
            for (de.siegmar.fastcsv.reader.CsvRecord record : reader) {
                line = record.getStartingLineNumber();
                List<String> cells = record.getFields();
                if (cells.get(cells.size() - 1).endsWith(END)) {
                    if (!cells.equals(List.of(END))) {
                        throw new InvalidInputException("a quote opened on line " + line
                                + " is never closed, so the file is truncated or damaged");
                    }
                } else if (!rows.accept(line, rowNames && line > 1 ? cells.subList(1, cells.size()) : cells)) {
                    return;
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInputException(
                    "the file is not valid " + encoding.charset() + " text after line " + line + "; save it as UTF-8",
                    e);
        } catch (de.siegmar.fastcsv.reader.CsvParseException e) {
            throw new InvalidInputException(
                    "a quoted field is malformed or far too long after line " + line
                            + "; a quote inside a quoted field must be doubled",
                    e);
        }
    }

    /** FastCSV's parser for spaces around quotes is slower and more lenient, so it serves only files that have them. */
    private boolean padded() {
        String start = new String(bytes, 0, Math.min(bytes.length, 1 << 16), encoding.charset());
        return delimiter != ' ' && (start.contains(delimiter + " \"") || start.contains("\" " + delimiter));
    }

    @Override
    public String describe() {
        return encoding.charset().name() + " text with " + NAMES.get(DELIMITERS.indexOf(delimiter));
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
    public NumberStyle.Hint numbers() {
        return delimiter == ',' ? NumberStyle.Hint.POINT_LIKELY : NumberStyle.Hint.NONE;
    }
}
