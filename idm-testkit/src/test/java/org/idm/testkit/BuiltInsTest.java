package org.idm.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.idm.api.CurveMeasure;
import org.idm.api.DependenceMeasure;
import org.idm.api.HazardFamily;
import org.idm.core.Catalog;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class BuiltInsTest {
    abstract static class Family extends HazardFamilyContract {
        private final String spec;
        private final double[][] examples;

        Family(String spec, double[]... examples) {
            this.spec = spec;
            this.examples = examples;
        }

        @Override
        protected HazardFamily family() {
            return CATALOG.family(spec);
        }

        @Override
        protected List<double[]> examples() {
            return List.of(examples);
        }
    }

    abstract static class Measure extends DependenceMeasureContract {
        @Override
        protected DependenceMeasure measure() {
            return CATALOG.measure(getClass().getSimpleName().toLowerCase(Locale.ROOT));
        }
    }

    private static final Catalog CATALOG = Catalog.load();

    private static double[] of(double... values) {
        return values;
    }

    @Nested
    class Exponential extends Family {
        Exponential() {
            super("exponential", of(0.5), of(2e-8));
        }
    }

    @Nested
    class Weibull extends Family {
        Weibull() {
            super("weibull", of(0.004, 0.7), of(1e-20, 11));
        }
    }

    @Nested
    class Gompertz extends Family {
        Gompertz() {
            super("gompertz", of(0.02, 0.15), of(0.002, -0.001), of(1, 0));
        }
    }

    @Nested
    class Lognormal extends Family {
        Lognormal() {
            super("lognormal", of(1, 0.9), of(17, 0.1));
        }
    }

    @Nested
    class Gamma extends Family {
        Gamma() {
            super("gamma", of(1.7, 0.4), of(0.3, 1e-4), of(900, 10));
        }
    }

    @Nested
    class Loglogistic extends Family {
        Loglogistic() {
            super("loglogistic", of(3.5, 2), of(0.8, 1800));
        }
    }

    @Nested
    class Gengamma extends Family {
        Gengamma() {
            super("gengamma", of(1, 0.8, 0.4), of(6, 0.5, -1.3), of(2, 1, 0), of(2, 0.6, 2.5));
        }
    }

    @Nested
    class Piecewise extends Family {
        Piecewise() {
            super("piecewise(cuts=[3,8])", of(0.1, 0.3, 0.05), of(0.2, 0, 0.1), of(0.1, 0.3, 0));
        }
    }

    @Nested
    class Spline extends Family {
        Spline() {
            super("spline(knot_times=[10,300,2500])", of(-12, 2, 0.05), of(-6, 0.9, -0.02));
        }
    }

    @Nested
    class CuredWeibull extends Family {
        CuredWeibull() {
            super("cure:weibull", of(0.4, 0.6, 1.2), of(0.05, 1e-4, 0.9));
        }
    }

    @Nested
    class Pearson extends Measure {}

    @Nested
    class Kendall extends Measure {}

    @Nested
    class Spearman extends Measure {}

    @Nested
    class Explained extends Measure {
        @Override
        protected boolean needsContinuousLaw() {
            return true;
        }

        @Override
        protected OptionalDouble valueWhenPfsIsOs() {
            return OptionalDouble.of(1);
        }
    }

    @Test
    void everyBuiltInIsUnderContract() {
        Set<String> tested = Arrays.stream(getClass().getDeclaredClasses())
                .map(type -> type.getSimpleName().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        CATALOG.plugins()
                .forEach(plugin -> assertTrue(tested.contains(plugin.name().replace("-", "")), plugin.name()));
    }

    @Nested
    class Genf extends Family {
        Genf() {
            super("genf", of(1, 0.7, 0.4, 1.2), of(5, 0.4, -0.6, 2));
        }
    }

    @Nested
    class Auc extends CurveMeasureContract {
        @Override
        protected CurveMeasure curve() {
            return (CurveMeasure) CATALOG.measure("auc");
        }
    }

    @Nested
    class CrossRatio extends CurveMeasureContract {
        @Override
        protected CurveMeasure curve() {
            return (CurveMeasure) CATALOG.measure("cross-ratio");
        }

        @Override
        protected boolean needsContinuousLaw() {
            return true;
        }
    }
}
