package org.idm.io;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.idm.api.Message;
import org.idm.api.text.Advice;

/** Finds the advice in the text of a saved note, which is all that the file has. Advice is a clause that names an option or a method. */
final class SavedNote {
    /** Not within a word, where it is a user's own. */
    private static final String SETTING = "(?<![^\\s(])(?:-{2}[a-z]|with[A-Z])";

    private static final Pattern NAMES = Pattern.compile(SETTING);
    private static final Pattern QUOTED = Pattern.compile("(?<![^\\s(])'.*?'(?!\\p{L})");
    private static final Pattern WITHIN_CLAUSE =
            Pattern.compile(" \\(see " + SETTING + "[\\w-]*\\)|, and " + SETTING + "[^()]*$");

    private SavedNote() {}

    /** Returns a message with the same text. */
    static Message read(String note) {
        boolean closed = note.endsWith(".");
        List<Object> parts = new ArrayList<>();
        boolean inAdvice = false;
        for (String clause : clauses(closed ? note.substring(0, note.length() - 1) : note)) {
            Message finding = withAsides(clause);
            boolean advises =
                    NAMES.matcher(masked(finding.withoutAdvice().toString())).find();
            // A sentence that begins with advice is advice as a whole.
            inAdvice = clause.startsWith(". ") ? advises : inAdvice;
            parts.add(!parts.isEmpty() && (advises || inAdvice) ? Advice.of(clause) : finding);
        }
        return Message.of(parts, closed ? "." : "");
    }

    private static Message withAsides(String clause) {
        List<Object> parts = new ArrayList<>();
        int start = 0;
        Matcher aside = WITHIN_CLAUSE.matcher(masked(clause));
        while (aside.find()) {
            parts.add(clause.substring(start, aside.start()));
            parts.add(Advice.of(clause.substring(aside.start(), aside.end())));
            start = aside.end();
        }
        return Message.of(parts, clause.substring(start));
    }

    /** Blanks what stands in quotes, and keeps every position. */
    private static String masked(String text) {
        return QUOTED.matcher(text)
                .replaceAll(quoted -> "_".repeat(quoted.group().length()));
    }

    /** Cuts before each semicolon and full stop outside brackets and quotes. */
    private static List<String> clauses(String note) {
        String text = masked(note);
        List<String> clauses = new ArrayList<>();
        int start = 0;
        int depth = 0;
        for (int i = 0; i < text.length(); i++) {
            depth = Math.max(0, depth + (text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0));
            if (depth == 0 && (text.startsWith("; ", i) || text.startsWith(". ", i))) {
                clauses.add(note.substring(start, i));
                start = i;
            }
        }
        clauses.add(note.substring(start));
        return clauses;
    }
}
