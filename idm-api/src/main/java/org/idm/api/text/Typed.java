package org.idm.api.text;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets idm's modules reach the typed form that an exported value keeps in private, so that the form can change. A shared superclass would not do: the compiler
 * infers it for a mixed list, and applications on the module path cannot access it.
 */
public final class Typed {
    private record Access(Function<Object, @Nullable Object> form, BiFunction<Object, Object, Object> copy) {}

    private static final Map<Class<?>, Access> ACCESS = new ConcurrentHashMap<>();

    private Typed() {}

    /** A final class calls this as it is initialised, with the ways to read the form and to copy a value with another. */
    public static <T> void register(Class<T> type, Function<T, @Nullable Object> form, BiFunction<T, Object, T> copy) {
        ACCESS.put(
                type,
                new Access(
                        value -> form.apply(type.cast(value)), (value, other) -> copy.apply(type.cast(value), other)));
    }

    public static @Nullable Object of(Object value) {
        return access(value).form.apply(value);
    }

    @SuppressWarnings("unchecked") // Each class copies itself.
    public static <T> T attach(Object form, T value) {
        return (T) access(value).copy.apply(value, form);
    }

    private static Access access(Object value) {
        return Objects.requireNonNull(ACCESS.get(value.getClass()), "this class keeps no typed form");
    }
}
