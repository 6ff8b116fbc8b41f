package org.idm.io.header;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.InvalidInputException;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.io.table.Column;
import org.idm.io.table.Table;

/** Finds the column of a role: the one that a setting names, or else the only one whose name fits. */
public final class Header {
    public final Table table;
    public final ReadOptions options;
    public final EventValues eventValues;
    private final List<String> keys;
    private final Set<Role> used = EnumSet.noneOf(Role.class);

    public Header(Table table, ReadOptions options) {
        this.table = table;
        this.options = options;
        eventValues = new EventValues(options.eventValues);
        keys = table.header().stream().map(Text::key).toList();
    }

    /** Counts the cells of a row that are known column names. */
    public static ToIntFunction<List<String>> scorer(ReadOptions options) {
        Set<String> named = options.columns.values().stream().map(Text::key).collect(Collectors.toSet());
        Map<String, Boolean> known = new HashMap<>();
        return cells -> (int) cells.stream()
                .filter(cell -> cell.length() < 100 && cell.chars().anyMatch(Character::isLetter))
                .map(Text::key)
                .distinct()
                .filter(key -> known.computeIfAbsent(
                        key,
                        name -> named.contains(name)
                                || Arrays.stream(Role.values()).anyMatch(role -> role.fits(name))))
                .count();
    }

    public boolean isGiven(Role role) {
        return options.columns.containsKey(role);
    }

    public boolean has(Role role) {
        return isGiven(role) || keys.stream().anyMatch(role::fits);
    }

    public Optional<Column> find(Role role) {
        used.add(role);
        String given = options.columns.get(role);
        if (given != null) {
            return Optional.of(named(role.setting(), given));
        }
        int[] fitting = positions(i -> role.fits(keys.get(i)));
        for (String preferred : List.of("usubjid", "id", "aval")) {
            if (role.fits(preferred) && keys.contains(preferred)) {
                return Optional.of(table.column(keys.indexOf(preferred)));
            }
        }
        if (fitting.length > 1) {
            throw Refusal.AMBIGUOUS_FILE.of(
                    "the columns " + names(fitting) + " fit equally",
                    role.hasSetting() ? Advice.of("; choose one with ", role.setting()) : "; keep only one");
        }
        return fitting.length == 0 ? Optional.empty() : Optional.of(table.column(fitting[0]));
    }

    public Column require(Role role, String what) {
        return find(role).orElseThrow(() -> role.hasSetting() ? missing(what, role.setting()) : missing(what));
    }

    /** Returns a column that has no role of its own, by the key of its name. */
    public Optional<Column> optional(String key) {
        return keys.contains(key) ? Optional.of(table.column(keys.indexOf(key))) : Optional.empty();
    }

    /** The parts that follow say what names such a column, if anything does. */
    public InvalidInputException missing(String what, Object... naming) {
        String all = "The columns are " + names(positions(i -> !keys.get(i).isEmpty()));
        return Refusal.MISSING_SETTING.of(
                "no column is recognised as " + what,
                naming.length == 0 ? "" : Advice.of("; name it with ", List.of(naming)),
                ". " + all,
                options.unlinked == null && keys.containsAll(List.of("endpoint", "time", "event")) && !has(Role.ID)
                        ? Advice.of(". Reconstructed patients need ", Setting.UNLINKED)
                        : "");
    }

    /** Returns the column of this name; case and punctuation matter only where they tell two apart. */
    public Column named(Setting setting, String name) {
        int[] exact = positions(i -> table.header().get(i).equals(name));
        int[] found = exact.length > 0
                ? exact
                : positions(i -> Text.isNameOf(name, table.header().get(i)));
        if (found.length == 0) {
            throw Refusal.UNKNOWN_NAME.of(
                    setting, " '" + name + "' is no column; " + Text.choices(name, table.header()));
        }
        if (found.length > 1) {
            throw Refusal.AMBIGUOUS_FILE.of(
                    setting, " '" + name + "' fits the columns " + names(found) + "; give them different names");
        }
        return table.column(found[0]);
    }

    /** Returns the flag of an endpoint. A column called "censored" is not guessed at: people use it in both senses. */
    public Flag flag(Role event, Role censored, String endpoint) {
        if (isGiven(event) && isGiven(censored)) {
            throw Refusal.CONFLICT.of("give ", event.setting(), " or ", censored.setting(), ", not both");
        }
        if (isGiven(censored) || (!has(event) && has(censored))) {
            return new Flag(require(censored, endpoint), true, event);
        }
        String stem = endpoint.toLowerCase(Locale.ROOT);
        int[] unclear = positions(i -> keys.get(i).matches("(?:" + stem + ")?cens[a-z]*|cens[a-z]*" + stem)
                && (keys.get(i).contains(stem) || event == Role.STATUS));
        if (!has(event) && unclear.length > 0) {
            throw Refusal.AMBIGUOUS_FILE.of(
                    "it is unclear what 1 means in the column " + names(unclear),
                    Advice.of(
                            "; name it with ",
                            censored.setting(),
                            " if 1 means censored, or with ",
                            event.setting(),
                            " if 1 means an event"));
        }
        return new Flag(require(event, "the event flag of " + endpoint), false, event);
    }

    /** Refuses a setting that the layout had no use for, which would otherwise be ignored. */
    public void requireAllUsed(String layout) {
        for (Role role : options.columns.keySet()) {
            if (!used.contains(role)) {
                throw Refusal.CONFLICT.of(
                        role.setting(), " does not apply to " + layout + " with these other options; leave it out");
            }
        }
    }

    private int[] positions(IntPredicate test) {
        return IntStream.range(0, keys.size()).filter(test).toArray();
    }

    private String names(int[] positions) {
        return Text.list(Arrays.stream(positions)
                .mapToObj(i -> "'" + table.header().get(i) + "'")
                .toList());
    }
}
