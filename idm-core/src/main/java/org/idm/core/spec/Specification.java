package org.idm.core.spec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.idm.api.HazardFamily;
import org.idm.api.InvalidInputException;
import org.idm.api.Parameter;
import org.idm.api.text.Text;

/** A name with numeric arguments, such as {@code piecewise(cuts=[3,8],rates=[0.1,0.3,0.05])}; a family may have words too. */
public record Specification(String name, Map<String, List<Double>> arguments, Map<String, String> words) {
    /** The text of the hazard of a transition that never happens. */
    public static final String NO_HAZARD = "none";

    /** The argument that multiplies the hazard of any family. */
    public static final String RATIO = "hr";

    /** The argument that multiplies the times of any family, unless the family uses that name itself. */
    public static final String TIME_SCALE = "time_scale";

    private static final Pattern FORM = Pattern.compile("\\s*([^()\\s]+)\\s*(?:\\((.*)\\))?\\s*");

    private static final Pattern WORD = Pattern.compile("(?!(?:NaN|Infinity)$)([A-Za-z][\\w:-]*)\\s*(\\(.*\\))?");

    public Specification(String name, Map<String, List<Double>> arguments) {
        this(name, arguments, Map.of());
    }

    public static Specification parse(String text) {
        return parse(text, false);
    }

    /** Also reads words. One with arguments is flattened: {@code base=spline(knots=2)} is {@code base=spline,base.knots=2}. */
    public static Specification parseFamily(String text) {
        return parse(text, true);
    }

    private static Specification parse(String text, boolean withWords) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new InvalidInputException("cannot read '" + text + "'; write it as family(name=value,...)");
        }
        Map<String, List<Double>> arguments = new LinkedHashMap<>();
        Map<String, String> words = new TreeMap<>();
        String inside = form.group(2);
        for (String argument : inside == null || inside.isBlank() ? List.<String>of() : split(inside, ',')) {
            int equals = argument.indexOf('=');
            if (equals < 1) {
                throw new InvalidInputException("in '" + text + "', write '" + argument + "' as name=value");
            }
            String name = argument.substring(0, equals).strip();
            String value = argument.substring(equals + 1).strip();
            Matcher word = WORD.matcher(value);
            int expected = arguments.size() + words.size() + 1;
            if (withWords && word.matches()) {
                words.put(name, word.group(1));
                Specification nested =
                        word.group(2) == null ? new Specification(value, Map.of(), Map.of()) : parse(value, true);
                nested.arguments.forEach((key, numbers) -> arguments.put(name + "." + key, numbers));
                nested.words.forEach((key, other) -> words.put(name + "." + key, other));
                expected += nested.arguments.size() + nested.words.size();
            } else {
                arguments.put(name, numbers(text, name, value));
            }
            if (arguments.size() + words.size() < expected) {
                throw new InvalidInputException("'" + text + "' gives " + name + " twice");
            }
        }
        return new Specification(form.group(1).toLowerCase(Locale.ROOT), arguments, words);
    }

    private static List<Double> numbers(String text, String name, String value) {
        boolean vector = value.startsWith("[") && value.endsWith("]");
        String list = vector ? value.substring(1, value.length() - 1) : value;
        List<Double> numbers = new ArrayList<>();
        for (String item : vector && list.isBlank() ? List.<String>of() : split(list, ',')) {
            if (!Text.isNumber(item) || Double.isInfinite(Double.parseDouble(item))) {
                throw new InvalidInputException(
                        "in '" + text + "', " + name + " must be a finite number, not '" + item + "'");
            }
            numbers.add(Double.valueOf(item));
        }
        return List.copyOf(numbers);
    }

    /** Splits at separators outside brackets, and strips the parts. */
    public static List<String> split(String text, char separator) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
            if (c == separator && depth == 0) {
                parts.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        parts.add(text.substring(start).strip());
        return parts;
    }

    /** Returns the specification that gives a family's hazard with these parameters, times a factor. */
    public static Specification of(HazardFamily family, double[] values, double factor) {
        Map<String, List<Double>> arguments = new LinkedHashMap<>(new TreeMap<>(family.settings()));
        for (int i = 0; i < values.length; i++) {
            arguments
                    .computeIfAbsent(stem(family.parameters().get(i)), name -> new ArrayList<>())
                    .add(values[i]);
        }
        if (factor != 1) {
            arguments.put(RATIO, List.of(factor));
        }
        return new Specification(family.name(), arguments, Worded.of(family));
    }

    /** Returns {@code rates} for {@code rates[2]}. */
    public static String stem(Parameter parameter) {
        int bracket = parameter.name().indexOf('[');
        return bracket < 0 ? parameter.name() : parameter.name().substring(0, bracket);
    }

    /** Returns the text that {@link #parse} reads back without loss. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(",", name + "(", ")");
        words.forEach((key, word) -> text.add(key + "=" + word));
        arguments.forEach((key, values) -> {
            String list = values.stream().map(Text::exact).collect(Collectors.joining(","));
            text.add(key + "=" + (values.size() == 1 ? list : "[" + list + "]"));
        });
        return text.toString();
    }

    /** Returns the name with which a model or a family is written, without what follows it. */
    public static String leadingName(String text) {
        return text.replaceAll("(?s)\\s*[/(,].*", "");
    }
}
