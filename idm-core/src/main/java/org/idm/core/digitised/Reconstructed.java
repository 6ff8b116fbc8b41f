package org.idm.core.digitised;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.idm.api.ArmOutcomes;
import org.idm.api.DigitisedCurve;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;

/** The patients whose Kaplan-Meier curve is a digitised one, and whose numbers at risk are those of its table. */
public final class Reconstructed {
    /** A curve whose highest point is lower than this, less two patients, lacks its start. */
    private static final double START = 0.85;

    private static final double ON_AXIS = 0.003;

    final DigitisedCurve given;
    final Staircase curve;
    /** The last time at which the table has patients. */
    final double lastTabled;
    /** The Kaplan-Meier estimate from each time on. */
    final NavigableMap<Double, Double> survival = new TreeMap<>(Map.of(0.0, 1.0));

    private final double[] times;
    private final boolean[] events;
    private int size;
    private int eventCount;

    public Reconstructed(DigitisedCurve given) {
        this.given = given;
        curve = new Staircase(given);
        NavigableMap<Double, Integer> table = new TreeMap<>(given.atRisk());
        int patients = table.getOrDefault(0.0, 0);
        Refusal.MISSING_SETTING.unless(
                patients > 0,
                "its number of patients is unknown",
                Advice.of("; give ", Setting.AT_RISK, " with a number at time 0, or ", Setting.PATIENTS));
        check(table, patients);
        times = new double[patients];
        events = new boolean[patients];
        double start = 0;
        double limit = Double.POSITIVE_INFINITY;
        for (Map.Entry<Double, Integer> entry : table.tailMap(0.0, false).entrySet()) {
            if (entry.getValue() == 0) {
                limit = Math.nextDown(entry.getKey());
                break;
            }
            Stretch stretch = stretch(start, entry.getKey()).leaving(entry.getValue());
            stretch.walk(stretch.censoredToLeave(entry.getValue()), entry.getValue(), this::add);
            start = entry.getKey();
        }
        lastTabled = start;
        finish(start, limit);
    }

    private void check(NavigableMap<Double, Integer> table, int patients) {
        double highest = Arrays.stream(given.survivals()).max().orElseThrow();
        Refusal.INVALID_DATA.unless(
                highest >= START - 2.0 / patients,
                "its highest point is at " + Text.percent(highest)
                        + "; digitise it from its start, with time first and survival second");
        Refusal.INVALID_DATA.unless(
                given.events().orElse(0) <= patients, "it has more events than its " + Text.count(patients, "patient"));
        int earlier = patients;
        for (Map.Entry<Double, Integer> entry : table.entrySet()) {
            String words = "its number at risk at time " + Text.exact(entry.getKey()) + " is " + entry.getValue();
            double survivors = patients * curve.before(entry.getKey() - curve.slack());
            Refusal.INVALID_DATA.unless(
                    entry.getValue() <= earlier, words + ", which is more than the " + earlier + " before it");
            Refusal.INVALID_DATA.unless(
                    entry.getValue() < survivors + Math.max(1, 0.1 * patients),
                    words + ", but the curve leaves only " + Math.round(survivors)
                            + "; are the table and the curve of one arm, and in one unit of time?");
            earlier = entry.getValue();
        }
    }

    private Stretch stretch(double start, double end) {
        return new Stretch(
                curve,
                start,
                end,
                end,
                times.length - size,
                survival.lastEntry().getValue());
    }

    /**
     * Walks to the curve's end, but no further than a limit. Those who remain are censored there, or have their events if it falls to 0.
     *
     * @param limit infinite unless the table has nobody left after it
     */
    private void finish(double start, double limit) {
        // A Kaplan-Meier curve is 0, or at least one patient's share.
        OptionalDouble zero = curve.firstAtOrBelow(Math.max(ON_AXIS, 0.5 / times.length));
        boolean closed = zero.isPresent();
        double end = Math.max(start, Math.min(limit, zero.orElse(curve.end())));
        Stretch whole = stretch(start, closed ? end : Math.nextUp(end));
        int most = whole.censoredToLeave(1);
        int usual = start == 0
                ? 0
                : Double.isFinite(limit)
                        ? most
                        : (int) Math.min(most, Math.round((size - eventCount) * (end - start) / start));
        IntUnaryOperator excess = count -> {
            Stretch.Left left = whole.walk(count, 1, Stretch.Exits.IGNORED);
            return eventCount
                    + left.events()
                    + (closed ? left.atRisk() : 0)
                    - given.events().orElseThrow();
        };
        int censored =
                given.events().isEmpty() || excess.applyAsInt(usual) == 0 ? usual : nearest(excess, whole.atRisk() - 1);
        whole.walk(censored, 1, (time, count, event) -> add(Math.min(time, end), count, event));
        add(end, times.length - size, closed);
    }

    /** Returns the number of censored patients at which the excess of events, which falls with it, is nearest to 0. */
    private static int nearest(IntUnaryOperator excess, int most) {
        int reachable = Math.max(0, excess.applyAsInt(most));
        int enough = Stretch.least(most, count -> excess.applyAsInt(count) <= reachable);
        return enough > 0 && excess.applyAsInt(enough - 1) < -excess.applyAsInt(enough) ? enough - 1 : enough;
    }

    private void add(double time, int count, boolean event) {
        if (event) {
            survival.put(time, survival.lastEntry().getValue() * (1 - (double) count / (times.length - size)));
            eventCount += count;
        }
        Arrays.fill(times, size, size + count, time);
        Arrays.fill(events, size, size + count, event);
        size += count;
    }

    public ArmOutcomes outcomes() {
        ArmOutcomes outcomes = ArmOutcomes.of(given.arm(), times, events);
        return given.endpoint().map(outcomes::withEndpoint).orElse(outcomes);
    }

    int patients() {
        return size;
    }

    int events() {
        return eventCount;
    }

    double lastTime() {
        return times[size - 1];
    }

    long atRisk(double time) {
        return Arrays.stream(times).filter(exit -> exit >= time).count();
    }

    /** Returns the distance from the curve at the time of its point with this index. */
    double error(int point) {
        return Math.abs(survival.floorEntry(curve.times[point]).getValue() - curve.levels[point]);
    }

    /** The same, but 0 where a step lies only a little to the side, as a drop at a scan does that the table puts just after its time. */
    double clearError(int point) {
        double time = curve.times[point];
        double above = survival.floorEntry(Math.max(0, time - curve.slack())).getValue();
        double below = survival.floorEntry(time + curve.slack()).getValue();
        return Math.max(0, Math.max(curve.levels[point] - above, below - curve.levels[point]));
    }

    long eventsFrom(double time) {
        return IntStream.range(0, size)
                .filter(i -> events[i] && times[i] >= time)
                .count();
    }
}
