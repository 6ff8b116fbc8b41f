package org.idm.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.idm.api.Clock;
import org.idm.api.DependenceMeasure;
import org.idm.api.InvalidInputException;
import org.idm.api.JointDistribution;
import org.idm.api.ModelSpec;
import org.idm.api.PluginException;
import org.idm.api.Quantity;
import org.idm.api.Results;
import org.junit.jupiter.api.Test;

class MeasureSettingsTest {
    /** P(OS is above its quantile q | PFS is above its own). */
    private record Tail(String name, double q) implements DependenceMeasure {
        @Override
        public double value(JointDistribution law) {
            return law.survival(law.pfs().quantile(q), law.os().quantile(q)) / (1 - q);
        }

        @Override
        public Set<String> settingNames() {
            return Set.of("q");
        }

        @Override
        public DependenceMeasure withSettings(Map<String, List<Double>> settings) {
            return new Tail(name, settings.getOrDefault("q", List.of(q)).get(0));
        }
    }

    private static final Catalog CATALOG = Catalog.load().with(new Tail("tail", 0.5));
    private static final ModelSpec SPEC =
            ModelSpec.of("exponential(rate=1)", "none", "exponential(rate=2)", Clock.RESET);

    @Test
    void eachSettingHasARowOfItsOwn() {
        Results results =
                Analysis.of(CATALOG).withMeasures("tail", "tail(q=0.9)").evaluate(SPEC);
        JointDistribution law = ModelLaw.of(CATALOG.model(SPEC)).jointDistribution();
        assertArrayEquals(
                new double[] {new Tail("", 0.5).value(law), new Tail("", 0.9).value(law)},
                results.rows().stream()
                        .limit(2)
                        .mapToDouble(row -> row.estimate().orElseThrow())
                        .toArray(),
                1e-12);
        assertEquals(Quantity.of("tail(q=0.9)"), results.rows().get(1).quantity());
        assertTrue(
                CATALOG.plugins().stream().anyMatch(plugin -> plugin.settings().equals(List.of("q"))));
        assertTrue(assertThrows(InvalidInputException.class, () -> CATALOG.measure("tail(p=1)"))
                .getMessage()
                .contains("'p' is no setting"));
    }

    @Test
    void aPluginKeepsTheNameOfALaterBuiltIn() {
        assertEquals(
                Set.of("q"),
                CATALOG.with(new Tail("explained", 0.5)).measure("explained").settingNames());
        assertThrows(PluginException.class, () -> CATALOG.with(new Tail("pearson", 0.5)));
    }

    @Test
    void equalInputsGiveEqualValues() {
        assertEquals(CATALOG.model(SPEC), Catalog.load().model(SPEC));
        assertNotEquals(CATALOG.model(SPEC), CATALOG.model(SPEC.withEntryEffect(1)));
        assertEquals(Analysis.of(CATALOG).evaluate(SPEC), Analysis.of(CATALOG).evaluate(SPEC));
        assertEquals(
                "h01 exponential(rate=1), h02 none, h12 exponential(rate=2) on the reset clock",
                CATALOG.model(SPEC).toString());
    }
}
