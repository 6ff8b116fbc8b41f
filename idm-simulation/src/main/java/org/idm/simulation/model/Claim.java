package org.idm.simulation.model;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.idm.api.estimand.Endpoint;
import org.idm.api.text.Text;

/**
 * A one-sided hypothesis that an arm does better than the first, in a graph.
 *
 * @param strata its population; none stands for all
 * @param passes the shares of its alpha that others get once it is rejected
 */
@SuppressWarnings("serial") // The list and the map are the JDK's.
public record Claim(
        String name,
        Endpoint endpoint,
        String arm,
        List<String> strata,
        TestRule rule,
        Map<String, Double> passes,
        Method method)
        implements Serializable {
    /** How the evidence is measured. */
    public sealed interface Method extends Serializable {}

    /** The log-rank test with Fleming and Harrington's weights. */
    public record Weights(double rho, double gamma) implements Method {
        public static final Weights NONE = new Weights(0, 0);
    }

    public record Combination() implements Method {}

    /** Wald's test that Cox's hazard ratio is below this. */
    public record Margin(double ratio) implements Method {}

    /** Returns the hazard ratio that it is to rule out. */
    public double margin() {
        return method instanceof Margin margin ? margin.ratio : 1;
    }

    /** Returns whether its information is the variance of a score, and not a count of events. */
    public boolean isWeighted() {
        return method instanceof Weights && !method.equals(Weights.NONE);
    }

    /** Returns whether its evidence is about one hazard ratio. */
    public boolean hasRatio() {
        return method instanceof Margin || method.equals(Weights.NONE);
    }

    /** Returns its test as a design file writes it; that of a margin has no name. */
    public String test() {
        return method instanceof Weights weights && isWeighted()
                ? "logrank(rho=" + Text.exact(weights.rho) + ",gamma=" + Text.exact(weights.gamma) + ")"
                : method instanceof Combination ? "maxcombo" : "logrank";
    }

    /** Returns what it tests, in a few words. */
    public String words() {
        return endpoint + " of " + arm + (strata.isEmpty() ? "" : " in " + Text.and(strata))
                + (method instanceof Margin
                        ? ", margin " + Text.exact(margin())
                        : method.equals(Weights.NONE) ? "" : ", by " + test());
    }
}
