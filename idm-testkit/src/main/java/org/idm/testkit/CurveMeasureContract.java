package org.idm.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.OptionalDouble;
import org.idm.api.CurveMeasure;
import org.idm.api.DependenceMeasure;
import org.idm.api.JointDistribution;
import org.idm.api.Range;
import org.idm.api.UndefinedException;
import org.junit.jupiter.api.Test;

/** What idm relies on in a measure that is a curve. One of its points, at two quantiles of the law, is held to the contract of any measure. */
public abstract class CurveMeasureContract extends DependenceMeasureContract {
    /** For subclasses. */
    protected CurveMeasureContract() {}

    /** Returns the measure. */
    protected abstract CurveMeasure curve();

    @Override
    protected OptionalDouble valueWhenPfsIsOs() {
        return OptionalDouble.empty();
    }

    @Override
    protected final DependenceMeasure measure() {
        CurveMeasure curve = curve();
        return new DependenceMeasure() {
            @Override
            public String name() {
                return curve.name();
            }

            @Override
            public String label() {
                return curve.label();
            }

            @Override
            public Range range() {
                return curve.range();
            }

            @Override
            public double value(JointDistribution law) {
                double early = law.pfs().quantile(0.4);
                double late = law.os().quantile(0.6);
                for (double[] point : new double[][] {{early, late}, {late, late}, {late, early}, {0, late}}) {
                    if (curve.hasPoint(point[0], point[1])) {
                        return curve.value(law, point[0], point[1]);
                    }
                }
                throw new UndefinedException(
                        "hasPoint is false for s < t, s = t, s > t and s = 0, so the curve would have no rows");
            }
        };
    }

    @Test
    final void letsTheLawsRefusalPass() {
        JointDistribution unknown = unknownLaw();
        for (double s : new double[] {0, 1, 2, 3}) {
            if (curve().hasPoint(s, 2)) {
                assertThrows(
                        UndefinedException.class,
                        () -> curve().value(unknown, s, 2),
                        "value must let the law's UndefinedException pass, and not put a number in its place");
            }
        }
    }
}
