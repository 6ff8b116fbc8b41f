package org.idm.testkit;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.Clock;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.IllnessDeathModel;
import org.idm.api.InvalidInputException;
import org.idm.api.Parameter;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.junit.jupiter.api.Test;

/** What idm relies on in a hazard family. A subclass names the family and some parameters; each failure says what to fix. */
public abstract class HazardFamilyContract {
    private static final double[] LEVELS = {1e-4, 0.01, 0.1, 0.3, 0.7, 1.5, 3, 8};
    private static final double[] FACTORS = {0, 1e-6, 1e-2, 0.3, 3, 1e2, 1e6, -1, -1e2};
    private static final int PATIENTS = 3000;
    private static final Set<String> ESTIMATORS =
            Set.of("kaplan-meier", "aalen-johansen", "landmark", "km-weighted", "cox");

    /** For subclasses. */
    protected HazardFamilyContract() {}

    /** Returns the family, with its settings given if it has any; a wrapper around some {@link #builtIn}. */
    protected abstract HazardFamily family();

    /** Returns at least one set of typical parameters, under which at least a third of the patients have the event. */
    protected abstract List<double[]> examples();

    /**
     * Returns one of idm's families, for a wrapper to wrap.
     *
     * @param spec such as {@code weibull} or {@code piecewise(cuts=[1,2])}
     */
    protected static HazardFamily builtIn(String spec) {
        return Catalog.load().family(spec);
    }

    @Test
    final void leavesTheEstimatorsTheirNames() {
        assertFalse(
                ESTIMATORS.contains(family().name()),
                "name() is that of one of idm's models, so users would have to write " + family().name()
                        + "/forward; choose another");
    }

    @Test
    final void wrapsAnyFamily() {
        HazardFamily fresh = SettingsRoundTrip.freshInstance(family());
        assumeFalse(fresh.familySettings().isEmpty(), "the family wraps no other");
        fresh.familySettings()
                .values()
                .forEach(usual -> assertDoesNotThrow(
                        () -> builtIn(usual),
                        "familySettings() must give each setting a default among idm's families"));
        String before = fresh.parameters().toString();
        for (String spec : List.of("exponential", "lognormal", "piecewise(cuts=[0.7])")) {
            HazardFamily inner = builtIn(spec);
            HazardFamily whole;
            try {
                whole = fresh.withFamilies(fresh.familySettings().keySet().stream()
                        .collect(Collectors.toMap(setting -> setting, setting -> inner)));
            } catch (InvalidInputException unsuitable) {
                continue;
            }
            String around = "around " + spec + ", ";
            assertEquals(
                    before,
                    fresh.parameters().toString(),
                    "withFamilies must return a new family, and leave this one as it is");
            assertTrue(
                    whole.parameters().stream().map(Parameter::name).distinct().count()
                                    == whole.parameters().size()
                            && whole.parameters().size() >= inner.parameters().size(),
                    around + "parameters() must hold those of the inner families, each under a name of its own, but is "
                            + whole.parameters());
            assertEquals(
                    whole.parameters().size(),
                    whole.start(1).length,
                    around + "start must give a value for each parameter");
            assertTrue(
                    Arrays.stream(inner.hazard(inner.start(1)).breakpoints()).count()
                            <= whole.hazard(whole.start(1)).breakpoints().length,
                    around + "the hazard must pass on the breakpoints() of the inner one");
        }
    }

    @Test
    final void refusesAnUnknownWord() {
        for (String setting : family().wordSettingNames()) {
            assertThrows(
                    InvalidInputException.class,
                    () -> family().withWords(Map.of(setting, "no-such-word")),
                    "withWords must throw InvalidInputException for an unknown " + setting + ", and not ignore it");
        }
    }

    @Test
    final void describesItself() {
        // An author may also hold the cured form of a family, from the catalog, to this contract.
        Alias.requireName(family().name().replaceFirst("^cure:", ""));
        List<Parameter> parameters = family().parameters();
        assertTrue(
                !parameters.isEmpty()
                        && parameters.stream().map(Parameter::name).distinct().count() == parameters.size(),
                "parameters() needs at least one, and a different name for each");
        assertFalse(examples().isEmpty(), "examples() needs at least one set of parameters");
        examples().forEach(example -> requireAllowed(example, "examples()"));
        assertTrue(
                family().settingNames().containsAll(family().settings().keySet()),
                "settingNames() must hold every key of settings()");
        assertEquals(
                parameters.toString(),
                family().withSettings(family().settings()).parameters().toString(),
                "withSettings(settings()) must give the same family again");
    }

    /** Saved hazards are written with settings(), and read back by withSettings on a new instance. */
    @Test
    final void settingsSurviveSaving() {
        // idm itself saves words and inner families.
        HazardFamily fresh = family().familySettings().isEmpty()
                        && family().wordSettingNames().isEmpty()
                ? SettingsRoundTrip.freshInstance(family())
                : family();
        SettingsRoundTrip.require(fresh, family(), "family()");
        SettingsRoundTrip.requireForTrialValues(fresh);
        if (!fresh.settingNames().isEmpty()) {
            Hazard hazard = family().hazard(examples().get(0).clone());
            double[] times = times(hazard);
            SettingsRoundTrip.requireOfChosen(
                    fresh,
                    Alias.simulate(
                            IllnessDeathModel.of(hazard, Hazard.zero(), Hazard.zero(), Clock.FORWARD),
                            PATIENTS / 10,
                            times[times.length - 1]));
        }
    }

    @Test
    final void startsNearAConstantHazardInAnyTimeUnit() {
        for (double rate : new double[] {1e-9, 1e-3, 1, 1e3}) {
            double[] start = family().start(rate);
            requireAllowed(start, "start(" + rate + ")");
            double reached = family().hazard(start).cumulativeHazard(1 / rate);
            assertTrue(
                    reached > 0.05 && reached < 20,
                    "start(" + rate + ") must give H(1 / rate) near 1, not " + reached
                            + "; let the scale follow the rate");
        }
    }

    @Test
    final void givesNumbersInTheFarTails() {
        forEach((hazard, label) -> {
            double typical = times(hazard)[0];
            double before = 0;
            for (int exponent = -100; exponent <= 100; exponent++) {
                double t = typical * Math.pow(10, exponent);
                double cumulative = hazard.cumulativeHazard(t);
                assertTrue(
                        cumulative >= before * (1 - 1e-9),
                        label + "cumulativeHazard(" + t + ") is " + cumulative + " after " + before
                                + "; it must never fall or be NaN, so work in logs");
                assertTrue(
                        exponent > -100 || cumulative < 1e-6,
                        label + "cumulativeHazard must start from 0, but is " + cumulative + " at " + t);
                assertTrue(
                        hazard.hazard(t) >= 0,
                        label + "hazard(" + t + ") is " + hazard.hazard(t)
                                + "; it must be 0 or more and never NaN, so work in logs");
                before = cumulative;
            }
        });
    }

    /** A search for the maximum tries values far from the data's. */
    @Test
    final void throwsNowhereInItsDomain() {
        for (double[] example : examples()) {
            double[] times = times(family().hazard(example.clone()));
            for (int i = 0; i < example.length; i++) {
                for (double factor : FACTORS) {
                    for (double value : new double[] {example[i] * factor, example[i] + factor, 1 - factor}) {
                        double[] moved = example.clone();
                        moved[i] = value;
                        if (family().parameters().get(i).allows(value)) {
                            assertDoesNotThrow(
                                    () -> {
                                        Hazard hazard = family().hazard(moved.clone());
                                        Arrays.stream(times)
                                                .forEach(t -> hazard.hazardGiven(t, hazard.cumulativeHazard(t)));
                                    },
                                    "with " + Arrays.toString(moved)
                                            + " it throws, though parameters() allows that; narrow the domain, as with belowOne(), or return a hazard with a defect()");
                        }
                    }
                }
            }
        }
    }

    @Test
    final void hazardIsTheDerivativeOfTheCumulativeHazard() {
        forEach((hazard, label) -> {
            for (double t : times(hazard)) {
                double step = 1e-5 * t;
                if (Arrays.stream(hazard.breakpoints()).noneMatch(jump -> Math.abs(jump - t) <= step)) {
                    double slope = (hazard.cumulativeHazard(t + step) - hazard.cumulativeHazard(t - step)) / (2 * step);
                    assertEquals(
                            slope,
                            hazard.hazard(t),
                            1e-6 * slope + 1e-9 / t,
                            label + "hazard(" + t + ") must be the derivative of cumulativeHazard");
                }
            }
        });
    }

    @Test
    final void shortcutsAgreeWithTheRequiredMethods() {
        forEach((hazard, label) -> {
            for (double t : times(hazard)) {
                double rate = hazard.hazard(t);
                double cumulative = hazard.cumulativeHazard(t);
                assertEquals(
                        rate,
                        hazard.hazardGiven(t, cumulative),
                        1e-9 * rate,
                        label + "hazardGiven must equal hazard at " + t);
                assertEquals(
                        rate,
                        Math.exp(hazard.logHazard(t)),
                        1e-9 * rate,
                        label + "logHazard must be the logarithm of hazard at " + t);
                hazard.inverseCumulativeHazard(cumulative)
                        .ifPresent(time -> assertEquals(
                                cumulative,
                                hazard.cumulativeHazard(time),
                                1e-9 * cumulative,
                                label + "inverseCumulativeHazard must invert cumulativeHazard"));
            }
            double far = 1e80 * times(hazard)[0];
            double slope = (hazard.cumulativeHazard(1e10 * far) - hazard.cumulativeHazard(far)) / Math.log(1e10);
            hazard.tailIndex()
                    .ifPresent(index -> assertTrue(
                            Double.isInfinite(index) ? !(slope < 10) : Math.abs(slope - index) <= 0.02 * index + 1e-9,
                            label + "tailIndex is " + index + ", but far out H(t) / log t is " + slope));
        });
    }

    @Test
    final void rescalesToTheSameHazard() {
        for (double[] example : examples()) {
            Hazard hazard = family().hazard(example.clone());
            family().rescale(example.clone(), 365)
                    .map(family()::hazard)
                    .ifPresent(
                            stretched -> Arrays.stream(times(hazard))
                                    .forEach(
                                            t -> assertEquals(
                                                    hazard.cumulativeHazard(t),
                                                    stretched.cumulativeHazard(365 * t),
                                                    1e-9 * hazard.cumulativeHazard(t),
                                                    "rescale(parameters, factor) must give at factor * t the cumulative hazard that was at t")));
        }
    }

    /** The family serves for 0→1, and under left truncation for 1→2. */
    @Test
    final void fitRecoversTheParameters() {
        for (double[] example : examples()) {
            Hazard hazard = family().hazard(example.clone());
            double[] times = times(hazard);
            Trial trial = Alias.simulate(
                    IllnessDeathModel.of(hazard, Hazard.zero(), hazard, Clock.FORWARD),
                    PATIENTS,
                    1.5 * times[times.length - 1]);
            Results general = fit(trial, false);
            Results byFamily = fit(trial, true);
            assertTrue(
                    estimate(byFamily, "log_lik").estimate().orElseThrow()
                            > estimate(general, "log_lik").estimate().orElseThrow() - 1e-4,
                    "maximize and the other hooks must reach the maximum that the general optimiser finds");
            for (int i = 0; i < example.length; i++) {
                ResultRow row =
                        estimate(byFamily, "01." + family().parameters().get(i).name());
                assertTrue(
                        row.estimate().orElseThrow() == example[i]
                                || (row.lower().orElse(Double.NaN) <= example[i]
                                        && example[i] <= row.upper().orElse(Double.NaN)),
                        "a fit to data from " + Arrays.toString(example) + " gave " + row
                                + "; check that the data can tell the parameters apart");
            }
        }
    }

    private Results fit(Trial trial, boolean hooks) {
        return Analysis.of(Catalog.load().with(Alias.of(HazardFamily.class, family(), hooks)))
                .withModels(Alias.NAME)
                .withMeasures()
                .withIntervals("delta")
                .withLevel(0.99999)
                .run(trial);
    }

    private static ResultRow estimate(Results results, String name) {
        ResultRow row = results.row(Trial.ALL, Alias.NAME, Quantity.of(name)).orElseThrow();
        assertTrue(
                row.estimate().isPresent(), "the family cannot be fitted to its own data; check start(rate): " + row);
        return row;
    }

    private void requireAllowed(double[] values, String source) {
        List<Parameter> parameters = family().parameters();
        assertTrue(
                values.length == parameters.size()
                        && IntStream.range(0, values.length)
                                .allMatch(i -> parameters.get(i).allows(values[i])),
                source + " gave " + Arrays.toString(values) + ", but the parameters are " + parameters);
    }

    private void forEach(BiConsumer<Hazard, String> check) {
        examples()
                .forEach(example ->
                        check.accept(family().hazard(example.clone()), "with " + Arrays.toString(example) + ", "));
    }

    /** Returns the times at which H reaches a range of levels, by bisection of log time. */
    private static double[] times(Hazard hazard) {
        double[] times = Arrays.stream(LEVELS)
                .map(level -> {
                    double low = -100;
                    double high = 100;
                    while (high - low > 1e-3) {
                        double middle = (low + high) / 2;
                        if (hazard.cumulativeHazard(Math.exp(middle)) < level) {
                            low = middle;
                        } else {
                            high = middle;
                        }
                    }
                    return high;
                })
                .filter(logTime -> logTime < 100)
                .map(Math::exp)
                .toArray();
        assertTrue(times.length > 3, "cumulativeHazard must reach 0.3 under every example");
        return times;
    }
}
