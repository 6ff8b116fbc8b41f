package org.idm.api;

import org.jspecify.annotations.Nullable;

/** A plugin could not be loaded, threw, or returned an impossible value. The message names it. */
public final class PluginException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception; the cause is what the plugin threw, if anything.
     *
     * @param message what is wrong, and what to do
     * @param cause what was thrown at first
     */
    public PluginException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
