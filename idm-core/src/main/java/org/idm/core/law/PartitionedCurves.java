package org.idm.core.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.idm.api.BackgroundMortality;
import org.idm.api.Hazard;
import org.idm.api.estimand.Endpoint;
import org.idm.api.spi.Grid;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.hazard.Increments;
import org.idm.core.law.hazard.PopulationDeath;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Lazy;

/** The curves of PFS and OS under two hazards that nothing ties together. PFS is the lower of the two. */
public final class PartitionedCurves {
    /** Curves that cross by less are taken only to touch. */
    public static final double CLEARLY_ABOVE = 0.001;

    /** Between these cumulative hazards a gap can be so large, and the search takes short steps. */
    private static final double FEW_EVENTS = 1e-4;

    private static final double FEW_LEFT = 9;
    private static final double SHORT_STEP = 1.04;
    private static final double LONG_STEP = 3;

    /** The search runs between these cumulative hazards, and over at most this ratio of times to either side. */
    private static final double NO_EVENTS = 1e-14;

    private static final double NONE_LEFT = 50;
    private static final double REACH = 1e12;

    /** Cumulative hazards that agree this well are the same, as when all events are deaths. */
    private static final double ROUNDING = 1e-12;

    /** A stretch in which the fitted curve of PFS is above that of OS, with the largest gap. Its end may be infinite. */
    public record Crossing(double start, double end, double gap) {}

    private final Hazard pfs;
    private final Hazard os;
    private final Hazard population;
    private final double scale;
    private final Lazy<List<Crossing>> stretches = new Lazy<>(this::findStretches);
    private final Lazy<IllnessDeathLaw> ofPfs;
    private final Lazy<IllnessDeathLaw> ofOs;

    /** With background mortality, both hazards are the excess over it. */
    public PartitionedCurves(Hazard pfs, Hazard os, Optional<BackgroundMortality> background) {
        this.pfs = pfs;
        this.os = os;
        population = background.map(PopulationDeath::of).orElse(Hazard.zero());
        scale = new FirstExit(pfs, os, PatientMix.UNIFORM).scale;
        ofPfs = new Lazy<>(() -> law(stretches.get().isEmpty() ? pfs : new Lower()));
        ofOs = new Lazy<>(() -> law(os));
    }

    private IllnessDeathLaw law(Hazard excess) {
        return Laws.of(Increments.NONE, Hazard.zero(), Hazards.plus(excess, population), Hazard.zero());
    }

    /** Returns a law in which both endpoints are this one. */
    public IllnessDeathLaw law(Endpoint endpoint) {
        return (endpoint == Endpoint.OS ? ofOs : ofPfs).get();
    }

    public double survival(Endpoint endpoint, double t) {
        return t == 0
                ? 1
                : Math.exp(-population.cumulativeHazard(t)
                        - Math.max(os.cumulativeHazard(t), endpoint == Endpoint.OS ? 0 : pfs.cumulativeHazard(t)));
    }

    /** Returns the first stretch with a clear gap. */
    public Optional<Crossing> crossing() {
        return crossings().findFirst();
    }

    /** Returns all that have one, in order of time. */
    public Stream<Crossing> crossings() {
        return stretches.get().stream().filter(stretch -> stretch.gap >= CLEARLY_ABOVE);
    }

    private boolean isAbove(double t) {
        return pfs.cumulativeHazard(t) < os.cumulativeHazard(t) * (1 - ROUNDING);
    }

    private double gap(double t) {
        return Math.exp(-population.cumulativeHazard(t))
                * (Math.exp(-pfs.cumulativeHazard(t)) - Math.exp(-os.cumulativeHazard(t)));
    }

    private List<Crossing> findStretches() {
        double[] times = searchedTimes();
        List<Crossing> found = new ArrayList<>();
        for (int i = 0; i < times.length; i++) {
            if (isAbove(times[i])) {
                double start = i == 0 ? 0 : change(times[i - 1], times[i]);
                int widest = i;
                double most = gap(times[i]);
                while (i + 1 < times.length && isAbove(times[i + 1])) {
                    double next = gap(times[++i]);
                    widest = next > most ? i : widest;
                    most = Math.max(most, next);
                }
                found.add(new Crossing(
                        start,
                        i + 1 == times.length ? Double.POSITIVE_INFINITY : change(times[i], times[i + 1]),
                        Math.max(
                                most,
                                Arrays.stream(Grid.even(2, 40))
                                        .map(peak(times[widest]))
                                        .max()
                                        .orElseThrow())));
            }
        }
        return found;
    }

    /** Returns the gap from one short step before a time, at 0, to one after it, at 2. */
    private DoubleUnaryOperator peak(double t) {
        return x -> gap(t * Math.pow(SHORT_STEP, x - 1));
    }

    private double[] searchedTimes() {
        double t = scale;
        while (t > scale / REACH && pfs.cumulativeHazard(t) + os.cumulativeHazard(t) > NO_EVENTS) {
            t /= LONG_STEP;
        }
        DoubleStream.Builder times = DoubleStream.builder();
        for (double least = 0; least < NONE_LEFT && t < scale * REACH; ) {
            double first = pfs.cumulativeHazard(t);
            double second = os.cumulativeHazard(t);
            // Where both underflow, neither is above.
            if (first + second > 0) {
                times.add(t);
            }
            least = Math.min(first, second) + population.cumulativeHazard(t);
            double later = t * LONG_STEP;
            double rise = pfs.cumulativeHazard(later) + os.cumulativeHazard(later) - first - second;
            t = least < FEW_LEFT && rise > FEW_EVENTS ? t * SHORT_STEP : later;
        }
        return Hazards.merge(times.build().toArray(), pfs.breakpoints(), os.breakpoints());
    }

    /** Bisects between two times at which different curves are above. */
    private double change(double earlier, double later) {
        boolean atFirst = isAbove(earlier);
        double from = earlier;
        double to = later;
        while (to - from > ROUNDING * to) {
            double middle = (from + to) / 2;
            if (isAbove(middle) == atFirst) {
                from = middle;
            } else {
                to = middle;
            }
        }
        return to;
    }

    /** The hazard of the lower curve, which jumps where the two cross. */
    private final class Lower implements Hazard {
        private final double[] breakpoints = Hazards.merge(
                pfs.breakpoints(),
                os.breakpoints(),
                stretches.get().stream()
                        .flatMapToDouble(stretch -> DoubleStream.of(stretch.start, stretch.end))
                        .toArray());

        @Override
        public double hazard(double t) {
            return (isAbove(t) ? os : pfs).hazard(t);
        }

        @Override
        public double cumulativeHazard(double t) {
            return Math.max(pfs.cumulativeHazard(t), os.cumulativeHazard(t));
        }

        @Override
        public double[] breakpoints() {
            return breakpoints;
        }

        @Override
        public OptionalDouble tailIndex() {
            return OptionalDouble.of(Math.max(Hazards.tailIndex(pfs, scale), Hazards.tailIndex(os, scale)));
        }
    }
}
