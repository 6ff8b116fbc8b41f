package org.idm.nonparametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.idm.api.Message;
import org.idm.api.ResultRow;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.Statistic;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Estimates;
import org.idm.api.spi.IntervalContext;
import org.idm.api.spi.IntervalMethod;
import org.idm.api.spi.Replicate;
import org.idm.api.spi.Uncertainty;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.interval.Wald;
import org.idm.core.replicate.RandomStreams;

/**
 * The wild bootstrap of Nelson-Aalen and Aalen-Johansen curves (Bluhmki et al.), with normal multipliers. Beside each
 * pointwise interval it gives an equal-precision band that holds at all times from the first of the grid, or from the
 * curve's first event if that is later, to the last.
 */
public final class WildBootstrap implements IntervalMethod {
    @Override
    public String name() {
        return "wild";
    }

    @Override
    public List<Uncertainty> assess(Estimates estimates, IntervalContext context) {
        if (!(estimates.fit() instanceof StepFit)) {
            throw Refusal.UNSUPPORTED.of(
                    Setting.INTERVALS.is("wild"),
                    " is for kaplan-meier, aalen-johansen and landmark, not for the model '" + estimates.model() + "'");
        }
        Draws draws = new Draws(estimates, context.seed());
        List<Estimand> estimands = draws.estimands();
        List<Optional<Curve>> curves = draws.curves(estimands);
        if (curves.stream().allMatch(Optional::isEmpty)) {
            context.note(Notes.of(
                    NoteCode.NO_INTERVALS,
                    Setting.INTERVALS.is("wild"),
                    " gives intervals for curves alone",
                    Advice.of("; ask for some with ", Setting.TIMES)));
        }
        double[][] values = context.run(draws, context.resamples());
        List<Uncertainty> found = new ArrayList<>();
        double start = 0;
        for (int i = 0; i < curves.size(); i++) {
            Estimand estimand = estimands.get(i);
            double t = estimand.t().orElse(0);
            if (i == 0 || !isOneCurve(estimands.get(i - 1), estimand)) {
                start = curves.get(i)
                        .map(Curve::firstEvent)
                        .filter(event -> event > t)
                        .orElse(0.0);
            }
            double error = curves.get(i).map(curve -> curve.at(t).error()).orElse(Double.NaN);
            boolean enough = (values.length + 1) * (1 - context.level()) >= 1;
            Message missing = enough
                    ? Message.of(
                            "the wild bootstrap covers only curves", Advice.use(Setting.INTERVALS.is("percentile")))
                    : Message.of("too few resamples for this level");
            found.add(new Banded(
                    estimates.estimands().get(i),
                    new Wald(
                            enough ? error : Double.NaN,
                            quantile(values, 2 * i, context.level()),
                            estimates.bounds(i),
                            missing),
                    quantile(values, 2 * i + 1, context.level()),
                    start));
        }
        return found;
    }

    /** The points of one curve follow each other, in order of time. */
    private static boolean isOneCurve(Estimand first, Estimand second) {
        return first.curve().equals(second.curve()) && first.s().equals(second.s());
    }

    private static double quantile(double[][] values, int column, double level) {
        return Arrays.stream(values)
                .mapToDouble(row -> row[column])
                .sorted()
                .toArray()[Math.min(values.length, (int) Math.ceil((values.length + 1) * level - 1e-9)) - 1];
    }

    /** The band's start is 0 unless the first event comes after the first time of the grid. */
    private record Banded(Estimand estimand, Wald pointwise, double bandCritical, double start) implements Uncertainty {
        @Override
        public ResultRow describe(ResultRow row) {
            return pointwise.describe(row);
        }

        @Override
        public Uncertainty minus(Uncertainty reference) {
            return pointwise.minus(((Banded) reference).pointwise);
        }

        @Override
        public List<ResultRow> companions(ResultRow row) {
            if (Double.isNaN(pointwise.error())) {
                return List.of();
            }

            ResultRow band = RowKey.of(row)
                    .with(estimand.with(Statistic.BAND))
                    .row(row.estimate().orElseThrow());
            if (pointwise.error() == 0) {
                return List.of(
                        band.withNote("no band: it holds only from the curve's first event until it reaches 0 or 1"));
            }
            ResultRow limited =
                    new Wald(pointwise.error(), bandCritical, pointwise.bounds(), Message.of()).describe(band);
            return List.of(
                    start == 0
                            ? limited
                            : limited.withNote("the band holds from the first event, at " + Text.number(start)));
        }
    }

    /** For each estimand, the standardised error at its time, and the largest one along its curve. */
    private record Draws(Estimates estimates, long seed) implements Replicate {
        List<Estimand> estimands() {
            return estimates.estimands().stream()
                    .map(((StepFit) estimates.fit())::snapped)
                    .toList();
        }

        List<Optional<Curve>> curves(List<Estimand> estimands) {
            return estimands.stream()
                    .map(estimand -> ((StepFit) estimates.fit()).curve(estimand))
                    .toList();
        }

        @Override
        public double[] compute(int index) {
            List<Estimand> estimands = estimands();
            List<Optional<Curve>> curves = curves(estimands);
            double[] values = new double[2 * estimands.size()];
            for (int first = 0, end = 0; first < estimands.size(); first = end) {
                Estimand leading = estimands.get(first);
                while (end < estimands.size() && isOneCurve(leading, estimands.get(end))) {
                    end++;
                }
                if (curves.get(first).isPresent()) {
                    Curve curve = curves.get(first).get();
                    double[] errors = curve.drawErrors(RandomStreams.of(seed, estimates.group(), index));
                    IntToDoubleFunction size =
                            step -> curve.error(step) > 1e-12 ? Math.abs(errors[step]) / curve.error(step) : 0;
                    IntUnaryOperator stepOf =
                            i -> curve.step(estimands.get(i).t().orElseThrow());
                    double largest = IntStream.rangeClosed(stepOf.applyAsInt(first), stepOf.applyAsInt(end - 1))
                            .mapToDouble(size)
                            .max()
                            .orElse(0);
                    for (int i = first; i < end; i++) {
                        values[2 * i] = size.applyAsDouble(stepOf.applyAsInt(i));
                        values[2 * i + 1] = largest;
                    }
                }
            }
            return values;
        }
    }
}
