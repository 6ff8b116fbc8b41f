package org.idm.core.engine;

import java.util.List;
import java.util.stream.Stream;
import org.idm.api.InvalidInputException;
import org.idm.api.Provenance;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.spi.Estimates;
import org.idm.api.spi.Grid;
import org.idm.api.spi.Replicate;
import org.idm.core.replicate.Resampler;

/** The parameters of every parametric model on each of the resamples that the intervals use. */
final class Draws {
    private Draws() {}

    private record Refits(Estimates estimates, Resampler resampler) implements Replicate {
        @Override
        public double[] compute(int index) {
            return estimates.reestimate(resampler.resample(index));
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
                String reason = null;
                for (int k = 0; k < estimands.size(); k++) {
                    Quantity name = estimands.get(k).quantity();
                    if (Double.isFinite(values[i][k])) {
                        draws.get(i).add(ResultRow.of(model.group, model.model, name, values[i][k]));
                    } else {
                        reason = reason != null
                                ? reason
                                : name + ": "
                                        + estimates
                                                .failure(resampler.resample(i), k)
                                                .orElse("no estimate");
                        draws.get(i).add(ResultRow.undefined(model.group, model.model, name, reason));
                    }
                }
            }
        }
        Provenance provenance = plan.fittingProvenance();
        return draws.stream().map(draw -> draw.build(provenance)).toList();
    }
}
