package org.idm.core.numeric;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.idm.api.UndefinedException;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;

/**
 * Integrates a vector of functions forward in log time, panel by panel, with step-size control. Log time makes the
 * result independent of the time unit and tames hazards that are infinite at 0. Integrands are scaled to order 1.
 * See (12) to (14) in docs/numerics.md.
 */
public final class LogTimeIntegral {

    /** A probability below this is no more than the error of its integral. */
    public static final double NOISE = 1e-9;

    /** The first panel in log time, where integrals start far below the bulk of the events. */
    public static final double FIRST_WIDTH = 10;

    private static final int LAST = GaussRule.SIZE - 1;
    /** A node in the last quarter of a panel, from which the latest rate of decay is read. */
    private static final int LATE_NODE = LAST - 5;

    /** A hundred times what smooth hazards need. */
    private static final int MOST_PANELS = 3000;

    /** In log time: a narrower panel has no distinct nodes. */
    private static final double NARROWEST = 1e-14;
    /** In log time: a dozen such panels cross all times. */
    private static final double WIDEST = 60;
    /** The relative width of the panel that takes a first look at a function after a jump. */
    private static final double GLANCE = 1e-10;
    /** Enough to close in on a kink that a breakpoint causes elsewhere. */
    private static final int PANELS_PER_BREAKPOINT = 50;
    /** Before the median, a panel covers at most this share of the way there, or this width. */
    private static final double APPROACH = 0.65;

    private static final double NEAR_BULK = 2.5;
    /** The first width and these two in a rough resample. */
    private static final double ROUGH_FIRST_WIDTH = 18;

    private static final double ROUGH_APPROACH = 0.88;
    private static final double ROUGH_NEAR_BULK = 3.6;

    /** A panel is stretched this much to reach a stop, rather than leave a sliver. */
    private static final double STRETCH = 1.1;
    /** The strongest narrowing that is expected to go on. */
    private static final double LEAST_TREND = 0.7;
    /** After a panel this far within the tolerance the next may grow fast, and after any other slowly. */
    private static final double EASY = 1e-7;
    /** The most that (14) widens a panel, in those two cases. */
    private static final double FAST_GROWTH = 2.5;
    /** See {@link #FAST_GROWTH}. */
    private static final double SLOW_GROWTH = 1.2;
    /** The usual margin of a step control, after a success. */
    private static final double SAFETY = 0.9;
    /** The error estimate starts at the coefficient of this degree. */
    private static final double ORDER = 14;
    /** An error so large says nothing about the right width. */
    private static final double HOPELESS = 1e9;
    /** The most that (14) narrows a panel. */
    private static final double MOST_SHRINKING = 0.3;
    /** After a failure, the margin is wider and the order is taken as lower. */
    private static final double RETRY_SAFETY = 0.75;
    /** See {@link #RETRY_SAFETY}. */
    private static final double RETRY_ORDER = 12;
    /** With more patients left, the decay may not yet be that of the tail. */
    private static final double IN_TAIL = 1e-3;
    /** In log time, the panels from which a slow power tail is read again: a wide one has the error of its rule, and a narrow one that of rounding. */
    private static final double[] FOR_TAIL = {2, 3, 6, 12};
    /** An integrand this far below the error allowed adds nothing, even over all remaining log time. */
    private static final double SPENT = 1e-4;
    /** The same for a tail that is followed to infinity. */
    private static final double SPENT_IN_TAIL = 1e-6;
    /** The margin on the drift of a rate of decay in (12). */
    private static final double DRIFT_MARGIN = 10;

    /** Functions of time that may carry a state from panel to panel. */
    public interface Integrand {
        /**
         * Writes each component, per unit of log time, at the Radau nodes of a panel.
         *
         * @return the error of the integrand's own state, as a multiple of what it tolerates
         */
        double attempt(double[] times, double width, double[][] values);

        /** Moves the state to the end of the panel last attempted. */
        void accept();

        /** Returns the probability that can still contribute after the last accepted panel. */
        double remaining();

        /** Returns whether it knows that nothing after the last accepted panel counts. */
        default boolean isSpent() {
            return false;
        }

        /** Returns the time after which its values would leave the range of numbers. */
        default double reach() {
            return Double.POSITIVE_INFINITY;
        }
    }

    private final Integrand integrand;
    private double[] breakpoints;
    private final double floor;
    private final boolean rough = Accuracy.isRough();
    public final double tolerance = Accuracy.current().outer();
    private final double negligible = Accuracy.current().negligible();
    private final double[] times = new double[GaussRule.SIZE];
    private final double[][] values;
    private final double[] totals;
    private final double[] sizes;
    private final double[] edge;
    private double[] stops = {};
    private double edgeTime = Double.NaN;
    private double width;
    private double lastWidth;
    private int budget;

    /** Errors are judged against a component's size so far plus {@code floor}. Panels end at the ascending breakpoints. */
    public LogTimeIntegral(Integrand integrand, int components, double floor, double[] breakpoints, double firstWidth) {
        this.integrand = integrand;
        this.breakpoints = breakpoints;
        this.floor = floor;
        this.width = rough && firstWidth == FIRST_WIDTH ? ROUGH_FIRST_WIDTH : firstWidth;
        values = new double[components][GaussRule.SIZE];
        totals = new double[components];
        sizes = new double[components];
        edge = new double[components];
        budget = MOST_PANELS + PANELS_PER_BREAKPOINT * breakpoints.length;
    }

    public static UndefinedException notConverged() {
        return UndefinedException.notComputed(
                "an integral does not converge (a tail too heavy, or a hazard too irregular)",
                Advice.of("; try ", Setting.HORIZON));
    }

    /** Adds breakpoints, before the first panel. */
    public void breakAlsoAt(double[] times) {
        breakpoints = DoubleStream.concat(Arrays.stream(breakpoints), Arrays.stream(times))
                .sorted()
                .distinct()
                .toArray();
        budget += PANELS_PER_BREAKPOINT * times.length;
    }

    /**
     * Ends panels at these times too, for functions that may jump near them. Each panel is checked against the end of the
     * one before, so after the start and after each breakpoint comes one so narrow that nothing can hide in it.
     */
    public void stopAlsoAt(double[] times, double start) {
        if (times.length > 0) {
            stops = DoubleStream.concat(
                            Arrays.stream(times),
                            DoubleStream.concat(DoubleStream.of(start), Arrays.stream(breakpoints))
                                    .map(t -> t * (1 + GLANCE)))
                    .sorted()
                    .distinct()
                    .toArray();
        }
    }

    public double total(int component) {
        return totals[component];
    }

    /** Adds a contribution that is no integral, such as that of a point mass. */
    public void add(int component, double value) {
        totals[component] += value;
        sizes[component] += Math.abs(value);
    }

    /** Integrates one panel that starts at {@code from} and ends no later than {@code limit}; returns its end. */
    public double step(double from, double limit) {
        Cancellation.check();
        double jump = Math.min(limit, firstAfter(breakpoints, from));
        double stop = Math.min(jump, firstAfter(stops, from * (1 + 2 * NARROWEST)));
        double room = Math.log(stop / from);
        if (room < NARROWEST) {
            return stop;
        }
        for (boolean first = true; budget-- > 0 && width >= NARROWEST; first = false) {
            boolean reaches = room <= STRETCH * width;
            double used = reaches ? room : width;
            double to = reaches ? stop : from * Math.exp(used);
            for (int i = 0; i < LAST; i++) {
                times[i] = from * Math.exp(used * GaussRule.RADAU.node(i));
            }
            times[LAST] = to == jump ? Math.nextDown(to) : to;
            double error = Math.max(integrand.attempt(times, used, values), error(used, from == edgeTime));
            if (error <= 1) {
                // Panels narrow steadily on the way to the bulk of the events; following that trend saves a failed
                // attempt each time.
                double trend = lastWidth > 0 && !reaches ? Math.max(LEAST_TREND, Math.min(1, used / lastWidth)) : 1;
                accept(used);
                edgeTime = to == jump ? Double.NaN : to;
                double growth = trend
                        * Math.min(
                                first ? error < EASY && lastWidth > 0 ? FAST_GROWTH : SLOW_GROWTH : 1,
                                SAFETY * Math.pow(error, -1.0 / ORDER));
                width = Math.min(WIDEST, reaches ? Math.max(width, used * growth) : used * growth);
                // Panels cut short by the caller are no sign of trouble.
                budget += reaches ? 1 : 0;
                return to;
            }
            width = used
                    * (error < HOPELESS
                            ? Math.max(MOST_SHRINKING, RETRY_SAFETY * Math.pow(error, -1.0 / RETRY_ORDER))
                            : MOST_SHRINKING);
        }
        throw notConverged();
    }

    /** The easy panels before the bulk of the events would suggest one that leaps into it, and fails. */
    public double step(double from, double limit, double scale) {
        width = from < scale
                ? Math.min(
                        width,
                        Math.max(
                                rough ? ROUGH_NEAR_BULK : NEAR_BULK,
                                (rough ? ROUGH_APPROACH : APPROACH) * Math.log(scale / from)))
                : width;
        return step(from, limit);
    }

    private static double firstAfter(double[] ascending, double time) {
        int index = Vectors.countUpTo(ascending, time);
        return index < ascending.length ? ascending[index] : Double.POSITIVE_INFINITY;
    }

    private double error(double used, boolean continuous) {
        double worst = 0;
        for (int k = 0; k < values.length; k++) {
            double error = GaussRule.RADAU.error(values[k]);
            if (continuous) {
                // A jump between the panel's start and its first node shows only against the previous panel.
                error += GaussRule.RADAU.node(0) * Math.abs(GaussRule.RADAU.atZero(values[k]) - edge[k]);
            }
            double size = floor + sizes[k] + used * Math.abs(GaussRule.RADAU.integral(values[k]));
            worst = Math.max(worst, used * error / (tolerance * size));
        }
        return worst;
    }

    private void accept(double used) {
        for (int k = 0; k < values.length; k++) {
            add(k, used * GaussRule.RADAU.integral(values[k]));
            edge[k] = values[k][LAST];
        }
        lastWidth = used;
        integrand.accept();
    }

    /** Integrates up to a limit. For an infinite one it stops when the rest is negligible or a clean power of time. */
    public void run(double from, double limit, double scale) {
        double time = from;
        if (Double.isFinite(limit)) {
            while (time < limit && integrand.remaining() > 0) {
                time = step(time, limit, scale);
            }
            return;
        }
        // Squares of time still fit at the first checkpoint; bounded integrands may go on to the second.
        double last = Math.min(Magnitudes.LATEST, integrand.reach());
        for (double checkpoint : new double[] {Math.min(last, Magnitudes.FAR_SQUARED * scale), last}) {
            while (time < checkpoint) {
                time = step(time, checkpoint, scale);
                if (integrand.isSpent() || (integrand.remaining() < negligible && restIsNegligible())) {
                    return;
                }
            }
            if ((integrand.remaining() < IN_TAIL || checkpoint == last) && addPowerTail()) {
                return;
            }
            for (int k = 0; k < FOR_TAIL.length && time < last && integrand.remaining() < IN_TAIL; k++) {
                time = step(time, Math.min(last, time * Math.exp(FOR_TAIL[k])));
                if (integrand.remaining() > 0 && addPowerTail()) {
                    return;
                }
            }
        }
        throw notConverged();
    }

    private boolean restIsNegligible() {
        for (int k = 0; k < values.length; k++) {
            double allowed = negligible * (floor + sizes[k]);
            if (Math.abs(edge[k]) > SPENT * allowed && !(Math.abs(rest(k, LATE_NODE + 1)) < allowed)) {
                return false;
            }
        }
        return true;
    }

    private boolean addPowerTail() {
        double[] rests = new double[values.length];
        for (int k = 0; k < values.length; k++) {
            double allowed = NOISE * (floor + sizes[k]);
            if (Math.abs(edge[k]) > SPENT_IN_TAIL * allowed) {
                rests[k] = rest(k, LATE_NODE);
                // The two rates differ by less than a drifting rate would change over the rest.
                if (!(Math.abs(rests[k] - rest(k, 0)) * Math.max(1, rests[k] / edge[k] / lastWidth) * DRIFT_MARGIN
                        < allowed)) {
                    return false;
                }
            }
        }
        for (int k = 0; k < values.length; k++) {
            add(k, rests[k]);
        }
        return true;
    }

    /** The integral past the panel if the decay since the given node goes on; NaN if there is no decay. */
    private double rest(int component, int node) {
        double decay = Math.log(Math.abs(values[component][node] / edge[component]))
                / (lastWidth * (1 - GaussRule.RADAU.node(node)));
        return decay > 0 ? edge[component] / decay : Double.NaN;
    }
}
