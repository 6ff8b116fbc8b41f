package org.idm.cli.option;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.idm.api.InvalidInputException;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import picocli.CommandLine;

/** Numbers, dates, paths and pairs as options take them. What is not understood is refused, and never read as something else. */
public final class Syntax {
    private static final DateTimeFormatter SAS_DATE = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern("ddMMMuuuu")
            .toFormatter(Locale.ENGLISH)
            .withResolverStyle(ResolverStyle.STRICT);

    private Syntax() {}

    /** A converter that was a lambda would keep picocli's interfaces out of the class archive. */
    private static final class PathConverter implements CommandLine.ITypeConverter<Path> {
        @Override
        public Path convert(String name) {
            return path(name);
        }
    }

    private static final class NumberConverter implements CommandLine.ITypeConverter<Double> {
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
                throw Refusal.CONFLICT.of(option + " gives two values for '" + name + "'; keep one");
            }
        }
        return pairs;
    }

    static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new InvalidInputException("'" + name + "' cannot be the name of a file here", e);
        }
    }

    public static LocalDate date(String option, String text) {
        try {
            return LocalDate.parse(text, text.indexOf('-') < 0 ? SAS_DATE : DateTimeFormatter.ISO_LOCAL_DATE);
        } catch (DateTimeException e) {
            throw new InvalidInputException(option + " takes a date such as 2024-01-31, not '" + text + "'", e);
        }
    }

    /** Makes the parser, with the subcommands that it has by now, read numbers and paths in this way. */
    public static CommandLine withConverters(CommandLine line) {
        return line.registerConverter(Path.class, new PathConverter())
                .registerConverter(Double.class, new NumberConverter())
                .registerConverter(double.class, new NumberConverter());
    }
}
