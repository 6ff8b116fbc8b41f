package org.idm.parametric.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.idm.api.Note;
import org.idm.api.estimand.Estimand;

/**
 * How a model's families were chosen from the data.
 *
 * @param families as a model names them; nothing if the user named them
 * @param aics of the candidates
 */
public record Choice(Optional<String> families, Map<Estimand, Double> aics, List<Note> notes) {
    public static final Choice NONE = new Choice(Optional.empty(), Map.of(), List.of());
}
