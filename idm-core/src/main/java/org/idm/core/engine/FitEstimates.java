package org.idm.core.engine;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.idm.api.Message;
import org.idm.api.PluginException;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Bounds;
import org.idm.api.spi.Estimates;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Resampling;
import org.idm.api.spi.TrialEstimator;
import org.idm.core.estimand.Measures;
import org.idm.core.numeric.Accuracy;
import org.idm.core.pathway.Pathways;
import org.idm.core.replicate.TrialResampler;
import org.idm.core.switching.Effects;
import org.jspecify.annotations.Nullable;

/** The defined estimates of one fit. */
@SuppressWarnings("serial") // It is written as a Recipe.
final class FitEstimates implements Estimates {
    private static final long serialVersionUID = 1L;

    /** Fitting is deterministic, so another machine gets the same fit by repeating it. */
    private record Recipe(
            String group, String model, Arms arms, Plan plan, List<Estimand> estimands, List<Double> values)
            implements Serializable {
        private Object readResolve() {
            TrialEstimator estimator = estimands.stream().anyMatch(Pathways::isPart)
                    ? new Pathways(plan.estimator(model))
                    : estimands.stream().anyMatch(Effects::isEffect)
                            ? new Effects(plan.estimator(model))
                            : plan.estimator(model);
            return new FitEstimates(
                    new ModelFit(group, model, estimator, arms, estimator.fit(arms)),
                    plan,
                    estimands,
                    values.stream().mapToDouble(Double::doubleValue).toArray());
        }
    }

    /** It holds the estimates and not their fit, as only they can travel. */
    private record Simulated(FitEstimates estimates, long seed) implements Resampling {
        @Override
        public Arms resample(int index) {
            return estimates.origin.simulated(seed, index);
        }
    }

    private final Plan plan;
    private final ModelFit origin;
    private final Measures measures;
    private final List<Estimand> estimands;
    private final double[] values;

    FitEstimates(ModelFit origin, Plan plan, List<Estimand> estimands, double[] values) {
        this.origin = origin;
        this.plan = plan;
        this.estimands = estimands;
        this.values = values;
        measures =
                estimands.stream().anyMatch(estimand -> estimand.kind().isMeasure()) ? plan.measures() : Measures.NONE;
    }

    @Override
    public String group() {
        return origin.group;
    }

    @Override
    public String model() {
        return origin.model;
    }

    @Override
    public Arms arms() {
        return origin.arms;
    }

    @Override
    public Resampling resampling(long seed) {
        return origin.isUnlinked() ? new Simulated(this, seed) : new TrialResampler(origin.arms, seed);
    }

    @Override
    public Fit fit() {
        return origin.get();
    }

    @Override
    public List<Estimand> estimands() {
        return estimands;
    }

    @Override
    public Bounds bounds(int index) {
        return measures.bounds(fit(), estimands.get(index)).orElseThrow();
    }

    @Override
    public double[] values() {
        return values.clone();
    }

    @Override
    public double[] valuesOf(Fit other) {
        return valuesOf(other, index -> {});
    }

    /** Names those that closer integrals might give. A parameter needs none. */
    private double[] valuesOf(Fit other, IntConsumer notComputed) {
        double[] found = new double[values.length];
        for (int i = 0; i < found.length; i++) {
            try {
                found[i] = measures.value(other, estimands.get(i));
            } catch (UndefinedException e) {
                if (e.reason() == UndefinedException.Reason.NOT_COMPUTED
                        && !estimands.get(i).kind().isParameter()) {
                    notComputed.accept(i);
                }
                found[i] = other.limit(estimands.get(i));
            }
        }
        return found;
    }

    @Override
    public double[] reestimateWithPlateau(Arms resample) {
        return reestimate(resample, Accuracy.RESAMPLE, part -> part.reestimate(resample, Accuracy.ESTIMATE, null));
    }

    @Override
    public boolean hasRoughWay() {
        return origin.estimator.usesLikelihood() || fit().hasWorkingModel();
    }

    @Override
    public double[] reestimateRoughly(Arms resample) {
        return reestimate(resample, Accuracy.ROUGH, part -> part.reestimateWithPlateau(resample));
    }

    /** What loose integrals could not compute, closer ones may. */
    private double[] reestimate(Arms resample, Accuracy accuracy, @Nullable Function<FitEstimates, double[]> closer) {
        try {
            IntStream.Builder open = IntStream.builder();
            double[] found = accuracy.apply(() -> withPlateau(refit(resample), open));
            int[] missing = open.build().toArray();
            if (closer != null && missing.length > 0) {
                double[] more = closer.apply(only(missing));
                for (int k = 0; k < missing.length; k++) {
                    found[missing[k]] = more[k];
                }
            }
            return found;
        } catch (PluginException e) {
            // Loose integrals can carry a measure just past its range.
            if (closer == null) {
                throw e;
            }
            return closer.apply(this);
        } catch (UndefinedException e) {
            if (closer != null
                    && accuracy.equals(Accuracy.ROUGH)
                    && e.reason() == UndefinedException.Reason.NOT_COMPUTED) {
                return closer.apply(this);
            }
            double[] none = new double[values.length + 1];
            Arrays.fill(none, 0, values.length, Double.NaN);
            return none;
        }
    }

    @Override
    public FitEstimates only(int[] indices) {
        return new FitEstimates(
                origin,
                plan,
                Arrays.stream(indices).mapToObj(estimands::get).toList(),
                Arrays.stream(indices).mapToDouble(k -> values[k]).toArray());
    }

    Fit refit(Arms resample) {
        return origin.estimate.refit(resample).arm(origin.group).orElseThrow();
    }

    private double[] withPlateau(Fit refit, IntConsumer notComputed) {
        double[] found = Arrays.copyOf(valuesOf(refit, notComputed), values.length + 1);
        found[values.length] = refit.isOnPlateau() ? 1 : 0;
        return found;
    }

    @Override
    public Optional<Message> failure(Arms resample, int index) {
        try {
            Accuracy.RESAMPLE.apply(() -> measures.value(refit(resample), estimands.get(index)));
            return Optional.empty();
        } catch (UndefinedException e) {
            return Optional.of(e.content());
        }
    }

    private Object writeReplace() {
        return new Recipe(
                origin.group,
                origin.model,
                origin.arms,
                plan,
                estimands,
                Arrays.stream(values).boxed().toList());
    }
}
