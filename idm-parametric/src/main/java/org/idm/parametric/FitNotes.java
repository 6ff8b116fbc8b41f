package org.idm.parametric;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Note;
import org.idm.api.Transition;
import org.idm.api.text.Text;

/** What the reader should know about a parametric fit. */
final class FitNotes {
    /** Below this many events for each parameter, Wald and bootstrap intervals cover clearly less than they claim. */
    private static final int EVENTS_PER_PARAMETER = 5;

    private FitNotes() {}

    static List<Note> of(Design design, Cohort cohort, List<Part> parts, List<Block> blocks, List<ParameterRows> rows) {
        List<Note> notes = new ArrayList<>();
        if (!design.coding.isEmpty()) {
            notes.add(covariates(design.coding, parts, rows));
        }
        notes.addAll(design.notes);
        parts.stream()
                .filter(Part::hasEvents)
                .forEach(part -> sparedStrata(part).ifPresent(notes::add));
        fewEvents(cohort, parts).ifPresent(notes::add);
        unitDependence(design.structure, parts).ifPresent(notes::add);
        blocks.stream()
                .flatMap(block -> block.flatParameter().stream())
                .forEach(
                        name -> notes.add(
                                Note.of(
                                        "flat-likelihood",
                                        "the likelihood levels off as " + name
                                                + " runs toward the edge of its range. The fit describes the observed times, but nothing past follow-up is identified; use --horizon or a simpler family")));
        return notes;
    }

    private static Note covariates(Coding coding, List<Part> parts, List<ParameterRows> rows) {
        List<Part> centred = IntStream.range(0, parts.size())
                .filter(i -> rows.get(i).isCentred())
                .mapToObj(parts::get)
                .toList();
        String means = centred.stream()
                .flatMap(part -> part.spells.predictor.covariates.stream())
                .distinct()
                .map(covariate -> covariate.isNumber()
                        ? covariate.name + "=" + Text.number(covariate.mean, 7)
                        : "the shares of " + covariate.name)
                .collect(Collectors.joining(", "));
        String moved = IntStream.range(0, parts.size())
                .boxed()
                .flatMap(i -> rows
                        .get(i)
                        .movedBaseline()
                        .map(at -> "; those of " + parts.get(i).transition().arrow() + " are at " + at
                                + " instead, as the reference has no such event")
                        .stream())
                .collect(Collectors.joining());
        return Note.of(
                "covariates",
                "proportional hazards in " + coding.describe() + ". Results describe " + coding.population.describe()
                        + (centred.isEmpty()
                                ? "; the family's parameters are those at 0 and at the reference levels"
                                : "; the family's parameters for "
                                        + centred.stream()
                                                .map(part -> part.transition().arrow())
                                                .collect(Collectors.joining(" and "))
                                        + " are those at the mean covariates (" + means
                                        + "), as none of them is free to multiply the hazard")
                        + moved);
    }

    private static Optional<Note> sparedStrata(Part part) {
        LinearPredictor predictor = part.spells.predictor;
        List<String> spared = predictor.covariates.stream()
                .flatMap(covariate -> IntStream.range(0, covariate.strata())
                        .filter(stratum -> predictor.seen(covariate, stratum) != LinearPredictor.Seen.EVENTS)
                        .mapToObj(covariate::label))
                .toList();
        return spared.isEmpty()
                ? Optional.empty()
                : Optional.of(Note.of(
                        "no-events",
                        "nobody with " + String.join(" or ", spared) + " was seen to make the transition "
                                + part.transition().arrow()
                                + ", so their hazard is 0, and intervals take that as certain; --covariates-"
                                + part.transition().code() + " gives the transition its own covariates"));
    }

    private static Optional<Note> fewEvents(Cohort cohort, List<Part> parts) {
        List<String> few = new ArrayList<>();
        for (Part part : parts) {
            // Unclear deaths count once, as direct.
            long events = part.transition() == Transition.DIRECT_DEATH
                    ? Math.round(part.sample.totalEvents())
                    : cohort.events(part.transition());
            int parameters = part.values.length + part.betas.length;
            if (part.hasEvents() && events < (long) EVENTS_PER_PARAMETER * parameters) {
                few.add(part.transition().arrow() + " has " + Text.count(events, "event") + " for "
                        + Text.count(parameters, "parameter"));
            }
        }
        return few.isEmpty()
                ? Optional.empty()
                : Optional.of(Note.of(
                        "few-events",
                        String.join(" and ", few) + "; with fewer than " + EVENTS_PER_PARAMETER
                                + " for each, intervals may be too short"));
    }

    /** Weibull rates are per time to the power of each shape, so rates that are equal in days are not in years. */
    private static Optional<Note> unitDependence(Structure structure, List<Part> parts) {
        DoubleSummaryStatistics rescaled = parts.stream()
                .filter(part -> part.hasEvents() && structure.sharedIndex(part.family) >= 0)
                .flatMapToDouble(part -> part.family.rescale(part.values, 2).stream()
                        .mapToDouble(values -> values[structure.sharedIndex(part.family)]))
                .summaryStatistics();
        return rescaled.getMax() - rescaled.getMin() > 1e-9 * Math.abs(rescaled.getMax())
                ? Optional.of(
                        Note.of(
                                "unit-dependent",
                                "the shared " + structure.shared()
                                        + " has a different unit in each transition, so in another time unit this is another model, with other results; share a shape instead"))
                : Optional.empty();
    }
}
