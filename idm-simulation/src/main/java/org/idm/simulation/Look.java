package org.idm.simulation;

import java.io.Serializable;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.idm.api.estimand.Endpoint;
import org.idm.simulation.model.Checks;
import org.idm.simulation.model.Design;
import org.idm.simulation.model.LookRule;
import org.jspecify.annotations.Nullable;

/**
 * An analysis of a group sequential trial. It happens once all its event counts and its earliest time are reached, or at its latest time, and never
 * before the look ahead of it. Times count from the start of accrual. A method throws {@link org.idm.api.InvalidInputException} for an impossible value. Immutable.
 */
public final class Look implements Serializable {
    private static final long serialVersionUID = 1L;

    final LookRule rule;

    Look(LookRule rule) {
        this.rule = rule;
    }

    /** Returns the look without a condition. A design takes it once it has a count or a time. */
    public static Look of() {
        return new Look(LookRule.NONE);
    }

    /**
     * Waits for so many PFS events.
     *
     * @param count in its arms together, 1 or more
     */
    public Look withPfsEvents(int count) {
        return new Look(rule.withEvents(Endpoint.PFS, count));
    }

    /**
     * Waits for so many deaths.
     *
     * @param count in its arms together, 1 or more
     */
    public Look withOsEvents(int count) {
        return new Look(rule.withEvents(Endpoint.OS, count));
    }

    /**
     * Waits for a time.
     *
     * @param time 0 or more
     */
    public Look withNotBefore(double time) {
        return new Look(rule.between(Checks.nonNegative("the time", time), rule.notAfter()));
    }

    /**
     * Holds the look at this time at the latest, whatever its events.
     *
     * @param time above 0
     */
    public Look withNotAfter(double time) {
        return new Look(rule.between(rule.notBefore(), Checks.positive("the time", time)));
    }

    /**
     * Stops the trial if Cox's hazard ratio of PFS is above a limit, unless PFS has been rejected. The rule does not bind: no boundary changes.
     *
     * @param ratio of each other arm over the first, above 0
     */
    public Look withPfsFutility(double ratio) {
        return new Look(rule.withFutility(Endpoint.PFS, ratio));
    }

    /**
     * As {@link #withPfsFutility}, for OS.
     *
     * @param ratio of each other arm over the first, above 0
     */
    public Look withOsFutility(double ratio) {
        return new Look(rule.withFutility(Endpoint.OS, ratio));
    }

    /**
     * Waits for so long after the look before it, unless its latest time comes first.
     *
     * @param time 0 or more
     */
    public Look withAfterPrevious(double time) {
        return new Look(rule.after(Checks.nonNegative("the time", time)));
    }

    /** Counts the events of these arms alone. A futility rule then stops the trial if the ratio of each is above its limit. */
    public Look withArms(String... names) {
        return new Look(rule.among(Checks.names(names), strata()));
    }

    /** Counts the events of these strata alone, and judges futility in them. */
    public Look withStrata(String... names) {
        return new Look(rule.among(arms(), Checks.names(names)));
    }

    /** Returns the least time since the look before it, or 0. */
    public double afterPrevious() {
        return rule.afterPrevious();
    }

    /** Returns the arms whose events it counts; none stands for all. */
    public List<String> arms() {
        return rule.arms();
    }

    /** Returns the strata whose events it counts; none stands for all. */
    public List<String> strata() {
        return rule.strata();
    }

    /** Returns the PFS events that it waits for. */
    public OptionalInt pfsEvents() {
        return rule.count(Endpoint.PFS);
    }

    /** Returns the deaths that it waits for. */
    public OptionalInt osEvents() {
        return rule.count(Endpoint.OS);
    }

    /** Returns the time that it waits for, or 0. */
    public double notBefore() {
        return rule.notBefore();
    }

    /** Returns its latest time. */
    public OptionalDouble notAfter() {
        return Design.finite(rule.notAfter());
    }

    /** Returns the hazard ratio of PFS above which the trial stops. */
    public OptionalDouble pfsFutility() {
        return Design.finite(rule.futility(Endpoint.PFS));
    }

    /** Returns the hazard ratio of OS above which the trial stops. */
    public OptionalDouble osFutility() {
        return Design.finite(rule.futility(Endpoint.OS));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Look that && rule.equals(that.rule);
    }

    @Override
    public int hashCode() {
        return rule.hashCode();
    }

    /** Returns the look in words, such as {@code at 380 PFS events, not before time 21}. */
    @Override
    public String toString() {
        return rule.toString();
    }
}
