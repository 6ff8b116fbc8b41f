package org.idm.cli.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.idm.api.InvalidInputException;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.core.Analysis;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which measures are wanted. */
public final class MeasureOptions {
    @Option(
            names = "--measure",
            paramLabel = "NAME",
            split = ",(?![^(]*\\))",
            splitSynopsisLabel = ",",
            order = 200,
            description =
                    "A dependence measure, with any settings in brackets; repeatable. Default: pearson and kendall. See 'idm plugins'.")
    List<String> measures = new ArrayList<>();

    @Option(
            names = "--horizon",
            paramLabel = "T",
            order = 201,
            description =
                    "Add the measures and means of min(PFS, T) and min(OS, T); in analyze, auto takes T from the follow-up.")
    @Nullable
    String horizon;

    @Option(
            names = "--discount",
            paramLabel = "RATE",
            order = 202,
            description =
                    "A yearly rate, such as 0.035; adds the discounted mean times up to --horizon. Needs --time-unit.")
    @Nullable
    Double discount;

    @Option(
            names = "--utilities",
            paramLabel = "pfs=U,progressed=V",
            split = ",",
            hideParamSyntax = true,
            order = 203,
            description = "What a year in each state is worth; adds the QALYs up to --horizon. Needs --time-unit.")
    List<String> utilities = new ArrayList<>();

    public Analysis apply(Analysis given) {
        Analysis analysis = measures.isEmpty() ? given : given.withMeasures(measures.toArray(new String[0]));
        analysis = discount == null ? analysis : analysis.withDiscount(discount);
        analysis = utilities.isEmpty() ? analysis : withUtilities(analysis);
        if (horizon == null || horizon.equalsIgnoreCase("auto")) {
            return horizon == null ? analysis : analysis.withAutomaticHorizon();
        }
        try {
            return analysis.withHorizon(Syntax.number(horizon));
        } catch (NumberFormatException e) {
            throw new InvalidInputException("--horizon takes a time or auto, not '" + horizon + "'", e);
        }
    }

    private Analysis withUtilities(Analysis analysis) {
        Map<String, String> worth = Syntax.pairs("--utilities", utilities);
        Refusal.INVALID_VALUE.unless(
                worth.keySet().equals(Set.of("pfs", "progressed"))
                        && worth.values().stream().allMatch(Text::isNumber),
                "--utilities takes a number for each state, as in pfs=0.8,progressed=0.6, not '"
                        + String.join(",", utilities) + "'");
        return analysis.withUtilities(
                Syntax.number(Objects.requireNonNull(worth.get("pfs"))),
                Syntax.number(Objects.requireNonNull(worth.get("progressed"))));
    }

    public boolean hasHorizon() {
        return horizon != null;
    }

    /** Returns whether a number depends on the length of a year. */
    public boolean countsYears() {
        return discount != null || !utilities.isEmpty();
    }
}
