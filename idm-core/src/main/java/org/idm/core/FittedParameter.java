package org.idm.core;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.idm.api.Parameter;
import org.idm.api.Transition;
import org.idm.api.estimand.Kind;
import org.idm.api.spi.FreeParameter;
import org.idm.api.text.Text;
import org.jspecify.annotations.Nullable;

/** One estimated parameter of a {@link FittedModel}, with what it is a parameter of. Immutable. */
public final class FittedParameter {
    /** What a parameter does in the hazard h0(t)·exp(β·x + β12·u). */
    public enum Role {
        /** It belongs to the family of the baseline hazard h0, or it {@linkplain FittedParameter#isFrailtyVariance is the variance of a frailty}. */
        BASELINE,
        /** It is the log hazard ratio of one unit of a covariate, or of one level against the reference. */
        COEFFICIENT,
        /** It is the log hazard ratio of 1→2 for one unit of the progression time u. */
        ENTRY_EFFECT
    }

    private final FreeParameter free;
    private final double estimate;
    private final Optional<String> note;

    FittedParameter(FreeParameter free, double estimate, Optional<String> note) {
        this.free = free;
        this.estimate = estimate;
        this.note = note;
    }

    /** Returns the name of its row in the results, such as {@code 01.shape} or {@code 12.beta[age]}. It is unique in a model. */
    public String name() {
        return free.estimand().quantity().name();
    }

    /** Returns what it does. */
    public Role role() {
        return free.estimand().is(Kind.PARAMETER) || free.estimand().is(Kind.ENDPOINT_PARAMETER) || isFrailtyVariance()
                ? Role.BASELINE
                : free.estimand().is(Kind.COEFFICIENT) ? Role.COEFFICIENT : Role.ENTRY_EFFECT;
    }

    /** Returns whether it is the variance of a frailty, which all three transitions share. */
    public boolean isFrailtyVariance() {
        return free.estimand().is(Kind.FRAILTY_VARIANCE);
    }

    /** Returns the transitions that have it: one, unless it is shared; none in a partitioned model, whose names tell the endpoint. */
    public List<Transition> transitions() {
        return free.transitions();
    }

    /** Returns its domain, and for a baseline parameter its name in the family. */
    public Parameter parameter() {
        return free.parameter();
    }

    /** Returns the covariate of a coefficient. */
    public Optional<String> covariate() {
        return free.covariate();
    }

    /** Returns the level, if the covariate is categorical. */
    public Optional<String> level() {
        return free.level();
    }

    /** Returns the maximum likelihood estimate, which is finite. A baseline's is at covariates of 0 and the reference levels. */
    public double estimate() {
        return estimate;
    }

    /** Returns a caveat, such as that this baseline is at the mean covariates instead. */
    public Optional<String> note() {
        return note;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FittedParameter that
                && free.equals(that.free)
                && Double.compare(estimate, that.estimate) == 0
                && note.equals(that.note);
    }

    @Override
    public int hashCode() {
        return Objects.hash(free, estimate, note);
    }

    /** Returns the name, the estimate and any caveat. */
    @Override
    public String toString() {
        return name() + " = " + Text.number(estimate, 7)
                + note.map(text -> " (" + text + ")").orElse("");
    }
}
