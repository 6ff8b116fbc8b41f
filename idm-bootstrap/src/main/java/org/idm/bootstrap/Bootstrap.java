package org.idm.bootstrap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.idm.api.Message;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Words;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Estimates;
import org.idm.api.spi.IntervalContext;
import org.idm.api.spi.IntervalMethod;
import org.idm.api.spi.Uncertainty;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;

/** An interval method that resamples whole patients within each group. Subclasses turn replicates into limits. */
abstract class Bootstrap implements IntervalMethod {
    /** With fewer resamples, those next to some limit are too large a share for a rough ranking to pay. */
    private static final int FEWEST_RANKED = 200;

    /**
     * Returns the two limits.
     *
     * @throws UndefinedException if the replicates cannot give them
     */
    abstract double[] limits(Replicates replicates, double estimate);

    /** Returns the shares at which {@link #limits} reads the ordered replicates. */
    double[] places(Replicates replicates, double estimate) {
        return new double[] {replicates.tail(), 1 - replicates.tail()};
    }

    /** Returns, by arm, the empirical influence values of each estimate, for a method that needs them. */
    Map<String, double[][]> influence(Estimates estimates, IntervalContext context) {
        return Map.of();
    }

    @Override
    public final List<Uncertainty> assess(Estimates estimates, IntervalContext context) {
        Resamples resamples = new Resamples(
                estimates,
                estimates.resampling(context.seed()),
                estimates.hasRoughWay() && context.resamples() >= FEWEST_RANKED);
        double[][] values = context.run(resamples, context.resamples());
        Map<String, double[][]> influence = influence(estimates, context);
        CloseValues close = new CloseValues(resamples, values, context);
        List<Replicates> ranked = new ArrayList<>();
        for (int k = 0; k < estimates.estimands().size(); k++) {
            int index = k;
            double[] column = new double[values.length];
            for (int i = 0; i < column.length; i++) {
                column[i] = values[i][k];
            }
            Map<String, double[]> byArm = new LinkedHashMap<>();
            for (Map.Entry<String, double[][]> arm : influence.entrySet()) {
                byArm.put(arm.getKey(), arm.getValue()[k]);
            }
            Settling.Rough rough = resamples.rough()
                    ? new Settling.Rough(
                            column,
                            i -> close.ask(i, index),
                            i -> close.get(i, index),
                            i -> Resamples.isOnPlateau(values[i]))
                    : null;
            ranked.add(new Replicates(
                    this, estimates.values()[k], column, rough, byArm, estimates.bounds(k), context.level()));
        }
        List<Replicates> columns = Settling.of(ranked);
        noteFailures(estimates, resamples, columns, context);
        long flat = Arrays.stream(values).filter(Resamples::isOnPlateau).count();
        if (flat > 0) {
            context.note(
                    Notes.of(
                            NoteCode.RESAMPLES_FLAT,
                            "the likelihood is flat in " + flat + " of " + values.length
                                    + " resamples. Their fits stop at an arbitrary point, so standard errors and limits may have few reliable digits"));
        }
        return List.copyOf(columns);
    }

    @Override
    public final List<Uncertainty> differences(List<Uncertainty> own, List<Uncertainty> reference) {
        return List.copyOf(Settling.of(IntStream.range(0, own.size())
                .mapToObj(k -> ((Replicates) own.get(k)).roughlyMinus((Replicates) reference.get(k)))
                .toList()));
    }

    private static void noteFailures(
            Estimates estimates, Resamples resamples, List<Replicates> columns, IntervalContext context) {
        int[] affected = IntStream.range(0, columns.size())
                .filter(k -> columns.get(k).failures() > 0
                        && !(estimates
                                        .estimands()
                                        .get(k)
                                        .kind()
                                        .survivalReached()
                                        .isPresent()
                                && columns.get(k).allHaveTheirPlace()))
                .toArray();
        if (affected.length > 0) {
            Replicates first = columns.get(affected[0]);
            int others = affected.length - 1;
            context.note(Notes.of(
                    NoteCode.RESAMPLES_FAILED,
                    Words.of(estimates.estimands().get(affected[0])) + " is undefined in " + first.failures() + " of "
                            + context.resamples() + " resamples",
                    estimates
                            .failure(resamples.resampler().resample(first.firstFailure()), affected[0])
                            .map(reason -> Message.of(" (", reason, ")"))
                            .orElse(Message.of()),
                    others == 0 ? "" : "; for " + Text.count(others, "other result") + " the count stands beside it"));
        }
    }
}
