package org.idm.api.estimand;

import java.util.function.DoubleFunction;
import org.idm.api.Transition;
import org.idm.api.text.Text;

/** Estimands as people call them, for notes and for the lines of tables. */
public final class Words {
    private Words() {}

    public static String of(Estimand estimand) {
        return of(estimand, time -> Text.number(time, 7));
    }

    public static String of(Estimand estimand, DoubleFunction<String> time) {
        String t = estimand.t().isPresent() ? time.apply(estimand.t().getAsDouble()) : "";
        String s = estimand.s().isPresent() ? time.apply(estimand.s().getAsDouble()) : "";
        String upTo = t.isEmpty() ? "" : " to " + t;
        return switch (estimand.kind()) {
            case MEASURE ->
                Character.toUpperCase(estimand.label().charAt(0))
                        + estimand.label().substring(1)
                        + upTo;
            case MEASURE_CURVE -> estimand.label() + (t.isEmpty() ? "" : " at " + s + " and " + t);
            case PARAMETER ->
                "the parameter " + estimand.label() + " of "
                        + estimand.transition().arrow();
            case ENDPOINT_PARAMETER -> "the parameter " + estimand.label() + " of " + estimand.endpoint();
            case COEFFICIENT, COVARIATE_HAZARD_RATIO ->
                "the effect of " + estimand.label() + " on "
                        + estimand.transition().arrow();
            case PROGRESSION_EFFECT -> "the effect of the progression time";
            case FRAILTY_VARIANCE -> "the variance of the frailty";
            case SWITCH_EFFECT -> "psi" + (estimand.label().isEmpty() ? "" : " in " + estimand.label());
            case FRAILTY_P -> "the test of no frailty";
            case ALIVE_AT_END -> "the share alive at the end of follow-up";
            case MEAN -> "mean " + estimand.endpoint() + upTo;
            case MEAN_PROGRESSED -> "mean time progressed" + upTo;
            case DISCOUNTED -> "discounted " + estimand.endpoint() + upTo;
            case DISCOUNTED_PROGRESSED -> "discounted time progressed" + upTo;
            case QALY -> "QALYs" + upTo;
            case DEVIATION -> "SD of " + estimand.endpoint();
            case MEDIAN -> "median " + estimand.endpoint();
            case LOWER_QUARTILE -> "the lower quartile of " + estimand.endpoint();
            case UPPER_QUARTILE -> "the upper quartile of " + estimand.endpoint();
            case PROGRESSION_PROBABILITY -> "the chance of progression";
            case SURVIVAL -> estimand.endpoint() + " at " + t;
            case CUMULATIVE_HAZARD ->
                "the cumulative hazard of " + estimand.transition().arrow() + " at " + t;
            case TRANSITION_PROBABILITY ->
                "state " + estimand.states().to + " at " + t + ", from " + estimand.states().from + " at " + s;
            case JOINT_CDF -> "PFS <= " + s + " and OS <= " + t;
            case JOINT_SURVIVAL -> "PFS > " + s + " and OS > " + t;
            default -> estimand.toString();
        };
    }

    /** Returns what happens in a transition. */
    public static String of(Transition transition) {
        return switch (transition) {
            case PROGRESSION -> "progression";
            case DIRECT_DEATH -> "death without progression";
            case DEATH_AFTER_PROGRESSION -> "death after progression";
        };
    }
}
