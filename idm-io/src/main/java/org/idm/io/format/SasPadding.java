package org.idm.io.format;

import com.epam.parso.SasFileProperties;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.idm.api.notice.Refusal;

/**
 * Tells whether four bytes of padding come before the observations on a page that also has subheaders. SAS pads to a multiple of 8,
 * and Stat/Transfer does not. No field says which, and a round number begins with the same zeros as padding, so the values decide.
 */
final class SasPadding {
    static final int BYTES = 4;
    /** So many more odd values overrule a header that names a release of SAS itself. */
    private static final int CLEAR_LEAD = 4;

    private record Field(int offset, int length, boolean numeric) {}

    private final List<Field> fields = new ArrayList<>();
    private final long rowLength;
    private final long rowCount;
    private final boolean mayBeStatTransfer;

    SasPadding(SasFileProperties file) {
        rowLength = file.getRowLength();
        rowCount = Math.min(file.getRowCount(), file.getMixPageRowCount());
        mayBeStatTransfer = String.valueOf(file.getSasRelease()).matches("(?s)[89]\\.0000.0.*");
    }

    void addField(long offset, int length, boolean numeric) {
        if (offset >= 0 && length > 0 && offset + length <= rowLength && (!numeric || length <= Double.BYTES)) {
            fields.add(new Field((int) offset, length, numeric));
        }
    }

    /** Takes where the page's pointers end, and where its subheaders begin. */
    boolean isAbsent(ByteBuffer page, int from, int to) {
        if (rowCount <= 0 || rowLength <= 0 || rowCount > (to - from) / rowLength) {
            return false;
        }
        int end = from + (int) (rowCount * rowLength);
        if (end + BYTES > to) {
            return true;
        }
        int oddWith = countOdd(page, from + BYTES);
        int oddWithout = countOdd(page, from);
        if (!mayBeStatTransfer) {
            return oddWith >= 2 * oddWithout + CLEAR_LEAD;
        }
        if (oddWith > 2 * oddWithout || oddWithout > 2 * oddWith) {
            return oddWith > oddWithout;
        }
        // Where all values are four bytes long, either reading gives sound ones, and only the two ends differ.
        if (isFiller(page.getInt(from)) && isFiller(page.getInt(end))) {
            throw Refusal.UNREADABLE_FILE.of(
                    "this SAS data set does not show where its first observations begin, as happens with Stat/Transfer; save it as CSV or SAS XPORT");
        }
        return !isFiller(page.getInt(from));
    }

    private static boolean isFiller(int bytes) {
        return bytes == 0 || bytes == 0x20202020;
    }

    private int countOdd(ByteBuffer page, int start) {
        int count = 0;
        for (int row = 0; row < rowCount; row++) {
            for (Field field : fields) {
                int at = start + (int) (row * rowLength) + field.offset();
                boolean odd = field.numeric()
                        ? SasFile.isOddNumber(number(page, at, field.length()))
                        : SasFile.isOddText(page, at, field.length());
                count += odd ? 1 : 0;
            }
        }
        return count;
    }

    /** A short number lacks the last digits of a double. */
    private static double number(ByteBuffer page, int at, int length) {
        return ByteBuffer.allocate(Double.BYTES)
                .order(page.order())
                .put(page.order().equals(ByteOrder.BIG_ENDIAN) ? 0 : Double.BYTES - length, page, at, length)
                .getDouble(0);
    }
}
