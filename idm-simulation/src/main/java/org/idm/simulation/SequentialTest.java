package org.idm.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.idm.api.text.Text;
import org.jspecify.annotations.Nullable;

/** A one-sided log-rank test that the second arm does better, repeated at some of a design's {@link Look}s. Immutable. */
public final class SequentialTest implements Serializable {
    private static final long serialVersionUID = 1L;

    final double alpha;

    /** Counted from 1; none stands for all. */
    final int[] looks;

    final Spending spending;
    final boolean passes;

    private SequentialTest(double alpha, int[] looks, Spending spending, boolean passes) {
        this.alpha = alpha;
        this.looks = looks;
        this.spending = spending;
        this.passes = passes;
    }

    /**
     * Returns the test at all looks, with O'Brien-Fleming spending, that keeps its alpha.
     *
     * @param alpha one-sided, below 0.5; with 0 the test waits for the other's
     * @throws org.idm.api.InvalidInputException for any other alpha
     */
    public static SequentialTest of(double alpha) {
        Checks.require(
                alpha >= 0 && alpha < 0.5,
                "a one-sided alpha must be 0 or more and below 0.5, not " + Text.number(alpha));
        return new SequentialTest(alpha + 0.0, new int[0], Spending.obrienFleming(), false);
    }

    /**
     * Sets the looks at which it is done.
     *
     * @param numbers counted from 1
     * @throws org.idm.api.InvalidInputException unless there is one, and they rise
     */
    public SequentialTest withLooks(int... numbers) {
        int[] own = numbers.clone();
        Checks.require(
                own.length > 0 && IntStream.range(0, own.length).allMatch(k -> own[k] > (k == 0 ? 0 : own[k - 1])),
                "the looks of a test are numbers that count from 1 and rise, not " + Arrays.toString(own));
        return new SequentialTest(alpha, own, spending, passes);
    }

    /** Sets how the alpha is spent. */
    public SequentialTest withSpending(Spending function) {
        return new SequentialTest(alpha, looks, function, passes);
    }

    /** Sets whether, once it rejects, the other endpoint's test gets its alpha too (Maurer and Bretz, 2013). */
    public SequentialTest withAlphaPassed(boolean toOther) {
        return new SequentialTest(alpha, looks, spending, toOther);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SequentialTest that && toString().equals(that.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** Returns the alpha, the looks and the spending. */
    @Override
    public String toString() {
        return "alpha " + Text.exact(alpha) + " at "
                + (looks.length == 0 ? "all looks" : "looks " + Arrays.toString(looks)) + ", " + spending
                + (passes ? ", passed on" : "");
    }
}
