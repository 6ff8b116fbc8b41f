package org.idm.core.law.process;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;

/** The sizes against which the errors of integrals are judged: the floor in (13) of docs/numerics.md. */
public final class ErrorScale {
    /** Below this probability before a horizon, the error allowed would be that of rounding. */
    private static final double LEAST_FLOOR = 1e-6;
    /** Multiples of the median at which a function is probed; none is 1, where a measure likes to jump. */
    private static final double[] PROBES = {0.3, 0.9, 2.7};

    private ErrorScale() {}

    /** An early horizon leaves little probability to integrate. */
    public static double floor(FirstExit exit, double horizon) {
        return horizon < exit.scale ? Math.max(LEAST_FLOOR, exit.cumulative(horizon)) : 1;
    }

    /** Returns a typical size of g, from pairs around the median of PFS. */
    public static double of(DoubleBinaryOperator g, double median, double horizon) {
        double[] sizes = Arrays.stream(PROBES)
                .map(probe -> probe * Math.min(median, horizon))
                .flatMap(pfs -> DoubleStream.of(1, 2, 3)
                        .map(ratio ->
                                Math.abs(g.applyAsDouble(Math.min(pfs, horizon), Math.min(pfs * ratio, horizon)))))
                .filter(size -> size > 0 && Double.isFinite(size))
                .sorted()
                .toArray();
        return sizes.length == 0 ? 1 : sizes[sizes.length / 2];
    }
}
