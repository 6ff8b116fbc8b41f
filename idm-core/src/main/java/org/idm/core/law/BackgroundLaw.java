package org.idm.core.law;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.idm.api.Hazard;
import org.idm.api.estimand.Endpoint;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.nonmarkov.DiseaseTable;
import org.idm.core.law.nonmarkov.ProgressionIntegrals;
import org.idm.core.law.process.AfterProgression;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.Moments;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.Quadrature;

/**
 * A non-Markov law with one background mortality for all patients. The population's survival only multiplies the disease's
 * own course, so all moments and the concordance follow from one table of that: (20) and (21) in docs/numerics.md.
 */
final class BackgroundLaw extends NonMarkovLaw {
    /** The table ends where the population's cumulative hazard reaches this, at a survival of 1e-14. */
    private static final double ALL_DEAD = 32;

    /** The value of −log S0 before which a horizon is early. */
    private static final double FEW_EXITS = 0.2;

    /** In log time. Most years between two birthdays are far narrower. */
    private static final double SHORT_WIDTH = 0.7;

    private record Summary(Moments pfs, Moments os, double covariance, double concordance, double progression) {}

    private final Hazard population;
    private final Lazy<DiseaseTable> table;
    private final Lazy<Summary> summary = new Lazy<>(this::summarize);
    private final Map<Double, Quadrature> discounted = new ConcurrentHashMap<>();

    private BackgroundLaw(ProgressionIntegrals whole, Hazard population, Lazy<DiseaseTable> table, double horizon) {
        super(whole, horizon);
        this.population = population;
        this.table = table;
    }

    static BackgroundLaw of(Hazard h01, Hazard h02, AfterProgression h12, double frailty, Hazard population) {
        PatientMix disease = PatientMix.UNIFORM.withFrailty(frailty);
        FirstExit exit = new FirstExit(h01, h02, disease.withBackgrounds(List.of(population)));
        return new BackgroundLaw(
                new ProgressionIntegrals(exit, h12),
                population,
                new Lazy<>(() -> DiseaseTable.of(
                        new ProgressionIntegrals(new FirstExit(h01, h02, disease), h12),
                        exit.start,
                        Hazards.inverse(population, ALL_DEAD, exit.scale),
                        exit.scale)),
                Double.POSITIVE_INFINITY);
    }

    /** Under an early horizon a variance would be a small difference of raw moments; and few birthdays slow the general law there. */
    @Override
    IllnessDeathLaw withHorizon(double limit) {
        return Double.isFinite(limit) && progressions.exit.cumulative(limit) < FEW_EXITS
                ? super.withHorizon(limit)
                : new BackgroundLaw(progressions, population, table, limit);
    }

    @Override
    Moments moments(boolean ofOs, int order) {
        return ofOs ? summary.get().os() : summary.get().pfs();
    }

    @Override
    double finiteCovariance() {
        return summary.get().covariance();
    }

    @Override
    double findConcordance() {
        return summary.get().concordance();
    }

    @Override
    public double progressionProbability() {
        return summary.get().progression();
    }

    @Override
    double findDiscountedMean(Endpoint endpoint, double rate) {
        Quadrature both = discounted.computeIfAbsent(
                rate,
                key -> integrate(2, (t, alive, disease, terms) -> {
                    double worth = alive * Math.exp(-rate * t);
                    terms[0] = worth * disease[DiseaseTable.FREE];
                    terms[1] = worth * disease[DiseaseTable.PROGRESSED];
                }));
        return progressions.exit.start
                + scale() * (both.integral(0) + (endpoint == Endpoint.OS ? both.integral(1) : 0));
    }

    private Summary summarize() {
        double unit = scale();
        Quadrature sums = integrate(7, (t, alive, disease, terms) -> {
            double x = t / unit;
            terms[0] = alive * disease[DiseaseTable.FREE];
            terms[1] = terms[0] + alive * disease[DiseaseTable.PROGRESSED];
            terms[2] = 2 * x * terms[0];
            terms[3] = 2 * x * terms[1];
            terms[4] = terms[2] + alive * disease[DiseaseTable.MARKED];
            terms[5] = alive
                    * alive
                    * (disease[DiseaseTable.CONCORDANCE]
                            + 2 * unit * population.hazard(t) * disease[DiseaseTable.FREE_SQUARED]);
            terms[6] = alive * disease[DiseaseTable.PROGRESSING];
        });
        // Everyone lives through the time before the table starts.
        double first = progressions.exit.start / unit;
        double pfs = first + sums.integral(0);
        double os = first + sums.integral(1);
        return new Summary(
                Moments.of(0, unit, pfs, first * first + sums.integral(2)),
                Moments.of(0, unit, os, first * first + sums.integral(3)),
                unit * unit * (first * first + sums.integral(4) - pfs * os),
                sums.integral(5),
                sums.integral(6));
    }

    @FunctionalInterface
    private interface Terms {
        void at(double t, double populationSurvival, double[] disease, double[] terms);
    }

    private Quadrature integrate(int count, Terms terms) {
        DiseaseTable tabulated = table.get();
        double from = tabulated.edges[0];
        double to = Math.min(Math.log(horizon), tabulated.edges[tabulated.edges.length - 1]);
        double[] edges = DoubleStream.concat(
                        Arrays.stream(tabulated.edges),
                        Arrays.stream(population.breakpoints()).map(Math::log))
                .map(x -> Math.max(from, Math.min(to, x)))
                .sorted()
                .toArray();
        double[] disease = new double[DiseaseTable.SIZE];
        double[] floors = new double[count];
        Arrays.fill(floors, 1);
        return new Quadrature(
                (x, values) -> {
                    double t = Math.exp(x);
                    tabulated.at(x, disease);
                    terms.at(t, Math.exp(-population.cumulativeHazard(t)), disease, values);
                },
                floors,
                edges,
                Accuracy.isResample() ? SHORT_WIDTH : 0);
    }
}
