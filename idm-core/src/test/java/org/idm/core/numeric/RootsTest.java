package org.idm.core.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RootsTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e-3, 7, 1e200})
    void aRootIsFoundOnAnyScale(double root) {
        DoubleUnaryOperator f = t -> Math.log1p(t / root);
        assertEquals(1, Roots.invert(f, (t, value) -> 1 / (root + t), Math.log(2), 1, 1e-7) / root, 1e-12);
        assertEquals(1, Roots.invertBySecants(f, Math.log(2), 1) / root, 1e-11);
    }

    @Test
    void aWrongSlopeOnlyCostsSteps() {
        assertEquals(3, Roots.invert(t -> t * t, (t, value) -> -1, 9, 1, 1e-14), 1e-12);
    }

    @Test
    void aTargetThatIsNeverReachedGivesInfinity() {
        assertEquals(Double.POSITIVE_INFINITY, Roots.invertBySecants(t -> t / (1 + t), 2, 1));
    }

    @Test
    void aPlateauGivesItsFirstTimeAndAJumpItsOwn() {
        assertEquals(2, Roots.firstReaching(t -> Math.min(t, 2) + Math.max(0, t - 5), 2, 4), 1e-12);
        assertEquals(3, Roots.firstReaching(t -> t < 3 ? t : t + 10, 8, 1), 1e-7);
    }

    @Test
    void aZeroIsFoundInEitherDirection() {
        assertEquals(Math.PI / 2, Roots.between(Math::cos, 3, 0), 1e-11);
        assertEquals(1e-6, Roots.between(x -> x - 1e-6, 0, 1), 1e-13);
    }
}
