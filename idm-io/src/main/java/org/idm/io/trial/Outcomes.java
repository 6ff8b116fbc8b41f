package org.idm.io.trial;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.idm.io.layout.Outcome;

/** Counts the outcomes of the patients who are kept and of those who are not, to see whether dropping would change the trial. */
final class Outcomes {

    private final Map<Outcome, Integer> kept = new HashMap<>();
    private final Map<Outcome, Integer> dropped = new HashMap<>();

    void add(Outcome outcome, boolean isKept) {
        (isKept ? kept : dropped).merge(outcome, 1, Integer::sum);
    }

    /** Says of which kinds most patients, and at least so many, are known to be among the dropped. */
    Optional<String> lost(int fewest) {
        return describe(kind -> {
            int left = count(kept, kind, true);
            int gone = count(dropped, kind, true);
            return gone > left && gone >= fewest
                    ? (left == 0 ? "all " : gone + " of the ") + (gone + left) + " " + kind.plural
                    : "";
        });
    }

    /** Says of which kinds most may be among so many or more dropped patients whose outcome is unreadable. */
    Optional<String> perhapsLost(int fewest) {
        return describe(kind -> {
            int left = count(kept, kind, true);
            int unknown = count(dropped, kind, false);
            return unknown >= fewest && unknown > 2 * left
                    ? "perhaps most " + kind.plural + ", of which " + (left == 0 ? "none" : "only " + left)
                            + " can be read"
                    : "";
        });
    }

    private static Optional<String> describe(Function<Outcome.Kind, String> loss) {
        return Arrays.stream(Outcome.Kind.values())
                .map(loss)
                .filter(text -> !text.isEmpty())
                .reduce((first, second) -> first + ", and " + second);
    }

    private static int count(Map<Outcome, Integer> outcomes, Outcome.Kind kind, boolean surely) {
        return outcomes.entrySet().stream()
                .filter(entry -> entry.getKey().is(kind, surely))
                .mapToInt(Map.Entry::getValue)
                .sum();
    }
}
