package org.idm.io.life;

import static org.idm.io.life.LifeFunction.EXPECTANCY;
import static org.idm.io.life.LifeFunction.HAZARD;
import static org.idm.io.life.LifeFunction.PROBABILITY;
import static org.idm.io.life.LifeFunction.SURVIVORS;
import static org.idm.io.life.LifeFunction.YEARS_LEFT;
import static org.idm.io.life.LifeFunction.YEARS_LIVED;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.idm.api.InvalidInputException;
import org.idm.api.LifeTable;
import org.idm.api.text.Text;

/** Turns the cells of one sex into a hazard for each year of age. */
final class Schedule {
    /** From here on, a small population may have nobody left to give a rate. */
    private static final int OLDEST = 90;

    private final String whose;
    private final List<AgeGroup> groups;
    private final boolean decimalComma;
    private final boolean hasHazards;

    private Schedule(String sex, List<Entry> entries) {
        whose = sex.isEmpty() ? "" : " for sex " + Text.shortened(sex);
        groups = AgeGroup.of(entries, whose);
        decimalComma = entries.stream()
                .anyMatch(entry -> entry.function().isRate() && entry.text().startsWith("0,"));
        hasHazards = has(HAZARD) && !isCommutation();
    }

    static LifeTable of(String sex, List<Entry> entries) {
        return new Schedule(sex, entries).table();
    }

    private LifeTable table() {
        List<Rate> rates = new ArrayList<>();
        OptionalDouble open = OptionalDouble.empty();
        for (AgeGroup group : groups) {
            if (!rates.isEmpty() && isClosing(group)) {
                open = openHazard(group);
                break;
            }
            if (!rates.isEmpty() && group.first() >= OLDEST && Numbers.isMissing(group.text(source(group)))) {
                break;
            }
            rates.add(rate(group));
        }
        // A last hazard of 0 would let people live for ever.
        while (rates.size() > 1 && isEmptyOldAge(rates.get(rates.size() - 1))) {
            rates.remove(rates.size() - 1);
            open = OptionalDouble.empty();
        }
        Plausibility.require(rates, whose);
        DoubleStream yearly = rates.stream()
                .flatMapToDouble(rate -> DoubleStream.generate(rate::hazard).limit(rate.years()));
        return LifeTable.of(
                groups.get(0).first(),
                DoubleStream.concat(yearly, open.stream()).toArray());
    }

    private static boolean isEmptyOldAge(Rate rate) {
        return rate.age().first() >= OLDEST && rate.value() == 0;
    }

    private boolean has(LifeFunction function) {
        return groups.stream().anyMatch(group -> !Numbers.isMissing(group.text(function)));
    }

    /** An actuary's M(x) sums the discounted deaths from x on, so it only falls, even where qx rises. */
    private boolean isCommutation() {
        double[] sums = groups.stream()
                .mapToDouble(group -> count(group, HAZARD))
                .filter(Double::isFinite)
                .toArray();
        double[] chances = groups.stream()
                .mapToDouble(group -> Numbers.small(group.text(PROBABILITY)))
                .filter(Double::isFinite)
                .toArray();
        return sums.length > 1
                && sums[0] > sums[sums.length - 1]
                && IntStream.range(1, sums.length).allMatch(i -> sums[i] <= sums[i - 1])
                && IntStream.range(1, chances.length).anyMatch(i -> chances[i] > chances[i - 1] && chances[i] < 1);
    }

    /** Over a span the hazard is not constant, and only qx then keeps the table's survivors at the span's end. */
    private LifeFunction source(AgeGroup group) {
        boolean byProbability = !Numbers.isMissing(group.text(PROBABILITY))
                && (group.years() > 1 || Numbers.isMissing(group.text(HAZARD)));
        return hasHazards && !byProbability ? HAZARD : PROBABILITY;
    }

    /** Returns whether all who reach this age die in it, so that its qx says nothing of the hazard. */
    private boolean isClosing(AgeGroup group) {
        boolean last = group.age().equals(groups.get(groups.size() - 1).age());
        boolean afterSpans = groups.stream().anyMatch(other -> other.years() > 1);
        String text = group.text(source(group));
        if (group.age().open() && Numbers.isMissing(text)) {
            return true;
        }
        return source(group) == PROBABILITY
                && (Numbers.small(text) == 1
                        ? last || group.first() >= OLDEST
                        : group.age().open() && afterSpans);
    }

    /** Returns the constant hazard that gives the years which the table has left at this age, if it tells them. */
    private OptionalDouble openHazard(AgeGroup group) {
        return DoubleStream.of(
                        hasHazards ? Numbers.small(group.text(HAZARD)) : Double.NaN,
                        1 / Numbers.small(group.text(EXPECTANCY)),
                        count(group, SURVIVORS) / count(group, YEARS_LEFT),
                        count(group, SURVIVORS) / count(group, YEARS_LIVED))
                .filter(hazard -> Plausibility.suitsOpenAge(group.first(), hazard))
                .findFirst();
    }

    private double count(AgeGroup group, LifeFunction function) {
        return Numbers.large(group.text(function), decimalComma);
    }

    private Rate rate(AgeGroup group) {
        LifeFunction function = source(group);
        Entry entry = group.entry(function).orElse(group.entries().get(0));
        String text = group.text(function);
        double value = Double.isNaN(Numbers.small(text)) ? count(group, function) : Numbers.small(text);
        if (Double.isNaN(value)) {
            throw new InvalidInputException(entry.place() + ": the rate at age " + group.first() + whose + " is '"
                    + Text.shortened(text) + "', which is no number");
        }
        return new Rate(entry.place(), group.age(), group.years(), function, value);
    }
}
