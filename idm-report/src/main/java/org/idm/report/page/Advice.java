package org.idm.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Rewrites a note for readers who do not run idm, without the parts that advise an option. */
final class Advice {
    /** Not within a word or quotes, where the dashes are a user's own. */
    private static final String DASHES = "(?<![^\\s(])--(?=[a-z])";

    private static final Pattern OPTION = Pattern.compile(DASHES);
    private static final Pattern QUOTED = Pattern.compile("(?<![^\\s(])'.*?'(?!\\p{L})");
    private static final Pattern ASIDE = Pattern.compile(" \\(see --[a-z][a-z0-9-]*\\)");
    private static final Pattern AFTERTHOUGHT = Pattern.compile(", and --[a-z][^()]*$");

    private Advice() {}

    static String without(String note) {
        boolean closed = note.endsWith(".");
        List<String> clauses = clauses(ASIDE.matcher(closed ? note.substring(0, note.length() - 1) : note)
                .replaceAll(""));
        StringBuilder kept = new StringBuilder();
        boolean inAdvice = false;
        for (String whole : clauses) {
            String clause = advises(whole) ? AFTERTHOUGHT.matcher(whole).replaceFirst("") : whole;
            // A sentence that begins with advice goes as a whole.
            inAdvice = clause.startsWith(". ") ? advises(clause) : inAdvice;
            if (kept.isEmpty()) {
                kept.append(advises(clause) ? OPTION.matcher(clause).replaceAll("the option ") : clause);
            } else if (!inAdvice && !advises(clause)) {
                kept.append(clause);
            }
        }
        return kept + (closed ? "." : "");
    }

    private static boolean advises(String clause) {
        return OPTION.matcher(masked(clause)).find();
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
