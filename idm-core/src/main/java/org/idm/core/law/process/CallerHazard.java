package org.idm.core.law.process;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.idm.api.InvalidInputException;
import org.idm.api.PostProgressionHazard;
import org.idm.api.text.Text;
import org.idm.core.law.hazard.Tail;
import org.idm.core.numeric.Magnitudes;
import org.idm.core.numeric.Quadrature;

/** A hazard of 1→2 that a caller wrote as any function of the progression time and the time since. */
public final class CallerHazard implements AfterProgression {
    private static final String OWNER = "the hazard of 1->2";
    /** The integral starts at this logarithm of time, or of its share of the time elapsed, whichever is later. */
    private static final double LEAST_LOG_TIME = -600;

    private static final double LEAST_LOG_SHARE = -400;
    /** Logarithms of that share at which panels end; they narrow toward the end, where a bounded hazard has its weight. */
    private static final double[] EDGES = {-40, -12, -3, 0};
    /** A smaller cumulative hazard need not be right relative to itself. */
    private static final double FLOOR = 1e-3;

    /** The values of −log S0 at the progressions whose tails are probed, from the first patients to the last. */
    private static final double[] PROBES = {1e-6, 0.1, 1, 5, 25};

    private final PostProgressionHazard function;

    public CallerHazard(PostProgressionHazard function) {
        this.function = function;
    }

    @Override
    public double hazard(double u, double elapsed) {
        return checked(function.hazard(u, elapsed), u, elapsed);
    }

    @Override
    public double cumulative(double u, double elapsed) {
        if (elapsed == 0) {
            return 0;
        }
        OptionalDouble known = function.cumulativeHazard(u, elapsed);
        if (known.isPresent()) {
            return checked(known.getAsDouble(), u, elapsed);
        }
        double[] edges = DoubleStream.concat(
                        DoubleStream.of(Math.max(LEAST_LOG_TIME - Math.log(elapsed), LEAST_LOG_SHARE)),
                        Arrays.stream(EDGES))
                .sorted()
                .toArray();
        return new Quadrature(
                        (x, values) -> {
                            double d = elapsed * Math.exp(x);
                            // A cap far above where survival is 0 keeps an exploding hazard integrable.
                            values[0] = Math.min(Magnitudes.FAR, d * hazard(u, d));
                        },
                        new double[] {FLOOR},
                        Arrays.stream(edges).filter(x -> x <= 0).toArray())
                .integral(0);
    }

    /** Probes t·h far out, after early and late progressions. What this misses, the integral's own check finds. */
    @Override
    public Tail tail(FirstExit exit, double factor) {
        double far = Magnitudes.FAR_SQUARED * exit.scale;
        double index = Double.POSITIVE_INFINITY;
        for (double level : PROBES) {
            double u = exit.timeOf(level, exit.scale);
            if (Double.isFinite(u) && exit.h01.hazard(u) > 0) {
                index = Math.min(index, factor * far * hazard(u, far));
            }
        }
        return Tail.of(index < Tail.ROUNDING ? 0 : index, "1->2");
    }

    private static double checked(double value, double u, double elapsed) {
        if (value >= 0) {
            return value;
        }
        throw new InvalidInputException(OWNER + " is " + value + " at " + Text.number(elapsed)
                + " after a progression at " + Text.number(u) + "; it must be a number, 0 or more");
    }
}
