package org.idm.io.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Counts the outcomes of the patients who are kept and of those who are not, to see whether dropping would change the trial. */
final class Outcomes {
    /** So many patients of unknown outcome may be all of one kind. */
    private static final int SEVERAL = 5;

    private final Map<Outcome, Integer> kept = new HashMap<>();
    private final Map<Outcome, Integer> dropped = new HashMap<>();

    void add(Outcome outcome, boolean isKept) {
        (isKept ? kept : dropped).merge(outcome, 1, Integer::sum);
    }

    /** Says of which kinds most patients are among the dropped. */
    Optional<String> lost() {
        List<String> sure = new ArrayList<>();
        List<String> possible = new ArrayList<>();
        for (Outcome.Kind kind : Outcome.Kind.values()) {
            int left = count(kept, kind, true);
            int gone = count(dropped, kind, true);
            int unknown = count(dropped, kind, false);
            if (gone > left) {
                sure.add((left == 0 ? "all " : gone + " of the ") + (gone + left) + " " + kind.plural);
            } else if (unknown >= SEVERAL && unknown > 4 * left) {
                possible.add("perhaps most " + kind.plural + ", of which " + (left == 0 ? "none" : "only " + left)
                        + " can be read");
            }
        }
        return Optional.of(String.join(", and ", sure.isEmpty() ? possible : sure))
                .filter(text -> !text.isEmpty());
    }

    private static int count(Map<Outcome, Integer> outcomes, Outcome.Kind kind, boolean surely) {
        return outcomes.entrySet().stream()
                .filter(entry -> entry.getKey().is(kind, surely))
                .mapToInt(Map.Entry::getValue)
                .sum();
    }
}
