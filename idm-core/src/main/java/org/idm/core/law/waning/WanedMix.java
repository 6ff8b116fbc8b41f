package org.idm.core.law.waning;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.idm.api.Hazard;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.hazard.Tail;
import org.idm.core.law.process.AfterProgression;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Magnitudes;
import org.idm.core.numeric.NearOne;
import org.idm.core.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The hazards that a mix of patients shows as a whole. Under waning the kinds' hazards are no longer proportional; but each is the mean
 * over those with the same history, and these three give the mix's joint law.
 */
@SuppressWarnings("ArrayRecordComponent") // Its records are never compared.
public final class WanedMix implements AfterProgression {
    /** A mix's cumulative hazard and its hazard, with the shares of the kinds among those who are left. */
    private record Left(double cumulative, double[] shares) {
        static Left of(double[] shares, double[] cumulatives) {
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < shares.length; k++) {
                least = shares[k] > 0 && cumulatives[k] < least ? cumulatives[k] : least;
            }
            if (Double.isInfinite(least)) {
                return new Left(least, shares);
            }
            double[] left = new double[shares.length];
            double lost = 0;
            double sum = 0;
            for (int k = 0; k < left.length; k++) {
                double gap = shares[k] > 0 ? least - cumulatives[k] : 0;
                double kept = Math.exp(gap);
                lost += shares[k] * NearOne.expm1(gap);
                left[k] = shares[k] * kept;
                sum += left[k];
            }
            return new Left(
                    least - (lost > -SMALL ? NearOne.log1p(lost) : Math.log(sum)), Vectors.scaled(left, 1 / sum));
        }

        double mean(double[] hazards) {
            double sum = 0;
            for (int k = 0; k < shares.length; k++) {
                sum += PatientMix.times(shares[k], hazards[k]);
            }
            return sum;
        }
    }

    /** Each kind's background mortality at a time. */
    private record Population(double t, double[] cumulatives, double[] hazards) {}

    /** State 0 at a time, with the shares of the kinds among those who progress then. */
    private record Exit(Population population, Left free, double progression, double[] progressing) {}

    private record Stay(double u, double elapsed, Population population, Left alive) {}

    /** Below this, a difference from 1 would lose digits. */
    private static final double SMALL = 1e-3;

    private final PatientMix mix;
    private final WanedTransition h01;
    private final WanedTransition h02;
    private final WanedTransition h12;

    // The integrals ask for several functions at one point in turn. Threads may race; each value is whole.
    private volatile @Nullable Exit lastExit;
    private volatile @Nullable Stay lastStay;

    /** Takes the kinds' shares and backgrounds from the mix, and the transitions in their order. */
    public WanedMix(PatientMix mix, List<WanedTransition> transitions) {
        this.mix = mix;
        h01 = transitions.get(0);
        h02 = transitions.get(1);
        h12 = transitions.get(2);
    }

    /**
     * Returns the time of leaving state 0. A law uses only the sum of the two cumulative hazards, so one of them carries all of it. Birthdays
     * are declared as a background, as they cancel from the integrals over the time of progression.
     */
    public FirstExit exit(boolean anyProgression, double scale) {
        double[] breakpoints = Hazards.merge(h01.timeBreakpoints(), h02.timeBreakpoints());
        double first = Hazards.tailIndex(h01.reference.ifMarkov().orElseThrow(), scale);
        double second = Hazards.tailIndex(h02.reference.ifMarkov().orElseThrow(), scale);
        double index = IntStream.range(0, mix.size())
                .mapToDouble(k -> PatientMix.times(h01.referenceFactors[k], first)
                        + PatientMix.times(h02.referenceFactors[k], second))
                .min()
                .orElseThrow();
        DoubleUnaryOperator all = t -> exitAt(t).free.cumulative;
        DoubleUnaryOperator dying =
                t -> exitAt(t).free.mean(Vectors.plus(h02.hazards(0, t), 1, exitAt(t).population.hazards));
        return new FirstExit(
                anyProgression ? new Part(t -> exitAt(t).progression, all, breakpoints, index) : Hazard.zero(),
                new Part(dying, anyProgression ? t -> 0 : all, breakpoints, anyProgression ? 0 : index),
                mix.hasBackground()
                        ? PatientMix.UNIFORM.withBackgrounds(List.of(new Part(t -> 0, t -> 0, mix.breakpoints(), 0)))
                        : PatientMix.UNIFORM);
    }

    private static final class Part implements Hazard {
        private final DoubleUnaryOperator hazard;
        private final DoubleUnaryOperator cumulative;
        private final double[] breakpoints;
        private final double index;

        Part(DoubleUnaryOperator hazard, DoubleUnaryOperator cumulative, double[] breakpoints, double index) {
            this.hazard = hazard;
            this.cumulative = cumulative;
            this.breakpoints = breakpoints;
            this.index = index;
        }

        @Override
        public double hazard(double t) {
            return hazard.applyAsDouble(t);
        }

        @Override
        public double cumulativeHazard(double t) {
            return cumulative.applyAsDouble(t);
        }

        @Override
        public double[] breakpoints() {
            return breakpoints;
        }

        @Override
        public OptionalDouble tailIndex() {
            return OptionalDouble.of(index);
        }
    }

    private Population populationAt(double t) {
        double[] cumulatives = new double[mix.size()];
        double[] hazards = new double[mix.size()];
        for (int k = 0; k < hazards.length && mix.hasBackground(); k++) {
            cumulatives[k] = mix.backgroundCumulative(k, t);
            hazards[k] = mix.backgroundHazard(k, t);
        }
        return new Population(t, cumulatives, hazards);
    }

    private Exit exitAt(double t) {
        Exit known = lastExit;
        if (known == null || known.population.t != t) {
            Population population = populationAt(t);
            Left free = Left.of(
                    mix.shares,
                    Vectors.plus(
                            Vectors.plus(h01.cumulatives(0, t), 1, h02.cumulatives(0, t)), 1, population.cumulatives));
            // At time 0 a hazard may be 0 or infinite, and only the kinds' ratios are wanted.
            double[] hazards = h01.hazards(0, Math.max(t, Magnitudes.UNDERFLOW));
            double progression = free.mean(hazards);
            double[] progressing = free.shares.clone();
            for (int k = 0; k < hazards.length && progression > 0 && Double.isFinite(progression); k++) {
                progressing[k] *= hazards[k] / progression;
            }
            known = new Exit(population, free, progression, progressing);
            lastExit = known;
        }
        return known;
    }

    private Stay stay(double u, double elapsed) {
        Stay known = lastStay;
        if (known == null || known.u != u || known.elapsed != elapsed) {
            Exit exit = exitAt(u);
            double end = u + elapsed;
            Population population = known != null && known.population.t == end ? known.population : populationAt(end);
            known = new Stay(
                    u,
                    elapsed,
                    population,
                    Left.of(
                            exit.progressing,
                            Vectors.plus(
                                    h12.cumulatives(u, elapsed),
                                    1,
                                    Vectors.plus(population.cumulatives, -1, exit.population.cumulatives))));
            lastStay = known;
        }
        return known;
    }

    @Override
    public double hazard(double u, double elapsed) {
        Stay stay = stay(u, elapsed);
        return stay.alive.mean(Vectors.plus(h12.hazards(u, elapsed), 1, stay.population.hazards));
    }

    @Override
    public double cumulative(double u, double elapsed) {
        return Math.max(0, stay(u, elapsed).alive.cumulative);
    }

    @Override
    public double[] timeBreakpoints() {
        return h12.timeBreakpoints();
    }

    @Override
    public double[] elapsedBreakpoints() {
        return h12.elapsedBreakpoints();
    }

    @Override
    public Tail tail(FirstExit exit, double factor) {
        return h12.reference.tail(
                exit,
                factor
                        * IntStream.range(0, mix.size())
                                .filter(k -> mix.factor01[k] > 0 || h01.referenceFactors[k] > 0)
                                .mapToDouble(k -> h12.referenceFactors[k])
                                .min()
                                .orElse(1));
    }
}
