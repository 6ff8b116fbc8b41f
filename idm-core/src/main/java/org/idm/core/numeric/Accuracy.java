package org.idm.core.numeric;

import java.util.function.Supplier;

/** How closely the integrals of the calling thread are held. See (13) in docs/numerics.md. */
public enum Accuracy {
    /** The error estimates are cautious, so that measures come out right to 1e-7. Inner integrals are the outer's integrands. */
    ESTIMATE(5e-9, 2e-9, 1e-11),
    /** A resample only places a limit, whose Monte Carlo error is thousands of times what these leave. */
    RESAMPLE(1e-5, 1e-4, 1e-8),

    /** The same for a working model, on which a resample's result depends only slightly, so that its climb may end sooner. */
    WORKING(1e-5, 1e-4, 1e-8);

    private static final ThreadLocal<Accuracy> CURRENT = ThreadLocal.withInitial(() -> ESTIMATE);

    /** The estimated error allowed in a panel of a {@link LogTimeIntegral}. */
    public final double outer;

    /** The same for a {@link Quadrature}. */
    final double inner;

    /** The probability, and the share of an integral, that may be left out at its end. */
    public final double negligible;

    Accuracy(double outer, double inner, double negligible) {
        this.negligible = negligible;
        this.outer = outer;
        this.inner = inner;
    }

    public static boolean isResample() {
        return current() != ESTIMATE;
    }

    public static Accuracy current() {
        return CURRENT.get();
    }

    /** Does work at this accuracy. Laws keep their integrals, so the work must use only laws of its own making. */
    public <T> T apply(Supplier<T> work) {
        Accuracy before = current();
        CURRENT.set(this);
        try {
            return work.get();
        } finally {
            CURRENT.set(before);
        }
    }
}
