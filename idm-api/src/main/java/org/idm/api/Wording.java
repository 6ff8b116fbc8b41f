package org.idm.api;

import java.util.Optional;
import org.idm.api.text.Setting;

/** How a {@link Message} names the settings that it speaks of: as Java's methods, as a program's options, or as the fields of a form. */
@FunctionalInterface
public interface Wording {
    /**
     * Returns the name of a setting. Later releases add settings, so give a name for any.
     *
     * @param setting its id, such as {@code horizon} or {@code resamples}; docs/library.md lists them
     * @param value one that the message proposes or quotes
     */
    String name(String setting, Optional<String> value);

    /** Returns the wording with Java's methods, such as {@code withHorizon}. It is the default. */
    static Wording java() {
        return (id, value) ->
                Setting.withId(id).map(setting -> setting.inJava(value)).orElse(id);
    }
}
