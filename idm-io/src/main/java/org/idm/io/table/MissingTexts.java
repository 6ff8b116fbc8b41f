package org.idm.io.table;

import java.util.Collection;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.idm.io.format.CellTexts;

/** The texts that a user names as missing. */
public final class MissingTexts {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("-?\\d+[.,]0+");

    private final Set<String> texts;

    public MissingTexts(Collection<String> given) {
        texts = given.stream()
                .map(CellTexts::clean)
                .map(MissingTexts::spelling)
                .collect(Collectors.toUnmodifiableSet());
    }

    /** Programs write the code -99 as -99.0 in a column of decimals. */
    private static String spelling(String text) {
        return text.endsWith("0") && WHOLE_NUMBER.matcher(text).matches()
                ? text.substring(0, Math.max(text.indexOf('.'), text.indexOf(',')))
                : text;
    }

    boolean has(String cell) {
        return texts.contains(spelling(cell));
    }
}
