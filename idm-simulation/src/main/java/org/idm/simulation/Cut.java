package org.idm.simulation;

import java.io.Serializable;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.idm.api.InvalidInputException;
import org.idm.api.estimand.Endpoint;
import org.idm.simulation.model.Checks;
import org.idm.simulation.model.Design;
import org.idm.simulation.model.LookRule;
import org.jspecify.annotations.Nullable;

/** When the data of a trial are cut for an analysis. The factories throw {@link InvalidInputException} unless their argument is above 0. Immutable. */
public final class Cut implements Serializable {
    private static final long serialVersionUID = 1L;

    final LookRule rule;

    Cut(LookRule rule) {
        this.rule = rule;
    }

    /**
     * Returns the cut at this calendar time, counted from the start of accrual.
     *
     * @param time in the unit of the hazards
     */
    public static Cut atTime(double time) {
        return new Cut(LookRule.NONE.between(0, Checks.positive("the time of the cut", time)));
    }

    /**
     * Returns the cut at which this many PFS events have been seen in all arms together.
     *
     * @param events 1 or more
     */
    public static Cut atPfsEvents(int events) {
        return new Cut(LookRule.NONE.withEvents(Endpoint.PFS, events));
    }

    /**
     * Returns the cut at which this many patients have died in all arms together.
     *
     * @param events 1 or more
     */
    public static Cut atOsEvents(int events) {
        return new Cut(LookRule.NONE.withEvents(Endpoint.OS, events));
    }

    /** Returns the calendar time of a cut at a time. */
    public OptionalDouble time() {
        return Design.finite(rule.notAfter());
    }

    /** Returns the count of a cut at PFS events. */
    public OptionalInt pfsEvents() {
        return rule.count(Endpoint.PFS);
    }

    /** Returns the count of a cut at deaths. */
    public OptionalInt osEvents() {
        return rule.count(Endpoint.OS);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cut that && rule.equals(that.rule);
    }

    @Override
    public int hashCode() {
        return rule.hashCode();
    }

    /** Returns the cut in words, such as {@code at 300 OS events}. */
    @Override
    public String toString() {
        return rule.cutInWords();
    }
}
