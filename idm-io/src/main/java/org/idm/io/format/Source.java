package org.idm.io.format;

import java.io.IOException;
import java.util.List;

/** The rows of a file as text, whatever its format. Numbers and dates of typed formats are written in a fixed way. */
public interface Source {
    /** The header is looked for among this many rows. */
    int HEADER_ROWS = 50;

    /** A row with this many known names is the header, whatever follows. */
    int SURE = 5;

    /** What the format says of its numbers before any is seen. */
    enum NumberHint {
        NONE,
        POINT_LIKELY,
        TYPED
    }

    /** Takes the rows in order. */
    @FunctionalInterface
    interface Rows {
        /** Returns whether to go on. */
        boolean accept(long number, List<String> cells);
    }

    /** Passes every row to the consumer, from the start. It throws if the file turns out to be incomplete. */
    void scan(Rows rows) throws IOException;

    /** Returns the format, for the note on what was read. */
    String describe();

    /** Returns what a row number counts. */
    default String rowWord() {
        return "row";
    }

    /** Returns whether the first row is always the header. */
    default boolean hasFixedHeader() {
        return false;
    }

    /** Returns whether the format has a missing value of its own, so that nobody need write a word for one. */
    default boolean isTyped() {
        return false;
    }

    /** Returns whether every row must have as many cells as the header. */
    default boolean isRectangular() {
        return false;
    }

    /** Returns whether spaces part its fields, so that a run of them may only align the columns. */
    default boolean isAligned() {
        return false;
    }

    default NumberHint numbers() {
        return NumberHint.TYPED;
    }

    /** Returns whether its text is not UTF-8, and was taken as Windows-1252 for want of anything that says so. */
    default boolean isEncodingGuessed() {
        return false;
    }

    /** Returns whether bytes that are no text in its encoding come as U+FFFD, where other formats refuse them. */
    default boolean replacesBadBytes() {
        return false;
    }
}
