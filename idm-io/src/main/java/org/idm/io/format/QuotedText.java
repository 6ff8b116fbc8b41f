package org.idm.io.format;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;

/** A text as FastCSV needs it: with a last line that marks its end, and if asked with R's \" turned into the standard "". */
final class QuotedText extends Reader {
    /** FastCSV takes a quote that is never closed as a field that runs to the end. Then this last line is swallowed too. */
    static final String END = "\u0003";

    private final PushbackReader text;
    private final Reader end = new StringReader("\n" + END);
    private final boolean backslashes;

    QuotedText(Reader text, boolean backslashes) {
        this.text = new PushbackReader(text);
        this.backslashes = backslashes;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = text.read(buffer, offset, length);
        for (int i = offset; backslashes && i < offset + count; i++) {
            if (buffer[i] == '\\' && (i + 1 < offset + count ? buffer[i + 1] : peek()) == '"') {
                buffer[i] = '"';
            }
        }
        return count < 0 ? end.read(buffer, offset, length) : count;
    }

    private int peek() throws IOException {
        int next = text.read();
        if (next >= 0) {
            text.unread(next);
        }
        return next;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
