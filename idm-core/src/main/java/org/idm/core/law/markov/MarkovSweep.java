package org.idm.core.law.markov;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.idm.api.Hazard;
import org.idm.core.law.hazard.Increments;
import org.idm.core.law.process.Decay;
import org.idm.core.law.process.FrailTails;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.GaussRule;
import org.idm.core.numeric.LogTimeIntegral;
import org.idm.core.numeric.Magnitudes;
import org.jspecify.annotations.Nullable;

/**
 * Follows a Markov process forward and sums functions of its flows. Between jumps it solves P01' = f01 − h12·P01 by
 * collocation, which stays stable however fast patients die after progression. Beside P01 it carries
 * E[mark(PFS); in state 1], which obeys the same equation.
 * See (2) and (3) in docs/numerics.md.
 */
public final class MarkovSweep implements LogTimeIntegral.Integrand {
    private static final int SIZE = GaussRule.SIZE;
    private static final int LAST = SIZE - 1;

    /** In a resample, the relative error allowed in P01 where it is asked for, as a share of the tolerance. */
    private static final double RESAMPLE_NOISE = 0.1;

    /** A miss against a known integral is a true error, where the estimate of a rule is a cautious one. */
    private static final double CHECK_WEIGHT = 5;
    /** Where H12 grows by more in a panel, state 1 forgets all that it held. */
    private static final double MOST_CHECKED_GROWTH = 30;
    /** Beyond this H12, its rounding would fail the check. */
    private static final double MOST_CHECKED = 1e6;
    /** A narrower panel has closed in on an undeclared jump, where only the absolute error can be met. */
    private static final double AT_JUMP = 1e-10;
    /** The relative error allowed in the last survivors, who decide the moments of a heavy tail. */
    private static final double FEW_LEFT = 1e-4;

    private static final double FEW_LEFT_IN_RESAMPLE = 1e-2;

    /** A rough resample ends where the survivors, times the fourth power of the time in medians, are fewer. */
    private static final double SPENT = 1e-5;

    /** Writes terms that are linear in the flow. */
    @FunctionalInterface
    public interface Terms {
        void of(Flow flow, double[] terms);
    }

    private final MarkovProcess process;
    private final LogTimeIntegral integral;
    private final Terms terms;
    private final @Nullable DoubleUnaryOperator mark;
    private final Flow flow = new Flow();
    private final Decay decay = new Decay();
    private final double[] scratch;
    private final double[] densities = new double[2];
    private final double[] freeAt = new double[SIZE];
    private final double[] progressing = new double[SIZE];
    private final double[] dying = new double[SIZE];
    private final double[] rate = decay.rates;
    private final double[] source = new double[SIZE];
    private final double[] progressedAt = new double[SIZE];
    private final double[] markedAt = new double[SIZE];

    private final boolean resample = Accuracy.isResample();
    private final boolean rough = Accuracy.isRough();

    private Hazard h12;
    private boolean followsProgressed = true;
    private boolean relative;
    private boolean spent;
    private double continuousFrom;
    private double time;
    private int nextAtom;
    private double free = 1;
    private double progressed;
    private double marked;
    private double pfsTies;
    private double osTies;
    private double panelEnd;
    private double cumulative0 = Double.NaN;
    private double cumulative12;
    private double attempted12;

    /** Starts in state 0 just after the given time. */
    public MarkovSweep(
            MarkovProcess process,
            double from,
            @Nullable DoubleUnaryOperator mark,
            int components,
            double floor,
            Terms terms) {
        this.process = process;
        this.mark = mark;
        this.terms = terms;
        h12 = process.h12;
        time = from;
        nextAtom = process.atoms.count(from);
        continuousFrom = process.continuousFrom;
        scratch = new double[components];
        integral = new LogTimeIntegral(
                this, components, floor, process.breakpoints, from == 0 ? LogTimeIntegral.FIRST_WIDTH : 1);
    }

    /** A sweep that sums nothing, and keeps P01 accurate relative to the survivors however few they are. */
    static MarkovSweep forOccupation(MarkovProcess process, double from) {
        MarkovSweep sweep = new MarkovSweep(process, from, null, 0, 1, (flow, terms) -> {});
        sweep.relative = true;
        return sweep;
    }

    /** Ends panels at these times too, near which the terms may jump. */
    public void stopAlsoAt(double[] times) {
        integral.stopAlsoAt(times, time);
    }

    /** Takes the terms to jump at exactly these times. */
    public void breakAlsoAt(double[] times) {
        integral.breakAlsoAt(times);
    }

    /** Starts in state 1 instead. */
    public void startProgressed() {
        free = 0;
        progressed = 1;
    }

    /** Forgets patients once they progress, so that the sweep ends with PFS. */
    public void ignoreProgressed() {
        followsProgressed = false;
        h12 = Hazard.zero();
    }

    /** Takes in the jumps before the limit, but not one at it. */
    public void runTo(double limit) {
        if (process.atoms.size() == 0 && time == 0 && limit < process.scale) {
            continuousFrom = process.exit.earlierThan(limit);
        }
        while (time < limit && remaining() > 0) {
            if (Double.isInfinite(limit) && nextAtom == process.atoms.size() && time >= continuousFrom) {
                enterPanel();
                integral.run(time, limit, process.scale);
                return;
            }
            step(limit);
        }
    }

    /** Takes in one jump, or moves on in time; returns whether it integrated a panel. */
    boolean step(double limit) {
        double atom = nextAtom < process.atoms.size() ? process.atoms.time(nextAtom) : Double.POSITIVE_INFINITY;
        if (atom <= time) {
            jump(nextAtom++);
            return false;
        }
        double stop = Math.min(limit, atom);
        if (time < continuousFrom) {
            time = Math.min(stop, continuousFrom);
            return false;
        }
        enterPanel();
        panelEnd = Double.NaN;
        time = resample ? integral.step(time, stop, process.scale) : integral.step(time, stop);
        return !Double.isNaN(panelEnd);
    }

    private void enterPanel() {
        if (Double.isNaN(cumulative0)) {
            cumulative0 = process.exit.cumulative(time);
            cumulative12 = h12.cumulativeHazard(time);
        }
    }

    private void jump(int index) {
        Increments atoms = process.atoms;
        double dies = followsProgressed ? atoms.lateDeath[index] : 0;
        flow.time = time;
        flow.jump = true;
        flow.progressing = free * atoms.progression[index];
        flow.dyingDirectly = free * atoms.directDeath[index];
        flow.dyingLate = progressed * dies;
        flow.markedDyingLate = marked * dies;
        flow.free = free * atoms.staysFree(index);
        flow.staying = progressed * (1 - dies);
        if (flow.leaving() + flow.dyingLate > 0) {
            terms.of(flow, scratch);
            for (int k = 0; k < scratch.length; k++) {
                integral.add(k, scratch[k]);
            }
        }
        pfsTies += flow.leaving() * flow.leaving();
        osTies += flow.dying() * flow.dying();
        free = flow.free;
        progressed = followsProgressed ? flow.staying + flow.progressing : 0;
        marked = marked * (1 - dies)
                + (mark == null || flow.progressing == 0 ? 0 : flow.progressing * mark.applyAsDouble(time));
    }

    @Override
    public double attempt(double[] times, double width, double[][] values) {
        boolean occupied = progressed > 0;
        for (int i = 0; i < SIZE; i++) {
            double t = times[i];
            freeAt[i] = free > 0 ? free * process.exit.densities(t, cumulative0, densities) : 0;
            progressing[i] = free > 0 ? free * t * densities[0] : 0;
            dying[i] = free > 0 ? free * t * densities[1] : 0;
            occupied |= progressing[i] > 0;
        }
        panelEnd = times[LAST];
        attempted12 = h12.cumulativeHazard(panelEnd);
        if (occupied && followsProgressed) {
            solve(times, width);
        } else {
            Arrays.fill(rate, 0);
            Arrays.fill(source, 0);
            Arrays.fill(progressedAt, 0);
            Arrays.fill(markedAt, 0);
        }
        flow.jump = false;
        for (int i = 0; i < SIZE && values.length > 0; i++) {
            flow.time = times[i];
            flow.progressing = progressing[i];
            flow.dyingDirectly = dying[i];
            flow.dyingLate = rate[i] * progressedAt[i];
            flow.markedDyingLate = rate[i] * markedAt[i];
            flow.free = freeAt[i];
            flow.staying = progressedAt[i];
            terms.of(flow, scratch);
            for (int k = 0; k < values.length; k++) {
                values[k][i] = scratch[k];
            }
        }
        return stateError(width);
    }

    private void solve(double[] times, double width) {
        decay.look(h12, times, width, cumulative12);
        decay.set(1);
        decay.solve(progressed, progressing, progressedAt);
        if (mark != null) {
            for (int i = 0; i < SIZE; i++) {
                source[i] = progressing[i] == 0 ? 0 : progressing[i] * mark.applyAsDouble(times[i]);
            }
            decay.solve(marked, source, markedAt);
        }
    }

    /** Checks P01, and the hazards against their known integrals, which exposes a peak or jump between the nodes. */
    private double stateError(double width) {
        double left = width * (GaussRule.RADAU.integral(progressing) + GaussRule.RADAU.integral(dying));
        double error = GaussRule.RADAU.error(progressedAt) + CHECK_WEIGHT * Math.abs(left - (free - freeAt[LAST]));
        double growth = attempted12 - cumulative12;
        if (growth < MOST_CHECKED_GROWTH && attempted12 < MOST_CHECKED) {
            error += CHECK_WEIGHT
                    * Math.max(progressed, progressedAt[LAST])
                    * Math.abs(width * GaussRule.RADAU.integral(rate) - growth);
        }
        double alive = remaining();
        if (relative && width > AT_JUMP) {
            return error
                    / ((resample ? RESAMPLE_NOISE * integral.tolerance : LogTimeIntegral.NOISE)
                            * (Math.abs(freeAt[LAST] + progressedAt[LAST]) + Magnitudes.UNDERFLOW));
        }
        if (mark != null) {
            // A jump of the mark must be found even while nobody dies of it yet.
            double size = 1
                    + Math.abs(markedAt[LAST]) / alive
                    + (progressing[LAST] > 0 ? Math.abs(source[LAST]) / progressing[LAST] : 0);
            error += width * GaussRule.RADAU.error(source) / size;
        }
        return error
                / Math.min(
                        integral.tolerance,
                        width > AT_JUMP
                                ? (resample ? FEW_LEFT_IN_RESAMPLE : FEW_LEFT) * alive + Magnitudes.UNDERFLOW
                                : 1);
    }

    @Override
    public void accept() {
        spent = rough && followsProgressed && leavesNobody();
        free = freeAt[LAST] < Magnitudes.UNDERFLOW ? 0 : freeAt[LAST];
        progressed = progressedAt[LAST] < Magnitudes.UNDERFLOW ? 0 : progressedAt[LAST];
        marked = progressed > 0 ? markedAt[LAST] : 0;
        cumulative0 = free > 0 ? process.exit.cumulative(panelEnd) : 0;
        cumulative12 = attempted12;
    }

    /** The collocation leaves noise where nobody is left, which is dear to follow. A survivor was still in state 0 at a node, or has lived in state 1 since. */
    private boolean leavesNobody() {
        double square = panelEnd / process.scale * (panelEnd / process.scale);
        double least = SPENT / (1 + square * square);
        for (int i = 0; i < SIZE; i++) {
            if (freeAt[i] < least) {
                return rate[LAST] > 0 && remaining() * Math.exp(decay.cumulatives[i] - attempted12) < least;
            }
        }
        return false;
    }

    @Override
    public boolean isSpent() {
        return spent;
    }

    @Override
    public double remaining() {
        return free + progressed;
    }

    @Override
    public double reach() {
        return FrailTails.reach(process.exit, process.pfsTail::get);
    }

    double time() {
        return time;
    }

    public double free() {
        return free;
    }

    public double progressed() {
        return progressed;
    }

    public double marked() {
        return marked;
    }

    double[] progressedAtNodes() {
        return progressedAt.clone();
    }

    public double ties(boolean ofOs) {
        return ofOs ? osTies : pfsTies;
    }

    public double total(int component) {
        return integral.total(component);
    }
}
