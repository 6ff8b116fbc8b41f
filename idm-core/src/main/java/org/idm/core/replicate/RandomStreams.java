package org.idm.core.replicate;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Random streams that depend on the seed, a label and an index alone, so that threads and machines change nothing. */
public final class RandomStreams {
    private RandomStreams() {}

    public static SplittableRandom of(long seed, String label, long index) {
        long state = mix(seed);
        for (int i = 0; i < label.length(); i++) {
            state = mix(state + label.charAt(i));
        }
        return new SplittableRandom(mix(mix(state) + index));
    }

    /** Returns a standard exponential variate above 0. The JDK's own may change between releases. */
    public static double exponential(RandomGenerator random) {
        return exponential(random.nextLong());
    }

    /** Returns the variate of these random bits, for one that is drawn but may not be needed. */
    public static double exponential(long bits) {
        return -Math.log(((bits >>> 12) + 0.5) * 0x1p-52);
    }

    /** Returns a uniform whole number from 0 to {@code bound} − 1. */
    public static int below(RandomGenerator random, int bound) {
        return (int) Math.multiplyHigh(random.nextLong() >>> 1, 2L * bound);
    }

    /** Returns a normal variate with mean 0, by the polar method. A variance of 0 takes no random numbers. */
    public static double normal(RandomGenerator random, double variance) {
        while (variance > 0) {
            double x = 2 * random.nextDouble() - 1;
            double y = 2 * random.nextDouble() - 1;
            double square = x * x + y * y;
            if (square > 0 && square < 1) {
                return x * Math.sqrt(-2 * variance * Math.log(square) / square);
            }
        }
        return 0;
    }

    private static long mix(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
