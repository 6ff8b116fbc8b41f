package org.idm.core.numeric;

import java.util.function.Supplier;

/**
 * How closely the integrals and climbs of the calling thread are held. See (13) in docs/numerics.md.
 *
 * @param outer the estimated error allowed in a panel of a {@link LogTimeIntegral}
 * @param inner the same for a {@link Quadrature}
 * @param negligible the probability, and the share of an integral, that may be left out at its end
 * @param lastStep in standard errors: a climb from a similar maximum ends on a step this short, which leaves about a fifth of itself
 */
public record Accuracy(double outer, double inner, double negligible, double lastStep) {
    /** The error estimates are cautious, so that measures come out right to 1e-7. Inner integrals are the outer's integrands. */
    public static final Accuracy ESTIMATE = new Accuracy(5e-9, 2e-9, 1e-11, 3e-5);
    /** A resample only places a limit, whose Monte Carlo error is thousands of times what these leave. */
    public static final Accuracy RESAMPLE = new Accuracy(1e-5, 1e-4, 1e-8, 3e-5);
    /** Enough to rank the resamples and to give their spread: some thousandths of a standard error. */
    public static final Accuracy ROUGH = new Accuracy(1e-2, 5e-2, 2e-5, 2e-2);

    private static final ThreadLocal<Accuracy> CURRENT = ThreadLocal.withInitial(() -> ESTIMATE);

    /** Returns whether it is no closer than that of a resample. */
    public static boolean isResample() {
        return current().outer >= RESAMPLE.outer;
    }

    public static boolean isRough() {
        return current().outer >= ROUGH.outer;
    }

    /** Returns whether a climb ends so near the top that the error of its gradient counts. */
    public boolean endsClosely() {
        return lastStep <= RESAMPLE.lastStep;
    }

    /** Returns the one of three settings that suits the present accuracy. */
    public static double choose(double estimate, double resample, double rough) {
        return isRough() ? rough : isResample() ? resample : estimate;
    }

    public static Accuracy current() {
        return CURRENT.get();
    }

    /** Returns that of a working model, on which a resample's result depends only slightly, so that its climb may end sooner. */
    public static Accuracy ofWorkingModel() {
        Accuracy now = current();
        return isResample()
                ? new Accuracy(now.outer, now.inner, now.negligible, Math.min(0.5, 100 * now.lastStep))
                : now;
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
