package org.idm.io.format;

import com.epam.parso.SasFileProperties;
import com.epam.parso.SasFileReader;
import com.epam.parso.impl.SasFileReaderImpl;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.idm.api.InvalidInputException;
import org.idm.io.file.Limits;
import org.jspecify.annotations.Nullable;

/** A sas7bdat file. Parso ends a damaged file early without a word, so sizes and row counts are checked here. */
final class SasDataSet extends SasFile {
    private static final String FORMAT = "SAS data set";
    private static final int SMALLEST_HEADER = 1024;

    private final Content content;
    private final SasFileProperties header;

    SasDataSet(Content content, @Nullable Charset given) throws IOException {
        this(content, given, properties(content));
    }

    private SasDataSet(Content content, @Nullable Charset given, SasFileProperties file) throws IOException {
        super(FORMAT, new FieldText(given != null ? given : SasEncodings.declared(content.head)));
        this.content = content;
        header = file;
        require(
                file.getPageLength() > 0
                        && file.getHeaderLength() > 0
                        && file.getPageCount() <= (content.size - file.getHeaderLength()) / file.getPageLength(),
                "it lacks pages that its header announces");
    }

    private static SasFileProperties properties(Content content) throws IOException {
        if (content.size < SMALLEST_HEADER) {
            throw unreadable();
        }
        try (InputStream in = content.open()) {
            return open(in).getSasFileProperties();
        } catch (RuntimeException e) {
            throw unreadable();
        }
    }

    /** Latin-1 keeps every byte, to be decoded here: Parso takes a file that names no encoding for ASCII. */
    private static SasFileReader open(InputStream in) {
        return new SasFileReaderImpl(in, StandardCharsets.ISO_8859_1.name());
    }

    private static InvalidInputException unreadable() {
        return Sources.damaged(FORMAT, "its pages cannot be read");
    }

    @Override
    public void scan(Rows rows) throws IOException {
        long count = 0;
        long announced = -1;
        try (SasPages pages = new SasPages(content, header)) {
            SasFileReader reader = open(pages);
            SasFileProperties file = reader.getSasFileProperties();
            require(
                    !reader.getColumns().isEmpty()
                            && reader.getColumns().size() == file.getColumnsCount()
                            && file.getRowLength() <= Limits.CELL_CHARACTERS
                            && reader.getColumns().stream()
                                    .allMatch(column ->
                                            column.getLength() >= 0 && column.getLength() <= file.getRowLength()),
                    "it lacks columns that its header announces");
            announced = file.getRowCount() - pages.deleted();
            if (!rows.accept(
                    0,
                    reader.getColumns().stream()
                            .map(column -> cell(column.getName(), 0))
                            .toList())) {
                return;
            }
            int[] perDay = reader.getColumns().stream()
                    .mapToInt(column -> perDay(column.getFormat().getName()))
                    .toArray();
            for (long i = Math.min(file.getRowCount(), content.size); i > 0; i--) {
                // A deleted observation comes as null, like the end of the file.
                Object[] row = reader.readNext();
                if (row != null) {
                    rows.accept(++count, cells(row.length, index -> cell(row[index], perDay[index])));
                }
            }
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // Parso looks for the deleted observations of a compressed file on the pages after the last one.
            if (count != announced) {
                throw unreadable();
            }
        }
        require(count == announced, "it announces " + announced + " observations, and " + count + " can be read");
    }

    @SuppressWarnings("JavaUtilDate") // Parso's type for dates.
    private String cell(@Nullable Object value, int perDay) {
        if (value instanceof java.util.Date date) {
            return Sources.date(date.getTime() / 86_400_000.0);
        }
        if (value instanceof Number number) {
            return number(number.doubleValue(), perDay);
        }
        byte[] bytes = Objects.toString(value, "").getBytes(StandardCharsets.ISO_8859_1);
        return text.decode(bytes, 0, bytes.length);
    }
}
