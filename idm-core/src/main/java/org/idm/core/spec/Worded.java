package org.idm.core.spec;

import java.util.Map;
import org.idm.api.HazardFamily;

/** A family that knows the words with which it was written, so that its hazards can be written out again. */
public interface Worded {
    Map<String, String> words();

    static Map<String, String> of(HazardFamily family) {
        return family instanceof Worded worded ? worded.words() : Map.of();
    }
}
