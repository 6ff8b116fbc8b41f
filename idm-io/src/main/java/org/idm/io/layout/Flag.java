package org.idm.io.layout;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.idm.api.InvalidInputException;
import org.idm.api.text.Text;
import org.idm.io.table.Column;
import org.idm.io.table.Table;

/** A column that tells events from censorings. */
final class Flag {
    private static final int MOST_VALUES = 100;
    private static final Pattern DIGITS = Pattern.compile("(\\d+)(?:(?:[.,]0+)?(?:[eE][-+]?0+)?|:\\D+)");
    private static final Set<String> YES = Set.of("1", "y", "yes", "t", "true");
    private static final Set<String> NO = Set.of("0", "n", "no", "f", "false");
    private static final Set<String> EVENT =
            Set.of("event", "dead", "death", "died", "deceased", "progressed", "progression");
    private static final Set<String> NO_EVENT = Set.of("censored", "censor", "cens", "alive", "living", "no event");

    /** Words for a status that nobody knows, as {@link Text#key} writes them; the empty one is "?" or "--". */
    private static final Pattern NOT_KNOWN = Pattern.compile(
            "|unk|unknown|unkn|uk|missing|pending|na|nd|ne|nk|nr|nodata|indeterminate|not(?:available|applicable|reported|recorded|known|done|evaluable|evaluated|assessed|collected|provided|specified)");

    private final Column column;
    private final boolean marksCensoring;
    private final String eventOption;
    private final Map<String, Boolean> meanings = new TreeMap<>();

    Flag(Column column, boolean marksCensoring, String eventOption) {
        this.column = column;
        this.marksCensoring = marksCensoring;
        this.eventOption = eventOption;
    }

    /** Gives 1.0 and 1, or Yes and yes, one spelling. */
    static String canonical(String value) {
        Matcher digit = DIGITS.matcher(value);
        return digit.matches() ? digit.group(1) : value.toLowerCase(Locale.ROOT);
    }

    /** Settles what the values in these rows mean. */
    void learn(Table table, int[] rows, EventValues eventValues) {
        List<String> all = column.distinct(rows, MOST_VALUES);
        Set<String> events = marksCensoring ? Set.of() : eventValues.among(all);
        List<String> values = all.stream()
                .filter(value -> events.contains(value) || !isNotKnown(value))
                .toList();
        for (String value : values) {
            String word = canonical(value);
            boolean number = word.matches("\\d+");
            // A column without events cannot show that it is coded as --event-value says; a word of clear meaning keeps
            // it.
            boolean alone = !marksCensoring
                    && values.size() == 1
                    && (number
                            ? eventValues.hasNumber()
                            : !eventValues.isEmpty() && !EVENT.contains(word) && !YES.contains(word));
            if (!events.isEmpty() || alone) {
                meanings.put(value, events.contains(value));
            } else if (EVENT.contains(word) || NO_EVENT.contains(word)) {
                meanings.put(value, EVENT.contains(word));
            } else if (YES.contains(word) || NO.contains(word) || (marksCensoring && number)) {
                meanings.put(value, NO.contains(word) == marksCensoring);
            } else if (number
                    && (word.equals("2")
                            || !values.stream().map(Flag::canonical).toList().contains("0"))) {
                int row = Arrays.stream(rows)
                        .filter(i -> column.get(i).equals(value))
                        .findFirst()
                        .orElseThrow();
                throw new InvalidInputException(
                        table.place(row) + ": " + column.name() + " is '" + value + "'. With the values "
                                + Text.list(values.stream().sorted().toList())
                                + " it is unclear which means an event; say so with --event-value");
            }
        }
        if (marksCensoring
                && !meanings.containsValue(true)
                && values.stream().map(Flag::canonical).toList().containsAll(List.of("1", "2"))
                && !Text.key(column.name()).contains("cnsr")) {
            throw new InvalidInputException(
                    column.name() + " has the values 1 and 2, but no 0 for an event; name it with " + eventOption
                            + " and give --event-value");
        }
    }

    /** A single dash is none of them, as it may stand for "no". */
    private static boolean isNotKnown(String value) {
        return NOT_KNOWN.matcher(Text.key(value.replaceFirst("^\\d+:", ""))).matches()
                && value.matches(".*[\\p{L}?].*|--+");
    }

    /** Returns whether a row has an event, if that can be told. */
    Optional<Boolean> meaning(int row) {
        return Optional.ofNullable(meanings.get(column.get(row)));
    }

    boolean isEvent(int row) {
        Boolean event = meanings.get(column.require(row));
        if (event == null) {
            throw isNotKnown(column.get(row))
                    ? column.missing(row)
                    : column.bad(row, "which is no known flag" + (marksCensoring ? "" : " (see --event-value)"));
        }
        return event;
    }

    /** Says what counted as an event. */
    String describe() {
        return "event if " + column.name() + " is " + values(true) + ", censored if " + values(false);
    }

    boolean isIn(Column other) {
        return column.equals(other);
    }

    private String values(boolean event) {
        List<String> values = meanings.keySet().stream()
                .filter(value -> meanings.getOrDefault(value, !event) == event)
                .toList();
        return values.isEmpty() ? event ? "(no such value)" : "otherwise" : String.join(" or ", values);
    }
}
