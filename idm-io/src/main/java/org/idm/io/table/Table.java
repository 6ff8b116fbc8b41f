package org.idm.io.table;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.idm.api.Note;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.io.file.Limits;
import org.idm.io.format.CellTexts;
import org.idm.io.format.Content;
import org.idm.io.format.SheetChoice;
import org.idm.io.format.Source;
import org.idm.io.format.Sources;
import org.jspecify.annotations.Nullable;

/** A file with its header found. Columns are asked for first, and then all of those are read in one pass. */
public final class Table {

    /** The words that label a row of totals or of other summaries, without spaces and punctuation. */
    private static final Set<String> SUMMARIES = Set.of(
            "total",
            "totals",
            "grandtotal",
            "sum",
            "mean",
            "average",
            "median",
            "count",
            "min",
            "max",
            "minimum",
            "maximum",
            "sd",
            "stdev",
            "std",
            "iqr",
            "range",
            "summe",
            "gesamt",
            "totale",
            "合計",
            "合计",
            "总计",
            "итого");
    /** So many ragged rows keep their number of fields, for messages. */
    private static final int MOST_COUNTED = 10_000;

    private final Content content;
    private final Source source;
    private final Map<Integer, Column> columns = new TreeMap<>();
    private final BitSet ragged = new BitSet();
    private final Map<Integer, Integer> fieldCounts = new HashMap<>();
    /** The row of each such label, or -1 for one that several rows have. */
    private final Map<String, Integer> labels = new HashMap<>();

    private final Map<Integer, Integer> emptied = new TreeMap<>();

    private @Nullable MissingTexts missing;
    private List<String> header = List.of();
    private long headerNumber;
    private int[] numbers = new int[16];
    private int size;

    /** The header is the first of the early rows with the most known names, as {@code headerScore} counts them. */
    public Table(byte[] bytes, SheetChoice sheet, @Nullable Charset encoding, ToIntFunction<List<String>> headerScore)
            throws IOException {
        content = Content.of(bytes);
        source = Sources.open(content, sheet, encoding, headerScore);
        int[] best = {0};
        int[] seen = {0};
        source.scan((number, raw) -> {
            List<String> cells = raw.stream().map(CellTexts::clean).toList();
            int known = headerScore.applyAsInt(cells);
            int score = known > 1
                    ? 100 * known
                    : (int) Math.min(
                            4, cells.stream().filter(cell -> !cell.isEmpty()).count());
            if (score > best[0]) {
                best[0] = score;
                header = cells;
                headerNumber = number;
            }
            return !source.hasFixedHeader() && known < Source.SURE && ++seen[0] < Source.HEADER_ROWS;
        });
        if (header.isEmpty()) {
            throw Refusal.UNREADABLE_FILE.of("the file is empty");
        }
    }

    public List<String> header() {
        return header;
    }

    /** Returns the column at this position, which {@link #load} fills. */
    public Column column(int position) {
        return columns.computeIfAbsent(position, key -> new Column(header.get(key)));
    }

    /** Makes {@link #load} take cells with these texts as empty, and leaves names free to be any other text. */
    public void setMissing(MissingTexts texts) {
        missing = texts;
    }

    /** Says that a column holds names. The usual words for a missing value are names too, unless the file leaves that in doubt. */
    public void holdsNames(Column column) {
        column.setUnknown(missingAmongNames());
    }

    /** Returns the test for a cell without a value in a column of names. */
    public Predicate<String> missingAmongNames() {
        if (missing != null) {
            // A spreadsheet's errors are nobody's names.
            return cell -> cell.isEmpty() || (cell.charAt(0) == '#' && Column.isUnknown(cell));
        }
        return source.isTyped() ? cell -> Column.isUnknown(cell) && !Column.mayBeName(cell) : Column::isUnknown;
    }

    /** Returns a note that counts the cells which the texts of {@link #setMissing} emptied, since a code may also be a true value. */
    public Optional<Note> emptied() {
        return emptied.entrySet().stream()
                .map(count -> Text.count(count.getValue(), "cell") + " of " + header.get(count.getKey()))
                .reduce((first, second) -> first + ", " + second)
                .map(cells -> Notes.of(NoteCode.CELLS_MISSING, Setting.MISSING, " makes these missing: " + cells));
    }

    private String unlessMissing(String cell, int position) {
        if (missing == null || cell.isBlank() || !missing.has(CellTexts.clean(cell))) {
            return cell;
        }
        emptied.merge(position, 1, Integer::sum);
        return "";
    }

    public void load() throws IOException {
        int named = width(header);
        source.scan((number, cells) -> {
            int used = width(cells);
            if (number <= headerNumber || used == 0) {
                return true;
            }
            if (size == Limits.ROWS) {
                throw Refusal.LIMIT_EXCEEDED.of("the file has more than the limit of " + Limits.ROWS + " rows");
            }
            if (source.isRectangular() && (cells.size() < named || used > header.size())) {
                ragged.set(size);
                if (fieldCounts.size() < MOST_COUNTED) {
                    fieldCounts.put(size, cells.size());
                }
            }
            columns.forEach((position, column) ->
                    column.add(position < used ? unlessMissing(cells.get(position), position) : ""));
            noteLabel(cells);
            numbers = size < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * size);
            numbers[size++] = (int) number;
            return true;
        });
    }

    /** Refuses formulas without values. No patient is dropped for this, as such cells are seldom a random few. */
    public void requireSaved(int[] rows) {
        for (Column column : columns.values()) {
            for (int i = 0; column.hasUnsaved() && i < rows.length; i++) {
                if (column.get(rows[i]).equals(CellTexts.UNSAVED)) {
                    throw Refusal.INVALID_DATA.of(
                            place(rows[i]) + ": " + column.name()
                                    + " is a formula without a saved value; open the workbook in Excel or LibreOffice, let it recalculate, and save it again");
                }
            }
        }
    }

    private void noteLabel(List<String> cells) {
        int position = 0;
        while (position < cells.size() - 1 && cells.get(position).isBlank()) {
            position++;
        }
        String first = CellTexts.clean(cells.get(position));
        first = first.indexOf('(') > 0 ? first.substring(0, first.indexOf('(')) : first;
        if (!first.isEmpty()
                && first.length() < 15
                && Character.isLetter(first.charAt(0))
                && !Character.isDigit(first.charAt(first.length() - 1))) {
            String key = Text.key(first);
            if (SUMMARIES.contains(key)) {
                labels.merge(key, size, (earlier, later) -> -1);
            }
        }
    }

    /** Returns the word, such as "total", with which this row alone begins. */
    public Optional<String> summaryLabel(int row) {
        return labels.entrySet().stream()
                .filter(label -> label.getValue() == row)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static int width(List<String> cells) {
        int width = cells.size();
        while (width > 0 && CellTexts.clean(cells.get(width - 1)).isEmpty()) {
            width--;
        }
        return width;
    }

    public int size() {
        return size;
    }

    /** Returns whether a row has as many fields as the header; if not, its cells may be in the wrong columns. */
    public boolean isWhole(int row) {
        return !ragged.get(row);
    }

    public void requireWhole(int row) {
        if (!isWhole(row)) {
            throw new BadRecord(
                    row,
                    "it has " + Objects.toString(fieldCounts.get(row), "more or fewer") + " fields, but the header has "
                            + header.size(),
                    BadRecord.Kind.RAGGED);
        }
    }

    /** Returns where a row stands in the file, such as {@code line 8}. */
    public String place(int row) {
        return source.rowWord() + " " + numbers[row];
    }

    public String describe() {
        return source.describe() + content.describe();
    }

    /** Returns what tells whether text from this table may be garbled. */
    public Garbling garbling() {
        return new Garbling(source.isEncodingGuessed(), source.replacesBadBytes());
    }

    Source.NumberHint numberHint() {
        return source.numbers();
    }
}
