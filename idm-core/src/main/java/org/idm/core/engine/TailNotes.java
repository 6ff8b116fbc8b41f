package org.idm.core.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.BackgroundMortality;
import org.idm.api.Hazard;
import org.idm.api.Note;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Waning;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.law.hazard.PopulationDeath;
import org.idm.core.plugin.Services;

/** What the reader should know of the tails of arms that are compared. */
final class TailNotes {
    private static final double TELLING_YEARS = 0.5;
    private static final int OLDEST = 120;

    private TailNotes() {}

    static List<Note> of(Fitted fitted) {
        Plan plan = fitted.plan();
        List<ModelFit> fits = fitted.fits().toList();
        List<Note> notes = new ArrayList<>();
        plan.settings.models().forEach(model -> differentFamilies(model, fits).ifPresent(notes::add));
        Optional.ofNullable(plan.settings.waning()).ifPresent(waning -> notes.add(waning(plan, waning)));
        differentAges(fits, fitted.reference()).forEach(notes::add);
        return notes;
    }

    /** Each group is carried on with its own ages and sexes, so a chance imbalance counts as life gained. */
    private static Stream<Note> differentAges(List<ModelFit> fits, String reference) {
        Map<String, BackgroundMortality> groups = new LinkedHashMap<>();
        fits.forEach(fit ->
                fit.ifFitted().flatMap(Fit::background).ifPresent(people -> groups.putIfAbsent(fit.group, people)));
        if (groups.size() < 2) {
            return Stream.empty();
        }

        return groups.keySet().stream()
                .filter(group -> groups.containsKey(reference))
                .flatMap(group -> {
                    double gap = yearsLeft(Objects.requireNonNull(groups.get(group)))
                            - yearsLeft(Objects.requireNonNull(groups.get(reference)));
                    return Math.abs(gap) < TELLING_YEARS
                            ? Stream.empty()
                            : Stream.of(Notes.of(
                                            NoteCode.AGES_DIFFER,
                                            "by their ages and sexes alone, its patients would live "
                                                    + Text.fixed(Math.abs(gap), 1) + " years "
                                                    + (gap > 0 ? "longer" : "less") + " than those of " + reference
                                                    + ", and a part of that counts as life gained",
                                            Advice.of(
                                                    "; ", Setting.PATIENT, " compares the groups for one age and sex"))
                                    .about(group, null));
                });
    }

    /** The midpoint rule in years is enough for a warning. */
    private static double yearsLeft(BackgroundMortality people) {
        Hazard population = PopulationDeath.of(people);
        double year = people.year();
        return IntStream.range(0, OLDEST)
                .mapToDouble(k -> Math.exp(-population.cumulativeHazard((k + 0.5) * year)))
                .sum();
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
