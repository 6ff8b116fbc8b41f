package org.idm.core.law.nonmarkov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Magnitudes;
import org.idm.core.numeric.Vectors;

/** A few kinds of a mix whose courses of disease, in linear combination, give those of all: an interpolative decomposition (Cheng et al., SIAM J. Sci. Comput. 26, 2005). */
final class Skeleton {
    /** The values of −log S0, and of a typical H12 since progression, at which the courses are compared. */
    private static final double[] EXITS = {0.02, 0.2, 0.6, 1.2, 2.2, 4};

    private static final double[] DEATHS = {0, 0.5, 1.5, 4};

    final int[] kinds;

    /** For each of the mix's kinds, the weight of each of these in it. Both count with their shares. */
    final double[][] weights;

    /** Stops once no kind's course is missed by more than this share of the largest. */
    Skeleton(FirstExit exit, double tolerance) {
        PatientMix mix = exit.mix;
        double[][] rests = courses(exit);
        double least = tolerance
                * tolerance
                * Arrays.stream(rests)
                        .mapToDouble(course -> Vectors.dot(course, course))
                        .max()
                        .orElseThrow();
        List<Integer> chosen = new ArrayList<>();
        double[][] parts = new double[mix.size()][0];
        // Gram-Schmidt on the kind that is missed most. What is taken from a course is kept in terms of the chosen
        // kinds.
        for (int pivot = largest(rests); Vectors.dot(rests[pivot], rests[pivot]) > least; pivot = largest(rests)) {
            double[] direction = rests[pivot];
            double[] inChosen = Vectors.scaled(Arrays.copyOf(parts[pivot], chosen.size() + 1), -1);
            inChosen[chosen.size()] = 1;
            chosen.add(pivot);
            double length = Vectors.dot(direction, direction);
            for (int k = 0; k < rests.length; k++) {
                double along = Vectors.dot(rests[k], direction) / length;
                rests[k] = Vectors.plus(rests[k], -along, direction);
                parts[k] = Vectors.plus(Arrays.copyOf(parts[k], inChosen.length), along, inChosen);
            }
        }
        kinds = chosen.stream().mapToInt(Integer::intValue).toArray();
        weights = parts;
        for (int k = 0; k < parts.length; k++) {
            for (int j = 0; j < kinds.length; j++) {
                weights[k][j] *= mix.shares[k] / mix.shares[kinds[j]];
            }
        }
    }

    private static int largest(double[][] rests) {
        double[] sizes = Arrays.stream(rests)
                .mapToDouble(rest -> Vectors.dot(rest, rest))
                .toArray();
        return IntStream.range(0, sizes.length)
                .reduce((a, b) -> sizes[b] > sizes[a] ? b : a)
                .orElseThrow();
    }

    /** Returns each kind's density of progressing at some times and outliving some more of H12, up to a constant. */
    private static double[][] courses(FirstExit exit) {
        PatientMix mix = exit.mix;
        double[][] courses = new double[mix.size()][EXITS.length * 2 * DEATHS.length];
        double slowest = mix.smallestLateFactor();
        double typical = Vectors.dot(mix.shares, mix.factor12);
        for (int i = 0; i < EXITS.length; i++) {
            double t = Math.min(Magnitudes.LATEST, exit.timeOf(EXITS[i], exit.scale));
            double first = exit.h01.cumulativeHazard(t);
            double second = exit.h02.cumulativeHazard(t);
            for (int k = 0; k < courses.length; k++) {
                for (int j = 0; j < 2 * DEATHS.length; j++) {
                    double unit = j % 2 == 0 ? typical : slowest;
                    courses[k][2 * i * DEATHS.length + j] = mix.factor01[k]
                            * Math.exp(mix.logFree(k, first, second)
                                    - PatientMix.times(
                                            mix.factor12[k], DEATHS[j / 2] / Math.max(unit, Double.MIN_NORMAL)));
                }
            }
        }
        return courses;
    }
}
