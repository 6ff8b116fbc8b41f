package org.idm.parametric.population;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.idm.api.Clock;
import org.idm.api.Hazard;
import org.idm.api.JointDistribution;
import org.idm.api.Marginal;
import org.idm.core.law.hazard.Frailty;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.Vectors;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;

/** For several kinds of patient, values on a grid of times that between them tell each kind's joint law, and need no integral. */
public final class KindCurves {
    private static final double[] LEVELS = {0.02, 0.15, 0.35, 0.55, 0.75, 0.9, 0.98, 0.998, 0.9998};

    /** In units of the follow-up. They serve where many never progress or die, and the quantiles end. */
    private static final double[] SPANS = {0.1, 0.3, 1, 3, 10};

    /** A history that so few of the mix have moves no result. */
    private static final double RARE = 1e-5;

    private final List<Hazard> baselines;
    private final Clock clock;
    private final double progressionEffect;
    private final Frailty frailty;

    /** By transition, and then by kind. */
    private final List<double[]> factors;

    private final double[] progressions;
    private final double[] times;

    /** The population's survival, by time and then by kind. */
    private final double[][] spared;

    /** Takes one patient of each kind, and the law of their mix. */
    public KindCurves(
            ModelForm form,
            double followUp,
            TargetPopulation population,
            List<Submodel> submodels,
            JointDistribution law,
            int[] patients) {
        baselines = submodels.stream().map(Submodel::hazard).toList();
        clock = form.clock();
        frailty = Submodel.frailty(submodels);
        progressionEffect = form.progressionCoefficient(submodels.get(2));
        factors = submodels.stream()
                .map(submodel -> Arrays.stream(patients)
                        .mapToDouble(i -> population.factor(submodel, i))
                        .toArray())
                .toList();
        double[] early = grid(law.pfs(), followUp).toArray();
        progressions = population.isMix() ? early : new double[0];
        times = DoubleStream.concat(Arrays.stream(early), grid(law.os(), followUp))
                .distinct()
                .toArray();
        spared = Arrays.stream(times)
                .mapToObj(t -> Arrays.stream(patients)
                        .mapToDouble(i -> population.backgroundSurvival(i, t))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static DoubleStream grid(Marginal endpoint, double followUp) {
        return DoubleStream.concat(
                Arrays.stream(LEVELS)
                        .mapToObj(level -> new Lazy<>(() -> endpoint.quantile(level)))
                        .filter(Lazy::isDefined)
                        .mapToDouble(Lazy::get),
                Arrays.stream(SPANS).map(span -> span * followUp));
    }

    /** Passes S0(t), and the density of progressing at u times the chance of being alive at t, each up to a constant. */
    void forEach(double[] shares, Consumer<double[]> curve) {
        for (int j = 0; j < times.length; j++) {
            double[] free = times(survival(exposure(times[j])), spared[j]);
            if (Vectors.dot(shares, free) > RARE) {
                curve.accept(free);
            }
        }
        for (double u : progressions) {
            double[] before = exposure(u);
            for (int j = 0; j < times.length; j++) {
                if (times[j] >= u) {
                    double[] totals = Vectors.plus(before, 1, scaled(2, afterProgression(u, times[j])));
                    double[] alive = times(survival(totals), spared[j]);
                    double[] progressed = times(
                            times(alive, factors.get(0)),
                            Arrays.stream(totals)
                                    .map(total -> frailty.mean(total, 0))
                                    .toArray());
                    if (Vectors.dot(shares, alive) > RARE && Vectors.dot(shares, progressed) > 0) {
                        curve.accept(progressed);
                    }
                }
            }
        }
    }

    private double[] exposure(double t) {
        return Vectors.plus(
                scaled(0, baselines.get(0).cumulativeHazard(t)),
                1,
                scaled(1, baselines.get(1).cumulativeHazard(t)));
    }

    private double[] survival(double[] totals) {
        return Arrays.stream(totals)
                .map(total -> Math.exp(-frailty.cumulative(total)))
                .toArray();
    }

    private double afterProgression(double u, double t) {
        Hazard late = baselines.get(2);
        double cumulative = t == u
                ? 0
                : clock == Clock.RESET
                        ? late.cumulativeHazard(t - u)
                        : late.cumulativeHazard(t) - late.cumulativeHazard(u);
        return cumulative == 0 ? 0 : cumulative * Math.exp(progressionEffect * u);
    }

    private double[] scaled(int transition, double cumulative) {
        return Arrays.stream(factors.get(transition))
                .map(factor -> PatientMix.times(factor, cumulative))
                .toArray();
    }

    private static double[] times(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(k -> first[k] * second[k])
                .toArray();
    }
}
