package org.idm.core.numeric;

import java.util.function.Supplier;
import org.idm.api.UndefinedException;
import org.jspecify.annotations.Nullable;

/** A value computed on first use, or the reason why it is undefined. */
public final class Lazy<T> {
    private final Supplier<T> source;
    private @Nullable T value;
    private @Nullable UndefinedException failure;

    public Lazy(Supplier<T> source) {
        this.source = source;
    }

    public synchronized T get() {
        if (failure != null) {
            throw failure;
        }
        if (value == null) {
            try {
                value = source.get();
            } catch (UndefinedException e) {
                failure = e;
                throw e;
            }
        }
        return value;
    }

    public boolean isDefined() {
        try {
            get();
            return true;
        } catch (UndefinedException e) {
            return false;
        }
    }
}
