package org.idm.simulation.power;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.idm.api.IllnessDeathModel;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.spi.Grid;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.law.IllnessDeathLaw;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.numeric.Quadrature;
import org.idm.simulation.draw.Generator;
import org.idm.simulation.montecarlo.Rows;

/** The hazard ratio of an endpoint, second arm over first, that the hazards of a design imply. Nothing here is simulated. */
final class HazardRatio {
    private static final int CURVE_POINTS = 40;

    private final Generator generator;
    private final Endpoint endpoint;
    final double longest;
    private final boolean someUncut;
    private final List<IllnessDeathModel> models;
    private final List<IllnessDeathLaw> laws;

    /** Takes the longest follow-up at its last test, or NaN if that is unknown, and whether any trial missed that cut. */
    HazardRatio(Generator generator, Endpoint endpoint, double longest, boolean someUncut) {
        this.someUncut = someUncut;
        this.generator = generator;
        this.longest = longest;
        this.endpoint = endpoint;
        models = Arrays.stream(generator.design.arms)
                .map(arm -> arm.model(generator.plan.plugins))
                .toList();
        laws = Arrays.stream(generator.design.arms)
                .map(arm -> arm.law(generator.plan.plugins))
                .toList();
    }

    /** Without times of the analysis, it takes round ones up to the span, which both endpoints share. */
    void addTo(Results.Builder results, double span) {
        Grid grid = generator.plan.settings.grid();
        double[] times = grid.times().length > 0 || Double.isNaN(span)
                ? grid.times()
                : DoubleStream.of(0.05, 0.1, 0.25, 0.5, 0.75, 1)
                        .map(share -> Double.parseDouble(Text.number(share * span, 2)))
                        .distinct()
                        .toArray();
        for (double t : times) {
            results.add(at(t));
        }
        results.add(average());
        grid.horizon()
                .ifPresent(horizon ->
                        results.add(row(Kind.AVERAGE_HAZARD_RATIO.of(endpoint).at(horizon), () -> average(horizon))));
    }

    void addCurve(Results.Builder results) {
        if (longest > 0) {
            Arrays.stream(Grid.even(longest, CURVE_POINTS)).skip(1).forEach(t -> results.add(at(t)));
        }
    }

    private ResultRow at(double t) {
        return row(Kind.HAZARD_RATIO.of(endpoint).at(t), () -> hazard(1, t) / hazard(0, t));
    }

    ResultRow average() {
        Estimand estimand = Kind.AVERAGE_HAZARD_RATIO.of(endpoint);
        return Double.isNaN(longest)
                ? Rows.ofTrial(estimand)
                        .undefined(UndefinedException.doesNotExist(
                                "no trial reached the " + endpoint + " cut", Advice.use(Setting.HORIZON)))
                : row(estimand, () -> average(longest))
                        .withNote("weighted by sqrt(S1*S2) up to " + Text.number(longest)
                                + ", the longest follow-up at the mean time of the last test"
                                + (someUncut ? " in the trials that reached it" : ""));
    }

    private double survival(int arm, double t) {
        return endpoint.of(laws.get(arm)).survival(t);
    }

    private static ResultRow row(Estimand estimand, DoubleSupplier value) {
        return Rows.ofTrial(estimand).computed(() -> {
            double ratio = value.getAsDouble();
            if (!Double.isFinite(ratio)) {
                throw UndefinedException.doesNotExist("there the first arm's hazard is 0, or nobody is at risk");
            }
            return ratio;
        });
    }

    private double hazard(int arm, double t) {
        double alive = survival(arm, t);
        if (!(t > 0 && alive > 1e-200)) {
            return Double.NaN;
        }
        return endpoint == Endpoint.OS
                ? laws.get(arm).deathDensity(t) / alive
                : laws.get(arm).exitHazard(t);
    }

    /** Kalbfleisch and Prentice's average: ∫ h2·√(S1·S2) over ∫ h1·√(S1·S2). */
    private double average(double limit) {
        DoubleStream.Builder edges = DoubleStream.builder().add(limit);
        for (double t = limit; t > 1e-250 && survival(0, t) + survival(1, t) < 2 - 1e-11; t /= 20) {
            edges.add(t / 20);
        }
        models.forEach(model -> Arrays.stream(Transition.values())
                .flatMapToDouble(transition ->
                        Arrays.stream(Hazards.total(model, transition).breakpoints()))
                .filter(t -> t < limit)
                .forEach(edges::add));
        Quadrature integrals = new Quadrature(
                (x, values) -> {
                    double t = Math.exp(x);
                    double weight = t * Math.sqrt(survival(0, t) * survival(1, t));
                    for (int arm = 0; arm < 2; arm++) {
                        values[arm] = weight > 1e-90 * t ? weight * hazard(arm, t) : 0;
                    }
                },
                new double[] {1, 1},
                edges.build().map(Math::log).sorted().toArray());
        return integrals.integral(1) / integrals.integral(0);
    }
}
