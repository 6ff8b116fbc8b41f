package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.InvalidInputException;
import org.idm.api.JointDistribution;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.TrialFit;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Crosses the comparison of arms with all that {@link RandomAnalysis} draws. */
class ComparisonPropertiesTest {
    private static Trial arms(List<Patient> patients) {
        int half = patients.size() / 2;
        return Trial.of(Map.of(
                "a", Cohort.of(patients.subList(0, half)), "b", Cohort.of(patients.subList(half, patients.size()))));
    }

    @TestFactory
    Stream<DynamicTest> thePathwaysAddUpToTheDifference() {
        return PropertiesTest.forEachSeed(drawn -> drawn.patients.size() >= 60 && drawn.estimator.isEmpty(), drawn -> {
            Results results;
            try {
                results = drawn.analysis(1)
                        .withMeasures()
                        .withIntervals("percentile")
                        .withResamples(0)
                        .withPathways(true)
                        .run(arms(drawn.patients));
            } catch (InvalidInputException refusal) {
                assertTrue(
                        refusal.getMessage()
                                .matches(".*(?:needs one patient|is constant|is collinear|withPatient needs).*"),
                        refusal.getMessage());
                return;
            }
            OptionalDouble whole = results.row("b - a", drawn.model(1), Quantity.of("mean_os", drawn.horizon))
                    .orElseThrow()
                    .estimate();
            List<OptionalDouble> parts = results.rows().stream()
                    .filter(row -> row.quantity().name().startsWith("mean_os.via_"))
                    .map(ResultRow::estimate)
                    .toList();
            assertTrue(parts.size() >= 3);
            assertEquals(
                    whole.orElse(0),
                    parts.stream().mapToDouble(part -> part.orElse(0)).sum(),
                    1e-6 * drawn.horizon);
        });
    }

    /** Two copies of a trial as strata have its ratios, and twice its information. */
    @TestFactory
    Stream<DynamicTest> aSecondStratumThatRepeatsTheFirstOnlyDoublesTheInformation() {
        return PropertiesTest.forEachSeed(drawn -> drawn.patients.size() >= 15, drawn -> {
            Analysis analysis = Analysis.of(RandomAnalysis.CATALOG)
                    .withResamples(0)
                    .withModels("cox", "cox(ties=exact)", "cox(ties=discrete)", "logrank(rho=1,gamma=1)", "maxcombo");
            Function<Double, Stream<Patient>> rounded = site -> drawn.patients.stream()
                    .map(patient -> patient.withCourse(
                                    Math.ceil(5 * patient.pfs() + 0.01),
                                    patient.pfsEvent(),
                                    Math.ceil(5 * patient.os() + 0.01),
                                    patient.osEvent())
                            .withEntry(Math.floor(5 * patient.entry()))
                            .withBaseline(Covariates.none().with("centre", site)));
            Trial first = arms(rounded.apply(1.0).toList());
            Trial second = arms(rounded.apply(2.0).toList());
            Map<String, Cohort> both = new HashMap<>();
            first.groups()
                    .keySet()
                    .forEach(arm -> both.put(
                            arm,
                            Cohort.of(Stream.of(first, second)
                                    .map(trial -> trial.groups().get(arm))
                                    .flatMap(cohort ->
                                            IntStream.range(0, cohort.size()).mapToObj(cohort::patient))
                                    .toList())));
            Results twice = analysis.withStrata("centre").run(Trial.of(both));
            for (ResultRow row : analysis.run(first).rows()) {
                String name = row.quantity().name();
                if (name.matches("hr_.*|logrank_z_.*")) {
                    assertEquals(
                            row.estimate().orElse(0) * (name.startsWith("hr") ? 1 : Math.sqrt(2)),
                            twice.row(row.group(), row.model().orElseThrow(), row.quantity())
                                    .orElseThrow()
                                    .estimate()
                                    .orElse(0),
                            1e-6,
                            row::toString);
                }
            }
        });
    }

    /** The hazard of those above a time of PFS integrates to their survival, whatever the model. */
    @TestFactory
    Stream<DynamicTest> hazardsAndCurvesFollowFromTheLaw() {
        return PropertiesTest.forEachSeed(
                drawn -> drawn.patients.size() >= 60
                        && drawn.estimator.isEmpty()
                        && !drawn.model(1).contains("piecewise"),
                drawn -> {
                    TrialFit fit = drawn.analysis(1)
                            .withMeasures("auc", "cross-ratio")
                            .withFrom(0.31)
                            .withTimes(0.73)
                            .withIntervals("percentile")
                            .withResamples(0)
                            .fit(Trial.of(Cohort.of(drawn.patients)));
                    List<ResultRow> curves = fit.results().rows().stream()
                            .filter(row -> row.quantity().name().matches("auc|cross-ratio"))
                            .toList();
                    assertEquals(2, curves.size());
                    assumeTrue(curves.stream().allMatch(row -> row.estimate().isPresent()), curves::toString);
                    JointDistribution law = fit.model(Trial.ALL, drawn.model(1)).jointDistribution();
                    assertEquals(
                            Math.log(law.survival(0.31, 0.729) / law.survival(0.31, 0.731)) / 0.002,
                            law.osHazardGivenPfsAbove(0.31, 0.73),
                            1e-4);
                });
    }
}
