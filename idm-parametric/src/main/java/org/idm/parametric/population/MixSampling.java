package org.idm.parametric.population;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.core.numeric.Vectors;

/**
 * The directions in which a group's mix varies from sample to sample: (32) in docs/numerics.md. Each is one standard error long, so it adds the square
 * of a result's derivative along it to that result's variance.
 */
public final class MixSampling {
    /** Up to this many kinds of patient, each has a direction, and the variance is exact. */
    private static final int FEW = 8;

    /** A curve adds a direction if the earlier ones leave this share of its variance. Coarse passes first keep the directions few. */
    private static final double[] UNEXPLAINED = {0.1, 3e-3, 1e-4};

    /** A curve that varies by less than this of its mean is the same for all, but for rounding. */
    private static final double CONSTANT = 1e-9;

    private final MixWeights weights;
    private final int[] kindOf;

    /** One patient of each kind. */
    private final List<Integer> examples = new ArrayList<>();

    private final double[] shares;

    /** The root of the sum of the squared shares of each kind's patients. */
    private final double[] spreads;

    public MixSampling(TargetPopulation population, MixWeights weights) {
        this.weights = weights;
        kindOf = new int[weights.cohort.size()];
        int[] present =
                IntStream.range(0, kindOf.length).filter(i -> weights.of(i) > 0).toArray();
        Map<Object, Integer> known = new HashMap<>();
        for (int i : present) {
            kindOf[i] = known.computeIfAbsent(population.kind(i), kind -> {
                examples.add(i);
                return examples.size() - 1;
            });
        }
        double total = Arrays.stream(present).mapToDouble(weights::of).sum();
        shares = new double[examples.size()];
        spreads = new double[examples.size()];
        for (int i : present) {
            shares[kindOf[i]] += weights.of(i) / total;
            spreads[kindOf[i]] += weights.squared(i) / total / total;
        }
        Arrays.setAll(spreads, k -> Math.sqrt(spreads[k]));
    }

    /**
     * Returns the weights a step along each direction.
     *
     * @param curves makes values of the given patients, which between them tell each one's joint law
     */
    public Stream<MixWeights> neighbours(double step, Function<int[], KindCurves> curves) {
        List<double[]> directions = shares.length > FEW
                ? spanning(curves.apply(
                        examples.stream().mapToInt(Integer::intValue).toArray()))
                : IntStream.range(0, shares.length == 1 ? 0 : shares.length)
                        .mapToObj(kind -> vector(k -> k == kind ? 1 : 0))
                        .toList();
        return directions.stream()
                .map(direction ->
                        weights.times(i -> 1 + step * direction[kindOf[i]] * spreads[kindOf[i]] / shares[kindOf[i]]));
    }

    /** A kind's influence on any result is linear in its joint law, so it lies in the span of the curves. This is Gram-Schmidt. */
    private List<double[]> spanning(KindCurves curves) {
        List<double[]> basis = new ArrayList<>();
        for (double unexplained : UNEXPLAINED) {
            curves.forEach(shares, values -> {
                double mean = Vectors.dot(shares, values);
                double[] rest = vector(k -> spreads[k] * (values[k] / mean - 1));
                double size = Vectors.dot(rest, rest);
                for (double[] earlier : basis) {
                    rest = Vectors.plus(rest, -Vectors.dot(rest, earlier), earlier);
                }
                double left = Vectors.dot(rest, rest);
                if (left > unexplained * size && size > CONSTANT * CONSTANT * Vectors.dot(spreads, spreads)) {
                    basis.add(Vectors.scaled(rest, 1 / Math.sqrt(left)));
                }
            });
        }
        return basis;
    }

    private double[] vector(IntToDoubleFunction ofKind) {
        return IntStream.range(0, shares.length).mapToDouble(ofKind).toArray();
    }
}
