package org.idm.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.idm.api.InvalidInputException;
import org.idm.api.text.Text;
import picocli.CommandLine;

/** Numbers and pairs as options take them. What is not understood is refused, and never read as something else. */
final class Syntax {
    private Syntax() {}

    /** It is no lambda, for the reason that {@link Main.Handler} gives. */
    static final class NumberConverter implements CommandLine.ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            try {
                return number(text);
            } catch (NumberFormatException e) {
                throw new CommandLine.TypeConversionException("'" + text + "' is not a number");
            }
        }
    }

    /** Throws {@link NumberFormatException} for a number with a unit, such as {@code 30d}. Each option judges whether it may be infinite. */
    static double number(String text) {
        if (!Text.isNumber(text.strip()) && !text.equals("Infinity")) {
            throw new NumberFormatException(text);
        }
        return Double.parseDouble(text);
    }

    /** Reads items of the form NAME=VALUE, in their order. */
    static Map<String, String> pairs(String option, List<String> items) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String item : items) {
            int equals = item.indexOf('=');
            String name = item.substring(0, Math.max(0, equals)).strip();
            String value = item.substring(equals + 1).strip();
            if (name.isEmpty()) {
                throw new InvalidInputException(
                        option + " takes NAME=VALUE, with commas between several, not '" + item + "'");
            }
            if (!pairs.computeIfAbsent(name, key -> value).equals(value)) {
                throw new InvalidInputException(option + " gives two values for '" + name + "'; keep one");
            }
        }
        return pairs;
    }
}
