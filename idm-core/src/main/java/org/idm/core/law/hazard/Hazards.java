package org.idm.core.law.hazard;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Transition;
import org.idm.core.numeric.Magnitudes;
import org.idm.core.numeric.Roots;

/** Operations on hazards. */
public final class Hazards {
    /** The last relative step of a numerical inverse, which leaves about its square. */
    private static final double INVERSE_STEP = 1e-7;
    /** A survival below exp(−20) may round to 0 in a family that does not work in logs. */
    private static final double ROUNDED_OFF = 20;
    /** A growth of H within one decade of time that no power tail has. */
    private static final double LIGHT = 1e4;

    private Hazards() {}

    /** Returns the hazard multiplied by a constant of 0 or more. */
    public static Hazard scaled(Hazard hazard, double factor) {
        return factor == 0 ? Hazard.zero() : factor == 1 || isZero(hazard) ? hazard : new Derived(hazard, factor, 0, 0);
    }

    /** Returns the hazard of which {@link #scaled} made this one a multiple, or else itself. */
    public static Hazard baseline(Hazard hazard) {
        return hazard instanceof Derived derived && derived.start == 0 ? derived.base : hazard;
    }

    /** Returns the factor on the {@link #baseline}. */
    public static double factor(Hazard hazard) {
        return hazard instanceof Derived derived && derived.start == 0 ? derived.factor : 1;
    }

    /** Returns the hazard that is 0 up to a positive time and the given one after it. */
    public static Hazard after(Hazard hazard, double start) {
        return isZero(hazard) ? hazard : new Derived(hazard, 1, start, hazard.cumulativeHazard(start));
    }

    /** Returns the hazard plus that of a population, whose tail is light. */
    public static Hazard plus(Hazard excess, Hazard population) {
        return isZero(excess) || isZero(population)
                ? isZero(excess) ? population : excess
                : new Sum(excess, population);
    }

    private record Sum(Hazard excess, Hazard population) implements Hazard {
        @Override
        public double hazard(double t) {
            return excess.hazard(t) + population.hazard(t);
        }

        @Override
        public double cumulativeHazard(double t) {
            return excess.cumulativeHazard(t) + population.cumulativeHazard(t);
        }

        @Override
        public double[] breakpoints() {
            return merge(excess.breakpoints(), population.breakpoints());
        }

        @Override
        public OptionalDouble tailIndex() {
            return population.tailIndex();
        }

        @Override
        public Optional<String> defect() {
            return excess.defect();
        }
    }

    /** Returns the whole hazard of a transition; on the reset clock, that after a progression at 0. */
    public static Hazard total(IllnessDeathModel model, Transition transition) {
        Hazard disease = model.hazard(transition);
        return transition == Transition.PROGRESSION
                ? disease
                : model.background()
                        .map(mortality -> plus(disease, PopulationDeath.of(mortality)))
                        .orElse(disease);
    }

    public static boolean isZero(Hazard hazard) {
        return Hazard.zero().equals(hazard);
    }

    /** Returns the t with H(t) = value, or infinity if there is none. */
    public static double inverse(Hazard hazard, double value, double guess) {
        OptionalDouble known = hazard.inverseCumulativeHazard(value);
        return known.isPresent()
                ? known.getAsDouble()
                : Roots.invert(hazard::cumulativeHazard, hazard::hazardGiven, value, guess, INVERSE_STEP);
    }

    /** Returns the limit of H(t) / log t. If none is declared, it is the last slope before H overflows or time runs out. */
    public static double tailIndex(Hazard hazard, double scale) {
        OptionalDouble declared = hazard.tailIndex();
        if (declared.isPresent()) {
            return declared.getAsDouble();
        }
        double slope = Double.POSITIVE_INFINITY;
        double before = hazard.cumulativeHazard(scale);
        for (double t = 10 * scale; t < Magnitudes.FAR * scale; t *= 10) {
            double value = hazard.cumulativeHazard(t);
            if (Double.isInfinite(value)) {
                // Early on this is a steep hazard. After a long straight stretch it is a survival that rounded to 0.
                return before > ROUNDED_OFF ? slope : Double.POSITIVE_INFINITY;
            }
            if (value - before > LIGHT) {
                return Double.POSITIVE_INFINITY;
            }
            slope = (value - before) / Math.log(10);
            before = value;
        }
        return slope < Tail.ROUNDING ? 0 : slope;
    }

    /** Returns the distinct positive finite values of all arrays, ascending. */
    public static double[] merge(double[]... arrays) {
        int size = 0;
        for (double[] array : arrays) {
            size += array.length;
        }
        double[] all = new double[size];
        size = 0;
        for (double[] array : arrays) {
            System.arraycopy(array, 0, all, size, array.length);
            size += array.length;
        }
        Arrays.sort(all);
        int kept = 0;
        for (double t : all) {
            if (t > (kept == 0 ? 0 : all[kept - 1]) && Double.isFinite(t)) {
                all[kept++] = t;
            }
        }
        return Arrays.copyOf(all, kept);
    }

    private record Derived(Hazard base, double factor, double start, double before) implements Hazard {
        @Override
        public double hazard(double t) {
            return t <= start ? 0 : factor * base.hazard(t);
        }

        @Override
        public double cumulativeHazard(double t) {
            return t <= start ? 0 : factor * Math.max(0, base.cumulativeHazard(t) - before);
        }

        @Override
        public double logHazard(double t) {
            return t <= start ? Double.NEGATIVE_INFINITY : Math.log(factor) + base.logHazard(t);
        }

        @Override
        public OptionalDouble inverseCumulativeHazard(double value) {
            return base.inverseCumulativeHazard(value / factor + before);
        }

        @Override
        public double[] breakpoints() {
            return merge(base.breakpoints(), new double[] {start});
        }

        @Override
        public OptionalDouble tailIndex() {
            OptionalDouble index = base.tailIndex();
            return index.isPresent() ? OptionalDouble.of(factor * index.getAsDouble()) : index;
        }

        @Override
        public Optional<String> defect() {
            return base.defect();
        }

        @Override
        public String toString() {
            return (factor == 1 ? "" : factor + " * ") + base + (start == 0 ? "" : " after " + start);
        }
    }

    /** Returns the hazard multiplied by a positive factor from a time on. */
    public static Hazard scaledFrom(Hazard hazard, double start, double factor) {
        return start == 0 || factor == 1 || isZero(hazard)
                ? scaled(hazard, factor)
                : new Stepped(hazard, start, hazard.cumulativeHazard(start), factor);
    }

    private record Stepped(Hazard base, double start, double before, double factor) implements Hazard {
        @Override
        public double hazard(double t) {
            return (t <= start ? 1 : factor) * base.hazard(t);
        }

        @Override
        public double cumulativeHazard(double t) {
            double plain = base.cumulativeHazard(t);
            return t <= start || Double.isInfinite(plain) ? plain : before + factor * (plain - before);
        }

        @Override
        public OptionalDouble inverseCumulativeHazard(double value) {
            return base.inverseCumulativeHazard(value <= before ? value : before + (value - before) / factor);
        }

        @Override
        public double[] breakpoints() {
            return merge(base.breakpoints(), new double[] {start});
        }

        @Override
        public OptionalDouble tailIndex() {
            return scaled(base, factor).tailIndex();
        }

        @Override
        public Optional<String> defect() {
            return base.defect();
        }
    }
}
