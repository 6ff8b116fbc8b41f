package org.idm.core.law.waning;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.idm.api.Clock;
import org.idm.api.Hazard;
import org.idm.api.spi.Waning;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.hazard.Tail;
import org.idm.core.law.process.AfterProgression;
import org.idm.core.law.process.ClockedHazard;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Chebyshev;
import org.idm.core.numeric.Vectors;

/** One transition's hazard as it turns from an arm's into the reference's, for kinds of patient who each have a factor on either. Immutable. */
public final class WanedTransition {
    /** The relative error of the interpolation between tilts. */
    private static final double TOLERANCE = 1e-9;

    final AfterProgression reference;
    final double[] referenceFactors;
    private final AfterProgression own;
    private final double[] ownFactors;
    private final Waning waning;
    private final Window window;

    /** Each kind's log ratio of its two factors, and its weight in each of the window's tilts. */
    private final double[] tilts;

    private final double[][] weights;

    /** A hazard on the forward clock also serves for leaving state 0, as a stay that starts at 0. */
    public WanedTransition(
            AfterProgression own,
            double[] ownFactors,
            AfterProgression reference,
            double[] referenceFactors,
            Waning waning) {
        this.own = own;
        this.ownFactors = ownFactors;
        this.reference = reference;
        this.referenceFactors = referenceFactors;
        this.waning = waning;
        tilts = IntStream.range(0, ownFactors.length)
                .mapToDouble(k -> Math.log(referenceFactors[k] / ownFactors[k]))
                .toArray();
        double[] distinct = Arrays.stream(tilts)
                .filter(Double::isFinite)
                .sorted()
                .distinct()
                .toArray();
        double range = distinct.length == 0 ? 0 : distinct[distinct.length - 1] - distinct[0];
        // Through n Chebyshev nodes, exp(w·tilt) is off by 2·(range/4)^n / n! of its largest value.
        int size = 1;
        for (double error = Math.exp(range) * range / 2;
                error > TOLERANCE && size < distinct.length;
                error *= range / 4 / size) {
            size++;
        }
        boolean exact = size >= distinct.length;
        Chebyshev nodes = new Chebyshev(size);
        weights = new double[tilts.length][exact ? distinct.length : size];
        for (int k = 0; k < tilts.length; k++) {
            if (Double.isFinite(tilts[k]) && (exact || size == 1)) {
                weights[k][exact ? Arrays.binarySearch(distinct, tilts[k]) : 0] = 1;
            } else if (Double.isFinite(tilts[k])) {
                nodes.basis((tilts[k] - distinct[0]) / range, weights[k]);
            }
        }
        window = new Window(
                own,
                reference,
                waning,
                exact
                        ? distinct
                        : IntStream.range(0, size)
                                .mapToDouble(j -> distinct[0] + range * nodes.node(j))
                                .toArray());
    }

    /** Returns the waned hazard of one kind of patient, on the time since the start. */
    public static Hazard hazard(Hazard own, Hazard reference, Waning waning) {
        if (Hazards.isZero(own) && Hazards.isZero(reference)) {
            return own;
        }
        AfterProgression waned =
                late(new ClockedHazard(own, Clock.FORWARD, 0), new ClockedHazard(reference, Clock.FORWARD, 0), waning);
        double[] breakpoints = waned.timeBreakpoints();
        return new Hazard() {
            @Override
            public double hazard(double t) {
                return waned.hazard(0, t);
            }

            @Override
            public double cumulativeHazard(double t) {
                return waned.cumulative(0, t);
            }

            @Override
            public double[] breakpoints() {
                return breakpoints;
            }

            @Override
            public OptionalDouble tailIndex() {
                return OptionalDouble.of(Hazards.tailIndex(reference, waning.to() > 0 ? waning.to() : 1));
            }
        };
    }

    /** The same after a progression, on any two clocks. */
    public static AfterProgression late(AfterProgression own, AfterProgression reference, Waning waning) {
        WanedTransition waned = new WanedTransition(own, new double[] {1}, reference, new double[] {1}, waning);
        return new AfterProgression() {
            @Override
            public double hazard(double u, double elapsed) {
                return waned.hazards(u, elapsed)[0];
            }

            @Override
            public double cumulative(double u, double elapsed) {
                return waned.cumulatives(u, elapsed)[0];
            }

            @Override
            public double[] timeBreakpoints() {
                return waned.timeBreakpoints();
            }

            @Override
            public double[] elapsedBreakpoints() {
                return waned.elapsedBreakpoints();
            }

            @Override
            public Tail tail(FirstExit exit, double factor) {
                return reference.tail(exit, factor);
            }

            @Override
            public OptionalDouble progressionCoefficient() {
                return reference.progressionCoefficient();
            }
        };
    }

    /** Returns each kind's hazard, so long after the start of a stay at u. */
    double[] hazards(double u, double elapsed) {
        double w = u + elapsed <= window.start ? 0 : waning.weight(u + elapsed);
        double[] values = new double[tilts.length];
        double shared = w == 0
                ? own.hazard(u, elapsed)
                : w == 1 ? reference.hazard(u, elapsed) : window.logBlend(u, elapsed, w);
        for (int k = 0; k < values.length; k++) {
            values[k] = w == 0 || w == 1
                    ? PatientMix.times((w == 0 ? ownFactors : referenceFactors)[k], shared)
                    : Double.isFinite(tilts[k]) ? ownFactors[k] * Math.exp(shared + w * tilts[k]) : 0;
        }
        return values;
    }

    double[] cumulatives(double u, double elapsed) {
        double[] values = new double[tilts.length];
        if (elapsed == 0) {
            return values;
        }
        double before = window.before(u, elapsed);
        double[] within = window.within(u, elapsed);
        double after = window.after(u, elapsed);
        for (int k = 0; k < values.length; k++) {
            values[k] = PatientMix.times(ownFactors[k], before + Math.max(0, Vectors.dot(weights[k], within)))
                    + PatientMix.times(referenceFactors[k], after);
        }
        return values;
    }

    double[] timeBreakpoints() {
        return Hazards.merge(
                new double[] {waning.from(), waning.to()},
                Arrays.stream(own.timeBreakpoints())
                        .filter(t -> t < waning.to())
                        .toArray(),
                Arrays.stream(reference.timeBreakpoints())
                        .filter(t -> t > waning.from())
                        .toArray());
    }

    double[] elapsedBreakpoints() {
        return Hazards.merge(own.elapsedBreakpoints(), reference.elapsedBreakpoints());
    }
}
