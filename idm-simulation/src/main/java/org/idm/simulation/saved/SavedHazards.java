package org.idm.simulation.saved;

import java.nio.file.Path;
import java.util.Map;
import org.idm.api.Message;
import org.idm.api.ModelSpec;
import org.idm.api.Results;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.RunFacts;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.jspecify.annotations.Nullable;

/** The hazards in the results that were read from a file. */
public record SavedHazards(Path file, Results results) {
    /** Returns one model's hazards, which must suit a life table if there is one. The caller's words for group and model go into refusals. */
    public ModelSpec pick(
            @Nullable String group, String groupWord, @Nullable String model, String modelWord, boolean lifeTable) {
        if (results.models().isEmpty()) {
            throw Refusal.INVALID_DATA.of(
                    file + " holds no hazards; they come from fits of three parametric hazards",
                    Advice.of(", which need ", Setting.PATIENT, " if they have covariates"),
                    results.notes().stream()
                            .filter(note -> Notes.is(note, NoteCode.HAZARDS_NOT_SAVED))
                            .limit(1)
                            .map(note -> Message.of(". Here ", note.content()))
                            .toList());
        }
        ModelSpec spec = one(one(results.models(), group, groupWord), model, modelWord);
        if (lifeTable && spec.background().isEmpty() && wereFitted()) {
            throw Refusal.CONFLICT.of(
                    "the hazards in " + file
                            + " were fitted to all deaths, so a life table would count the population's twice",
                    Advice.of("; fit them with ", Setting.LIFE_TABLE));
        }
        Refusal.CONFLICT.unless(
                !lifeTable || !new RunFacts(results.provenance()).isOf(Command.CALIBRATE),
                "the hazards in " + file
                        + " are calibrated to medians, which hold all deaths, so a life table would count the population's twice");
        return spec;
    }

    /** Returns whether they were fitted to a trial's data. */
    public boolean wereFitted() {
        return new RunFacts(results.provenance()).has(Fact.BY_LIKELIHOOD);
    }

    private <T> T one(Map<String, T> choices, @Nullable String name, String word) {
        T chosen = name == null && choices.size() == 1
                ? choices.values().iterator().next()
                : choices.get(name);
        if (chosen == null) {
            throw name == null
                    ? Refusal.AMBIGUOUS_FILE.of(
                            file + " has hazards for " + Text.list(choices.keySet()), Advice.of("; choose with ", word))
                    : Refusal.UNKNOWN_NAME.of(file + " has no hazards for " + word + " '" + name + "'; "
                            + Text.choices(name, choices.keySet()));
        }
        return chosen;
    }
}
