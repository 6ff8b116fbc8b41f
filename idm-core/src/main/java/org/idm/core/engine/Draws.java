package org.idm.core.engine;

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
import org.idm.api.Transition;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Estimates;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.spi.Replicate;
import org.idm.api.spi.Resampling;
import org.idm.api.text.Setting;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Lazy;

/** The parameters of every parametric model on each of the resamples that the intervals use. */
final class Draws {
    private Draws() {}

    private record Refits(Estimates estimates, Resampling resampler) implements Replicate {
        @Override
        public double[] compute(int index) {
            return estimates.reestimateWithPlateau(resampler.resample(index));
        }
    }

    static List<Results> of(Plan plan, Stream<ModelFit> fits) {
        int count = plan.settings.resamples();
        List<ModelFit> models = fits.filter(model -> model.ifFitted()
                        .filter(fit -> fit.logLikelihood().isPresent())
                        .isPresent())
                .toList();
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
            List<Estimand> estimands = model.get().estimands(Grid.empty()).stream()
                    .filter(estimand -> estimand.kind().isParameter()
                            && !estimand.is(Kind.CANDIDATE_AIC)
                            && !estimand.is(Kind.COVARIATE_HAZARD_RATIO))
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
            if (isNumber(value)) {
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
