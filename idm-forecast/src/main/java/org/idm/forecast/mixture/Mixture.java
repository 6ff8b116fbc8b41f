package org.idm.forecast.mixture;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.idm.api.estimand.Endpoint;
import org.idm.core.numeric.Roots;
import org.idm.forecast.interim.Interim;
import org.idm.forecast.risk.FutureEvents;
import org.idm.forecast.risk.Mesh;

/** The forecasts of many fits, whose mean is the forecast. */
public final class Mixture {
    /** The fits that gave a forecast. */
    public int size;

    public final ResampleForecasts source;
    private final List<Part> parts;

    /** The forecasts of one endpoint. */
    public final class Part {
        public final int known;

        /** By time, the sums of the laws of the further events; or, if they are asked for, of each patient's chance. */
        public final double[][] sums;

        /** By target, and then by fit. */
        final List<List<TargetTimeLaw>> timeLaws;

        /** By target and group compared, and then by fit: the statistic and the hazard ratio of each trial in turn. */
        public final List<List<double[]>> tests;

        private Part(Endpoint endpoint) {
            Interim interim = source.fitted().interim;
            int targets = source.targets(endpoint).length;
            known = interim.events(endpoint).length;
            sums = new double[source.times().length][interim.members.size() + interim.toCome + 1];
            timeLaws = Stream.<List<TargetTimeLaw>>generate(ArrayList::new)
                    .limit(targets)
                    .toList();
            tests = Stream.<List<double[]>>generate(ArrayList::new)
                    .limit((long) targets * source.fitted().compared().length)
                    .toList();
        }

        void count(FutureEvents events) {
            for (int k = 0; k < sums.length; k++) {
                double t = source.times()[k];
                add(
                        sums[k],
                        source.purpose() == ResampleForecasts.Purpose.PATIENTS
                                ? Arrays.stream(events.risks)
                                        .mapToDouble(risk -> risk == null ? 0 : risk.by(t))
                                        .toArray()
                                : CountLaw.of(events.chances(t)));
            }
        }

        public double[] mean(int time) {
            return Arrays.stream(sums[time]).map(sum -> sum / size).toArray();
        }

        /** Returns the chance that a target is reached by a position on the mesh. */
        public double reached(int target, double position) {
            double sum = 0;
            for (TargetTimeLaw timeLaw : timeLaws.get(target)) {
                sum += timeLaw.at(position);
            }
            return sum / size;
        }

        /** Returns when the chance of a target reaches a level: 0 if it has by the cut, and infinity if it does not within the mesh. */
        public double quantile(int target, double level) {
            Mesh mesh = source.meshSize().mesh();
            int last = mesh.cells - 1;
            return reached(target, 0) >= level
                    ? 0
                    : reached(target, last) <= level
                            ? Double.POSITIVE_INFINITY
                            : mesh.time(Roots.between(position -> reached(target, position) - level, 0, last));
        }
    }

    Mixture(ResampleForecasts source) {
        this.source = source;
        parts = List.of(new Part(Endpoint.PFS), new Part(Endpoint.OS));
    }

    /** Runs the blocks wherever the analysis runs its resamples. */
    public static Mixture of(ResampleForecasts refits) {
        Mixture mixture = new Mixture(refits);
        for (double[] block : refits.fitted().plan.run("forecast, " + refits.model(), refits, refits.blocks())) {
            mixture.unpack(DoubleBuffer.wrap(block));
        }
        return mixture;
    }

    public Part of(Endpoint endpoint) {
        return parts.get(endpoint == Endpoint.OS ? 1 : 0);
    }

    private static void add(double[] sums, double[] values) {
        for (int i = 0; i < values.length; i++) {
            sums[i] += values[i];
        }
    }

    double[] pack() {
        DoubleStream.Builder out = DoubleStream.builder().add(size);
        Consumer<double[]> write = values -> {
            out.add(values.length);
            Arrays.stream(values).forEach(out);
        };
        for (Part part : parts) {
            Arrays.stream(part.sums).forEach(write);
            for (List<TargetTimeLaw> byFit : part.timeLaws) {
                out.add(byFit.size());
                byFit.forEach(timeLaw ->
                        Stream.of(timeLaw.positions, timeLaw.quantiles).forEach(write));
            }
            part.tests.forEach(byFit -> byFit.forEach(write));
        }
        return out.build().toArray();
    }

    private void unpack(DoubleBuffer in) {
        int count = (int) in.get();
        size += count;
        Supplier<double[]> read = () -> {
            double[] values = new double[(int) in.get()];
            in.get(values);
            return values;
        };
        for (Part part : parts) {
            Arrays.stream(part.sums).forEach(sums -> add(sums, read.get()));
            part.timeLaws.forEach(byFit -> Stream.generate(() -> new TargetTimeLaw(read.get(), read.get()))
                    .limit((long) in.get())
                    .forEachOrdered(byFit::add));
            part.tests.forEach(byFit -> Stream.generate(read).limit(count).forEachOrdered(byFit::add));
        }
    }
}
