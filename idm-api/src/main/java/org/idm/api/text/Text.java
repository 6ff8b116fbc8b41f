package org.idm.api.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers and names in messages, the same in every locale. */
public final class Text {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?");
    private static final String SIGNS = "!<>=~^*+|&\u2260\u2264\u2265\u00ac";

    private Text() {}

    /** Returns four significant digits. */
    public static String number(double value) {
        return number(value, 4);
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        return value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e10)
                ? rounded.toPlainString()
                : exponential(rounded);
    }

    /** Returns digits that read back as the same number, and that do not depend on the JDK. */
    public static String exact(double value) {
        // Up to 15 digits survive the way through a normal double, so a shorter text is those 15 without their zeros.
        for (int digits = Math.abs(value) >= Double.MIN_NORMAL ? 15 : 1; ; digits++) {
            String text = number(value, digits);
            if (Double.compare(Double.parseDouble(text), value + 0.0) == 0) {
                return text;
            }
        }
    }

    private static String exponential(BigDecimal value) {
        int exponent = value.precision() - value.scale() - 1;
        return value.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    public static String percent(double share) {
        return Math.round(100 * share) + "%";
    }

    /** Returns "did you mean", if one of the known names is close, and then all of them. */
    public static String choices(String typed, Collection<String> known) {
        String lower = typed.toLowerCase(Locale.ROOT);
        String hint = known.stream()
                .filter(name -> name.length() < 100 && distance(lower, name) <= Math.min(2, name.length() / 2))
                .min(Comparator.comparingInt(name -> distance(lower, name)))
                .map(name -> "did you mean '" + name + "'? ")
                .orElse("");
        return hint + (hint.isEmpty() ? "known: " : "Known: ") + list(known);
    }

    private static int distance(String a, String b) {
        String other = b.toLowerCase(Locale.ROOT);
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (j <= other.length() && a.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }

    /** Returns the first names of a list that may be long. */
    public static String list(Collection<String> names) {
        return names.isEmpty()
                ? "none"
                : names.stream().limit(30).map(Text::shortened).collect(Collectors.joining(", "))
                        + (names.size() > 30 ? ", ..." : "");
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Returns "a, b and c". */
    public static String and(List<String> items) {
        return items.size() < 2
                ? String.join("", items)
                : String.join(", ", items.subList(0, items.size() - 1)) + " and " + items.get(items.size() - 1);
    }

    public static String pValue(double p) {
        return p < 0.001 ? "p < 0.001" : "p = " + number(p, Math.abs(p - 0.05) < 0.0005 && p != 0.05 ? 4 : 2);
    }

    /** Returns a user's text as it can stand in a message. */
    public static String shortened(String text) {
        return printable(text.length() > 60 ? text.substring(0, 57) + "..." : text);
    }

    /** Spells out the characters that would steer a terminal, break a line or turn the text around. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c)
                    || (c >= 0x2028 && c <= 0x202e)
                    || (c >= 0x2066 && c <= 0x2069)
                    || c >= 0xfffe) {
                safe.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }

    /** Returns a name in lower case, without spaces and punctuation: the form in which a typed name finds its column. */
    public static String key(String name) {
        StringBuilder key = new StringBuilder();
        folded(name).codePoints().filter(Character::isLetterOrDigit).forEach(key::appendCodePoint);
        return key.toString();
    }

    /**
     * Returns whether a typed name stands for a column, but for case and punctuation. A sign that the column lacks is no punctuation, as
     * {@code !arm} and {@code -age} ask for something else.
     */
    public static boolean isNameOf(String typed, String column) {
        return !key(column).isEmpty()
                && key(typed).equals(key(column))
                && folded(typed)
                        .chars()
                        .allMatch(c -> SIGNS.indexOf(c) < 0 || folded(column).indexOf(c) >= 0)
                && (!typed.strip().startsWith("-") || column.startsWith("-"));
    }

    /** Returns whether a column is named after a trait as ADaM does it: for {@code age}, such as AGE, AGEGR1 or AGECAT. */
    public static boolean isNamedAfter(String trait, String column) {
        return key(column).matches(trait + "(?:gr.*|cat.*|n|\\d*)");
    }

    /** Returns whether a text is a decimal number. Java's own parser also takes {@code 30d}, {@code 5f} and hexadecimal. */
    public static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /** Returns a text in lower case, with one spelling for characters that look alike. */
    public static String folded(String text) {
        // The tables of Unicode take long to load, and ASCII needs none.
        boolean ascii = text.getBytes(java.nio.charset.StandardCharsets.UTF_8).length == text.length();
        return (ascii ? text : java.text.Normalizer.normalize(text, java.text.Normalizer.Form.NFKC))
                .toLowerCase(Locale.ROOT);
    }

    /** Returns so many decimals. */
    public static String fixed(double value, int decimals) {
        return Math.abs(value) < 1e9
                ? new BigDecimal(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : number(value);
    }
}
