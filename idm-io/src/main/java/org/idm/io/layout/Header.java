package org.idm.io.layout;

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
import org.idm.api.text.Text;
import org.idm.io.table.Column;
import org.idm.io.table.Table;

/** Finds the column of a role: the one that an option names, or else the only one whose name fits. */
final class Header {
    final Table table;
    final ReadOptions options;
    final EventValues eventValues;
    private final List<String> keys;
    private final Set<Role> used = EnumSet.noneOf(Role.class);

    Header(Table table, ReadOptions options) {
        this.table = table;
        this.options = options;
        eventValues = new EventValues(options.eventValues);
        keys = table.header().stream().map(Text::key).toList();
    }

    /** Counts the cells of a row that are known column names. */
    static ToIntFunction<List<String>> scorer(ReadOptions options) {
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

    boolean isGiven(Role role) {
        return options.columns.containsKey(role);
    }

    boolean has(Role role) {
        return isGiven(role) || keys.stream().anyMatch(role::fits);
    }

    Optional<Column> find(Role role) {
        used.add(role);
        String given = options.columns.get(role);
        if (given != null) {
            return Optional.of(named(role.option, given));
        }
        int[] fitting = positions(i -> role.fits(keys.get(i)));
        for (String preferred : List.of("usubjid", "id", "aval")) {
            if (role.fits(preferred) && keys.contains(preferred)) {
                return Optional.of(table.column(keys.indexOf(preferred)));
            }
        }
        if (fitting.length > 1) {
            throw new InvalidInputException("the columns " + names(fitting) + " fit equally; "
                    + (role.option.isEmpty() ? "keep only one" : "choose one with " + role.option));
        }
        return fitting.length == 0 ? Optional.empty() : Optional.of(table.column(fitting[0]));
    }

    Column require(Role role, String what) {
        return find(role).orElseThrow(() -> missing(what, role.option));
    }

    /** Returns a column that has no role of its own, by the key of its name. */
    Optional<Column> optional(String key) {
        return keys.contains(key) ? Optional.of(table.column(keys.indexOf(key))) : Optional.empty();
    }

    InvalidInputException missing(String what, String option) {
        String all = "The columns are " + names(positions(i -> !keys.get(i).isEmpty()));
        return new InvalidInputException("no column is recognised as " + what
                + (option.isEmpty() ? "" : "; name it with " + option) + ". " + all);
    }

    /** Returns the column of this name; case and punctuation matter only where they tell two apart. */
    Column named(String option, String name) {
        int[] exact = positions(i -> table.header().get(i).equals(name));
        int[] found = exact.length > 0
                ? exact
                : positions(i -> Text.isNameOf(name, table.header().get(i)));
        if (found.length == 0) {
            throw new InvalidInputException(
                    option + " '" + name + "' is no column; " + Text.choices(name, table.header()));
        }
        if (found.length > 1) {
            throw new InvalidInputException(
                    option + " '" + name + "' fits the columns " + names(found) + "; give them different names");
        }
        return table.column(found[0]);
    }

    /** Returns the flag of an endpoint. A column called "censored" is not guessed at: people use it in both senses. */
    Flag flag(Role event, Role censored, String endpoint) {
        if (isGiven(event) && isGiven(censored)) {
            throw new InvalidInputException("give " + event.option + " or " + censored.option + ", not both");
        }
        if (isGiven(censored) || (!has(event) && has(censored))) {
            return new Flag(require(censored, endpoint), true, event.option);
        }
        String stem = endpoint.toLowerCase(Locale.ROOT);
        int[] unclear = positions(i -> keys.get(i).matches("(?:" + stem + ")?cens[a-z]*|cens[a-z]*" + stem)
                && (keys.get(i).contains(stem) || event == Role.STATUS));
        if (!has(event) && unclear.length > 0) {
            throw new InvalidInputException(
                    "it is unclear what 1 means in the column " + names(unclear) + "; name it with " + censored.option
                            + " if 1 means censored, or with " + event.option + " if 1 means an event");
        }
        return new Flag(require(event, "the event flag of " + endpoint), false, event.option);
    }

    /** Refuses an option that the layout had no use for, which would otherwise be ignored. */
    void requireAllUsed(String layout) {
        for (Role role : options.columns.keySet()) {
            if (!used.contains(role)) {
                throw new InvalidInputException(
                        role.option + " does not apply to " + layout + " with these other options; leave it out");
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
