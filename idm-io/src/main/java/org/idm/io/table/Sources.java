package org.idm.io.table;

import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.idm.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Tells the format of a file by its content. */
final class Sources {
    private Sources() {}

    static Source open(byte[] bytes, @Nullable String sheet, ToIntFunction<List<String>> headerScore) {
        String start = new String(bytes, 0, Math.min(bytes.length, 48), StandardCharsets.ISO_8859_1);
        if (start.startsWith("PK\3\4")) {
            return new Workbook(bytes, sheet, headerScore);
        }
        if (sheet != null) {
            throw new InvalidInputException("--sheet is for xlsx workbooks, and this is none");
        }
        if (start.startsWith("HEADER RECORD*******LIB")) {
            return new Xport(bytes);
        }
        if (start.startsWith("\u00c2\u00ea\u0081`", 12)) {
            return new SasDataSet(bytes);
        }
        for (Map.Entry<String, String> foreign : Map.of(
                        "\u00d0\u00cf\u0011\u00e0",
                                "an old or encrypted Excel workbook; save it as xlsx without a password, or as CSV",
                        "\u001f\u008b",
                                "compressed with gzip (as are R's .rds and .RData); unpack it, or save it as CSV",
                        "**COMPRESSED**", "a SAS CPORT file; write it with the XPORT engine instead",
                        "%PDF", "a PDF document; save the table as CSV or xlsx")
                .entrySet()) {
            if (start.startsWith(foreign.getKey())) {
                throw new InvalidInputException("this file is " + foreign.getValue());
            }
        }
        return new Delimited(bytes, headerScore);
    }

    static InvalidInputException damaged(String format, String detail) {
        return new InvalidInputException(
                "this " + format + " is truncated or damaged (" + detail + "); get a complete copy");
    }

    /** Writes a number of a typed format so that it reads back exactly, and a whole one without decimals. */
    static String number(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        String text = Double.toString(value);
        // A fourth decimal shows that the point in 1.521 does not separate thousands, as it might in a typed text.
        return text.indexOf('.') == text.length() - 4 && text.indexOf('E') < 0 ? text + "0" : text;
    }

    /** Writes a date, given in days since 1970, in ISO form. */
    static String date(double days) {
        if (!(Math.abs(days) < 1e6)) {
            return "an impossible date";
        }
        LocalDateTime time = LocalDateTime.ofEpochSecond(Math.round(days * 86_400), 0, ZoneOffset.UTC);
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }
}
