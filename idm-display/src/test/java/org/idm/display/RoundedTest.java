package org.idm.display;

import static org.idm.display.Sample.ALL;
import static org.idm.display.Sample.PEARSON;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.Statistic;
import org.junit.jupiter.api.Test;

class RoundedTest {
    private static final RowKey KEY = ALL.key("weibull", PEARSON);

    @Test
    void anIntervalHasTheDigitsOfItsEstimate() {
        ResultRow row = KEY.row(12.34567).withInterval(0.98765, 123.456);
        assertEquals("12.346 (0.988, 123.456)", Rounded.measure(row));
        assertEquals("12.35 (0.9877, 123.5)", Rounded.value(KEY.row(12.34567).withInterval(0.98766, 123.456)));
        assertEquals("12.35 (0.99, 123.46)", Rounded.brief(row));
        assertEquals("1.03 (0.08, 10.29)", Rounded.years(row, 12));
    }

    @Test
    void aLimitThatIsMissingAloneIsOpen() {
        assertEquals("5 (3, open)", Rounded.value(KEY.row(5).withLowerLimit(3)));
        assertEquals("5 (open, 8)", Rounded.value(KEY.row(5).withUpperLimit(8)));
        assertEquals("5", Rounded.value(KEY.row(5)));
    }

    @Test
    void aMissingNumberSaysWhichKindItIsAndKeepsItsLimit() {
        assertEquals("not computed", Rounded.value(KEY.undefined(UndefinedException.notComputed("no convergence"))));
        assertEquals(
                "undefined (3, open)",
                Rounded.value(KEY.undefined(UndefinedException.doesNotExist("not reached"))
                        .withLowerLimit(3)));
    }

    @Test
    void roundingMakesNothingPerfectCertainOrZero() {
        assertEquals("0.996", Rounded.dependence(KEY.row(0.996)));
        assertEquals("1.00", Rounded.dependence(KEY.row(1)));
        assertEquals("-0.0034", Rounded.brief(-0.00341));
        assertEquals(
                List.of("below 1%", "1%", "99%", "above 99%"),
                Stream.of(0.0, 0.006, 0.994, 1.0).map(Rounded::chance).toList());
    }

    @Test
    void aSimulatedNumberHasFewerDigitsAndItsError() {
        ResultRow simulated = KEY.row(0.123456789).withStandardError(0.00234);
        assertEquals("0.1234568", Rounded.precise(KEY.row(0.123456789)));
        assertEquals("0.1235 +/- 0.0023", Rounded.precise(simulated));
        assertEquals("0.123 +/- 0.0023", Rounded.summary(simulated, Statistic.COVERAGE));
        assertEquals("0.1235 +/- 0.0023", Rounded.summary(simulated, Statistic.BIAS));
        assertEquals("0.1235", Rounded.summary(simulated, Statistic.MEAN));
    }

    @Test
    void aLabelKeepsItsTimesExact() {
        assertEquals("p_01(0, 1.23456789)", Rounded.label(Quantity.of("p_01", 0, 1.23456789)));
    }
}
