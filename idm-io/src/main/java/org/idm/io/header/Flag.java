package org.idm.io.header;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.io.table.BadRecord;
import org.idm.io.table.Column;
import org.idm.io.table.Table;

/** A column that tells events from censorings. */
public final class Flag {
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
    /** The role under which the column would be a flag of events. */
    private final Role eventRole;

    private final Map<String, Boolean> meanings = new TreeMap<>();

    public Flag(Column column, boolean marksCensoring, Role eventRole) {
        this.column = column;
        this.marksCensoring = marksCensoring;
        this.eventRole = eventRole;
    }

    /** Gives 1.0 and 1, or Yes and yes, one spelling. */
    public static String canonical(String value) {
        Matcher digit = DIGITS.matcher(value);
        return digit.matches() ? digit.group(1) : value.toLowerCase(Locale.ROOT);
    }

    /** Returns nothing for a word that is neither. */
    public static Optional<Boolean> yesOrNo(String value) {
        return Optional.of(canonical(value))
                .filter(word -> YES.contains(word) || NO.contains(word))
                .map(YES::contains);
    }

    /** Settles what the values in these rows mean. */
    public void learn(Table table, int[] rows, EventValues eventValues) {
        List<String> all = column.distinct(rows, MOST_VALUES);
        Set<String> events = marksCensoring ? Set.of() : eventValues.among(all);
        List<String> values = all.stream()
                .filter(value -> events.contains(value) || !isNotKnown(value))
                .toList();
        for (String value : values) {
            String word = canonical(value);
            boolean number = word.matches("\\d+");
            // A column without events cannot show that it is coded as the event values say. A clear word keeps its
            // meaning.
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
                throw Refusal.AMBIGUOUS_FILE.of(
                        table.place(row) + ": " + column.name() + " is '" + value + "'. With the values "
                                + Text.list(values.stream().sorted().toList())
                                + " it is unclear which means an event",
                        Advice.of("; say so with ", Setting.EVENT_VALUES));
            }
        }
        if (marksCensoring
                && !meanings.containsValue(true)
                && values.stream().map(Flag::canonical).toList().containsAll(List.of("1", "2"))
                && !Text.key(column.name()).contains("cnsr")) {
            throw Refusal.AMBIGUOUS_FILE.of(
                    column.name() + " has the values 1 and 2, but no 0 for an event",
                    Advice.of("; name it with ", eventRole.setting(), " and give ", Setting.EVENT_VALUES));
        }
    }

    /** A single dash is none of them, as it may stand for "no". */
    private static boolean isNotKnown(String value) {
        return NOT_KNOWN.matcher(Text.key(value.replaceFirst("^\\d+:", ""))).matches()
                && value.matches(".*[\\p{L}?].*|--+");
    }

    /** Returns whether a row has an event, if that can be told. */
    public Optional<Boolean> meaning(int row) {
        return Optional.ofNullable(meanings.get(column.get(row)));
    }

    public boolean isEvent(int row) {
        Boolean event = meanings.get(column.require(row));
        if (event == null) {
            if (isNotKnown(column.get(row))) {
                throw column.missing(row);
            }
            BadRecord unknown = column.bad(row, "which is no known flag");
            throw marksCensoring ? unknown : unknown.endingIn(Advice.of(" (see ", Setting.EVENT_VALUES, ")"));
        }
        return event;
    }

    /** Says what counted as an event. */
    public String describe() {
        return "event if " + column.name() + " is " + values(true) + ", censored if " + values(false);
    }

    public boolean isIn(Column other) {
        return column.equals(other);
    }

    private String values(boolean event) {
        List<String> values = meanings.keySet().stream()
                .filter(value -> meanings.getOrDefault(value, !event) == event)
                .toList();
        return values.isEmpty() ? event ? "(no such value)" : "otherwise" : String.join(" or ", values);
    }
}
