package org.idm.api.spi;

/**
 * The Nelson-Aalen increments of the three transitions.
 *
 * @param increments by transition and time
 * @param atRisk likewise
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Steps(double[] times, double[][] increments, double[][] atRisk) {}
