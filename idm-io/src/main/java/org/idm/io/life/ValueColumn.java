package org.idm.io.life;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One column of numbers below a header.
 *
 * @param function null if each row says what its value is
 * @param sex the one that the column's name, a label or a title gives, or empty; likewise the year
 */
record ValueColumn(int position, @Nullable LifeFunction function, Period period, String sex, String year, Keys keys) {
    /**
     * The positions of the columns that say whose a row's values are; −1 for one that is absent.
     *
     * @param abridged whether the header says that a row may stand for several years
     */
    record Keys(int age, int sex, int year, int indicator, List<Integer> regions, boolean abridged) {
        boolean has(int position) {
            return position == age
                    || position == sex
                    || position == year
                    || position == indicator
                    || regions.contains(position);
        }
    }

    boolean mayHoldRates() {
        return function == null || function.isRate();
    }

    ValueColumn withSex(String other) {
        return new ValueColumn(position, function, period, other, year, keys);
    }
}
