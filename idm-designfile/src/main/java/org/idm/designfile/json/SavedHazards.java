package org.idm.designfile.json;

import java.nio.file.Path;
import java.util.Map;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.Results;
import org.idm.api.text.Text;
import org.idm.io.SavedResults;
import org.jspecify.annotations.Nullable;

/** Picks one model's hazards from saved results. */
public final class SavedHazards {
    private SavedHazards() {}

    /** Returns the hazards, which must suit a life table if there is one. */
    public static ModelSpec pick(
            Path file,
            @Nullable String group,
            String groupOption,
            @Nullable String model,
            String modelOption,
            boolean lifeTable) {
        Results results = SavedResults.read(file);
        if (results.models().isEmpty()) {
            throw new InvalidInputException(
                    file + " holds no hazards; they come from parametric fits, which need --at if they have covariates"
                            + results.notes().stream()
                                    .filter(note -> note.code().equals("hazards-not-saved"))
                                    .findFirst()
                                    .map(note -> ". Here " + note.message())
                                    .orElse(""));
        }
        ModelSpec spec = one(file, one(file, results.models(), group, groupOption), model, modelOption);
        if (lifeTable
                && spec.background().isEmpty()
                && results.provenance().settings().containsKey("fitted_by")) {
            throw new InvalidInputException(
                    "the hazards in " + file
                            + " were fitted to all deaths, so a life table would count the population's twice; fit them with --life-table");
        }
        return spec;
    }

    private static <T> T one(Path file, Map<String, T> choices, @Nullable String name, String option) {
        T chosen = name == null && choices.size() == 1
                ? choices.values().iterator().next()
                : choices.get(name);
        if (chosen == null) {
            throw new InvalidInputException(
                    name == null
                            ? file + " has hazards for " + Text.list(choices.keySet()) + "; choose with " + option
                            : file + " has no hazards for " + option + " '" + name + "'; "
                                    + Text.choices(name, choices.keySet()));
        }
        return chosen;
    }
}
