package org.idm.cli.option;

import org.idm.core.Analysis;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The seed, and the threads that share the work. */
public final class RandomOptions {
    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 800,
            description = "The seed of all random numbers. Default: 1.")
    long seed = 1;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 801,
            description = "Default: all cores. It never changes a result.")
    @Nullable
    Integer threads;

    public Analysis apply(Analysis analysis) {
        return (threads == null ? analysis : analysis.withThreads(threads)).withSeed(seed);
    }
}
