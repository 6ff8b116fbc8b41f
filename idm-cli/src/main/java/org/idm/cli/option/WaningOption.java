package org.idm.cli.option;

import java.util.List;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.core.Analysis;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** When the effect of treatment ends. */
public final class WaningOption {
    @Option(
            names = "--waning",
            paramLabel = "A:B",
            order = 410,
            description =
                    "Let each group's hazards turn into the reference's between the times A and B, in parametric and partitioned models.")
    @Nullable
    String times;

    public Analysis apply(Analysis analysis) {
        if (times == null) {
            return analysis;
        }
        List<String> both = List.of(times.split(":", -1));
        Refusal.INVALID_VALUE.unless(
                both.size() == 2 && both.stream().allMatch(Text::isNumber),
                "--waning takes the times at which it starts and ends, as in 730:1825, not '" + times + "'");
        return analysis.withWaning(Syntax.number(both.get(0)), Syntax.number(both.get(1)));
    }

    public boolean isGiven() {
        return times != null;
    }
}
