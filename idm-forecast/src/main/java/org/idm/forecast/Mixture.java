package org.idm.forecast;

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

/** The forecasts of many fits, whose mean is the forecast. */
final class Mixture {
    /** The fits that gave a forecast. */
    int size;

    final Refits source;
    private final List<Part> parts;

    /** The forecasts of one endpoint. */
    final class Part {
        final int known;

        /** By time, the sums of the laws of the further events; or, if they are asked for, of each patient's chance. */
        final double[][] sums;

        /** By target, and then by fit. */
        final List<List<Reach>> reaches;

        /** By target and group compared, and then by fit: the statistic and the hazard ratio of each trial in turn. */
        final List<List<double[]>> tests;

        private Part(Endpoint endpoint) {
            Interim interim = source.fitted().interim;
            int targets = source.targets(endpoint).length;
            known = interim.events(endpoint).length;
            sums = new double[source.times().length][interim.members.size() + interim.toCome + 1];
            reaches =
                    Stream.<List<Reach>>generate(ArrayList::new).limit(targets).toList();
            tests = Stream.<List<double[]>>generate(ArrayList::new)
                    .limit((long) targets * source.fitted().compared().length)
                    .toList();
        }

        void count(Events events) {
            for (int k = 0; k < sums.length; k++) {
                double t = source.times()[k];
                add(
                        sums[k],
                        source.purpose() == Refits.Purpose.PATIENTS
                                ? Arrays.stream(events.outlooks)
                                        .mapToDouble(outlook -> outlook == null ? 0 : outlook.by(t))
                                        .toArray()
                                : CountLaw.of(events.chances(t)));
            }
        }

        double[] mean(int time) {
            return Arrays.stream(sums[time]).map(sum -> sum / size).toArray();
        }

        /** Returns the chance that a target is reached by a position on the mesh. */
        double reached(int target, double position) {
            double sum = 0;
            for (Reach reach : reaches.get(target)) {
                sum += reach.at(position);
            }
            return sum / size;
        }

        /** Returns when the chance of a target reaches a level: 0 if it has by the cut, and infinity if it does not within the mesh. */
        double quantile(int target, double level) {
            Mesh mesh = source.resolution().mesh();
            int last = mesh.cells - 1;
            return reached(target, 0) >= level
                    ? 0
                    : reached(target, last) <= level
                            ? Double.POSITIVE_INFINITY
                            : mesh.time(Roots.between(position -> reached(target, position) - level, 0, last));
        }
    }

    Mixture(Refits source) {
        this.source = source;
        parts = List.of(new Part(Endpoint.PFS), new Part(Endpoint.OS));
    }

    /** Runs the blocks wherever the analysis runs its resamples. */
    static Mixture of(Refits refits) {
        Mixture mixture = new Mixture(refits);
        for (double[] block : refits.fitted().plan.run("forecast, " + refits.model(), refits, refits.blocks())) {
            mixture.unpack(DoubleBuffer.wrap(block));
        }
        return mixture;
    }

    Part of(Endpoint endpoint) {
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
            for (List<Reach> own : part.reaches) {
                out.add(own.size());
                own.forEach(reach -> Stream.of(reach.positions, reach.quantiles).forEach(write));
            }
            part.tests.forEach(own -> own.forEach(write));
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
            part.reaches.forEach(own -> Stream.generate(() -> new Reach(read.get(), read.get()))
                    .limit((long) in.get())
                    .forEachOrdered(own::add));
            part.tests.forEach(own -> Stream.generate(read).limit(count).forEachOrdered(own::add));
        }
    }
}
