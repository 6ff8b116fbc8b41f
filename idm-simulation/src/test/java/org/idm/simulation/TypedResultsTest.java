package org.idm.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Set;
import java.util.stream.Collectors;
import org.idm.api.Clock;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.Results;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.Scope;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.junit.jupiter.api.Test;

/** Rows keep whom they describe, and refusals their kind and settings. */
class TypedResultsTest {
    private static final ModelSpec HAZARDS =
            ModelSpec.of("exponential(rate=0.1)", "exponential(rate=0.02)", "exponential(rate=0.2)", Clock.RESET);
    private static final Simulation SIMULATION = Simulation.of(
            Analysis.of(Catalog.load()),
            TrialDesign.of(60, Arm.of("a", HAZARDS), Arm.of("b", HAZARDS))
                    .withLooks(Look.of().withOsEvents(30))
                    .withOsTest(SequentialTest.of(0.025)));

    @Test
    void powerDescribesTheWholeTrialAndEachArm() {
        Results results = SIMULATION.power(10);
        assertEquals(
                Set.of(new Scope.WholeTrial(), new Scope.Arm("a"), new Scope.Arm("b")),
                results.rows().stream().map(row -> RowKey.of(row).scope()).collect(Collectors.toSet()));
    }

    @Test
    void aRefusalNamesJavasMethod() {
        InvalidInputException refusal = assertThrows(
                InvalidInputException.class,
                () -> SIMULATION.solve(Sizing.ofOsEvents(0.8).withGoal(Sizing.Goal.PFS), 100));
        assertEquals("conflict", refusal.code());
        assertEquals("the design tests OS alone; leave out withGoal", refusal.getMessage());
        assertEquals(
                "the design tests OS alone", refusal.content().withoutAdvice().toString());
    }
}
