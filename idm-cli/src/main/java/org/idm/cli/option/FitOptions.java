package org.idm.cli.option;

import java.util.ArrayList;
import java.util.List;
import org.idm.api.notice.Refusal;
import org.idm.core.Analysis;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The models to fit, and their intervals. */
public final class FitOptions {
    @Option(
            names = "--model",
            paramLabel = "SPEC",
            order = 100,
            description = {
                "A model to fit; repeatable.",
                "Three hazards: auto, auto/common, FAMILY or FAMILY,FAMILY,FAMILY, then /forward or /reset, /shared=PARAMETER, /entry, /frailty. A family may be none, or have a cured share, as cure:weibull.",
                "Two curves: partitioned:FAMILY or partitioned:FAMILY,FAMILY.",
                "Nonparametric: kaplan-meier, turnbull, aalen-johansen, landmark, km-weighted, km-imputed, aalen-johansen+MODEL, km-imputed+MODEL.",
                "Tests: cox, cox(ties=RULE), logrank(rho=R,gamma=G), maxcombo.",
                "With --switch, a model may end in /rpsft, /two-stage or /on-switch.",
                "Default: exponential, weibull/reset/shared=shape and weibull/forward. In analyze also kaplan-meier, the measures within follow-up, and with --by, cox."
            })
    List<String> models = new ArrayList<>();

    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            order = 110,
            description = "Resamples; 0 gives point estimates. Default: 1000 in analyze, 0 in study.")
    @Nullable
    Integer resamples;

    @Option(
            names = "--ci",
            paramLabel = "METHOD",
            order = 111,
            description = "percentile (the default), basic, bca, delta (no resampling) or wild.")
    @Nullable
    String method;

    @Option(names = "--level", paramLabel = "P", order = 112, description = "The confidence level. Default: 0.95.")
    @Nullable
    Double level;

    public Analysis apply(Analysis given) {
        Analysis analysis = models.isEmpty() ? given : given.withModels(models.toArray(new String[0]));
        analysis = resamples == null ? analysis : analysis.withResamples(resamples);
        analysis = method == null ? analysis : analysis.withIntervals(method);
        return level == null ? analysis : analysis.withLevel(level);
    }

    /** A study resamples only on request. */
    public void checkForStudy() {
        if (resamples == null && method != null && !method.equals("delta")) {
            throw Refusal.MISSING_SETTING.of("--ci " + method + " needs --bootstrap N in a study");
        }
    }

    /** Returns whether every model takes each endpoint alone. */
    public boolean areMarginal() {
        return !models.isEmpty()
                && models.stream().allMatch(model -> model.matches("(?:kaplan-meier|maxcombo|cox|logrank)(?:[(/].*)?"));
    }

    public boolean hasPartitioned() {
        return models.stream().anyMatch(model -> model.startsWith("partitioned:"));
    }
}
