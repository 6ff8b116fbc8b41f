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
import org.idm.api.LifeTable;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;

/** Turns the cells of one sex into a hazard for each year of age. */
final class Schedule {
    /** From here on, a small population may have nobody left to give a rate. */
    private static final int OLDEST = 90;

    /** From here on, one or two people may give a rate again after an age without any. */
    private static final int CENTENARIAN = 100;

    private final String whose;
    private final List<AgeGroup> groups;
    private final boolean decimalComma;
    private final boolean hasHazards;
    private final Period period;

    private Schedule(String sex, List<Entry> entries) {
        whose = sex.isEmpty() ? "" : " for sex " + Text.shortened(sex);
        groups = AgeGroup.of(entries, whose);
        decimalComma = entries.stream()
                .anyMatch(entry -> entry.function().isRate() && entry.text().startsWith("0,"));
        hasHazards = has(HAZARD) && !isCommutation();
        period = period();
    }

    /** Settles whether the qx of a span is that of one year or of the whole span, or refuses to guess. */
    private Period period() {
        List<AgeGroup> spans = groups.stream()
                .filter(group -> group.years() > 1 && Numbers.small(group.text(PROBABILITY)) < 1)
                .toList();
        if (spans.isEmpty()) {
            return Period.SPAN;
        }
        Entry first = spans.get(0).entry(PROBABILITY).orElseThrow();
        if (first.period() != Period.UNSTATED) {
            return first.period();
        }
        return Period.shownBy(groups, decimalComma).orElseGet(() -> {
            AgeGroup last = groups.get(groups.size() - 1);
            double closing = Numbers.small(last.text(PROBABILITY));
            // All die in an open age, so only a yearly probability is below 1 there.
            if (last.age().open() && closing > 0 && closing < 1) {
                return Period.YEAR;
            }
            // A yearly table may also be closed with a 1, but read by spans it has a fifth of the deaths.
            if ((closing >= 1 || first.abridged())
                    && !Plausibility.areUnusuallyLow(
                            spans.stream().map(span -> rate(span, Period.SPAN)).toList())) {
                return Period.SPAN;
            }
            throw Refusal.AMBIGUOUS_FILE.of(
                    first.place() + ": the row has several ages, and nothing shows whether its qx" + whose
                            + " is the probability of dying within them all or within one year; name the column nqx for the first, or 1qx for the second");
        });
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
            if (!rates.isEmpty()
                    && group.first() >= OLDEST
                    && Numbers.isMissing(group.text(source(group)))
                    && endsAt(group)) {
                break;
            }
            rates.add(rate(group, period));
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

    /** A missing rate with others after it is a hole, and no end. */
    private boolean endsAt(AgeGroup missing) {
        long later = groups.stream()
                .filter(group -> group.first() > missing.first() && !isClosing(group))
                .filter(group -> Numbers.small(group.text(source(group))) > 0)
                .count();
        return later <= (missing.first() >= CENTENARIAN ? 2 : 0);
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
        boolean afterSpans = period == Period.SPAN && groups.stream().anyMatch(other -> other.years() > 1);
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

    private Rate rate(AgeGroup group, Period ofProbability) {
        LifeFunction function = source(group);
        Entry entry = group.entry(function).orElse(group.entries().get(0));
        String text = group.text(function);
        double value = Double.isNaN(Numbers.small(text)) ? count(group, function) : Numbers.small(text);
        if (Double.isNaN(value)) {
            throw Refusal.INVALID_DATA.of(entry.place() + ": the rate at age " + group.first() + whose + " is '"
                    + Text.shortened(text) + "', which is no number");
        }
        return new Rate(entry.place(), group.age(), group.years(), function, ofProbability, value);
    }
}
