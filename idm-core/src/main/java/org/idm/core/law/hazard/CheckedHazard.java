package org.idm.core.law.hazard;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.idm.api.Hazard;
import org.idm.api.InvalidInputException;
import org.idm.api.PluginException;
import org.idm.api.UndefinedException;
import org.idm.api.text.Text;
import org.jspecify.annotations.Nullable;

/** Stops a hazard's NaN, negative value or exception from becoming a result, and names its owner. */
public final class CheckedHazard implements Hazard {
    private final Hazard hazard;
    private final String owner;

    /** The hazard as users write it, if it is of a family. */
    private final @Nullable Supplier<String> written;

    private CheckedHazard(Hazard hazard, String owner, @Nullable Supplier<String> written) {
        this.written = written;
        this.hazard = hazard;
        this.owner = owner;
    }

    public static Hazard of(Hazard hazard, String owner) {
        return of(hazard, owner, null);
    }

    public static Hazard of(Hazard hazard, String owner, @Nullable Supplier<String> written) {
        return hazard instanceof CheckedHazard || Hazard.zero().equals(hazard)
                ? hazard
                : new CheckedHazard(hazard, owner, written);
    }

    /** Runs a plugin's code. The failures that belong to its contract pass; any other is blamed on the owner. */
    public static <T> T call(String owner, Supplier<T> code) {
        try {
            return Objects.requireNonNull(code.get(), "it returned null");
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw blame(owner, e);
        }
    }

    private static RuntimeException blame(String owner, Throwable thrown) {
        if (thrown instanceof UndefinedException
                || thrown instanceof InvalidInputException
                || thrown instanceof PluginException
                || thrown instanceof CancellationException) {
            return (RuntimeException) thrown;
        }
        return new PluginException(owner + " threw " + thrown, thrown);
    }

    @Override
    public double hazard(double t) {
        try {
            return checked(hazard.hazard(t), "hazard", t);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw blame(owner, e);
        }
    }

    @Override
    public double hazardGiven(double t, double cumulativeHazard) {
        try {
            return checked(hazard.hazardGiven(t, cumulativeHazard), "hazard", t);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw blame(owner, e);
        }
    }

    @Override
    public double cumulativeHazard(double t) {
        try {
            return t == 0 ? 0 : checked(hazard.cumulativeHazard(t), "cumulative hazard", t);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw blame(owner, e);
        }
    }

    @Override
    public double logHazard(double t) {
        try {
            double value = hazard.logHazard(t);
            return Double.isNaN(value) ? checked(value, "log hazard", t) : value;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw blame(owner, e);
        }
    }

    @Override
    public OptionalDouble inverseCumulativeHazard(double value) {
        try {
            OptionalDouble time = hazard.inverseCumulativeHazard(value);
            if (time.isPresent()) {
                checked(time.getAsDouble(), "inverse cumulative hazard", value);
            }
            return time;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw blame(owner, e);
        }
    }

    @Override
    public double[] breakpoints() {
        return call(owner, hazard::breakpoints);
    }

    @Override
    public OptionalDouble tailIndex() {
        OptionalDouble index = call(owner, hazard::tailIndex);
        index.ifPresent(value -> checked(value, "tail index", Double.POSITIVE_INFINITY));
        return index;
    }

    @Override
    public Optional<String> defect() {
        return call(owner, hazard::defect);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CheckedHazard that && identity().equals(that.identity());
    }

    @Override
    public int hashCode() {
        return identity().hashCode();
    }

    private Object identity() {
        return written == null ? hazard : written.get();
    }

    @Override
    public String toString() {
        return identity().toString();
    }

    /** Short, so that the quick compiler inlines it. */
    private double checked(double value, String what, double at) {
        if (value >= 0) {
            return value;
        }
        throw broken(value, what, at);
    }

    private PluginException broken(double value, String what, double at) {
        return new PluginException(
                owner + " returned " + value + " as its " + what + " at " + Text.number(at)
                        + "; it must be a number, 0 or more",
                null);
    }
}
