package org.idm.cli.option;

import java.util.ArrayList;
import java.util.List;
import org.idm.api.InvalidInputException;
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

    public Analysis apply(Analysis given) {
        Analysis analysis = measures.isEmpty() ? given : given.withMeasures(measures.toArray(new String[0]));
        analysis = discount == null ? analysis : analysis.withDiscount(discount);
        if (horizon == null || horizon.equalsIgnoreCase("auto")) {
            return horizon == null ? analysis : analysis.withAutomaticHorizon();
        }
        try {
            return analysis.withHorizon(Syntax.number(horizon));
        } catch (NumberFormatException e) {
            throw new InvalidInputException("--horizon takes a time or auto, not '" + horizon + "'", e);
        }
    }

    public boolean hasHorizon() {
        return horizon != null;
    }

    public boolean hasDiscount() {
        return discount != null;
    }
}
