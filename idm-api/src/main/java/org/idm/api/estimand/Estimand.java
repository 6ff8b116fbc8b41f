package org.idm.api.estimand;

import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.idm.api.Clock;
import org.idm.api.Quantity;
import org.idm.api.Transition;
import org.jspecify.annotations.Nullable;

/** What a row estimates. {@link Kind} makes one, and {@link RowNames} writes its name. Immutable. */
public final class Estimand implements Serializable {
    private static final long serialVersionUID = 1L;

    /** How a mean counts time. */
    record Worth(double discount, double free, double progressed) implements Serializable {
        static final Worth PLAIN = new Worth(0, 1, 1);
    }

    private final Kind kind;
    private final @Nullable Enum<?> subject;
    private final String label;
    private final double s;
    private final double t;
    private final Statistic statistic;
    private final Worth worth;

    Estimand(Kind kind, @Nullable Enum<?> subject, String label, double s, double t, Statistic statistic, Worth worth) {
        this.worth = worth;
        this.kind = kind;
        this.subject = subject;
        this.label = label;
        this.s = s + 0.0;
        this.t = t + 0.0;
        this.statistic = statistic;
    }

    /** Returns the estimand at this time, or restricted to this horizon. */
    public Estimand at(double time) {
        return at(Double.NaN, time);
    }

    public Estimand at(double first, double second) {
        return new Estimand(kind, subject, label, first, second, statistic, worth);
    }

    /** Returns the estimand without its times, which all points of a curve have in common. */
    public Estimand curve() {
        return at(Double.NaN);
    }

    public Estimand mapTimes(DoubleUnaryOperator change) {
        return at(Double.isNaN(s) ? s : change.applyAsDouble(s), Double.isNaN(t) ? t : change.applyAsDouble(t));
    }

    public Estimand with(Statistic other) {
        return new Estimand(kind, subject, label, s, t, other, worth);
    }

    /** Returns the estimand with time weighted by exp(−rate·t). The rate is a setting of the run, and no part of its identity. */
    public Estimand discountedAt(double rate) {
        return new Estimand(kind, subject, label, s, t, statistic, new Worth(rate, worth.free, worth.progressed));
    }

    /** Returns the estimand in which a unit of time in each living state is worth so much. That too is a setting of the run. */
    public Estimand valuedAt(double free, double progressed) {
        return new Estimand(kind, subject, label, s, t, statistic, new Worth(worth.discount, free, progressed));
    }

    public double discount() {
        return worth.discount;
    }

    /** Returns the integral of the discount factor from 0 to a time. */
    public double discountedDuration(double time) {
        return worth.discount == 0 ? time : -Math.expm1(-worth.discount * time) / worth.discount;
    }

    /** For a mean time, returns what a unit of time in state 0 adds to it. */
    public double worthFree() {
        return kind == Kind.QALY ? worth.free : subject != null ? 1 : 0;
    }

    public double worthProgressed() {
        return kind == Kind.QALY ? worth.progressed : isOf(Endpoint.PFS) ? 0 : 1;
    }

    /** Returns the most that a restricted mean can be. */
    public double most() {
        return Math.max(0, Math.max(worthFree(), worthProgressed())) * discountedDuration(t);
    }

    public double least() {
        return Math.min(0, Math.min(worthFree(), worthProgressed())) * discountedDuration(t);
    }

    /** Returns the same parameter of another transition; nothing for the progression effect, which only 1→2 has. */
    public Optional<Estimand> in(Transition other) {
        return kind == Kind.PROGRESSION_EFFECT
                ? Optional.of(this).filter(effect -> other == transition())
                : Optional.of(kind.of(other, label));
    }

    public Kind kind() {
        return kind;
    }

    public boolean is(Kind other) {
        return kind == other;
    }

    public boolean isOf(Enum<?> candidate) {
        return candidate.equals(subject);
    }

    public Endpoint endpoint() {
        return subject(Endpoint.class);
    }

    public Transition transition() {
        return kind == Kind.PROGRESSION_EFFECT
                ? Transition.DEATH_AFTER_PROGRESSION
                : subject instanceof HazardCurve curve ? curve.transition : subject(Transition.class);
    }

    public Clock clock() {
        return subject(Clock.class);
    }

    public HazardCurve hazardCurve() {
        return subject(HazardCurve.class);
    }

    public StatePair states() {
        return subject(StatePair.class);
    }

    /** Returns the name that a plugin or a user gave: that of a measure, a parameter or a covariate. */
    public String label() {
        return label;
    }

    /** Returns the number of the event or of the look. */
    public int number() {
        return Integer.parseInt(label);
    }

    Estimand numbered(String digits) {
        return new Estimand(kind, subject, digits, s, t, statistic, worth);
    }

    public Statistic statistic() {
        return statistic;
    }

    public OptionalDouble s() {
        return Double.isNaN(s) ? OptionalDouble.empty() : OptionalDouble.of(s);
    }

    public OptionalDouble t() {
        return Double.isNaN(t) ? OptionalDouble.empty() : OptionalDouble.of(t);
    }

    /** Returns the later of its times, or infinity if it has none and so looks at all of time. */
    public double reach() {
        return Double.isNaN(t) ? Double.POSITIVE_INFINITY : Math.max(s().orElse(0), t);
    }

    public boolean isRestrictedMean() {
        return kind.isMeanTime() && !Double.isNaN(t);
    }

    /** Returns the key of its row. */
    public Quantity quantity() {
        return Quantity.of(RowNames.write(this), s, t);
    }

    private <T> T subject(Class<T> type) {
        if (!type.isInstance(subject)) {
            throw new IllegalStateException(kind + " has no " + type.getSimpleName());
        }
        return type.cast(subject);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Estimand that
                && kind == that.kind
                && Objects.equals(subject, that.subject)
                && label.equals(that.label)
                && Double.compare(s, that.s) == 0
                && Double.compare(t, that.t) == 0
                && statistic == that.statistic;
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, subject, label, s, t, statistic);
    }

    @Override
    public String toString() {
        return quantity().toString();
    }
}
