package org.idm.io.file;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.idm.api.text.Text;

/** Says what is wrong with a JSON text, without Jackson's names for its own settings. */
public final class JsonSyntax {
    private static final Pattern DUPLICATE = Pattern.compile("Duplicate field '(.*)'", Pattern.DOTALL);
    private static final Pattern WORD = Pattern.compile("(?:Unrecognized|Non-standard) token '([^']*)'");
    private static final Pattern CHARACTER = Pattern.compile("Unexpected (?:character \\(|close marker )'(.)'");

    private JsonSyntax() {}

    public static String problem(JsonProcessingException e) {
        JsonLocation place = e.getLocation();
        return (place == null || place.getLineNr() < 1 ? "in its structure: " : "at line " + place.getLineNr() + ": ")
                + what(e, String.valueOf(e.getOriginalMessage()));
    }

    private static String what(JsonProcessingException e, String words) {
        Matcher duplicate = DUPLICATE.matcher(words);
        Matcher word = WORD.matcher(words);
        Matcher character = CHARACTER.matcher(words);
        if (e instanceof StreamConstraintsException) {
            return "a value is too long or too deeply nested";
        } else if (words.contains("end-of-input")) {
            return "it ends before all brackets and quotes are closed";
        } else if (duplicate.lookingAt()) {
            return "the key \"" + Text.shortened(duplicate.group(1)) + "\" is given twice";
        } else if (word.lookingAt()) {
            return "'" + Text.shortened(word.group(1)) + "' is no number, and text needs double quotes";
        } else if (words.contains("numeric value") || words.contains("Decimal point")) {
            return "a number is not written as in 0.5, -2 or 1e-3";
        } else if (character.lookingAt()) {
            return "'" + Text.printable(character.group(1)) + "' is unexpected; "
                    + (words.contains("comma")
                            ? "is a comma missing before it?"
                            : words.contains("colon")
                                    ? "a key is followed by a colon"
                                    : words.contains("close marker")
                                            ? "the brackets do not match"
                                            : "keys and text need double quotes, and numbers are written as in 0.5");
        }
        return words.contains("escape") || words.contains("CTRL-CHAR")
                ? "a text has a line break, a tab or a single backslash; is a closing quote missing, or should it be \\\\?"
                : "the text is not JSON in UTF-8";
    }
}
