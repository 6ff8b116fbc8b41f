package org.idm.io.header;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;

/** One comparison of a column with a value, as in {@code age>=65}. */
public record Condition(String column, Operator operator, String value) {
    private static final Pattern OPERATOR = Pattern.compile("[=!<>]=|[=<>]");

    /** How a cell must stand to the value. */
    public enum Operator {
        EQUAL("=", sign -> sign == 0),
        UNEQUAL("!=", sign -> sign != 0),
        BELOW("<", sign -> sign < 0),
        AT_MOST("<=", sign -> sign <= 0),
        ABOVE(">", sign -> sign > 0),
        AT_LEAST(">=", sign -> sign >= 0);

        public final String symbol;

        @SuppressWarnings("ImmutableEnumChecker") // The tests hold no state.
        private final IntPredicate test;

        Operator(String symbol, IntPredicate test) {
            this.symbol = symbol;
            this.test = test;
        }

        private static Operator of(String symbol) {
            for (Operator operator : values()) {
                if (operator.symbol.equals(symbol)) {
                    return operator;
                }
            }
            return EQUAL;
        }

        public boolean holds(double cell, double value) {
            return test.test(cell < value ? -1 : cell > value ? 1 : 0);
        }
    }

    /**
     * Returns the ways to read a text, one for each operator in it. The first is meant, unless a column has an operator in its name.
     */
    public static List<Condition> readings(String text) {
        List<Condition> readings = new ArrayList<>();
        for (Matcher found = OPERATOR.matcher(text); found.find(); ) {
            readings.add(new Condition(
                    text.substring(0, found.start()).strip(),
                    Operator.of(found.group()),
                    text.substring(found.end()).strip()));
        }
        readings.removeIf(reading -> reading.column.isEmpty());
        if (readings.isEmpty()) {
            throw Refusal.INVALID_VALUE.of(
                    Setting.FILTER,
                    " takes COLUMN=VALUE, or one of !=, <, <=, > and >= between the two, not '" + Text.shortened(text)
                            + "'");
        }
        return List.copyOf(readings);
    }
}
