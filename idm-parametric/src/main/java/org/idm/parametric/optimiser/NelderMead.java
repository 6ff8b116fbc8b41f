package org.idm.parametric.optimiser;

import java.util.Arrays;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** Gets near a maximum without derivatives. Whether it is one is for {@link Newton} to say. */
public final class NelderMead {
    private final Surface function;
    private double[] best;
    private double bestValue = Double.NEGATIVE_INFINITY;

    private NelderMead(Surface function, double[] start) {
        this.function = function;
        this.best = start;
    }

    public static double[] approach(Surface function, double[] start, double[] units) {
        if (start.length == 0) {
            return start;
        }
        NelderMead search = new NelderMead(function, start);
        try {
            // The optimiser keeps state, so each fit has its own.
            new SimplexOptimizer(0, 1e-2)
                    .optimize(
                            new MaxEval(100 * start.length),
                            new ObjectiveFunction(search::loss),
                            GoalType.MINIMIZE,
                            new InitialGuess(start),
                            new NelderMeadSimplex(
                                    Arrays.stream(units).map(unit -> unit / 2).toArray()));
        } catch (MathIllegalStateException outOfEvaluations) {
            return search.best;
        }
        return search.best;
    }

    private double loss(double[] x) {
        double value = function.height(x);
        if (value > bestValue) {
            bestValue = value;
            best = x.clone();
        }
        return Double.isFinite(value) ? -value : Double.MAX_VALUE;
    }
}
