package org.idm.io.life;

import static org.idm.io.life.LifeFunction.EXPECTANCY;
import static org.idm.io.life.LifeFunction.HAZARD;
import static org.idm.io.life.LifeFunction.PROBABILITY;
import static org.idm.io.life.LifeFunction.SURVIVORS;

import java.util.List;
import java.util.Optional;
import org.idm.api.text.Text;

/** The time to which a qx refers in a row of several ages. Offices mean the whole span, but many other tables mean one year. */
enum Period {
    YEAR,
    SPAN,
    UNSTATED;

    /** Rounding, and a hazard that rises within a span, leave the functions of one table within this factor of each other. */
    private static final double AGREEMENT = 1.4;

    /** Takes the name of a column or of an indicator. */
    static Period ofName(String name) {
        String key = Text.key(Names.withoutSex(name));
        if (key.contains("1qx")) {
            return YEAR;
        }
        return key.matches(".*(?:nqx|xn|between|life0+30).*") ? SPAN : UNSTATED;
    }

    /** Returns the period with which mx, lx or ex clearly agree in most spans. */
    static Optional<Period> shownBy(List<AgeGroup> groups, boolean decimalComma) {
        int forYear = 0;
        int forSpan = 0;
        for (int i = 0; i < groups.size(); i++) {
            AgeGroup group = groups.get(i);
            int years = group.years();
            double stated = -Math.log1p(-Numbers.small(group.text(PROBABILITY)));
            double[] cumulativeHazards = {years * Numbers.small(group.text(HAZARD)), Double.NaN, Double.NaN};
            if (i + 1 < groups.size()) {
                AgeGroup next = groups.get(i + 1);
                cumulativeHazards[1] = Math.log(Numbers.large(group.text(SURVIVORS), decimalComma)
                        / Numbers.large(next.text(SURVIVORS), decimalComma));
                // With deaths in the middle of the span, e(x) = n/2 + p (n/2 + e(x + n)).
                cumulativeHazards[2] = Math.log((Numbers.small(next.text(EXPECTANCY)) + years / 2.0)
                        / (Numbers.small(group.text(EXPECTANCY)) - years / 2.0));
            }
            for (double other : cumulativeHazards) {
                forYear += years > 1 && agree(other, years * stated) ? 1 : 0;
                forSpan += years > 1 && agree(other, stated) ? 1 : 0;
            }
        }
        return forYear > 2 * forSpan ? Optional.of(YEAR) : forSpan > 2 * forYear ? Optional.of(SPAN) : Optional.empty();
    }

    private static boolean agree(double first, double second) {
        return Math.abs(Math.log(first / second)) < Math.log(AGREEMENT);
    }
}
