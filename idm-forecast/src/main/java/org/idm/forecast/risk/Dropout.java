package org.idm.forecast.risk;

import java.util.random.RandomGenerator;
import org.idm.core.replicate.RandomStreams;

/**
 * How a followed patient may be lost to one endpoint.
 *
 * @param from when the hazard starts
 * @param kept the chance of not being lost by then
 */
public record Dropout(double hazard, double from, double kept) {
    /** One who is lost already is so just before the start. */
    public double draw(RandomGenerator random) {
        return kept < 1 && random.nextDouble() > kept
                ? Math.nextDown(from)
                : hazard == 0 ? Double.POSITIVE_INFINITY : from + RandomStreams.exponential(random) / hazard;
    }
}
