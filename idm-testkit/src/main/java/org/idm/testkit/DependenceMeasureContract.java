package org.idm.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.idm.api.Clock;
import org.idm.api.CurveMeasure;
import org.idm.api.DependenceMeasure;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.JointDistribution;
import org.idm.api.Range;
import org.idm.api.ResultRow;
import org.idm.api.UndefinedException;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.ModelLaw;
import org.junit.jupiter.api.Test;

/** What idm relies on in a dependence measure. A subclass names the measure; each failure says what to fix. */
public abstract class DependenceMeasureContract {
    /** For subclasses. */
    protected DependenceMeasureContract() {}

    /** Returns the measure. */
    protected abstract DependenceMeasure measure();

    /** Returns whether the measure is the same in every time unit, as a correlation is. The default is true, unless it has a latest time. */
    protected boolean isUnitFree() {
        return measure().latestTime().isEmpty();
    }

    /** Returns the value when PFS and OS are the same for everyone. The default is 1 for a correlation, and else nothing. */
    protected OptionalDouble valueWhenPfsIsOs() {
        return measure().range() == Range.CORRELATION ? OptionalDouble.of(1) : OptionalDouble.empty();
    }

    /** Returns by how much two values that should be equal may differ. The default is 1e-6; raise it for a measure with a coarser integral of its own. */
    protected double tolerance() {
        return 1e-6;
    }

    /** Returns how far the value on 20,000 patients may be from the truth, relative to it if that is above 1. The default is 0.03; raise it for a measure of a tail. */
    protected double sampleTolerance() {
        return 0.03;
    }

    /** Returns whether the measure is undefined unless the law {@linkplain JointDistribution#isContinuous is continuous}. The default is false. */
    protected boolean needsContinuousLaw() {
        return false;
    }

    @Test
    final void describesItself() {
        Alias.requireName(measure().name());
        assertFalse(
                measure() instanceof CurveMeasure,
                "the measure is a curve, so its test must extend CurveMeasureContract");
        assertTrue(
                measure().label().length() <= 40 && measure().label().lines().count() <= 1,
                "label() must fit a column: one line of up to 40 characters");
    }

    @Test
    final void isRepeatableOnBothClocksWithAndWithoutAHorizon() {
        for (Clock clock : Clock.values()) {
            for (JointDistribution law : List.of(
                    law(model(1, clock)),
                    law(model(1, clock)).restrictedTo(4 * measure().latestTime().orElse(1)))) {
                double value = value(law);
                assertArrayEquals(
                        new double[] {value, value},
                        IntStream.range(0, 2)
                                .parallel()
                                .mapToDouble(i -> measure().value(law))
                                .toArray(),
                        "value must depend on the law alone: no random numbers, and no state between calls");
            }
        }
    }

    @Test
    final void looksNoFurtherThanItsLatestTime() {
        measure().latestTime().ifPresent(time -> {
            JointDistribution law = law(model(1, Clock.RESET));
            assertEquals(
                    value(law),
                    value(law.restrictedTo(1.001 * time)),
                    tolerance(),
                    "value depends on the law after latestTime(); return a later time, or none");
        });
    }

    @Test
    final void ignoresTheTimeUnit() {
        assumeTrue(isUnitFree(), "the measure has a unit");
        assertEquals(
                value(law(model(1, Clock.FORWARD))),
                value(law(model(86_400, Clock.FORWARD))),
                tolerance(),
                "value changes with the time unit; take times from the law's quantiles, or override isUnitFree");
    }

    @Test
    final void knowsPerfectDependence() {
        valueWhenPfsIsOs()
                .ifPresent(expected -> assertEquals(
                        expected,
                        value(law(IllnessDeathModel.of(Hazard.zero(), power(1, 1), Hazard.zero(), Clock.FORWARD))),
                        tolerance(),
                        "value is wrong when PFS equals OS; check the formula, or override valueWhenPfsIsOs"));
    }

    @Test
    final void agreesWithALargeSample() {
        IllnessDeathModel model = model(1, Clock.RESET);
        ResultRow row = Analysis.of(Catalog.load().with(Alias.of(DependenceMeasure.class, measure(), true)))
                .withModels("km-weighted")
                .withMeasures(Alias.NAME)
                .withResamples(0)
                .run(Alias.simulate(model, 20_000, Double.POSITIVE_INFINITY))
                .rows()
                .stream()
                .filter(any -> any.quantity().name().equals(Alias.NAME))
                .findFirst()
                .orElseThrow();
        if (needsContinuousLaw()) {
            assertTrue(
                    row.estimate().isEmpty(),
                    "value must throw UndefinedException on a law that is not continuous: " + row);
            return;
        }
        double truth = value(law(model));
        assertEquals(
                truth,
                row.estimate().orElse(Double.NaN),
                sampleTolerance() * Math.max(1, Math.abs(truth)),
                "value on the empirical law of 20,000 patients must be near that on their true law; do not assume a density, or override sampleTolerance or needsContinuousLaw: "
                        + row);
    }

    @Test
    final void saysWhenItDoesNotExist() {
        Hazard late = Hazard.of(t -> t > 1 ? 1 : 0, t -> Math.max(0, t - 1));
        JointDistribution constant = law(IllnessDeathModel.of(Hazard.zero(), late, Hazard.zero(), Clock.FORWARD))
                .restrictedTo(0.5);
        for (JointDistribution law :
                List.of(constant, law(IllnessDeathModel.of(power(1, 1), power(1, 1), Hazard.zero(), Clock.FORWARD)))) {
            try {
                value(law);
            } catch (UndefinedException e) {
                assertFalse(e.getMessage().isBlank(), "an UndefinedException needs the reason as its message");
            }
        }
        JointDistribution unknown = unknownLaw();
        assertThrows(
                UndefinedException.class,
                () -> measure().value(unknown),
                "value must let the law's UndefinedException pass, and not put a number in its place");
    }

    private double value(JointDistribution law) {
        double value = measure().value(law);
        assertEquals(
                0,
                value - measure().range().clamp(value),
                1e-6,
                "value is " + value + ", which is no number in range() "
                        + measure().range() + "; throw UndefinedException where it does not exist");
        return value;
    }

    private static JointDistribution law(IllnessDeathModel model) {
        return ModelLaw.of(model).jointDistribution();
    }

    /** A local measure gets events around its own time. */
    private IllnessDeathModel model(double factor, Clock clock) {
        double unit = factor * measure().latestTime().orElse(1);
        return IllnessDeathModel.of(power(1.5 * unit, 1.4), power(8 * unit, 0.9), power(unit, 1.1), clock);
    }

    private static Hazard power(double scale, double shape) {
        return Hazard.of(t -> shape / scale * Math.pow(t / scale, shape - 1), t -> Math.pow(t / scale, shape));
    }

    static JointDistribution unknownLaw() {
        return (JointDistribution) java.lang.reflect.Proxy.newProxyInstance(
                JointDistribution.class.getClassLoader(),
                new Class<?>[] {JointDistribution.class},
                (proxy, method, arguments) -> {
                    throw new UndefinedException("nothing is known of this law");
                });
    }
}
