package org.idm.io.layout;

import java.util.List;
import java.util.regex.Pattern;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.io.header.Flag;
import org.idm.io.table.Column;

/** What a table of transitions calls its states: 0, 1, 2, or 1, 2, 3, or names, whose order the transitions show. */
final class States {
    static final int CENSORED = -1;

    private static final Pattern CENSORING = Pattern.compile("cens.*|alive");
    private static final Pattern DEATH = Pattern.compile(".*(?:dead|death|died|deceased).*");
    private static final int MOST = 100;

    /** The names of states 0, 1 and 2; empty for one that does not occur. */
    private final List<String> names;

    private final List<String> censored;

    private States(List<String> names, List<String> targets) {
        this.names = names;
        censored = censoringAmong(targets, names);
    }

    private static List<String> censoringAmong(List<String> targets, List<String> states) {
        List<String> others =
                targets.stream().filter(name -> !states.contains(name)).toList();
        List<String> words =
                others.stream().filter(CENSORING.asMatchPredicate()).toList();
        // Beside a word for censoring, a number is some other state.
        return !words.isEmpty()
                ? words
                : others.stream().filter(name -> name.matches("99+|0")).limit(1).toList();
    }

    static States of(Column from, Column to, int[] rows) {
        List<String> left = values(from, rows);
        List<String> entered = values(to, rows);
        if (left.isEmpty() || left.stream().anyMatch(name -> name.matches("\\d"))) {
            return new States(left.contains("0") ? List.of("0", "1", "2") : List.of("1", "2", "3"), entered);
        }
        List<String> first =
                left.stream().filter(name -> !entered.contains(name)).toList();
        List<String> ends = censoringAmong(entered, left);
        List<String> last = entered.stream()
                .filter(name -> !left.contains(name) && !ends.contains(name))
                .toList();
        // Only its name can tell a death from a progression that no row goes on from, or from censoring that has no
        // other name.
        if (first.size() != 1
                || left.size() > 2
                || last.size() > 1
                || ((left.size() == 1 || ends.isEmpty()) && !last.stream().allMatch(DEATH.asMatchPredicate()))) {
            throw Refusal.AMBIGUOUS_FILE.of("the states cannot be put in order: " + from.name() + " has "
                    + Text.list(left) + ", and " + to.name() + " has " + Text.list(entered)
                    + ". Call them 0 (progression-free), 1 (progressed) and 2 (dead), and a censored end cens");
        }
        return new States(
                List.of(
                        first.get(0),
                        left.stream().filter(entered::contains).findFirst().orElse(""),
                        last.stream().findFirst().orElse("")),
                entered);
    }

    private static List<String> values(Column column, int[] rows) {
        return column.distinct(rows, MOST).stream()
                .map(Flag::canonical)
                .distinct()
                .toList();
    }

    boolean isCensoring(String cell) {
        return censored.contains(Flag.canonical(cell));
    }

    int state(Column column, int row, int lowest, int highest) {
        int state = names.indexOf(Flag.canonical(column.require(row)));
        if (state < lowest || state > highest) {
            throw column.bad(row, "which is no step forward among the states " + this);
        }
        return state;
    }

    String name(int state) {
        return names.get(state).isEmpty() ? "none" : names.get(state);
    }

    String censoring() {
        return censored.isEmpty() ? "cens" : String.join(" or ", censored);
    }

    @Override
    public String toString() {
        return name(0) + " (progression-free), " + name(1) + " (progressed) and " + name(2) + " (dead)";
    }
}
