package org.idm.core.law.nonmarkov;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.idm.core.law.process.AfterProgression;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Chebyshev;

/** A mix's factors on 1→2, interpolated between a few classes: (25) in docs/numerics.md. */
public final class LateClasses {
    /** The error of the interpolation, for one kind of patient at one time. */
    private static final double TOLERANCE = 3e-7;

    private static final double ROUGH_TOLERANCE = 3e-4;

    private static final int MOST_EXACT = 30;

    /** Each class's factor. */
    final double[] factors;

    private final PatientMix mix;

    /** For each kind of patient, its weight in each class. */
    private final double[][] weights;

    private LateClasses(PatientMix mix, double[] factors, double[][] weights) {
        this.mix = mix;
        this.factors = factors;
        this.weights = weights;
    }

    /** Returns nothing if classes save no work. Between classes a power tail would get the wrong index, so for a moment under one each factor is a class. */
    public static Optional<LateClasses> of(FirstExit exit, AfterProgression h12, boolean forMoment) {
        PatientMix mix = exit.mix;
        if (mix.hasBackground()) {
            return Optional.empty();
        }
        double[] distinct = mix.size() == 1
                ? mix.factor12
                : Arrays.stream(mix.factor12).sorted().distinct().toArray();
        double least = Math.log(distinct[0]);
        double range = Math.log(distinct[distinct.length - 1]) - least;
        // exp(−H·e^x) is analytic within π/2 of the real line, which sets the rate of convergence.
        double needed = Math.max(
                2,
                Math.ceil(-Math.log(Accuracy.isRough() ? ROUGH_TOLERANCE : TOLERANCE)
                        / Math.log(Math.PI / range + Math.hypot(1, Math.PI / range))));
        boolean exact = !(needed < distinct.length)
                || (forMoment && Double.isFinite(h12.tail(exit, 1).index()));
        if (exact && distinct.length > MOST_EXACT) {
            return Optional.empty();
        }
        Chebyshev nodes = new Chebyshev(exact ? distinct.length : (int) needed);
        double[][] weights = new double[mix.size()][nodes.size()];
        for (int k = 0; k < weights.length; k++) {
            if (exact) {
                weights[k][Arrays.binarySearch(distinct, mix.factor12[k])] = 1;
            } else {
                nodes.basis((Math.log(mix.factor12[k]) - least) / range, weights[k]);
            }
        }
        return Optional.of(new LateClasses(
                mix,
                exact
                        ? distinct
                        : IntStream.range(0, nodes.size())
                                .mapToDouble(j -> Math.exp(least + range * nodes.node(j)))
                                .toArray(),
                weights));
    }

    /** Returns each kind as a class, as kinds with their own backgrounds must be. Such classes have no {@link #exits}. */
    public static LateClasses ofKinds(PatientMix mix) {
        return new LateClasses(mix, mix.factor12, new double[0][]);
    }

    /** Sums over the kinds at one time: S0, f01 / h01 and f02 / h02. */
    record Exits(double free, double progressing, double dying) {}

    /** Takes the baseline H01 and H02, and writes each class's part of f01 / h01, from an index on. */
    Exits exits(double first, double second, double[] parts, int from) {
        Arrays.fill(parts, from, from + factors.length, 0);
        double free = 0;
        double progressing = 0;
        double dying = 0;
        for (int k = 0; k < weights.length; k++) {
            double[] ofKind = weights[k];
            double staying = mix.shares[k] * Math.exp(mix.logFree(k, first, second));
            double share = staying * mix.factor01[k];
            free += staying;
            progressing += share;
            dying += staying * mix.factor02[k];
            for (int j = 0; j < ofKind.length; j++) {
                parts[from + j] += share * ofKind[j];
            }
        }
        return new Exits(free, progressing, dying);
    }
}
