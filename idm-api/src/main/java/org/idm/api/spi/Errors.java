package org.idm.api.spi;

import java.util.Optional;

/**
 * Standard errors without resampling, with NaN where there is none.
 *
 * @param ofDifference those of the differences from the reference, if the two share an error
 */
@SuppressWarnings("ArrayRecordComponent") // It only hands two arrays over.
public record Errors(double[] own, Optional<double[]> ofDifference) {}
