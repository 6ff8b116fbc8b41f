package org.idm.core.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.idm.api.Note;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Waning;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.plugin.Services;

/** What the reader should know of the tails of arms that are compared. */
final class TailNotes {
    private TailNotes() {}

    static List<Note> of(Fitted fitted) {
        Plan plan = fitted.plan();
        List<ModelFit> fits = fitted.fits().toList();
        List<Note> notes = new ArrayList<>();
        plan.settings.models().forEach(model -> differentFamilies(model, fits).ifPresent(notes::add));
        Optional.ofNullable(plan.settings.waning()).ifPresent(waning -> notes.add(waning(plan, waning)));
        return notes;
    }

    private static Optional<Note> differentFamilies(String model, List<ModelFit> fits) {
        Map<String, List<String>> groups = new LinkedHashMap<>();
        fits.stream()
                .filter(fit -> fit.model.equals(model))
                .forEach(fit -> fit.ifFitted()
                        .flatMap(Fit::choice)
                        .ifPresent(choice -> groups.computeIfAbsent(choice, key -> new ArrayList<>())
                                .add(fit.group)));
        return groups.size() < 2
                ? Optional.empty()
                : Optional.of(Notes.of(
                                NoteCode.FAMILIES_DIFFER,
                                "the groups got different families ("
                                        + groups.entrySet().stream()
                                                .limit(3)
                                                .map(choice -> choice.getKey() + " in " + Text.list(choice.getValue()))
                                                .collect(Collectors.joining("; "))
                                        + (groups.size() > 3 ? "; and others" : "")
                                        + "), which alone can make their tails differ",
                                model.startsWith("aalen-johansen")
                                        ? ""
                                        : Advice.of(
                                                "; ",
                                                Setting.MODEL.is(model + "/" + Services.COMMON),
                                                " chooses one set for all"))
                        .about(null, model));
    }

    private static Note waning(Plan plan, Waning waning) {
        List<String> others = plan.settings.models().stream()
                .filter(model -> !plan.estimator(model).wanes())
                .toList();
        return Notes.of(
                NoteCode.WANING,
                "each group's hazards turn into the reference's "
                        + (waning.from() == waning.to() ? "at " : "between " + Text.exact(waning.from()) + " and ")
                        + Text.exact(waning.to())
                        + ". Parameters, likelihoods and checks are those of the fits, without waning"
                        + (others.isEmpty()
                                ? ""
                                : "; " + Text.and(others) + (others.size() == 1 ? " ignores" : " ignore") + " it"));
    }
}
