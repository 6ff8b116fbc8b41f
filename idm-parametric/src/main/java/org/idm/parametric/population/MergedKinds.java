package org.idm.parametric.population;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Accuracy;
import org.idm.parametric.transition.Submodel;

/** The kinds of a mix in a few groups of similar ones, whose law is roughly the same: see "Rough resamples" in docs/numerics.md. */
public final class MergedKinds {
    private static final int FEWEST = 8;
    /** The variance of a log factor within the groups, times its transition's share of the events, at which none is split further. */
    private static final double CLOSE = 3e-4;
    /** Its exponential is 0, and so far off that such kinds are split from the others first. */
    private static final double LOG_OF_ZERO = -1e4;

    private final double[] shares;
    /** By transition and kind. */
    private final List<double[]> logFactors;

    private final List<Group> groups = new ArrayList<>();

    /** Some kinds, with the mean and the sum of squares of each log factor. */
    private final class Group {
        final int[] kinds;
        final double[] means = new double[3];
        final double[] squares = new double[3];
        double share;

        Group(IntStream members) {
            kinds = members.toArray();
            for (int kind : kinds) {
                share += shares[kind];
                for (int i = 0; i < 3; i++) {
                    // West's update, which keeps equal values exact.
                    double away = logFactors.get(i)[kind] - means[i];
                    means[i] += shares[kind] / share * away;
                    squares[i] += shares[kind] * away * (logFactors.get(i)[kind] - means[i]);
                }
            }
        }
    }

    private MergedKinds(PatientMix mix) {
        shares = mix.shares;
        logFactors = Stream.of(mix.factor01, mix.factor02, mix.factor12)
                .map(factors -> Arrays.stream(factors)
                        .map(factor -> Math.max(LOG_OF_ZERO, Math.log(factor)))
                        .toArray())
                .toList();
    }

    /** Returns the mix with similar kinds merged, in a rough resample. Under a life table they differ in age too, and stay apart. */
    public static PatientMix ifRough(PatientMix mix, List<Submodel> submodels) {
        return Accuracy.isRough() && mix.size() >= FEWEST && !mix.hasBackground()
                ? new MergedKinds(mix).merged(submodels)
                : mix;
    }

    private PatientMix merged(List<Submodel> submodels) {
        // Under a power tail, the smallest factor decides which moments exist.
        List<Integer> alone = IntStream.range(0, 3)
                .filter(i ->
                        Double.isFinite(submodels.get(i).hazard().tailIndex().orElse(0)))
                .mapToObj(logFactors::get)
                .map(logs -> IntStream.range(0, logs.length)
                        .boxed()
                        .min(Comparator.comparingDouble(kind -> logs[kind]))
                        .orElseThrow())
                .distinct()
                .toList();
        groups.add(new Group(IntStream.range(0, shares.length).filter(kind -> !alone.contains(kind))));
        alone.forEach(kind -> groups.add(new Group(IntStream.of(kind))));
        double events = submodels.stream()
                .mapToDouble(submodel -> submodel.sample.totalEvents())
                .sum();
        for (int i = 0; i < 3; i++) {
            while (within(i) * Math.max(1, submodels.get(i).sample.totalEvents()) > CLOSE * Math.max(1, events)) {
                split(i);
            }
        }
        return new PatientMix(
                groups.stream().mapToDouble(group -> group.share).toArray(), factors(0), factors(1), factors(2));
    }

    private double within(int transition) {
        double sum = 0;
        for (Group group : groups) {
            sum += group.squares[transition];
        }
        return sum;
    }

    /** Splits the group in which a factor scatters most, at its mean. */
    private void split(int transition) {
        Group widest = groups.stream()
                .max(Comparator.comparingDouble(group -> group.squares[transition]))
                .orElseThrow();
        IntPredicate low = kind -> logFactors.get(transition)[kind] < widest.means[transition];
        groups.remove(widest);
        groups.add(new Group(Arrays.stream(widest.kinds).filter(low)));
        groups.add(new Group(Arrays.stream(widest.kinds).filter(low.negate())));
    }

    private double[] factors(int transition) {
        return groups.stream()
                .mapToDouble(group -> Math.exp(group.means[transition]))
                .toArray();
    }
}
