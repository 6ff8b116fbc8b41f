package org.idm.io.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.*;
import org.idm.api.InvalidInputException;
import org.idm.api.text.Text;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook. */
final class Workbook implements Source {
    private static final String FORMAT = "xlsx workbook";
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    private static final int DAYS_1900_TO_1970 = 25_569;
    private static final int DAYS_1904_TO_1970 = 24_107;

    private final byte[] bytes;
    private final String sheet;
    private final Map<String, Boolean> dateFormats = new HashMap<>();

    @FunctionalInterface
    private interface Reading<T> {
        T from(ReadableWorkbook book) throws IOException;
    }

    Workbook(byte[] bytes, @Nullable String wanted, ToIntFunction<List<String>> headerScore) {
        this.bytes = bytes;
        checkArchive();
        sheet = read(book -> wanted == null ? onlyFitting(book, headerScore) : named(book, wanted));
    }

    /** Inflates every part once, as a zip file's own word on sizes cannot be trusted and the parser checks no sums. */
    private void checkArchive() {
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw new InvalidInputException(
                        "this zip archive is no xlsx workbook; unpack it, or save the table as xlsx or CSV");
            }
            long total = 0;
            byte[] buffer = new byte[1 << 16];
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                // Only sheets are streamed; the other parts are held in memory.
                long limit = entry.getName().contains("worksheets/")
                        ? Limits.INFLATED_BYTES
                        : Math.min(Limits.INFLATED_BYTES, total + Limits.SHARED_TEXT_BYTES);
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                        total += count;
                        if (total > limit) {
                            throw new InvalidInputException(
                                    "this workbook inflates beyond the limit of 1 GB, or 100 MB for its texts; save the sheet as CSV");
                        }
                    }
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        throw Sources.damaged(FORMAT, "a checksum is wrong");
                    }
                }
            }
        } catch (IOException e) {
            throw Sources.damaged(FORMAT, "its zip archive cannot be read");
        }
    }

    private static String named(ReadableWorkbook book, String wanted) {
        List<String> names = book.getSheets().map(Sheet::getName).toList();
        return names.stream()
                .filter(wanted::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "--sheet '" + wanted + "' is no sheet of this workbook; " + Text.choices(wanted, names)));
    }

    private String onlyFitting(ReadableWorkbook book, ToIntFunction<List<String>> headerScore) throws IOException {
        TreeMap<Integer, List<String>> byScore = new TreeMap<>();
        for (Sheet candidate : book.getSheets().toList()) {
            try (Stream<Row> rows = candidate.openStream()) {
                int score = rows.limit(Table.HEADER_ROWS)
                        .mapToInt(row -> headerScore.applyAsInt(
                                cells(book, row).stream().map(Column::clean).toList()))
                        .max()
                        .orElse(-1);
                // Four known columns can make a trial, and more of them make it no likelier the one that is meant.
                byScore.computeIfAbsent(Math.min(4, score), key -> new ArrayList<>())
                        .add(candidate.getName());
            }
        }
        List<String> best = byScore.lastEntry().getValue();
        if (best.size() > 1) {
            throw new InvalidInputException(
                    "the trial could be on any of the sheets " + String.join(", ", best) + "; choose one with --sheet");
        }
        return best.get(0);
    }

    @Override
    public void scan(Rows rows) {
        read(book -> {
            try (Stream<Row> stream = book.findSheet(sheet).orElseThrow().openStream()) {
                return stream.allMatch(row -> rows.accept(row.getRowNum(), cells(book, row)));
            }
        });
    }

    private List<String> cells(ReadableWorkbook book, Row row) {
        return row.stream().map(cell -> cell == null ? "" : text(book, cell)).toList();
    }

    private String text(ReadableWorkbook book, Cell cell) {
        if (cell.getValue() instanceof BigDecimal number) {
            // A date is a number in a date's format. Taken for a time, it would be wrong by 40,000 days.
            return isDate(cell)
                    ? Sources.date(number.doubleValue() - (book.isDate1904() ? DAYS_1904_TO_1970 : DAYS_1900_TO_1970))
                    : Sources.number(number.doubleValue());
        }
        return cell.getType() == CellType.FORMULA && cell.getValue() == null && cell.getRawValue() == null
                ? "=" + cell.getFormula()
                : cell.getType() == CellType.ERROR ? "#ERROR" : cell.getText();
    }

    private boolean isDate(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        return (id >= 14 && id <= 22)
                || (id >= 27 && id <= 36)
                || (id >= 50 && id <= 58)
                || dateFormats.computeIfAbsent(
                        Objects.requireNonNullElse(cell.getDataFormatString(), ""),
                        format -> LITERALS.matcher(format).replaceAll("").matches("(?i).*[dy].*"));
    }

    private <T> T read(Reading<T> reading) {
        try (ReadableWorkbook book =
                new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
            return reading.from(book);
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InvalidInputException(
                    "this file cannot be read as an " + FORMAT + "; save it again as xlsx or CSV", e);
        }
    }

    @Override
    public String describe() {
        return "sheet '" + sheet + "' of an " + FORMAT;
    }
}
