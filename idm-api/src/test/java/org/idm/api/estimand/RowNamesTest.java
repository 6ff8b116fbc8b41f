package org.idm.api.estimand;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.idm.api.Provenance;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.junit.jupiter.api.Test;

class RowNamesTest {
    @Test
    void everyEstimandIsReadBackAsItWasWritten() {
        List<Estimand> all = new ArrayList<>(Arrays.stream(Kind.values())
                .flatMap(kind -> kind.all().stream())
                .toList());
        for (String label : List.of("age", "site=a]b.c", "sex=M vs F")) {
            all.add(Kind.COEFFICIENT.of(Transition.PROGRESSION, label));
            all.add(Kind.COVARIATE_HAZARD_RATIO.of(Transition.PROGRESSION, label));
        }
        all.addAll(List.of(
                Kind.PARAMETER.of(Transition.DIRECT_DEATH, "beta[1]"),
                Kind.CHOSEN_SETTING.of(Transition.DIRECT_DEATH, "cuts[1]"),
                Kind.MEASURE.of("tail(p=0.1,q=0.9)").at(5),
                Kind.MEASURE.of("survival-gap").with(Statistic.BIAS)));
        Results.Builder results = Results.builder();
        all.forEach(estimand -> results.add(ResultRow.of("all", null, estimand.quantity(), 0)));
        results.add(ResultRow.of("all", null, Quantity.of("later.row", 2), 0));
        List<Estimand> read = SavedNames.keyed(
                        results.build(Provenance.of("1").withSetting("measures", "tail(p=0.1,q=0.9),survival-gap")))
                .rows()
                .stream()
                .map(row -> RowKey.of(row).estimand())
                .toList();
        assertEquals(all, read.subList(0, all.size()));
        assertEquals(Quantity.of("later.row", 2), read.get(all.size()).quantity());
    }
}
