package org.idm.nonparametric;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Message;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Diagnostic;
import org.idm.api.spi.Fit;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.numeric.Normal;
import org.idm.core.riskset.FollowUp;

/** Says in one sentence what the two Cox tests suggest about the clock. With gaps, a patient enters them at the scan that showed the progression. */
public final class ClockCheck implements Diagnostic {
    private static final double LEVEL = 0.05;

    @Override
    public void examine(
            String group, Cohort cohort, OptionalDouble spacing, Map<String, Fit> fits, Results.Builder results) {
        Set<Clock> rejected = EnumSet.noneOf(Clock.class);
        results.add(Notes.of(
                        NoteCode.CLOCK,
                        sentence(
                                cohort,
                                rejected,
                                fits.values().stream()
                                        .flatMap(fit -> fit.logLikelihood().isPresent()
                                                ? fit.parameters().stream()
                                                : Stream.empty())
                                        .anyMatch(free -> free.estimand().is(Kind.FRAILTY_VARIANCE))))
                .about(group, null));
        fits.forEach((model, fit) -> fit.assumedClock()
                .filter(rejected::contains)
                .ifPresent(clock -> results.add(Notes.of(
                                NoteCode.CLOCK_REJECTED,
                                "the time of progression matters more than the clock allows, which may bias the dependence")
                        .about(group, model))));
    }

    private static Message sentence(Cohort cohort, Set<Clock> rejected, boolean hasFrailty) {
        Paths paths = new Paths(cohort);
        try {
            double forward = Normal.pValue(paths.clockStatistic(cohort, Clock.FORWARD));
            double reset = Normal.pValue(paths.clockStatistic(cohort, Clock.RESET));
            if (forward < LEVEL) {
                rejected.add(Clock.FORWARD);
            }
            if (reset < LEVEL) {
                rejected.add(Clock.RESET);
            }
            String verdict = forward < LEVEL
                    ? reset < LEVEL ? "speak against both clocks" : "favour the reset clock"
                    : reset < LEVEL ? "favour the forward clock" : "fit either clock";
            return Message.of(
                    "the data " + verdict + " (forward "
                            + Text.pValue(forward) + ", reset " + Text.pValue(reset)
                            + (cohort.patient(0).covariates().names().isEmpty()
                                    ? ")"
                                    : ", not adjusted for covariates)"),
                    forward < LEVEL && reset < LEVEL && hasFrailty
                            ? ", as they would under a frailty"
                            : forward < LEVEL && reset < LEVEL
                                    ? Advice.of(
                                            "; try ",
                                            Setting.MODEL.is("weibull/reset/frailty"),
                                            " ",
                                            Setting.MODEL.is("weibull/entry"),
                                            Advice.of(
                                                    " ",
                                                    Setting.HORIZON.is(
                                                            FollowUp.horizon(List.of(cohort))
                                                                            .isPresent()
                                                                    ? "auto"
                                                                    : Text.exact(cohort.followUp()))))
                                    : "");
        } catch (UndefinedException e) {
            return Message.of("the clock cannot be tested: ", e.content());
        }
    }
}
