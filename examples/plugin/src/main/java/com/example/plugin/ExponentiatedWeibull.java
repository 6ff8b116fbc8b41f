package com.example.plugin;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.Parameter;

/** F(t) = G(t)^power, where G(t) = 1 − exp(−(t / scale)^shape). */
public final class ExponentiatedWeibull implements HazardFamily {
    @Override
    public String name() {
        return "expweibull";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.positive("scale"), Parameter.positive("shape"), Parameter.positive("power"));
    }

    @Override
    public double[] start(double rate) {
        return new double[] {1 / rate, 1, 1};
    }

    @Override
    public Hazard hazard(double... p) {
        // All is written in z = log (t / scale)^shape. Far out, the survival is power · exp(−exp z).
        DoubleUnaryOperator z = t -> p[1] * Math.log(t / p[0]);
        DoubleUnaryOperator logG = x -> x < -40 ? x : logOneMinusExp(Math.exp(x));
        DoubleUnaryOperator cumulative =
                x -> x > 4 ? Math.exp(x) - Math.log(p[2]) : -logOneMinusExp(-p[2] * logG.applyAsDouble(x));
        DoubleUnaryOperator slope = x -> x > 4
                ? Math.exp(x)
                : p[2] * Math.exp(x - Math.exp(x) + (p[2] - 1) * logG.applyAsDouble(x) + cumulative.applyAsDouble(x));
        return Hazard.of(t -> slope.applyAsDouble(z.applyAsDouble(t)) * p[1] / t, z.andThen(cumulative));
    }

    private static double logOneMinusExp(double x) {
        return x < 1 ? Math.log(-Math.expm1(-x)) : Math.log1p(-Math.exp(-x));
    }
}
