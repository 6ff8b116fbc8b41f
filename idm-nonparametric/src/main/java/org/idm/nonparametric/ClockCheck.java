package org.idm.nonparametric;

import java.util.List;
import java.util.Map;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Note;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.DataFeature;
import org.idm.api.spi.Diagnostic;
import org.idm.api.spi.Fit;
import org.idm.api.text.Text;
import org.idm.core.riskset.Cox;
import org.idm.core.riskset.FollowUp;

/** Says in one sentence what the two Cox tests suggest about the clock. */
public final class ClockCheck implements Diagnostic {
    private static final double LEVEL = 0.05;

    @Override
    public void examine(String group, Cohort cohort, Map<String, Fit> fits, Results.Builder results) {
        results.add(Note.of(
                        "clock",
                        DataFeature.VISITS.isIn(cohort)
                                ? "the clock and the fit are not checked, as those checks need exact progression times"
                                : sentence(cohort))
                .about(group, null));
    }

    private static String sentence(Cohort cohort) {
        Paths paths = new Paths(cohort);
        try {
            double forward = Cox.pValue(paths.clockStatistic(cohort, Clock.FORWARD));
            double reset = Cox.pValue(paths.clockStatistic(cohort, Clock.RESET));
            String verdict = forward < LEVEL
                    ? reset < LEVEL ? "speak against both clocks" : "favour the reset clock"
                    : reset < LEVEL ? "favour the forward clock" : "fit either clock";
            return "the data " + verdict + " (forward "
                    + Text.pValue(forward) + ", reset " + Text.pValue(reset)
                    + (cohort.patient(0).covariates().names().isEmpty() ? ")" : ", not adjusted for covariates)")
                    + (forward < LEVEL && reset < LEVEL
                            ? "; try --model weibull/entry --horizon "
                                    + (FollowUp.horizon(List.of(cohort)).isPresent()
                                            ? "auto"
                                            : Text.exact(cohort.followUp()))
                            : "");
        } catch (UndefinedException e) {
            return "the clock cannot be tested: " + e.getMessage();
        }
    }
}
