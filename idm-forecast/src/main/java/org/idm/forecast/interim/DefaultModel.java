package org.idm.forecast.interim;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.core.Analysis;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.riskset.ScanPattern;

/** The model of a forecast for which none is named. docs/validation.md has the back-tests that chose it. */
public final class DefaultModel {
    /** With fewer events in a group, a shape adds more noise to a forecast than it takes away bias. */
    private static final int EVENTS_FOR_SHAPE = 10;

    /** Deaths without progression are few, so their shape matters less. */
    private static final int DIRECT_DEATHS_FOR_SHAPE = 30;

    /** Summed over the groups. */
    private static final double AIC_FOR_FRAILTY = 4;

    private DefaultModel() {}

    private static String of(Collection<Cohort> groups) {
        List<String> families = Arrays.stream(Transition.values())
                .map(transition -> groups.stream()
                                .allMatch(cohort -> cohort.events(transition)
                                        >= (transition == Transition.DIRECT_DEATH
                                                ? DIRECT_DEATHS_FOR_SHAPE
                                                : EVENTS_FOR_SHAPE))
                        ? "weibull"
                        : "exponential")
                .toList();
        return (Set.copyOf(families).size() == 1 ? families.get(0) : String.join(",", families))
                + (families.get(2).equals("weibull") ? "/reset" : "");
    }

    /** Before the first death after progression, its fitted hazard is 0. That of the others is the least that can be believed. */
    public static IllnessDeathModel completed(IllnessDeathModel fitted) {
        if (!Hazards.isZero(fitted.hazard(Transition.DEATH_AFTER_PROGRESSION))) {
            return fitted;
        }
        Hazard death = fitted.hazard(Transition.DIRECT_DEATH);
        IllnessDeathModel model = IllnessDeathModel.of(
                        fitted.hazard(Transition.PROGRESSION), death, death, Clock.FORWARD)
                .withFrailty(fitted.frailty());
        return fitted.background().map(model::withBackground).orElse(model);
    }

    /** Fits the default model, with a frailty if that clearly pays. */
    public static InterimFit fit(Analysis analysis, Map<String, Cohort> cohorts, Calendar calendar, Request request) {
        String model = of(cohorts.values());
        InterimFit plain = new InterimFit(analysis.withModels(model), cohorts, calendar, request);
        // Nobody is seen to progress before the first scan, which a steep hazard with a frailty would mimic.
        if (ScanPattern.of(List.copyOf(cohorts.values())).isPresent()) {
            return plain;
        }
        InterimFit frail = new InterimFit(analysis.withModels(model + "/frailty"), cohorts, calendar, request);
        return aic(frail) < aic(plain) - AIC_FOR_FRAILTY ? frail : plain;
    }

    /** Returns the fit of the same model without its frailty, if the default has one. */
    public static Optional<InterimFit> withoutFrailty(InterimFit fitted) {
        String model = fitted.fit.models().get(0);
        return fitted.interim.request.byDefault && model.endsWith("/frailty")
                ? Optional.of(fitted.withModel(model.replace("/frailty", "")))
                : Optional.empty();
    }

    /** Returns NaN, which no comparison passes, if a fit failed or its frailty is not told. */
    public static double aic(InterimFit fitted) {
        try {
            return fitted.fits(fitted.fit.models().get(0)).stream()
                    .mapToDouble(fit -> fit.parameters().stream()
                                    .anyMatch(parameter -> parameter.isFrailtyVariance()
                                            && parameter.note().isPresent())
                            ? Double.NaN
                            : 2 * (fit.parameters().size() - fit.logLikelihood()))
                    .sum();
        } catch (UndefinedException noFit) {
            return Double.NaN;
        }
    }
}
