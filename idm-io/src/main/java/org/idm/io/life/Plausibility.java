package org.idm.io.life;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;

/**
 * Refuses rates that no population could have, and names their likely unit. It compares their sum with that of a modern
 * population over the same ages. The oldest ages, at which populations differ least, weigh most in it.
 */
final class Plausibility {
    /** Infants' mortality has varied a hundredfold, and the rates of centenarians are mostly chance. */
    private static final int YOUNGEST = 5;

    private static final int OLDEST = 100;
    /** Rates per month are about a tenth of the standard, and the longest-lived populations a third of it or more. */
    private static final double LEAST_RATIO = 0.15;
    /** From this age on, those populations have half of the standard or more. */
    private static final int OLD = 85;

    private static final double LEAST_RATIO_IF_OLD = 0.2;
    /** Percentages are over 30 times the standard. */
    private static final double MOST_RATIO = 25;
    /** What war and infection have added each year, at ages at which the standard is next to nothing. */
    private static final double MOST_ADDED = 0.02;

    /** Populations of the last hundred years lie between these multiples of the standard. */
    private static final double LEAST_USUAL = 0.35;

    private static final double MOST_USUAL = 8;

    private static final double LEAST_USUAL_IF_OLD = 0.5;
    private static final double MOST_HAZARD = 10;
    private static final double LEAST_SURVIVAL = 0.6;

    private record Unit(String name, double factor, String remedy) {}

    private static final List<Unit> UNITS = List.of(
            new Unit("per day", 1 / 365.25, "multiply hazards by 365.25"),
            new Unit("per week", 7 / 365.25, "multiply hazards by 52.18"),
            new Unit("per month", 1 / 12.0, "multiply hazards by 12"),
            new Unit("in percent", 100, "divide them by 100"),
            new Unit("per thousand", 1000, "divide them by 1000"),
            new Unit("per 10,000", 10_000, "divide them by 10,000"),
            new Unit("per 100,000", 100_000, "divide them by 100,000"));

    private Plausibility() {}

    /** A Gompertz-Makeham hazard near that of rich countries today: 0.006 at 60, 0.05 at 80 and 0.37 at 100. */
    private static double standard(int age) {
        return 0.0001 + 0.006 * Math.exp(0.103 * (Math.min(age, OLDEST) - 60));
    }

    static boolean suitsOpenAge(int age, double hazard) {
        return hazard >= LEAST_RATIO * standard(age) && hazard <= MOST_HAZARD;
    }

    /** Returns whether even the longest-lived populations hardly have rates as low as these. */
    static boolean areUnusuallyLow(List<Rate> rates) {
        double sum = 0;
        double expected = 0;
        int end = 0;
        for (Rate rate : rates) {
            if (rate.age().first() < OLDEST) {
                end = rate.age().first() + rate.years();
                sum += rate.hazard() * rate.years();
                expected += IntStream.range(rate.age().first(), end)
                        .mapToDouble(Plausibility::standard)
                        .sum();
            }
        }
        return sum < (end >= OLD ? LEAST_USUAL_IF_OLD : LEAST_USUAL) * expected;
    }

    /** The second argument names the sex in a message. */
    static void require(List<Rate> rates, String whose) {
        List<Rate> judged = rates.stream()
                .filter(rate -> rate.age().first() >= YOUNGEST
                        && rate.age().first() <= OLDEST
                        && !rate.age().open())
                .toList();
        if (!judged.isEmpty() && judged.stream().allMatch(rate -> rate.value() >= 0)) {
            requireDeaths(judged, whose);
            requireYearly(judged, whose);
        }
        for (Rate rate : rates) {
            if (rate.isImpossibleProbability()) {
                throw Refusal.INVALID_DATA.of(stated(rate, whose)
                        + "; it must be a probability from 0 to below 1, not in percent or per thousand");
            }
        }
    }

    private static void requireDeaths(List<Rate> rates, String whose) {
        Rate first = rates.get(0);
        if (first.value() > LEAST_SURVIVAL
                && rates.get(rates.size() - 1).value() < first.value()
                && rates.stream().allMatch(rate -> rate.value() <= 1)) {
            throw Refusal.INVALID_DATA.of(stated(first, whose)
                    + " and falls with age, so these seem to be probabilities of survival (px); give qx = 1 - px");
        }
    }

    private static void requireYearly(List<Rate> rates, String whose) {
        Rate last = rates.get(rates.size() - 1);
        int from = rates.get(0).age().first();
        int to = last.age().first() + last.years();
        double expected =
                IntStream.range(from, to).mapToDouble(Plausibility::standard).sum();
        boolean scaled = rates.stream().anyMatch(Rate::isImpossibleProbability);
        double sum = rates.stream()
                .mapToDouble(rate -> scaled ? rate.value() : rate.hazard() * rate.years())
                .sum();
        boolean low = sum > 0 && sum < (to >= OLD ? LEAST_RATIO_IF_OLD : LEAST_RATIO) * expected;
        boolean high = sum > MOST_RATIO * expected + MOST_ADDED * (to - from);
        if (high && 2 * rates.stream().filter(rate -> ratio(rate) > MOST_RATIO).count() < rates.size()) {
            throw Refusal.INVALID_DATA.of(
                    stated(Collections.max(rates, Comparator.comparingDouble(Plausibility::ratio)), whose)
                            + ", which no population has at that age; correct it");
        }
        if (low || high) {
            throw Refusal.INVALID_DATA.of(stated(last, whose) + ", and no population has rates as "
                    + (low ? "low" : "high") + " as these. " + likelyUnit(sum / expected));
        }
    }

    /** Populations differ more at young ages, so that two units may fit. */
    private static String likelyUnit(double ratio) {
        List<Unit> units = UNITS.stream()
                .filter(unit -> (unit.factor < 1) == (ratio < 1))
                .sorted(Comparator.comparingDouble(unit -> Math.abs(Math.log(ratio / unit.factor))))
                .toList();
        double second = ratio / units.get(1).factor;
        return "They seem to be " + units.get(0).name + ", but must be per person and year"
                + (ratio < 1 ? ", whatever the trial's unit of time" : "") + "; " + units.get(0).remedy
                + (second > LEAST_USUAL && second < MOST_USUAL ? ". They could also be " + units.get(1).name : "");
    }

    private static double ratio(Rate rate) {
        return rate.value() / standard(rate.age().first());
    }

    private static String stated(Rate rate, String whose) {
        return rate.place() + ": " + rate.function().symbol + " at age "
                + rate.age().first() + whose + " is " + Text.number(rate.value(), 6);
    }
}
