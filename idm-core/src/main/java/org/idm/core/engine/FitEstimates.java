package org.idm.core.engine;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
        return valuesOf(other, e -> {});
    }

    private double[] valuesOf(Fit other, Consumer<UndefinedException> failures) {
        double[] found = new double[values.length];
        for (int i = 0; i < found.length; i++) {
            try {
                found[i] = measures.value(other, estimands.get(i));
            } catch (UndefinedException e) {
                failures.accept(e);
                found[i] = other.limit(estimands.get(i));
            }
        }
        return found;
    }

    @Override
    public double[] reestimateWithPlateau(Arms resample) {
        return reestimate(resample, Accuracy.RESAMPLE, () -> reestimate(resample, Accuracy.ESTIMATE, null));
    }

    @Override
    public boolean hasRoughWay() {
        return origin.estimator.usesLikelihood() || fit().hasWorkingModel();
    }

    @Override
    public double[] reestimateRoughly(Arms resample) {
        return reestimate(resample, Accuracy.ROUGH, () -> reestimateWithPlateau(resample));
    }

    /** What loose integrals could not compute, closer ones may. */
    private double[] reestimate(Arms resample, Accuracy accuracy, @Nullable Supplier<double[]> closer) {
        try {
            Set<UndefinedException.Reason> reasons = EnumSet.noneOf(UndefinedException.Reason.class);
            double[] found = accuracy.apply(() -> withPlateau(refit(resample), e -> reasons.add(e.reason())));
            return closer != null && reasons.contains(UndefinedException.Reason.NOT_COMPUTED) ? closer.get() : found;
        } catch (PluginException e) {
            // Loose integrals can carry a measure just past its range.
            if (closer == null) {
                throw e;
            }
            return closer.get();
        } catch (UndefinedException e) {
            if (closer != null
                    && accuracy.equals(Accuracy.ROUGH)
                    && e.reason() == UndefinedException.Reason.NOT_COMPUTED) {
                return closer.get();
            }
            double[] none = new double[values.length + 1];
            Arrays.fill(none, 0, values.length, Double.NaN);
            return none;
        }
    }

    @Override
    public Estimates only(int[] indices) {
        return new FitEstimates(
                origin,
                plan,
                Arrays.stream(indices).mapToObj(estimands::get).toList(),
                Arrays.stream(indices).mapToDouble(k -> values[k]).toArray());
    }

    Fit refit(Arms resample) {
        return origin.estimate.refit(resample).arm(origin.group).orElseThrow();
    }

    private double[] withPlateau(Fit refit, Consumer<UndefinedException> failures) {
        double[] found = Arrays.copyOf(valuesOf(refit, failures), values.length + 1);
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
