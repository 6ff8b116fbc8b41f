package org.idm.core.pathway;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.spi.Steps;
import org.idm.core.riskset.Timeline;
import org.jspecify.annotations.Nullable;

/** Exchanges Nelson-Aalen increments, which are 0 while an arm has nobody at risk. */
final class StepExchange implements Exchange {
    private final Timeline timeline;
    private final double[] times;
    /** By arm, transition and time; the reference is arm 0. */
    private final double[][][] increments;

    private final double[][][] atRisk;

    StepExchange(Steps arm, Steps reference) {
        double[] both = DoubleStream.concat(Arrays.stream(arm.times()), Arrays.stream(reference.times()))
                .toArray();
        timeline = Timeline.of(both.clone());
        times = Arrays.stream(both).map(timeline::merged).sorted().distinct().toArray();
        increments = new double[2][3][times.length];
        atRisk = new double[2][3][times.length];
        for (int side = 0; side < 2; side++) {
            Steps steps = side == 0 ? reference : arm;
            for (int k = 0; k < steps.times().length; k++) {
                int place = Arrays.binarySearch(times, timeline.merged(steps.times()[k]));
                for (int transition = 0; transition < 3; transition++) {
                    increments[side][transition][place] += steps.increments()[transition][k];
                    atRisk[side][transition][place] = steps.atRisk()[transition][k];
                }
            }
        }
    }

    @Override
    public double value(int set, Estimand estimand) {
        return sweep(set, estimand, 0, null);
    }

    /** Goes back from the estimand's time with what a patient in each state will still add. It adds a multiple of the gradient, if that is wanted. */
    private double sweep(int set, Estimand estimand, double multiple, double @Nullable [][][] gradient) {
        double[] progression = increments[set & 1][0];
        double[] death = increments[set >> 1 & 1][1];
        double[] late = increments[set >> 2 & 1][2];
        double end = timeline.snap(estimand.t().orElseThrow());
        int found = Arrays.binarySearch(times, end);
        int count = found < 0 ? -found - 1 : found + 1;
        // Two arms' last patients may both leave at one time, by different transitions.
        IntToDoubleFunction excess = k -> Math.max(1, progression[k] + death[k]);
        double[] free = new double[count + 1];
        double[] progressed = new double[count + 1];
        free[0] = 1;
        for (int k = 0; gradient != null && k < count; k++) {
            free[k + 1] = free[k] * (1 - (progression[k] + death[k]) / excess.applyAsDouble(k));
            progressed[k + 1] = progressed[k] * (1 - late[k]) + free[k] * progression[k] / excess.applyAsDouble(k);
        }
        double perTime = estimand.is(Kind.MEAN) ? 1 : 0;
        double fromFree = 1 - perTime;
        double fromProgressed = fromFree;
        for (int k = count - 1; k >= 0; k--) {
            fromFree += perTime * (end - times[k]);
            fromProgressed += perTime * (end - times[k]);
            end = times[k];
            if (gradient != null) {
                gradient[set & 1][0][k] += multiple * free[k] * (fromProgressed - fromFree);
                gradient[set >> 1 & 1][1][k] -= multiple * free[k] * fromFree;
                gradient[set >> 2 & 1][2][k] -= multiple * progressed[k] * fromProgressed;
            }
            fromFree += (progression[k] * (fromProgressed - fromFree) - death[k] * fromFree) / excess.applyAsDouble(k);
            fromProgressed *= 1 - late[k];
        }
        return fromFree + perTime * end;
    }

    /** That of a transition's Shapley value, with the multinomial variance of the increments, as in Greenwood's formula. */
    double standardError(int transition, Estimand estimand) {
        double[][][] gradient = new double[2][3][times.length];
        for (int set = 0; set < SETS; set++) {
            sweep(set, estimand, Exchange.weight(transition, set), gradient);
        }
        double variance = 0;
        for (int side = 0; side < 2; side++) {
            double[][] slope = gradient[side];
            double[][] step = increments[side];
            for (int k = 0; k < times.length; k++) {
                double mean = slope[0][k] * step[0][k] + slope[1][k] * step[1][k];
                variance += (slope[0][k] * slope[0][k] * step[0][k]
                                        + slope[1][k] * slope[1][k] * step[1][k]
                                        - mean * mean)
                                / Math.max(1, atRisk[side][0][k])
                        + slope[2][k] * slope[2][k] * step[2][k] * (1 - step[2][k]) / Math.max(1, atRisk[side][2][k]);
            }
        }
        return Math.sqrt(Math.max(0, variance));
    }
}
