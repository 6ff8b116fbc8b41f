package org.idm.io.format;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.idm.api.InvalidInputException;
import org.idm.api.Message;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.jspecify.annotations.Nullable;

/** The character set of a text, the length of its byte-order mark, and whether the first is a mere guess. */
public record Encoding(Charset charset, int skip, boolean guessed) {
    static final Charset WINDOWS = Charset.forName("windows-1252");
    public static final Message ADVICE =
            Message.of("name its encoding with ", Setting.ENCODING, ", such as Shift_JIS, GBK or windows-1251");

    /** Names from SAS and R that Java lacks, and those under which Windows writes a larger set. */
    private static final Map<String, String> ALIASES = Map.of(
            "shiftjis",
            "windows-31j",
            "sjis",
            "windows-31j",
            "cp932",
            "windows-31j",
            "gb2312",
            "GBK",
            "euckr",
            "x-windows-949",
            "wlatin1",
            "windows-1252",
            "wlatin2",
            "windows-1250",
            "wcyrillic",
            "windows-1251",
            "utf8bom",
            "UTF-8",
            "utf8sig",
            "UTF-8");

    /** Returns the character set that a user means by this name. */
    public static Charset named(String name) {
        try {
            return Charset.forName(ALIASES.getOrDefault(Text.key(name), name));
        } catch (IllegalArgumentException e) {
            throw Refusal.UNKNOWN_NAME.causedBy(
                    e,
                    Setting.ENCODING,
                    " '" + Text.shortened(name)
                            + "' is unknown; common ones are UTF-8, windows-1252, windows-1251, Shift_JIS, GBK, Big5 and EUC-KR");
        }
    }

    static Encoding of(Content content, @Nullable Charset given) throws IOException {
        Optional<Encoding> marked = marked(content.head);
        if (given != null && marked.isPresent() && !marked.get().charset.name().startsWith(given.name())) {
            throw Refusal.CONFLICT.of(
                    "its byte-order mark says " + marked.get().charset + ", not " + given,
                    Advice.of("; leave out ", Setting.ENCODING));
        }
        if (marked.isPresent()) {
            return marked.get();
        }
        int[] zeros = new int[2];
        int looked = Math.min(content.head.length, 400);
        for (int i = 0; i < looked; i++) {
            zeros[i % 2] += content.head[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > looked / 4 && (given == null || given.equals(StandardCharsets.UTF_16))) {
            return new Encoding(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE, 0, false);
        }
        if (given != null) {
            return new Encoding(given, 0, false);
        }
        Encoding unicode = new Encoding(StandardCharsets.UTF_8, 0, false);
        long line = unicode.firstBadLine(content);
        if (line > 0 && isPartlyUtf8(content)) {
            throw Refusal.UNREADABLE_FILE.of(
                    "line " + line + " is not UTF-8, though other text in the file is; save it in one encoding",
                    Advice.of(", or ", ADVICE));
        }
        return line == 0 ? unicode : new Encoding(WINDOWS, 0, true);
    }

    private static Optional<Encoding> marked(byte[] head) {
        for (String name : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
            byte[] mark = "\uFEFF".getBytes(Charset.forName(name));
            if (head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length)) {
                return Optional.of(new Encoding(Charset.forName(name), mark.length, false));
            }
        }
        return Optional.empty();
    }

    /** Returns whether the text is UTF-8 beyond ASCII before its first bad byte, or has an accented letter in it later. */
    private static boolean isPartlyUtf8(Content content) throws IOException {
        try (Reader reader = new BufferedReader(new InputStreamReader(content.open(), StandardCharsets.UTF_8))) {
            int c = reader.read();
            while (c >= 0 && c < 128) {
                c = reader.read();
            }
            boolean found = c != FieldText.REPLACEMENT;
            for (int left = 1 << 20; left > 0 && c >= 0 && !found; left--) {
                c = reader.read();
                found = c >= 0xc0 && c <= 0x17f;
            }
            return found;
        }
    }

    /** Returns the first line with bytes that mean nothing in this encoding, or 0. */
    long firstBadLine(Content content) throws IOException {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(8192);
        CharBuffer text = CharBuffer.allocate(4 * bytes.capacity());
        long line = 1;
        try (InputStream in = content.open()) {
            in.skipNBytes(skip);
            for (boolean ended = false; !ended; bytes.compact()) {
                int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
                ended = count < bytes.remaining();
                CoderResult result =
                        decoder.decode(bytes.position(bytes.position() + count).flip(), text.clear(), ended);
                char[] decoded = text.array();
                for (int i = text.position() - 1; i >= 0; i--) {
                    line += decoded[i] == '\n' ? 1 : 0;
                }
                if (result.isError()) {
                    return line;
                }
            }
        }
        return 0;
    }

    InvalidInputException refusal(Content content) throws IOException {
        return Refusal.UNREADABLE_FILE.of(
                "line " + firstBadLine(content) + " is not " + (guessed ? "UTF-8 or " : "") + charset + " text",
                Advice.of("; ", ADVICE));
    }

    /** Returns the first part of the text, whatever its bytes. */
    String start(Content content) {
        return new String(content.head, skip, content.head.length - skip, charset);
    }

    /** Returns a reader of the text, which fails on bytes that mean nothing. */
    Reader reader(Content content) throws IOException {
        InputStream in = content.open();
        in.skipNBytes(skip);
        return new InputStreamReader(in, charset.newDecoder());
    }
}
