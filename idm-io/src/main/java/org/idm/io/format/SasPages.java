package org.idm.io.format;

import com.epam.parso.SasFileProperties;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.idm.api.notice.Refusal;

/** A sas7bdat file on its way to Parso 2.0.14, page by page, with what that gets wrong read, mended or refused. */
final class SasPages extends InputStream {
    private static final int ROW_SIZE_SIGNATURE = 0xf7f7f7f7;
    private static final int TEXT_SIGNATURE = -3;
    private static final int ATTRIBUTES_SIGNATURE = -4;
    private static final int MIXED_PAGE = 0x200;
    /** The word of the row-size subheader that counts deleted observations; Parso takes the next. */
    private static final int DELETED_WORD = 7;

    private static final int COMPRESSED_ROW = 4;

    private final InputStream in;
    private final ByteBuffer page;
    private final int pageLength;
    private final SasPadding padding;
    private final int word;
    private final boolean runLengths;
    private ByteBuffer unread;
    private long deleted = -1;

    SasPages(Content content, SasFileProperties file) throws IOException {
        in = content.open();
        ByteOrder order = file.getEndianness() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        pageLength = file.getPageLength();
        padding = new SasPadding(file);
        // Parso gets longer pages, so that even a full one has room for the padding that it expects.
        page = ByteBuffer.allocate(pageLength + SasPadding.BYTES).order(order);
        unread = ByteBuffer.wrap(in.readNBytes(file.getHeaderLength())).order(order);
        unread.putInt(unread.get(35) == '3' ? 204 : 200, page.capacity());
        word = file.isU64() ? Long.BYTES : Integer.BYTES;
        runLengths = "SASYZCRL".equals(file.getCompressionMethod());
    }

    /** Returns the number of deleted observations, which is known once the columns are. */
    long deleted() {
        return Math.max(0, deleted);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (!unread.hasRemaining()) {
            if (in.readNBytes(page.array(), 0, pageLength) < pageLength) {
                return -1;
            }
            readSubheaders();
            unread = ByteBuffer.wrap(page.array());
        }
        int count = Math.min(length, unread.remaining());
        unread.get(buffer, offset, count);
        return count;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void readSubheaders() {
        int type = page.getShort(4 * word);
        // Other pages hold plain observations, or an index of the compressed ones.
        boolean hasSubheaders = type >= 0 && (type & 0x100) == 0;
        int count = hasSubheaders ? Math.min(page.getShort(4 * word + 4), pageLength / (3 * word) - 2) : 0;
        int lowest = pageLength;
        for (int i = 0; i < count; i++) {
            int pointer = pointer(i);
            int at = (int) number(pointer);
            int length = (int) number(pointer + word);
            int compression = page.get(pointer + 2 * word);
            if (at < 0 || length <= 0 || length > pageLength - at) {
                continue;
            }
            lowest = compression == 0 ? Math.min(lowest, at) : lowest;
            if (length < (DELETED_WORD + 1) * word && compression != COMPRESSED_ROW) {
                continue;
            }
            if (compression == COMPRESSED_ROW && runLengths) {
                checkRuns(at, at + length);
            } else if (compression == 0
                    && deleted < 0
                    && (page.getInt(at) == ROW_SIZE_SIGNATURE
                            || page.getInt(at + word - Integer.BYTES) == ROW_SIZE_SIGNATURE)) {
                deleted = number(at + DELETED_WORD * word);
            } else if (compression == 0
                    && number(at) == TEXT_SIGNATURE
                    && page.getShort(at + word) == length - 4 - 2 * word) {
                // Parso takes this for the length of the names, and so loses the last of them where R's haven packs
                // them tightly.
                page.putShort(at + word, (short) Math.min(Short.MAX_VALUE, length - word));
            } else if (compression == 0 && number(at) == ATTRIBUTES_SIGNATURE) {
                for (int field = at + word + 8; field + 2 * word + 12 <= at + length; field += word + 8) {
                    padding.addField(number(field), page.getInt(field + word), page.get(field + word + 6) == 1);
                }
            }
        }
        // The pointers of a 64-bit file always end at a multiple of 8.
        if (count > 0
                && (type & 0xf00) == MIXED_PAGE
                && pointer(count) % 8 != 0
                && padding.isAbsent(page, pointer(count), lowest)) {
            insertPadding(count);
        }
    }

    private int pointer(int index) {
        return 4 * word + 8 + 3 * word * index;
    }

    private void insertPadding(int pointers) {
        int end = pointer(pointers);
        System.arraycopy(page.array(), end, page.array(), end + SasPadding.BYTES, pageLength - end);
        for (int i = 0; i < pointers; i++) {
            page.putInt(pointer(i), page.getInt(pointer(i)) + SasPadding.BYTES);
        }
    }

    private long number(int at) {
        return word == Long.BYTES ? page.getLong(at) : page.getInt(at);
    }

    /** Steps over the commands of one row. Parso shortens a run of command 4 from 274 bytes on, and shifts all that follows. */
    private void checkRuns(int from, int to) {
        int at = from;
        while (at < to - 1) {
            int first = page.get(at) & 0xff;
            if (first > 0x40 && first < 0x50) {
                throw Refusal.UNREADABLE_FILE.of(
                        "this compressed SAS data set has a text with over 273 equal characters in a row, which idm cannot unpack; save it with COMPRESS=NO or COMPRESS=BINARY");
            }
            at += switch (first >> 4) {
                case 0, 1, 2, 3 -> 2 + 64 + 256 * first + (page.get(at + 1) & 0xff);
                case 4 -> 3;
                case 5, 6, 7, 12 -> 2;
                case 8, 9, 10, 11 -> 2 + first - 0x80;
                default -> 1;
            };
        }
    }
}
