package org.idm.nonparametric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.Patient;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.api.estimand.Scope;
import org.idm.api.spi.Arms;
import org.idm.api.spi.TrialEstimate;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.ModelEstimates;
import org.idm.core.TrialFit;
import org.idm.core.replicate.Resampler;
import org.idm.core.replicate.TrialResampler;
import org.junit.jupiter.api.Test;

/** Estimators and resamples of all arms, and the way to their rows. */
class WholeTrialTest {
    private static final Arms ARMS = new Arms(Map.of("A", arm(1), "B", arm(1.7)), "A");
    private static final TrialFit FIT = Analysis.of(Catalog.load())
            .withModels("exponential", "cox")
            .withIntervals("delta")
            .withTimes(5)
            .withHorizon(9)
            .fit(Trial.of(ARMS.cohorts()));

    private static Cohort arm(double slower) {
        return Cohort.of(IntStream.rangeClosed(1, 30)
                .mapToObj(i -> Patient.of(slower * i, true, slower * (i + i % 4), i % 5 > 0))
                .toList());
    }

    @Test
    void anArmIsResampledAsItWouldBeAlone() {
        Arms resample = new TrialResampler(ARMS, 7).resample(3);
        for (String arm : List.of("A", "B")) {
            assertEquals(new Resampler(ARMS.cohort(arm), arm, 7).resample(3), resample.cohort(arm));
            assertNotEquals(ARMS.cohort(arm), resample.cohort(arm));
        }
    }

    @Test
    void aRefitOfCoxIsItsFitToRepeatedPatients() {
        Arms resample = new TrialResampler(ARMS, 1).resample(0);
        Arms repeated = resample.map((arm, cohort) -> Cohort.of(
                IntStream.of(Resampler.urn(cohort)).mapToObj(cohort::patient).toList()));
        TrialEstimate whole = GroupComparison.named("cox").orElseThrow().fit(ARMS);
        assertEquals(
                ratio(GroupComparison.named("cox").orElseThrow().fit(repeated)), ratio(whole.refit(resample)), 1e-9);
        assertNotEquals(ratio(whole), ratio(whole.refit(resample)), 1e-3);
    }

    private static double ratio(TrialEstimate estimate) {
        return estimate.rows(new Scope.Contrast("B", "A"), "cox", 0.95)
                .get(0)
                .estimate()
                .orElseThrow();
    }

    @Test
    void aModelThatOnlyComparesHasAnEmptyFitInEachGroup() {
        assertEquals(List.of(), FIT.model("B", "cox").parameters());
        assertEquals(30, FIT.model("B", "cox").resample(0).cohort().size());
    }

    @Test
    void estimatesAreFoundWithoutTheirNames() {
        Results results = FIT.results();
        ModelEstimates group = ModelEstimates.ofGroup(results, "B", "exponential");
        ModelEstimates cox = ModelEstimates.ofContrast(results, "B", "A", "cox");
        assertEquals(
                List.of(
                        "B kendall",
                        "B pearson(9.0)",
                        "B median_pfs",
                        "B mean_os",
                        "B mean_pfs(9.0)",
                        "B surv_os(5.0)",
                        "B - A median_os",
                        "B - A hr_os",
                        "B - A logrank_p_pfs",
                        "B - A hr_01"),
                List.of(
                                group.measure("kendall"),
                                group.measure("pearson", 9),
                                group.pfs().median(),
                                group.os().mean(),
                                group.pfs().mean(9),
                                group.os().survival(5),
                                ModelEstimates.ofContrast(results, "B", "A", "exponential")
                                        .os()
                                        .median(),
                                cox.os().hazardRatio(),
                                cox.pfs().logRankP(),
                                cox.hazardRatio(Transition.PROGRESSION))
                        .stream()
                        .map(Optional::orElseThrow)
                        .map(row -> row.group() + " " + row.quantity())
                        .toList());
        assertEquals(Optional.empty(), group.os().survival(6));
        assertEquals(
                "unknown-name",
                assertThrows(InvalidInputException.class, () -> ModelEstimates.ofContrast(results, "A", "B", "cox"))
                        .code());
    }
}
