package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.idm.api.DependenceMeasure;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.InvalidInputException;
import org.idm.api.JointDistribution;
import org.idm.api.Parameter;
import org.idm.api.PluginException;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.FittedModel;
import org.idm.io.ResultFormat;
import org.idm.io.TrialReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Families with words and other families as settings, and measures that describe themselves. */
class WrapperPluginTest {
    /** Another family's hazard, once or twice. */
    private record Times(String name, HazardFamily base, double factor) implements HazardFamily {
        @Override
        public List<Parameter> parameters() {
            return base == null ? List.of() : base.parameters();
        }

        @Override
        public Hazard hazard(double... values) {
            Hazard inner = base.hazard(values);
            return Hazard.of(t -> factor * inner.hazard(t), t -> factor * inner.cumulativeHazard(t));
        }

        @Override
        public double[] start(double rate) {
            return base.start(rate);
        }

        @Override
        public Set<String> wordSettingNames() {
            return Set.of("how");
        }

        @Override
        public HazardFamily withWords(Map<String, String> words) {
            if (!List.of("once", "twice").contains(words.get("how"))) {
                throw new InvalidInputException("how is once or twice");
            }
            return new Times(name, base, words.get("how").equals("once") ? 1 : 2);
        }

        @Override
        public Map<String, String> familySettings() {
            return Map.of("base", "exponential");
        }

        @Override
        public HazardFamily withFamilies(Map<String, HazardFamily> families) {
            return new Times(name, families.get("base"), factor);
        }
    }

    private static final Catalog CATALOG = Catalog.load().with(new Times("times", null, 1));
    private static final Trial TRIAL =
            TrialReader.withDefaults().withFilter("arm=Obs").read(Path.of("../examples/colon.csv"));

    private static Analysis analysis(Catalog catalog, String model) {
        return Analysis.of(catalog).withModels(model).withMeasures().withResamples(0);
    }

    private static FittedModel fit(Catalog catalog, String model) {
        return analysis(catalog, model).fit(TRIAL).model(Trial.ALL, model);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "times; exponential",
                "times(base=weibull,how=twice); weibull",
                "times(base=spline(knots=1)); spline(knots=1)",
                "cure:times(base=times(base=weibull,how=twice)); cure:weibull"
            })
    void aWrapperIsFittedAndSavedWithItsInnerFamily(String wrapper, String plain) {
        FittedModel wrapped = fit(CATALOG, wrapper + ",exponential,exponential");
        FittedModel direct = fit(CATALOG, plain + ",exponential,exponential");
        assertEquals(direct.logLikelihood(), wrapped.logLikelihood(), 1e-6);
        assertEquals(
                direct.hazards().hazard(Transition.PROGRESSION).cumulativeHazard(500),
                CATALOG.model(wrapped.spec()).hazard(Transition.PROGRESSION).cumulativeHazard(500),
                1e-5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "times(base=wiebull); unknown family 'wiebull'",
                "times(how=thrice); how is once or twice",
                "times(link=log); only base and how may be a word",
                "times(base=weibull(knots=1)); 'base.knots' is no setting",
                "weibull(rate=high); must be a finite number",
                "times(base=weibull,base=gamma); twice"
            })
    void whatIsNotUnderstoodIsRefused(String spec, String words) {
        String message = assertThrows(InvalidInputException.class, () -> CATALOG.family(spec))
                .getMessage();
        assertTrue(message.contains(words), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"genf", "logrank", "maxcombo", "turnbull"})
    void aPluginKeepsANameThatIdmTookLater(String name) {
        assertEquals(
                fit(CATALOG, "exponential").logLikelihood(),
                fit(Catalog.load().with(new Times(name, null, 1)), name).logLikelihood(),
                1e-6);
    }

    @Test
    void aFamilyWithTheNameOfAReleasedEstimatorIsPointedTo() {
        Catalog catalog = Catalog.load().with(new Times("landmark", null, 1));
        assertTrue(analysis(catalog, "landmark").run(TRIAL).notes().stream()
                .anyMatch(note ->
                        note.code().equals("family-hidden") && note.message().contains("landmark/forward")));
        assertEquals(
                fit(CATALOG, "exponential").logLikelihood(),
                fit(catalog, "landmark/forward").logLikelihood(),
                1e-6);
    }

    @Test
    void aFamilyThatCannotListItsParametersIsNamed() {
        HazardFamily broken = (HazardFamily) java.lang.reflect.Proxy.newProxyInstance(
                HazardFamily.class.getClassLoader(),
                new Class<?>[] {HazardFamily.class},
                (proxy, method, arguments) -> {
                    if (method.getName().equals("name")) {
                        return "broken";
                    }
                    throw new InvalidInputException("no parameters yet");
                });
        assertTrue(assertThrows(PluginException.class, () -> Catalog.load().with(broken))
                .getMessage()
                .contains(broken.getClass().getName()));
    }

    @Test
    void aLocalMeasureHasOneRowAndItsLabel() throws IOException {
        DependenceMeasure local = new DependenceMeasure() {
            @Override
            public String name() {
                return "both";
            }

            @Override
            public String label() {
                return "Both at one year";
            }

            @Override
            public OptionalDouble latestTime() {
                return OptionalDouble.of(365);
            }

            @Override
            public double value(JointDistribution law) {
                return law.expectation((pfs, os) -> os > 365 ? 1 : 0);
            }
        };
        Results results = Analysis.of(Catalog.load().with(local))
                .withModels("km-weighted", "kaplan-meier")
                .withMeasures("both")
                .withTimes(365)
                .withHorizon(900)
                .withResamples(0)
                .run(TRIAL);
        assertEquals(
                List.of(Quantity.of("both", 365)),
                results.rows().stream()
                        .map(ResultRow::quantity)
                        .filter(quantity -> quantity.name().equals("both"))
                        .toList());
        assertEquals(
                results.row(Trial.ALL, "kaplan-meier", Quantity.of("surv_os", 365))
                        .orElseThrow()
                        .estimate()
                        .orElseThrow(),
                results.row(Trial.ALL, "km-weighted", Quantity.of("both", 365))
                        .orElseThrow()
                        .estimate()
                        .orElseThrow(),
                1e-12);
        StringWriter text = new StringWriter();
        ResultFormat.TEXT.write(results, text);
        assertTrue(
                text.toString()
                                .startsWith(
                                        "Within follow-up, to time 365, the dependence of PFS and OS (Both at one year)")
                        && !text.toString().contains("all time"),
                text::toString);
    }

    @Test
    void aCurveNeedsItsTimesAndGetsIntervals() {
        Run.of("analyze ../examples/colon.csv --measure auc").assertRefused("--from", "--times");
        List<String> rows = Run.of(
                        "analyze ../examples/colon.csv --by sex --model exponential --measure auc --from 365,900 --times 730 --ci delta --format csv")
                .output()
                .lines()
                .filter(line -> line.contains(",auc,"))
                .toList();
        assertEquals(3, rows.size());
        assertTrue(
                rows.stream().allMatch(row -> row.matches("[^,]+,exponential,auc,365,730(,[-0-9.E]+){4},")),
                rows::toString);
    }
}
