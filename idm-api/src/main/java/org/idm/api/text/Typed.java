package org.idm.api.text;

import org.jspecify.annotations.Nullable;

/** An exported value that keeps the typed form from which its texts were written. Only idm's modules can reach that form, so it can change. */
public abstract class Typed {
    private final @Nullable Object form;

    protected Typed(@Nullable Object form) {
        this.form = form;
    }

    /** Returns a copy with another typed form. */
    protected abstract Typed typedAs(Object other);

    /** The way in. It is no member of {@link Typed}, or the exported classes would inherit it. */
    public static final class Form {
        private Form() {}

        public static @Nullable Object of(Typed value) {
            return value.form;
        }

        @SuppressWarnings("unchecked") // Each such class is final, and copies itself.
        public static <T extends Typed> T attach(Object form, T value) {
            return (T) value.typedAs(form);
        }
    }
}
