package org.idm.core.law.nonmarkov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Magnitudes;
import org.idm.core.numeric.Vectors;

/** A few kinds of a mix whose courses of disease, in linear combination, give those of all: an interpolative decomposition (Cheng et al., SIAM J. Sci. Comput. 26, 2005). */
final class Skeleton {
    /** The values of −log S0, and of a typical H12 since progression, at which the courses are compared: in the bulk, and far into the tails. */
    private static final double[] EXITS = {0.02, 0.2, 0.6, 1.2, 2.2, 4};

    private static final double[] DEATHS = {0, 0.5, 1.5, 4};
    private static final double[] ALL_EXITS = {0.02, 0.2, 0.6, 1.2, 2.2, 4, 7, 12};
    private static final double[] ALL_DEATHS = {0, 0.15, 0.5, 1.2, 2.5, 5, 12};

    /** With fewer kinds, finding a skeleton costs more than it saves. */
    private static final int FEWEST = 16;

    /** The error of a course in a resample, and in a rough one. */
    private static final double TOLERANCE = 1e-7;

    private static final double ROUGH_TOLERANCE = 1e-4;

    /** A skeleton is trusted between the points of comparison if there are this many for each of its kinds. */
    private static final int POINTS_PER_KIND = 3;

    final int[] kinds;

    /** For each of the mix's kinds, the weight of each of these in it. Both count with their shares. */
    final double[][] weights;

    /** Returns one for the bulk of the patients. */
    static Skeleton ofBulk(FirstExit exit, double tolerance) {
        return new Skeleton(exit.mix, courses(exit, EXITS, DEATHS), tolerance);
    }

    /** Returns one that serves all integrals of a resample without a power tail, if it is much smaller than the mix. */
    static Optional<Skeleton> ofWholeLaw(FirstExit exit) {
        if (exit.mix.size() < FEWEST) {
            return Optional.empty();
        }
        double[][] courses = courses(exit, ALL_EXITS, ALL_DEATHS);
        int points = courses[0].length;
        // The few who live long weigh more in a moment than in number.
        for (int i = 0; i < points; i++) {
            double largest = Double.MIN_NORMAL;
            for (double[] course : courses) {
                largest = course[i] > largest ? course[i] : largest;
            }
            for (double[] course : courses) {
                course[i] /= Math.sqrt(largest);
            }
        }
        return Optional.of(new Skeleton(exit.mix, courses, Accuracy.isRough() ? ROUGH_TOLERANCE : TOLERANCE))
                .filter(found -> found.kinds.length > 0
                        && POINTS_PER_KIND * found.kinds.length <= points
                        && 2 * found.kinds.length <= exit.mix.size());
    }

    /** Takes over the courses, and stops once none is missed by more than this share of the largest. */
    private Skeleton(PatientMix mix, double[][] rests, double tolerance) {
        double[] sizes = Arrays.stream(rests)
                .mapToDouble(course -> Vectors.dot(course, course))
                .toArray();
        double least = tolerance * tolerance * sizes[largest(sizes)];
        List<Integer> chosen = new ArrayList<>();
        double[][] parts = new double[mix.size()][0];
        // Gram-Schmidt on the kind that is missed most. What is taken from a course is kept in terms of the chosen
        // kinds.
        for (int pivot = largest(sizes); sizes[pivot] > least; pivot = largest(sizes)) {
            double[] direction = rests[pivot].clone();
            double[] inChosen = Vectors.scaled(Arrays.copyOf(parts[pivot], chosen.size() + 1), -1);
            inChosen[chosen.size()] = 1;
            chosen.add(pivot);
            double length = sizes[pivot];
            for (int k = 0; k < rests.length; k++) {
                double along = Vectors.dot(rests[k], direction) / length;
                sizes[k] = subtract(rests[k], along, direction);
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

    /** Returns the square of what is left. */
    private static double subtract(double[] rest, double factor, double[] direction) {
        double size = 0;
        for (int i = 0; i < rest.length; i++) {
            double left = rest[i] - factor * direction[i];
            rest[i] = left;
            size += left * left;
        }
        return size;
    }

    private static int largest(double[] sizes) {
        int largest = 0;
        for (int k = 1; k < sizes.length; k++) {
            largest = sizes[k] > sizes[largest] ? k : largest;
        }
        return largest;
    }

    /** Returns each kind's density of progressing at some times and outliving some more of H12, up to a constant. */
    private static double[][] courses(FirstExit exit, double[] exits, double[] deaths) {
        PatientMix mix = exit.mix;
        int perExit = 2 * deaths.length - 1;
        double[][] courses = new double[mix.size()][exits.length * perExit];
        double[] units = {Vectors.dot(mix.shares, mix.factor12), mix.smallestLateFactor()};
        // Under a large frailty the kinds part where θ·H is near 1.
        double variance = mix.frailty.variance();
        double sooner = Math.max(1, variance);
        for (int i = 0; i < exits.length; i++) {
            double t = Math.min(Magnitudes.LATEST, exit.timeOf(exits[i] / sooner, exit.scale));
            double first = exit.h01.cumulativeHazard(t);
            double second = exit.h02.cumulativeHazard(t);
            double spared = variance > 0 ? Math.exp(variance * exits[i] / sooner) / sooner : 1;
            for (int j = 0; j < perExit; j++) {
                double third = spared * deaths[(j + 1) / 2] / Math.max(units[j % 2], Double.MIN_NORMAL);
                for (int k = 0; k < courses.length; k++) {
                    double total = mix.exposure(k, first, second) + PatientMix.times(mix.factor12[k], third);
                    courses[k][i * perExit + j] = mix.factor01[k] * mix.frailty.firstEvent(total, 0);
                }
            }
        }
        return courses;
    }
}
