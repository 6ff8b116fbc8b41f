package org.idm.plugins;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.InvalidInputException;
import org.idm.api.Parameter;
import org.idm.api.TransitionSample;
import org.idm.api.UndefinedException;
import org.jspecify.annotations.Nullable;

/** A hazard that is constant between cuts. A time on a cut belongs to the piece that ends there. */
public final class Piecewise implements HazardFamily {
    private static final int DEFAULT_PIECES = 3;

    private final double @Nullable [] cuts;
    private final List<Parameter> parameters;

    public Piecewise() {
        this(null);
    }

    private Piecewise(double @Nullable [] cuts) {
        this.cuts = cuts;
        parameters = IntStream.rangeClosed(1, cuts == null ? DEFAULT_PIECES : cuts.length + 1)
                .mapToObj(i -> Parameter.nonNegative("rates[" + i + "]"))
                .toList();
    }

    @Override
    public String name() {
        return "piecewise";
    }

    @Override
    public String description() {
        return "constant between cuts=[...]; a fit without cuts takes the tertiles of the event times";
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public Hazard hazard(double... rates) {
        return Arrays.stream(rates).allMatch(rate -> rate == 0) ? Hazard.zero() : new Steps(cuts(), rates);
    }

    @Override
    public double[] start(double rate) {
        return parameters.stream().mapToDouble(parameter -> rate).toArray();
    }

    @Override
    public Optional<double[]> maximize(TransitionSample sample, double[] near) {
        double[] ends = cuts();
        double[] rates = new double[ends.length + 1];
        for (int piece = 0; piece < rates.length; piece++) {
            double from = piece == 0 ? 0 : ends[piece - 1];
            double to = piece == ends.length ? Double.POSITIVE_INFINITY : ends[piece];
            double events = 0;
            double exposure = 0;
            double atRisk = 0;
            for (int i = sample.size() - 1; i >= 0; i--) {
                atRisk += sample.netExits(i);
                exposure += atRisk
                        * Math.max(0, Math.min(to, sample.time(i)) - Math.max(from, i == 0 ? 0 : sample.time(i - 1)));
                events += sample.time(i) > from && sample.time(i) <= to ? sample.events(i) : 0;
            }
            if (!(exposure > 0)) {
                throw new UndefinedException(
                        "nobody is at risk in piece " + (piece + 1) + ", so its rate is unknown; move the cuts");
            }
            rates[piece] = events / exposure;
        }
        return Optional.of(rates);
    }

    @Override
    public Set<String> settingNames() {
        return Set.of("cuts");
    }

    @Override
    public Map<String, List<Double>> settings() {
        return cuts == null
                ? Map.of()
                : Map.of("cuts", Arrays.stream(cuts).boxed().toList());
    }

    @Override
    public HazardFamily withSettings(Map<String, List<Double>> settings) {
        List<Double> given = settings.get("cuts");
        return given == null ? this : new Piecewise(EventTimes.ascending("cuts", given));
    }

    @Override
    public HazardFamily adaptedTo(TransitionSample sample) {
        double last = EventTimes.quantile(sample, sample::time, 1);
        return cuts != null
                ? this
                : new Piecewise(IntStream.range(1, DEFAULT_PIECES)
                        .mapToDouble(i -> EventTimes.quantile(sample, sample::time, (double) i / DEFAULT_PIECES))
                        .distinct()
                        .filter(cut -> cut < last)
                        .toArray());
    }

    private double[] cuts() {
        if (cuts == null) {
            throw new InvalidInputException(
                    "piecewise needs its cuts, as in piecewise(cuts=[3,8],rates=[0.1,0.3,0.05])");
        }
        return cuts;
    }

    private static final class Steps implements Hazard {
        private final double[] cuts;
        private final double[] rates;
        private final double[] before;

        Steps(double[] cuts, double[] rates) {
            this.cuts = cuts;
            this.rates = rates;
            before = new double[rates.length];
            for (int i = 1; i < rates.length; i++) {
                before[i] = before[i - 1] + rates[i - 1] * (cuts[i - 1] - start(i - 1));
            }
        }

        private double start(int piece) {
            return piece == 0 ? 0 : cuts[piece - 1];
        }

        private int piece(double t) {
            int piece = 0;
            while (piece < cuts.length && !(t <= cuts[piece])) {
                piece++;
            }
            return piece;
        }

        @Override
        public double hazard(double t) {
            return rates[piece(t)];
        }

        @Override
        public double cumulativeHazard(double t) {
            int piece = piece(t);
            return before[piece] + (rates[piece] == 0 ? 0 : rates[piece] * (t - start(piece)));
        }

        @Override
        public OptionalDouble inverseCumulativeHazard(double value) {
            int piece = rates.length - 1;
            while (piece > 0 && before[piece] >= value) {
                piece--;
            }
            return OptionalDouble.of(start(piece) + (value - before[piece]) / rates[piece]);
        }

        @Override
        public double[] breakpoints() {
            return cuts.clone();
        }

        @Override
        public OptionalDouble tailIndex() {
            return OptionalDouble.of(rates[cuts.length] > 0 ? Double.POSITIVE_INFINITY : 0);
        }
    }
}
