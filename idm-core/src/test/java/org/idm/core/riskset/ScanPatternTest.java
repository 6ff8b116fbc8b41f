package org.idm.core.riskset;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScanPatternTest {
    /** Progressions have a mean of four spacings, and each patient dies up to three spacings after that was seen. */
    private static OptionalDouble spacing(
            int size, double spacing, DoubleUnaryOperator seen, DoubleUnaryOperator death) {
        SplittableRandom random = new SplittableRandom(1);
        return ScanPattern.of(List.of(Cohort.of(Stream.generate(() -> {
                    double pfs = seen.applyAsDouble(4 * spacing * random.nextExponential());
                    return Patient.of(pfs, true, death.applyAsDouble(pfs + spacing * random.nextDouble(0.01, 3)), true);
                })
                .limit(size)
                .toList())));
    }

    @ParameterizedTest
    @CsvSource({"42, 30", "63, 400", "1.38, 200", "0.25, 5000"})
    void theLongestSpacingIsFoundInAnyUnit(double spacing, int size) {
        assertEquals(OptionalDouble.of(spacing), spacing(size, spacing, t -> spacing * Math.ceil(t / spacing), t -> t));
    }

    @Test
    void scansMayBeAFewDaysOffAndSomeFarOff() {
        SplittableRandom random = new SplittableRandom(2);
        assertEquals(
                OptionalDouble.of(56),
                spacing(
                        200,
                        56,
                        t -> 56 * Math.ceil(t / 56)
                                + (random.nextInt(5) == 0 ? random.nextInt(8, 30) : random.nextInt(-3, 4)),
                        t -> t));
    }

    @Test
    void exactRoundedOrFewTimesShowNone() {
        DoubleUnaryOperator monthly = t -> 30 * Math.ceil(t / 30);
        assertEquals(OptionalDouble.empty(), spacing(300, 30, t -> t, t -> t));
        assertEquals(OptionalDouble.empty(), spacing(300, 30, monthly, monthly));
        assertEquals(OptionalDouble.empty(), spacing(29, 30, monthly, t -> t));
    }

    @ParameterizedTest
    @CsvSource({
        "100, true, 150, true, 0, 58",
        "30, true, 150, true, 0, 0",
        "100, true, 150, false, 70, 70",
        "100, true, 100, true, 0, 84",
        "84, true, 84, true, 0, 42",
        "84.0000000001, true, 84.0000000001, true, 0, 42",
        "20, true, 20, true, 0, 0",
        "100, true, 100, true, 90, 90",
        "90, false, 150, true, 0, 90",
        "90, false, 90, false, 0, -1"
    })
    void theSpacingGivesTheLastClearScan(
            double pfs, boolean pfsEvent, double os, boolean died, double entry, double clear) {
        assertEquals(
                clear,
                Patient.of(pfs, pfsEvent, os, died)
                        .withEntry(entry)
                        .withAssessmentsEvery(42)
                        .lastClear()
                        .orElse(-1));
    }
}
