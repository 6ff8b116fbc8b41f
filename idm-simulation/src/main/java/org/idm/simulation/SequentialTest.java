package org.idm.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.simulation.model.TestRule;
import org.jspecify.annotations.Nullable;

/** A one-sided log-rank test that the second arm does better, repeated at some of a design's {@link Look}s. Immutable. */
public final class SequentialTest implements Serializable {
    private static final long serialVersionUID = 1L;

    final TestRule hypothesis;

    SequentialTest(TestRule hypothesis) {
        this.hypothesis = hypothesis;
    }

    /**
     * Returns the test at all looks, with O'Brien-Fleming spending, that keeps its alpha.
     *
     * @param alpha one-sided, below 0.5; with 0 the test waits for the other's
     * @throws org.idm.api.InvalidInputException for any other alpha
     */
    public static SequentialTest of(double alpha) {
        Refusal.INVALID_VALUE.unless(
                alpha >= 0 && alpha < 0.5,
                "a one-sided alpha must be 0 or more and below 0.5, not " + Text.number(alpha));
        return new SequentialTest(TestRule.of(alpha + 0.0, List.of()));
    }

    /**
     * Sets the looks at which it is done.
     *
     * @param numbers counted from 1
     * @throws org.idm.api.InvalidInputException unless there is one, and they rise
     */
    public SequentialTest withLooks(int... numbers) {
        List<Integer> looks = Arrays.stream(numbers).boxed().toList();
        Refusal.INVALID_VALUE.unless(
                !looks.isEmpty()
                        && IntStream.range(0, looks.size())
                                .allMatch(k -> looks.get(k) > (k == 0 ? 0 : looks.get(k - 1))),
                "the looks of a test are numbers that count from 1 and rise, not " + looks);
        return new SequentialTest(new TestRule(alpha(), looks, hypothesis.spending(), passesAlpha()));
    }

    /** Sets how the alpha is spent. */
    public SequentialTest withSpending(Spending function) {
        return new SequentialTest(new TestRule(alpha(), looks(), function.function, passesAlpha()));
    }

    /** Sets whether, once it rejects, the other endpoint's test gets its alpha too (Maurer and Bretz, 2013). */
    public SequentialTest withAlphaPassed(boolean toOther) {
        return new SequentialTest(new TestRule(alpha(), looks(), hypothesis.spending(), toOther));
    }

    /** Returns the one-sided alpha that it starts with. */
    public double alpha() {
        return hypothesis.alpha();
    }

    /** Returns the numbers of its looks, counted from 1; none if it is done at all looks. */
    public List<Integer> looks() {
        return hypothesis.looks();
    }

    /** Returns how the alpha is spent. */
    public Spending spending() {
        return new Spending(hypothesis.spending());
    }

    /** Returns whether the other endpoint's test gets its alpha once it rejects. */
    public boolean passesAlpha() {
        return hypothesis.passes();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SequentialTest that && hypothesis.equals(that.hypothesis);
    }

    @Override
    public int hashCode() {
        return hypothesis.hashCode();
    }

    /** Returns the alpha, the looks and the spending. */
    @Override
    public String toString() {
        return "alpha " + Text.exact(alpha()) + " at "
                + (looks().isEmpty() ? "all looks" : "looks " + looks()) + ", " + spending()
                + (passesAlpha() ? ", passed on" : "");
    }
}
