package org.idm.core.comparison;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.idm.core.riskset.Stays;

/**
 * Times at risk and how they end, like R's {@code Surv(from, to, event)} with its strata. The functions take the index of a stay.
 *
 * @param count the whole number of patients that a stay stands for, as in a resample
 * @param stratum counted from 0
 */
public record SurvivalData(
        Stays stays, IntPredicate event, IntToDoubleFunction count, IntUnaryOperator stratum, int strata) {
    public static SurvivalData of(Stays stays, IntToDoubleFunction count, IntPredicate event) {
        return new SurvivalData(stays, event, count, i -> 0, 1);
    }

    public SurvivalData withStrata(IntUnaryOperator numbers) {
        return new SurvivalData(
                stays,
                event,
                count,
                numbers,
                1 + IntStream.range(0, stays.size()).map(numbers).max().orElse(0));
    }

    /** Returns the counts, with 0 outside a stratum. */
    IntToDoubleFunction countIn(int number) {
        return strata == 1 ? count : i -> stratum.applyAsInt(i) == number ? count.applyAsDouble(i) : 0;
    }
}
