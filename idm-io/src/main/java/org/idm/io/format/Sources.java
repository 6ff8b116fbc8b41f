package org.idm.io.format;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.ToIntFunction;
import org.idm.api.InvalidInputException;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.jspecify.annotations.Nullable;

/** Tells the format of a file by its content. */
public final class Sources {
    private static final long FIRST_DAY = LocalDate.of(0, 1, 1).toEpochDay();
    private static final long END_DAY = LocalDate.of(10_000, 1, 1).toEpochDay();

    private Sources() {}

    public static Source open(
            Content content, SheetChoice sheet, @Nullable Charset encoding, ToIntFunction<List<String>> headerScore)
            throws IOException {
        String start = content.start();
        if (start.startsWith("PK\3\4")) {
            if (encoding != null && !encoding.equals(StandardCharsets.UTF_8)) {
                throw Refusal.CONFLICT.of(
                        "a workbook states its own encoding", Advice.of("; leave out ", Setting.ENCODING));
            }
            return new Workbook(new Archive(content), sheet, headerScore);
        }
        ForeignFormats.refuse(start);
        if (sheet.name() != null) {
            throw Refusal.CONFLICT.of(sheet.setting(), " is for xlsx workbooks, and this is none");
        }
        if (start.startsWith("HEADER RECORD*******LIB")) {
            return new Xport(content, new FieldText(encoding));
        }
        if (start.startsWith("\u00c2\u00ea\u0081`", 12)) {
            return new SasDataSet(content, encoding);
        }
        return DatasetJson.begins(content.head)
                ? new DatasetJson(content, encoding)
                : new Delimited(content, Encoding.of(content, encoding), headerScore);
    }

    static InvalidInputException damaged(String format, String detail) {
        return Refusal.UNREADABLE_FILE.of(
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
        if (!(days >= FIRST_DAY && days < END_DAY)) {
            return days > 0 ? "a date after 9999" : "a date before the year 0";
        }
        LocalDateTime time = LocalDateTime.ofEpochSecond(Math.round(days * 86_400), 0, ZoneOffset.UTC);
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }
}
