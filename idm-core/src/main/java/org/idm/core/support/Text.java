package org.idm.core.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Numbers and names in messages, the same in every locale. */
public final class Text {
    private Text() {}

    /** Returns four significant digits. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros();
        return Math.abs(value) > 1e-5 && Math.abs(value) < 1e10 ? rounded.toPlainString() : rounded.toString();
    }

    /** Returns digits that read back as the same number, and that do not depend on the JDK. */
    public static String exact(double value) {
        for (int digits = 1; ; digits++) {
            BigDecimal rounded =
                    new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
            if (rounded.doubleValue() == value) {
                return Math.abs(value) > 1e-5 && Math.abs(value) < 1e10 ? rounded.toPlainString() : rounded.toString();
            }
        }
    }

    public static String percent(double share) {
        return Math.round(100 * share) + "%";
    }

    /** Returns "did you mean", if one of the known names is close, and then all of them. */
    public static String choices(String typed, Collection<String> known) {
        String lower = typed.toLowerCase(Locale.ROOT);
        String hint = known.stream()
                .filter(name -> distance(lower, name) <= 2)
                .min(Comparator.comparingInt(name -> distance(lower, name)))
                .map(name -> "did you mean '" + name + "'? ")
                .orElse("");
        return hint + (hint.isEmpty() ? "known: " : "Known: ") + (known.isEmpty() ? "none" : String.join(", ", known));
    }

    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
