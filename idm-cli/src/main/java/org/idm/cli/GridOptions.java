package org.idm.cli;

import org.idm.api.InvalidInputException;
import org.idm.core.Analysis;
import picocli.CommandLine.Option;

/** Where curves are evaluated. */
final class GridOptions {
    @Option(
            names = "--times",
            paramLabel = "T",
            split = ",",
            order = 210,
            description = "Times at which to give survival, cumulative hazards and transition probabilities.")
    double[] times = {};

    @Option(
            names = "--from",
            paramLabel = "S",
            split = ",",
            order = 211,
            description = "First times of transition probabilities and of the joint distribution.")
    double[] from = {};

    Analysis apply(Analysis analysis) {
        if (from.length > 0 && times.length == 0) {
            throw new InvalidInputException("--from needs --times, the times to which it leads");
        }
        return analysis.withTimes(times).withFrom(from);
    }
}
