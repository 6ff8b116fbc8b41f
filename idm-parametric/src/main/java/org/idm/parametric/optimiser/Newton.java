package org.idm.parametric.optimiser;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/** Climbs to a maximum, and says from slope and curvature whether it is one, a plateau toward an edge, or neither. */
public final class Newton {
    private static final int MOST_ITERATIONS = 150;
    // A step that gains this little is 4e-4 standard errors long, and leaves about the square of that.
    private static final double CONVERGED = 1e-7;
    private static final double LEVELLED_OFF = 2e-5;
    private static final double VAGUE = 20;

    /** In a tenth of a standard error a parabola falls by 0.005, and the logarithm of a {@link #VAGUE} rate by 0.001. */
    private static final double LEAST_FALL = 1e-4;

    private static final int PATIENCE = 5;

    /** A resample that has long gained this little a step is sharpening a corner, which no longer moves its results. */
    private static final double CREEPING = 5e-4;

    /** With more to gain, a Newton step would not be the last but one. */
    private static final double FAR = 1e-2;

    /** The most by which the slopes of gradient and heights may differ at the end of a rough climb. */
    private static final double ROUGHLY_SAME_SLOPE = 1e-3;

    /** A gradient whose slopes miss by this much is of no use. */
    private static final double LOST = 0.02;
    /** In the variables' units: a climb that has gone so far has left the neighbourhood of its start. */
    private static final double OUTLYING = 8;
    /** One that has gone so far, is improper and still rises, does not come back. */
    private static final double RUNAWAY = 200;

    public enum Outcome {
        MAXIMUM,
        FLAT,
        FAILED
    }

    private final Surface function;
    private final double[] units;
    private final double[] start;
    private double[] x;
    private double value;
    private double[][] axes;
    private double radius = 2;
    /** For each variable, its standard error on a plateau, or how far it ran in a failed search. */
    private IntToDoubleFunction blame = variable -> 0;

    private Outcome outcome = Outcome.FAILED;
    private boolean isNear;

    /** Runs from x; {@code knownAxes} are those of a similar maximum, if there is one. */
    public Newton(Surface function, double[] x, double[] units, double @Nullable [][] knownAxes) {
        this.function = function;
        this.units = units;
        this.start = x;
        this.x = x;
        axes = knownAxes != null ? knownAxes : new double[x.length][x.length];
        for (int i = 0; knownAxes == null && i < x.length; i++) {
            axes[i][i] = units[i] / 20;
        }
        Bfgs near = knownAxes == null ? null : new Bfgs(function, x, knownAxes, units, VAGUE);
        if (near != null && Double.isFinite(near.value)) {
            this.x = near.x;
            value = near.value;
        } else {
            value = function.height(x);
        }
        if (Double.isFinite(value)) {
            // With every parameter held at 0 there is nowhere to climb.
            isNear = near != null && near.settled && Accuracy.isResample();
            outcome = x.length == 0 || isNear ? Outcome.MAXIMUM : climb(near != null);
        }
        if (outcome == Outcome.FAILED) {
            blame = i -> Math.abs(this.x[i] - start[i]);
        }
    }

    public Outcome outcome() {
        return outcome;
    }

    /** Returns whether a resample's maximum is much like the one from which it started. */
    public boolean isNear() {
        return isNear;
    }

    public double[] point() {
        return x;
    }

    double value() {
        return value;
    }

    public double[][] axes() {
        return axes;
    }

    /** Returns the variable that is least identified or that ran furthest, and then those within a factor of ten of it. */
    public List<Integer> suspects() {
        IntToDoubleFunction size = i -> blame.applyAsDouble(i) / units[i];
        double most = size.applyAsDouble(largest(blame));
        return IntStream.range(0, x.length)
                .filter(i -> !(size.applyAsDouble(i) < most / 10))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -size.applyAsDouble(i)))
                .toList();
    }

    private Outcome climb(boolean scaled) {
        double[] history = new double[MOST_ITERATIONS];
        double fineness = 1;
        boolean bySlopes = Accuracy.isResample();
        boolean rough = Accuracy.isRough();
        boolean lost = false;
        for (int iteration = 0; iteration < MOST_ITERATIONS && fineness > 1e-4; iteration++) {
            history[iteration] = value;
            Curvature curvature =
                    bySlopes ? Curvature.bySlopes(function, x, axes, units).orElse(null) : null;
            bySlopes = curvature != null;
            curvature = bySlopes
                    ? curvature
                    : Curvature.at(function, x, value, axes, units, fineness).orElse(null);
            if (curvature == null) {
                fineness /= 10;
                continue;
            }
            axes = curvature.axes;
            double[] step = new double[x.length];
            double gain = 0;
            for (int m = 0; m < axes.length; m++) {
                double slope = Math.abs(curvature.slopes[m]);
                double length = Math.min(slope, radius / Vectors.length(axes[m], units));
                step = Vectors.plus(step, Math.copySign(length, curvature.slopes[m]), axes[m]);
                gain += length * (slope - length / 2);
            }
            if (Accuracy.isResample()
                    && iteration > 0
                    && value - history[iteration - 1] > FAR
                    && distance() > RUNAWAY
                    && function.isImproper(x)) {
                return Outcome.FAILED;
            }
            boolean trusted = scaled || iteration > 0;
            boolean stalled = iteration >= PATIENCE
                    && value - history[iteration - PATIENCE]
                            < PATIENCE * (Accuracy.isResample() && iteration >= 2 * PATIENCE ? CREEPING : LEVELLED_OFF)
                    && gain < 0.05;
            if (trusted && (gain < LEVELLED_OFF || stalled) && isFlat(curvature)) {
                advance(step);
                return Outcome.FLAT;
            }
            if (Accuracy.isResample()
                    && function.isCostly()
                    && iteration >= 4 * PATIENCE
                    && value - history[iteration - 2 * PATIENCE] < 2 * PATIENCE * CREEPING) {
                // A bent ridge can pass for a maximum at every step. Little is left to gain along it by now.
                blame = curvature::standardError;
                return Outcome.FLAT;
            }
            if (rough
                    && distance() > OUTLYING
                    && function.hasQuadrature()
                    && (bySlopes ? isAtCorner(curvature) : lost)) {
                blame = curvature::standardError;
                return Outcome.FLAT;
            }
            if (trusted && gain < CONVERGED && curvature.concave) {
                if (bySlopes
                        && Bfgs.disagreement(function, x, axes, curvature.slopes)
                                > (rough ? ROUGHLY_SAME_SLOPE : Bfgs.SAME_SLOPE)) {
                    if (endsByHeights()) {
                        return Outcome.MAXIMUM;
                    }
                    bySlopes = false;
                    continue;
                }
                if (isRounding()) {
                    return Outcome.FLAT;
                }
                double[] last = Vectors.plus(x, 1, step);
                x = Double.isFinite(function.height(last)) ? last : x;
                return Outcome.MAXIMUM;
            }
            if (curvature.concave && gain > FAR && stride()) {
                continue;
            }
            if (!advance(step) && trusted) {
                if (gain < 0.05 && isFlat(curvature)) {
                    return Outcome.FLAT;
                }

                if (bySlopes && curvature.concave && endsByHeights()) {
                    return Outcome.MAXIMUM;
                }
                fineness /= bySlopes ? 1 : 4;
                lost |= bySlopes;
                bySlopes = false;
            }
        }
        return Outcome.FAILED;
    }

    private double distance() {
        return Vectors.length(Vectors.plus(x, -1, start), units);
    }

    /** Far out, a hazard that the gradient's nodes can no longer follow is turning into a corner. The rest of that way takes a hundred times as long, and hardly moves a result. */
    private boolean isAtCorner(Curvature curvature) {
        return Bfgs.disagreement(function, x, axes, curvature.slopes) > LOST;
    }

    /** Where the function has a gradient, many steps by that cost less than one more curvature. */
    private boolean stride() {
        if (function.slope(x).isEmpty()) {
            return false;
        }
        Bfgs near = new Bfgs(function, x, axes, units, radius);
        if (!(near.value > value + FAR / 2)) {
            return false;
        }
        x = near.x;
        value = near.value;
        return true;
    }

    /** A gradient that misses the top by a little still gives the curvature, with which slopes from the heights soon get there. */
    private boolean endsByHeights() {
        Surface heightsAlone = point -> function.height(point);
        Bfgs near = new Bfgs(heightsAlone, x, axes, units, radius);
        if (!(near.value >= value - CONVERGED)) {
            return false;
        }
        x = near.x;
        value = near.value;
        return near.settled && !isRounding();
    }

    private boolean advance(double[] step) {
        for (double fraction = 1; fraction > 1e-6; fraction /= 3) {
            double[] next = Vectors.plus(x, fraction, step);
            double reached = function.height(next);
            if (reached > value) {
                x = next;
                value = reached;
                radius = fraction == 1
                        ? Math.min(100, 2 * radius)
                        : Math.max(0.1, 2 * fraction * Math.min(radius, Vectors.length(step, units)));
                return true;
            }
        }
        return false;
    }

    /** A huge standard error may be mere collinearity. Then the likelihood still falls like a parabola on both sides. */
    private boolean isFlat(Curvature curvature) {
        int vaguest = largest(curvature::standardError);
        blame = curvature::standardError;
        double error = curvature.standardError(vaguest);
        if (curvature.concave && error < VAGUE * units[vaguest]) {
            return false;
        }
        double[] ridge = new double[x.length];
        for (double[] axis : axes) {
            ridge = Vectors.plus(ridge, axis[vaguest] / error, axis);
        }
        for (double side : new double[] {-0.3, 0.3}) {
            double fall = (value - function.height(Vectors.plus(x, side, ridge))) / (side * side / 2);
            if (!(fall > 0.4 && fall < 2.5)) {
                return true;
            }
        }
        return false;
    }

    /** Far out on a plateau rounding can pass for curvature. The likelihood then hardly falls on one side. */
    private boolean isRounding() {
        return Arrays.stream(axes)
                .anyMatch(axis -> DoubleStream.of(-0.1, 0.1)
                        .anyMatch(side -> function.height(Vectors.plus(x, side, axis)) > value - LEAST_FALL));
    }

    private int largest(IntToDoubleFunction size) {
        return IntStream.range(0, x.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> size.applyAsDouble(i) / units[i]))
                .orElseThrow();
    }
}
