package org.idm.io.format;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Decodes the text fields of a SAS file one by one, as SAS may cut a field within a character. */
public final class FieldText {
    public static final char REPLACEMENT = '\ufffd';

    private final @Nullable Charset known;
    private boolean guessed;

    /** Without a known encoding, a field is UTF-8 if it can be, and else Windows-1252. */
    FieldText(@Nullable Charset known) {
        this.known = known;
    }

    String decode(byte[] bytes, int from, int length) {
        String text = new String(bytes, from, length, known != null ? known : StandardCharsets.UTF_8);
        if (known != null || text.indexOf(REPLACEMENT) < 0) {
            return text;
        }
        guessed = true;
        return new String(bytes, from, length, Encoding.WINDOWS);
    }

    boolean hasGuessed() {
        return guessed;
    }
}
