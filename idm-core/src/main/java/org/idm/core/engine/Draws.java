package org.idm.core.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Message;
import org.idm.api.Provenance;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trace;
import org.idm.api.Transition;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.StatePair;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Estimates;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Replicate;
import org.idm.api.spi.Resampling;
import org.idm.api.text.Setting;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Lazy;

/** The parameters, mean times and traces of every parametric model, on each of the resamples that the intervals use. */
final class Draws {
    private static final int MOST_LINES = 10_000_000;

    private Draws() {}

    private record Refits(Estimates estimates, Resampling resampler) implements Replicate {
        @Override
        public double[] compute(int index) {
            return estimates.reestimateWithPlateau(resampler.resample(index));
        }
    }

    private static List<ModelFit> parametric(Stream<ModelFit> fits) {
        return fits.filter(model -> model.ifFitted().filter(Fit::isParametric).isPresent())
                .toList();
    }

    /** Returns each model's trace, and then those of its resamples. */
    static List<Trace> traces(Plan plan, Stream<ModelFit> fits) {
        List<ModelFit> models = parametric(fits);
        double[] times = plan.settings.grid().times();
        Refusal.MISSING_SETTING.unless(
                times.length > 0, Setting.TRACES, " needs ", Setting.TIMES, ", such as the ends of the cycles");
        Refusal.UNSUPPORTED.unless(!models.isEmpty(), Setting.TRACES, " needs a parametric model that could be fitted");
        long lines = (long) models.size() * times.length * (plan.settings.resamples() + 1);
        Refusal.LIMIT_EXCEEDED.unless(
                lines <= MOST_LINES,
                Setting.TRACES,
                " would have " + lines + " lines, and the limit is " + MOST_LINES
                        + "; ask for fewer times or resamples");
        List<Estimand> shares = Arrays.stream(times)
                .boxed()
                .flatMap(t -> Stream.of(StatePair.FREE_FREE, StatePair.FREE_PROGRESSED, StatePair.FREE_DEAD)
                        .map(states -> Kind.TRANSITION_PROBABILITY.of(states).at(0, t)))
                .toList();
        List<Trace> traces = new ArrayList<>();
        for (ModelFit model : models) {
            FitEstimates estimates = new FitEstimates(model, plan, shares, new double[shares.size()]);
            traces.add(Trace.of(model.group, model.model, 0, times, estimates.valuesOf(model.get())));
            double[][] values = plan.run(
                    model.group + ", traces of " + model.model,
                    new Refits(estimates, estimates.resampling(plan.settings.seed())),
                    plan.settings.resamples());
            for (int i = 0; i < values.length; i++) {
                traces.add(Trace.of(model.group, model.model, i + 1, times, Arrays.copyOf(values[i], shares.size())));
            }
        }
        return traces;
    }

    static List<Results> of(Plan plan, Stream<ModelFit> fits) {
        int count = plan.settings.resamples();
        List<ModelFit> models = parametric(fits);
        if (count == 0 || models.isEmpty()) {
            throw Refusal.UNSUPPORTED.of(
                    Setting.DRAWS,
                    " needs a parametric model that could be fitted, and ",
                    Setting.RESAMPLES,
                    " above 0");
        }
        List<Results.Builder> draws =
                Stream.generate(Results::builder).limit(count).toList();
        for (ModelFit model : models) {
            List<Estimand> estimands = model.get().estimands(plan.settings.grid()).stream()
                    .filter(estimand -> estimand.kind().isMeanTime()
                            || (estimand.kind().isParameter()
                                    && !estimand.is(Kind.CANDIDATE_AIC)
                                    && !estimand.is(Kind.COVARIATE_HAZARD_RATIO)))
                    .toList();
            FitEstimates estimates = new FitEstimates(model, plan, estimands, new double[estimands.size()]);
            Resampling resampler = estimates.resampling(plan.settings.seed());
            double[][] values = plan.run(model.group + ", " + model.model, new Refits(estimates, resampler), count);
            // The fit to all data has stand-ins if its rates are at another level than the reference.
            boolean moved = estimands.stream()
                    .anyMatch(estimand -> Double.isFinite(model.get().standIn(estimand)));
            for (int i = 0; i < count; i++) {
                add(draws.get(i), estimates, moved, resampler.resample(i), values[i]);
            }
        }
        Provenance provenance = plan.fittingFacts().provenance();
        return draws.stream().map(draw -> draw.build(provenance)).toList();
    }

    /** The limit of a rate that has underflowed is a number below the normal ones. */
    private static boolean isNumber(double value) {
        return value == 0 || (Double.isFinite(value) && Math.abs(value) >= Double.MIN_NORMAL);
    }

    /** The last of the values tells a plateau. */
    private static void add(
            Results.Builder draw, FitEstimates estimates, boolean moved, Arms resample, double[] values) {
        List<Estimand> estimands = estimates.estimands();
        Set<Transition> lacking = transitions(estimands, k -> !isNumber(values[k]));
        Lazy<Fit> refit = new Lazy<>(() -> Accuracy.RESAMPLE.apply(() -> estimates.refit(resample)));
        boolean wanted = moved || !lacking.isEmpty();
        double[] standIns = estimands.stream()
                .mapToDouble(
                        estimand -> wanted && refit.isDefined() ? refit.get().standIn(estimand) : Double.NaN)
                .toArray();
        Set<Transition> replaced = transitions(estimands, k -> Double.isFinite(standIns[k]));
        Message reason = null;
        for (int k = 0; k < estimands.size(); k++) {
            Optional<Transition> transition = transitionOf(estimands.get(k)).filter(replaced::contains);
            RowKey key = new Scope.Arm(estimates.group()).key(estimates.model(), estimands.get(k));
            double value =
                    transition.isPresent() && !estimands.get(k).is(Kind.CHOSEN_SETTING) ? standIns[k] : values[k];
            if (estimands.get(k).kind().isMeanTime()) {
                draw.add(
                        Double.isFinite(value)
                                ? key.row(value)
                                : key.undefined(Message.of(
                                        Double.isInfinite(value)
                                                ? "it is infinite in this resample"
                                                : "this resample gives none")));
            } else if (isNumber(value)) {
                ResultRow row = key.row(value);
                draw.add(
                        values[estimands.size()] > 0
                                ? row.withNote("the likelihood is flat, so some parameters are arbitrary")
                                : transition.filter(lacking::contains).isPresent()
                                        ? row.withNote("a level's hazard of "
                                                + transition.orElseThrow().arrow()
                                                + " is 0, and is written as a negligible one")
                                        : row);
            } else {
                reason = reason != null
                        ? reason
                        : Message.of(
                                key.estimand() + ": ",
                                isNumber(values[k])
                                        ? "it is beyond the range of numbers; subtract a typical value from the covariate"
                                        : estimates.failure(resample, k).orElse(Message.of("no estimate")));
                draw.add(key.undefined(reason));
            }
        }
    }

    private static Set<Transition> transitions(List<Estimand> estimands, IntPredicate chosen) {
        return IntStream.range(0, estimands.size())
                .filter(chosen)
                .mapToObj(estimands::get)
                .flatMap(estimand -> transitionOf(estimand).stream())
                .collect(Collectors.toSet());
    }

    private static Optional<Transition> transitionOf(Estimand parameter) {
        return Optional.of(parameter)
                .filter(estimand -> estimand.kind().isOfSubmodel())
                .map(Estimand::transition);
    }
}
