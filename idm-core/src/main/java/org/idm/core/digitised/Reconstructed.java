package org.idm.core.digitised;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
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

    final DigitisedCurve given;
    final Staircase curve;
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
        boolean emptied = false;
        for (Map.Entry<Double, Integer> entry : table.tailMap(0.0, false).entrySet()) {
            emptied = entry.getValue() == 0;
            if (emptied) {
                finish(start, Math.max(start, Math.min(curve.end(), Math.nextDown(entry.getKey()))), true);
                break;
            }
            Stretch stretch = stretch(start, entry.getKey());
            stretch.walk(stretch.censoredToLeave(entry.getValue()), entry.getValue(), this::add);
            start = entry.getKey();
        }
        if (!emptied) {
            finish(start, Math.max(start, curve.end()), false);
        }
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
            double survivors = patients * curve.before(entry.getKey());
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
                curve, start, end, times.length - size, survival.lastEntry().getValue());
    }

    /** Walks to the curve's last point, and censors there those who remain. Emptied means that the table has nobody left after it. */
    private void finish(double start, double end, boolean emptied) {
        Stretch whole = stretch(start, Math.nextUp(end));
        // Where all who are left have an event, the curve ends at its last step, and nobody need remain.
        int floor = whole.walk(0).atRisk() == 0 ? 0 : 1;
        int most = floor == 0 ? whole.atRisk() - 1 : whole.censoredToLeave(1);
        int usual = emptied && floor > 0
                ? most
                : start == 0 ? 0 : (int) Math.min(most, Math.round((size - eventCount) * (end - start) / start));
        IntUnaryOperator excess = count -> eventCount
                + whole.walk(count, floor, Stretch.Exits.IGNORED).events()
                - given.events().orElseThrow();
        int censored =
                given.events().isEmpty() || excess.applyAsInt(usual) == 0 ? usual : nearest(excess, whole.atRisk() - 1);
        whole.walk(censored, floor, (time, count, event) -> add(Math.min(time, end), count, event));
        add(end, times.length - size, false);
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
}
