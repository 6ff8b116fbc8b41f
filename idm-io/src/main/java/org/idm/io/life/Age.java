package org.idm.io.life;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The ages of one row, as its cell states them.
 *
 * @param last the end of a span of several years, which offices count in (5-9) or not (5-10); else the first age
 * @param open whether the row stands for all older ages too
 */
record Age(int first, int last, boolean open) {
    private static final Pattern INFANT =
            Pattern.compile("(?i)(?:<|&lt;|under|less than|Y_LT|AGELT|(?:AGEGROUP_)?YEARSLT)\\s*1(?: year)?");
    /** 60, 60-61, 5-9 years, 110+ and 100 and over, also after the prefixes of Eurostat and the WHO. */
    private static final Pattern AGES =
            Pattern.compile("(?i)(?:(?<from>Y_GE|>=|≥)|Y|AGE|(?:AGEGROUP_)?YEARS)?\\s*(?<first>\\d{1,3})(?:[.,]0+)?"
                    + "(?:\\s*(?:[-–—]|to)\\s*(?<last>\\d{1,3}))?\\s*(?:years?)?"
                    + "\\s*(?<over>\\+|plus|(?:and|or|&) (?:over|older|more|above))?\\s*(?:years)?");

    static Optional<Age> of(String cell) {
        String text = Names.code(cell);
        if (INFANT.matcher(text).matches()) {
            return Optional.of(new Age(0, 0, false));
        }
        Matcher ages = AGES.matcher(text);
        if (text.length() > 40 || !ages.matches()) {
            return Optional.empty();
        }
        int first = Integer.parseInt(ages.group("first"));
        int last = ages.group("last") == null ? first : Integer.parseInt(ages.group("last"));
        boolean open = ages.group("from") != null || ages.group("over") != null;
        // 60-61 runs from one birthday to the next.
        return last < first ? Optional.empty() : Optional.of(new Age(first, last > first + 1 ? last : first, open));
    }

    boolean isSpan() {
        return last > first;
    }

    /** Returns the age at which the next row should begin. */
    int next() {
        return isSpan() && last % 5 == 0 ? last : last + 1;
    }
}
