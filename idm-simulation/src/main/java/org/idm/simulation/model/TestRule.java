package org.idm.simulation.model;

import java.io.Serializable;
import java.util.List;
import org.idm.core.comparison.AlphaSpending;

/**
 * How a test spends its alpha over the looks.
 *
 * @param alpha one-sided
 * @param looks counted from 1; none stands for all
 * @param passes whether the other endpoint's test gets the alpha once this one rejects; a {@link Claim} has weights instead
 */
@SuppressWarnings("serial") // The list is the JDK's.
public record TestRule(double alpha, List<Integer> looks, AlphaSpending spending, boolean passes)
        implements Serializable {
    public static TestRule of(double alpha, List<Integer> looks) {
        return new TestRule(alpha, looks, new AlphaSpending(AlphaSpending.OBRIEN_FLEMING, 0), false);
    }
}
