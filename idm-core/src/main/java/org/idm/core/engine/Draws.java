package org.idm.core.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.Provenance;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.spi.Estimates;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.spi.Replicate;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Lazy;
import org.idm.core.replicate.Resampler;

/** The parameters of every parametric model on each of the resamples that the intervals use. */
final class Draws {
    private Draws() {}

    private record Refits(Estimates estimates, Resampler resampler) implements Replicate {
        @Override
        public double[] compute(int index) {
            return estimates.reestimateWithPlateau(resampler.resample(index));
        }
    }

    static List<Results> of(FittedTrial fitted) {
        Plan plan = fitted.plan;
        int count = plan.settings.resamples();
        List<ModelFit> models = fitted.groups.stream()
                .flatMap(group -> group.models().stream())
                .filter(model -> model.ifFitted()
                        .filter(fit -> fit.logLikelihood().isPresent())
                        .isPresent())
                .toList();
        if (count == 0 || models.isEmpty()) {
            throw new InvalidInputException(
                    "--draws needs a parametric model that could be fitted, and --bootstrap above 0");
        }
        List<Results.Builder> draws =
                Stream.generate(Results::builder).limit(count).toList();
        for (ModelFit model : models) {
            List<Estimand> estimands = model.get().estimands(Grid.empty()).stream()
                    .filter(estimand -> estimand.kind().isOfSubmodel()
                            && !estimand.is(Kind.CANDIDATE_AIC)
                            && !estimand.is(Kind.COVARIATE_HAZARD_RATIO))
                    .toList();
            Estimates estimates = new FitEstimates(
                    model.group, model.model, model.cohort, model.get(), plan, estimands, new double[estimands.size()]);
            Resampler resampler = new Resampler(model.cohort, model.group, plan.settings.seed());
            double[][] values = plan.run(model.group + ", " + model.model, new Refits(estimates, resampler), count);
            for (int i = 0; i < count; i++) {
                add(draws.get(i), estimates, resampler.resample(i), values[i]);
            }
        }
        Provenance provenance = plan.fittingProvenance();
        return draws.stream().map(draw -> draw.build(provenance)).toList();
    }

    /** The last of the values tells a plateau. */
    private static void add(Results.Builder draw, Estimates estimates, Cohort resample, double[] values) {
        Lazy<Fit> refit =
                new Lazy<>(() -> Accuracy.RESAMPLE.apply(() -> estimates.fit().refit(resample)));
        boolean whole = Arrays.stream(values).allMatch(Double::isFinite);
        String reason = null;
        for (int k = 0; k < values.length - 1; k++) {
            Estimand estimand = estimates.estimands().get(k);
            Quantity name = estimand.quantity();
            double standIn =
                    whole || !refit.isDefined() ? Double.NaN : refit.get().standIn(estimand);
            if (Double.isFinite(standIn)) {
                draw.add(ResultRow.of(estimates.group(), estimates.model(), name, standIn)
                        .withNote("a level's hazard of " + estimand.transition().arrow()
                                + " is 0, and is written as a negligible one"));
            } else if (Double.isFinite(values[k])) {
                ResultRow row = ResultRow.of(estimates.group(), estimates.model(), name, values[k]);
                draw.add(
                        values[values.length - 1] > 0
                                ? row.withNote("the likelihood is flat, so some parameters are arbitrary")
                                : row);
            } else {
                reason = reason != null
                        ? reason
                        : name + ": " + estimates.failure(resample, k).orElse("no estimate");
                draw.add(ResultRow.undefined(estimates.group(), estimates.model(), name, reason));
            }
        }
    }
}
