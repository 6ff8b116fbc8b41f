package org.idm.benchmarks;

import java.nio.file.Path;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.ModelSpec;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.PathSampler;
import org.idm.io.TrialReader;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.*;

/** What JMH times, warm and on one thread. All goes through the public API, so every row's interval is included. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xmx1g", "-XX:+UseSerialGC"})
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 5, time = 2)
public class Workloads {
    static final int RESAMPLES = 1000;

    private final Analysis analysis = Analysis.of(Catalog.load().with(new BareWeibull()))
            .withThreads(1)
            .withModels("weibull/forward")
            .withResamples(RESAMPLES);
    private final Trial colon = TrialReader.withDefaults().withGroup("arm").read(Path.of("examples/colon.csv"));

    /** A simulated group with distinct times. */
    @State(Scope.Benchmark)
    public static class Patients {
        @Param({"100000", "1000000"})
        public int size;

        @Nullable
        Trial trial;

        @Setup
        public void draw() {
            PathSampler sampler = PathSampler.of(Catalog.load()
                    .model(ModelSpec.of(
                            "weibull(rate=0.57,shape=1.5)",
                            "weibull(rate=0.065,shape=0.5)",
                            "weibull(rate=1.1,shape=0.85)",
                            Clock.FORWARD)));
            SplittableRandom random = new SplittableRandom(1);
            trial = Trial.of(Cohort.of(Stream.generate(() -> sampler.draw(random, 2 + 4 * random.nextDouble()))
                    .limit(size)
                    .toList()));
        }
    }

    @Benchmark
    @OperationsPerInvocation(RESAMPLES)
    public Results resample() {
        return analysis.run(colon);
    }

    @Benchmark
    @OperationsPerInvocation(RESAMPLES)
    public Results resampleWithBarePlugin() {
        return analysis.withModels("bare-weibull/forward").run(colon);
    }

    @Benchmark
    public Results fit(Patients patients) {
        return analysis.withResamples(0).run(Objects.requireNonNull(patients.trial));
    }
}
