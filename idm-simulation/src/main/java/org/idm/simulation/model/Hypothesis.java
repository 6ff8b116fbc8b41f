package org.idm.simulation.model;

import java.io.Serializable;
import java.util.List;
import org.idm.core.comparison.AlphaSpending;

/**
 * How the second arm is tested against the first on one endpoint.
 *
 * @param alpha one-sided
 * @param looks counted from 1; none stands for all
 * @param passes whether the other test gets the alpha once this one rejects
 */
@SuppressWarnings("serial") // The list is the JDK's.
public record Hypothesis(double alpha, List<Integer> looks, AlphaSpending spending, boolean passes)
        implements Serializable {
    public static Hypothesis of(double alpha, List<Integer> looks) {
        return new Hypothesis(alpha, looks, new AlphaSpending(AlphaSpending.OBRIEN_FLEMING, 0), false);
    }
}
