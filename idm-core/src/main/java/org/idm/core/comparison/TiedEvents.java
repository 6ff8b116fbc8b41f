package org.idm.core.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.idm.api.UndefinedException;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.core.riskset.Stays;
import org.jspecify.annotations.Nullable;

/** The terms of tied events under the two rules that need each patient, and not only sums. The times are visited from the last to the first. For one thread. */
final class TiedEvents {
    /** One evaluation with more steps of the recursion would take many seconds. */
    private static final double MOST_STEPS = 1e9;

    private final SurvivalData data;
    private final double[][] x;
    private final TieRule rule;
    /** The stays that are not empty, the latest exit first. */
    private final int[] order;

    private final int mostTied;
    /** Without late starts, the subsets of one time serve the next. */
    private final boolean growing;

    private final Subsets subsets;
    private double[] risks = {};
    /** The stratum at hand; and in that order, its first stay, the first that has not been reached, and the first that the subsets lack. */
    private int stratum;

    private int first;
    private int next;
    private int added;

    /** The covariates are by stay. */
    TiedEvents(SurvivalData data, double[][] x, TieRule rule) {
        this.data = data;
        this.x = x;
        this.rule = rule;
        Stays stays = data.stays();
        order = IntStream.range(0, stays.size())
                .filter(i -> stays.exit(i) >= 0)
                .mapToLong(i -> (long) (stays.times.length - stays.exit(i)) << Integer.SIZE | i)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
        double[] events = stays.events(data.count(), data.event());
        double[] atRisk = stays.atRisk(data.count());
        mostTied = (int) Arrays.stream(events).max().orElse(0);
        growing = Arrays.stream(order)
                .allMatch(i -> stays.start(i) < 0 || data.rank().applyAsInt(stays.start(i)) < 0);
        double steps = growing
                ? (double) order.length * mostTied
                : IntStream.range(0, events.length)
                        .mapToDouble(time -> events[time] > 1 ? atRisk[time] * events[time] + order.length : 0)
                        .sum();
        if (rule == TieRule.DISCRETE && steps > MOST_STEPS) {
            throw UndefinedException.notComputed(
                    "the ties are too many for the discrete rule", Advice.use(Setting.MODEL.is("cox(ties=exact)")));
        }
        subsets = new Subsets(rule == TieRule.DISCRETE ? mostTied : 0, x.length == 0 ? 0 : x[0].length);
    }

    void start(double[] risksByStay) {
        risks = risksByStay;
        first = 0;
        next = 0;
        added = -1;
    }

    /** Takes the moments of those at risk without an event, or null if there are none. */
    void add(int time, int tied, double @Nullable [] others, TimeTerm term) {
        Stays stays = data.stays();
        List<AllOrders.Event> events = new ArrayList<>();
        if (data.stratum().applyAsInt(time) != stratum) {
            stratum = data.stratum().applyAsInt(time);
            first = next;
        }
        for (; next < order.length && stays.exit(order[next]) >= time; next++) {
            int stay = order[next];
            if (data.stratum().applyAsInt(stays.exit(stay)) != stratum) {
                first = next + 1;
            }
            if (stays.exit(stay) == time && data.event().test(stay)) {
                events.add(new AllOrders.Event(data.count().applyAsDouble(stay), risks[stay], x[stay]));
            }
        }
        if (rule == TieRule.EXACT) {
            AllOrders.add(events, others, term);
            return;
        }
        if (!growing || added <= first) {
            subsets.clear(growing ? mostTied : tied);
            added = first;
        }
        for (; added < next; added++) {
            int stay = order[added];
            for (int copy = 0; stays.start(stay) < time && copy < data.count().applyAsDouble(stay); copy++) {
                subsets.add(risks[stay], x[stay]);
            }
        }
        subsets.addTo(term, tied);
    }
}
