package org.idm.api.text;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The part of a message that says what to set. It includes the punctuation that joins it to the rest, so that the message reads well without it.
 *
 * @param parts as a message has them; further advice among them can be left out alone
 */
@SuppressWarnings("serial") // The list is the JDK's, and a message keeps only parts that can be serialised.
public record Advice(List<Object> parts) implements Serializable {
    public static Advice of(Object... parts) {
        return new Advice(List.of(parts));
    }

    /** Returns the parts without the punctuation or the brackets that join them to the rest. */
    public List<Object> alone() {
        List<Object> bare = new ArrayList<>(parts);
        if (!bare.isEmpty() && bare.get(0) instanceof String first) {
            bare.set(0, first.replaceFirst("^[;:,.(\\s]+", ""));
            int last = bare.size() - 1;
            if (first.startsWith(" (") && bare.get(last) instanceof String end) {
                bare.set(last, end.replaceFirst("\\)$", ""));
            }
        }
        return List.copyOf(bare);
    }

    /** Returns the commonest advice, as in "; use a horizon". */
    public static Advice use(Object setting) {
        return of("; use ", setting);
    }
}
