package org.idm.report.chart;

import java.math.BigDecimal;
import java.util.stream.IntStream;

/** Round times for an axis. Those who compute numbers at risk and those who draw them must agree on these. */
public final class Ticks {
    private Ticks() {}

    /** Returns three to six round times from 0 up to a positive end. */
    public static double[] upTo(double end) {
        BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(end / 5.9)));
        BigDecimal step = IntStream.of(1, 2, 5, 10)
                .mapToObj(factor -> power.multiply(BigDecimal.valueOf(factor)))
                .filter(size -> end / size.doubleValue() < 6)
                .findFirst()
                .orElseThrow();
        return IntStream.range(0, 6)
                .mapToDouble(i -> step.multiply(BigDecimal.valueOf(i)).doubleValue())
                .filter(t -> t <= end)
                .toArray();
    }
}
