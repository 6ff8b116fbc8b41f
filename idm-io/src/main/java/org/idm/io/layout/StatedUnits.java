package org.idm.io.layout;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.idm.api.text.Text;
import org.idm.io.header.Role;
import org.idm.io.table.Column;

/** The time units that the rows of an ADTTE state, in AVALU or else in the words of PARAM. */
final class StatedUnits {
    /** A unit in brackets or at the end, or a plural that counts nothing, unlike that of "censored at 24 months". */
    private static final Pattern IN_PARAM = Pattern.compile(
            "(?i)(?:[(\\[]\\s*(?:in\\s+)?(?=\\w+\\s*[)\\],;])|(?:\\bin\\s|[,:/_]|\\s-)\\s*(?=\\w{2,}\\s*$)"
                    + "|\\b(?<![\\d-]|\\d\\s|\\b(?:two|three|four|five|six|nine|ten|twelve|few)\\s)(?=(?:days|weeks|months|years)\\b(?!\\s*\\d)))("
                    + Role.UNITS + ")\\b");

    private final Optional<Column> avalu;
    private final Optional<Column> param;

    StatedUnits(Optional<Column> avalu, Optional<Column> param) {
        this.avalu = avalu;
        this.param = param;
    }

    /** Returns the one unit of these rows, if they state any, and refuses two. */
    Optional<String> of(int[] rows) {
        // Each unit, with the first cell that states it.
        Map<String, String> coded = new LinkedHashMap<>();
        avalu.ifPresent(column -> column.distinct(rows, 100)
                .forEach(cell -> coded.putIfAbsent(Times.unitName(cell), quoted(column, cell))));
        requireOne(coded);
        Map<String, String> named = inParam(rows);
        requireOne(named);
        Map<String, String> either = new LinkedHashMap<>(coded);
        either.putAll(inParam(Arrays.stream(rows)
                .filter(row -> avalu.isEmpty() || Column.isUnknown(avalu.get().get(row)))
                .toArray()));
        requireOne(either);
        return either.keySet().stream().findFirst();
    }

    private Map<String, String> inParam(int[] rows) {
        Map<String, String> units = new LinkedHashMap<>();
        param.ifPresent(column -> column.distinct(rows, 100)
                .forEach(cell -> IN_PARAM.matcher(cell)
                        .results()
                        .findFirst()
                        .ifPresent(unit -> units.putIfAbsent(Times.unitName(unit.group(1)), quoted(column, cell)))));
        return units;
    }

    private static String quoted(Column column, String cell) {
        return column.name() + " '" + Text.shortened(cell) + "'";
    }

    private static void requireOne(Map<String, String> units) {
        if (units.size() > 1) {
            throw Times.differentUnits(
                    "by " + String.join(" and ", units.values()) + ", the times of PFS and OS", units.keySet());
        }
    }
}
