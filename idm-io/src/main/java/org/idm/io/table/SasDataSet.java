package org.idm.io.table;

import com.epam.parso.SasFileProperties;
import com.epam.parso.SasFileReader;
import com.epam.parso.impl.SasFileReaderImpl;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.idm.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A sas7bdat file. Parso ends a damaged file early without a word, so sizes and row counts are checked here. */
final class SasDataSet implements Source {
    private static final String FORMAT = "SAS data set";

    private final byte[] bytes;

    SasDataSet(byte[] bytes) {
        this.bytes = bytes;
    }

    @Override
    public void scan(Rows rows) {
        try {
            SasFileReader reader = new SasFileReaderImpl(new ByteArrayInputStream(bytes));
            SasFileProperties file = reader.getSasFileProperties();
            if (reader.getColumns().isEmpty()
                    || reader.getColumns().size() != file.getColumnsCount()
                    || bytes.length < file.getHeaderLength() + file.getPageCount() * file.getPageLength()) {
                throw Sources.damaged(FORMAT, "it lacks pages or columns that its header announces");
            }
            long count = 0;
            boolean wanted = rows.accept(
                    0,
                    reader.getColumns().stream().map(column -> column.getName()).toList());
            for (long i = 0; wanted && i < Math.min(file.getRowCount(), Limits.ROWS + 1L); i++) {
                // A deleted observation comes as null, like the end of the file.
                Object[] row = reader.readNext();
                if (row != null) {
                    wanted = rows.accept(
                            ++count, Arrays.stream(row).map(SasDataSet::text).toList());
                }
            }
            long announced = file.getRowCount() - file.getDeletedRowCount();
            if (wanted && count != announced) {
                throw Sources.damaged(
                        FORMAT, "it announces " + announced + " observations, and " + count + " can be read");
            }
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw Sources.damaged(FORMAT, "its pages cannot be read");
        }
    }

    @SuppressWarnings("JavaUtilDate") // Parso's type for dates.
    private static String text(@Nullable Object value) {
        if (value instanceof java.util.Date date) {
            return Sources.date(date.getTime() / 86_400_000.0);
        }
        return value instanceof Number number ? Sources.number(number.doubleValue()) : Objects.toString(value, "");
    }

    @Override
    public String describe() {
        return "a " + FORMAT;
    }

    @Override
    public String rowWord() {
        return "observation";
    }

    @Override
    public boolean hasFixedHeader() {
        return true;
    }
}
