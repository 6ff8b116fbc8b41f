package org.idm.simulation.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.idm.api.estimand.Endpoint;
import org.idm.core.law.IllnessDeathLaw;
import org.idm.core.law.Multiples;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.Quadrature;

/** The hazard ratio of an endpoint, of one group of patients over another, that their hazards imply. It is no number where it does not exist. */
public final class ImpliedRatio {
    private final Endpoint endpoint;
    private final List<Lazy<IllnessDeathLaw>> laws;
    private final double[] breakpoints;

    public ImpliedRatio(Endpoint endpoint, Multiples control, Multiples treated) {
        this.endpoint = endpoint;
        laws = List.of(new Lazy<>(control::law), new Lazy<>(treated::law));
        breakpoints = Hazards.merge(control.breakpoints(), treated.breakpoints());
    }

    public double at(double t) {
        return hazard(1, t, survival(1, t)) / hazard(0, t, survival(0, t));
    }

    private double survival(int arm, double t) {
        return endpoint.of(laws.get(arm).get()).survival(t);
    }

    private double hazard(int arm, double t, double alive) {
        IllnessDeathLaw law = laws.get(arm).get();
        return !(t > 0 && alive > 1e-200)
                ? Double.NaN
                : endpoint == Endpoint.OS ? law.deathDensity(t) / alive : law.exitHazard(t);
    }

    /** Kalbfleisch and Prentice's average: ∫ h2·√(S1·S2) over ∫ h1·√(S1·S2). */
    public double average(double limit) {
        double[] both = weightedHazards(limit);
        return both[1] / both[0];
    }

    /** Returns the integrals of that average, the control's first. */
    public double[] weightedHazards(double limit) {
        DoubleStream.Builder edges = DoubleStream.builder().add(limit);
        for (double t = limit; t > 1e-250 && survival(0, t) + survival(1, t) < 2 - 1e-11; t /= 20) {
            edges.add(t / 20);
        }
        Arrays.stream(breakpoints).filter(t -> t < limit).forEach(edges::add);
        Quadrature integrals = new Quadrature(
                (x, values) -> {
                    double t = Math.exp(x);
                    double[] alive = {survival(0, t), survival(1, t)};
                    double weight = t * Math.sqrt(alive[0] * alive[1]);
                    for (int arm = 0; arm < 2; arm++) {
                        values[arm] = weight > 1e-90 * t ? weight * hazard(arm, t, alive[arm]) : 0;
                    }
                },
                new double[] {1, 1},
                edges.build().map(Math::log).sorted().toArray());
        return new double[] {integrals.integral(0), integrals.integral(1)};
    }
}
