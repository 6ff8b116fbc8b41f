package org.idm.parametric.fit;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.estimand.Words;
import org.idm.api.notice.Notes;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.law.hazard.PopulationDeath;
import org.idm.core.riskset.Timeline;
import org.idm.parametric.covariates.LinearPredictor;
import org.idm.parametric.covariates.Regressors;
import org.idm.parametric.excess.ExcessSearch;
import org.idm.parametric.population.MixWeights;
import org.idm.parametric.population.TargetPopulation;
import org.idm.parametric.rows.CurePlateau;
import org.idm.parametric.rows.ParameterRows;
import org.idm.parametric.search.Boundary;
import org.idm.parametric.search.LikelihoodMaximum;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;

/** What the reader should know about a parametric fit. */
final class FitNotes {
    /** Below this many events for each parameter, Wald and bootstrap intervals cover clearly less than they claim. */
    private static final int EVENTS_PER_PARAMETER = 5;

    private FitNotes() {}

    static List<Note> of(
            PreparedModel prepared,
            TargetPopulation population,
            MixWeights weights,
            List<Submodel> submodels,
            List<LikelihoodMaximum> maxima,
            List<ParameterRows> rows) {
        Cohort cohort = weights.cohort;
        List<Note> notes = new ArrayList<>();
        if (!prepared.regressors.isEmpty()) {
            notes.add(covariates(prepared.regressors, population, submodels, rows));
        }
        prepared.regressors.background.ifPresent(table -> notes.add(table.note(population.person)));
        prepared.regressors.background.flatMap(table -> table.shortfall(cohort)).ifPresent(notes::add);
        population.mortality(weights).flatMap(PopulationDeath::earlyEnd).ifPresent(notes::add);
        if (prepared.delayedEntry && population.isSampled(cohort)) {
            notes.add(
                    Notes.of(
                            NoteCode.WEIGHTED_MIX,
                            "results describe the mix of patients at time 0: each counts for one over their fitted chance of being progression-free at entry"));
        }
        if (maxima.stream().anyMatch(LikelihoodMaximum::hasNeedlessExcess)) {
            notes.add(
                    Notes.of(
                            NoteCode.EXCESS_NOT_IDENTIFIED,
                            "by AIC the data cannot tell the excess hazard of 0->2 from none, yet its tail acts for a lifetime; compare with the family none there"));
        }
        severalMaxima(submodels, maxima).ifPresent(notes::add);
        notes.addAll(prepared.choice.notes());
        submodels.stream()
                .filter(submodel -> !prepared.canBeSaved(submodel))
                .map(submodel -> submodel.family.name())
                .distinct()
                .forEach(
                        name -> notes.add(
                                Notes.of(
                                        NoteCode.HAZARDS_NOT_SAVED,
                                        "the family " + name
                                                + " does not report the settings that it chose from the data, so its hazards cannot be saved; give the settings, and tell its author")));
        for (Submodel submodel : submodels) {
            CurePlateau.unseen(submodel)
                    .ifPresent(waiting -> notes.add(Notes.of(
                            NoteCode.CURE_NOT_IDENTIFIED,
                            "the cured share of " + submodel.transition().arrow()
                                    + " is not identified: follow-up shows no plateau, as " + Text.percent(waiting)
                                    + " of the uncured would have their event after it")));
        }
        submodels.stream().filter(Submodel::isFitted).forEach(submodel -> {
            sparedLevels(submodel).ifPresent(notes::add);
            explainedLevels(submodel).ifPresent(notes::add);
        });
        fewEvents(cohort, submodels).ifPresent(notes::add);
        if (prepared.hasGaps) {
            unseenPiece(cohort, submodels.get(0)).ifPresent(notes::add);
        }
        unitDependence(prepared.form, submodels).ifPresent(notes::add);
        maxima.stream()
                .flatMap(maximum -> maximum.flatParameter().stream())
                .forEach(name -> notes.add(Notes.of(
                        NoteCode.FLAT_LIKELIHOOD,
                        "the likelihood levels off as " + Words.of(name)
                                + " runs toward the edge of its range. The fit describes the observed times, but nothing past follow-up is identified",
                        Advice.of("; use ", Advice.of(Setting.HORIZON, " or "), "a simpler family"))));
        return notes;
    }

    private static Note covariates(
            Regressors regressors, TargetPopulation population, List<Submodel> submodels, List<ParameterRows> rows) {
        List<Submodel> centred = IntStream.range(0, submodels.size())
                .filter(i -> rows.get(i).isCentred())
                .mapToObj(submodels::get)
                .toList();
        String means = centred.stream()
                .flatMap(submodel -> submodel.atRisk.predictor.covariates.stream())
                .distinct()
                .map(covariate -> covariate.isNumber()
                        ? covariate.name + "=" + Text.number(covariate.mean, 7)
                        : "the shares of " + covariate.name)
                .collect(Collectors.joining(", "));
        String moved = IntStream.range(0, submodels.size())
                .boxed()
                .flatMap(i -> rows
                        .get(i)
                        .movedBaseline()
                        .map(at -> "; those of " + submodels.get(i).transition().arrow() + " are at " + at
                                + " instead, as the hazard of the reference is 0")
                        .stream())
                .collect(Collectors.joining());
        return Notes.of(
                NoteCode.COVARIATES,
                "proportional hazards in " + regressors.describe() + ". Results describe ",
                population.describe(),
                (centred.isEmpty()
                                ? "; the family's parameters are those at 0 and at the reference levels"
                                : "; the family's parameters for "
                                        + centred.stream()
                                                .map(submodel ->
                                                        submodel.transition().arrow())
                                                .collect(Collectors.joining(" and "))
                                        + " are those at the mean covariates (" + means
                                        + "), as none of them is free to multiply the hazard")
                        + moved);
    }

    private static Optional<Note> sparedLevels(Submodel submodel) {
        List<String> spared = submodel.atRisk.predictor.levelLabels(LinearPredictor.Seen::isWithoutEvent);
        return spared.isEmpty()
                ? Optional.empty()
                : Optional.of(Notes.of(
                        NoteCode.NO_EVENTS,
                        "nobody with " + String.join(" or ", spared) + " was seen to make the transition "
                                + submodel.transition().arrow()
                                + ", so their hazard is 0, and intervals take that as certain",
                        otherCovariates(submodel)));
    }

    private static Optional<Note> explainedLevels(Submodel submodel) {
        List<String> explained = submodel.atRisk.predictor.levelLabels(LinearPredictor.Seen.NO_EXCESS::equals);
        return explained.isEmpty()
                ? Optional.empty()
                : Optional.of(Notes.of(
                        NoteCode.NO_EXCESS,
                        "the life table explains the deaths of "
                                + submodel.transition().arrow() + " with " + String.join(" or ", explained)
                                + ", so their excess is 0, and the delta method takes that as certain",
                        otherCovariates(submodel)));
    }

    private static Advice otherCovariates(Submodel submodel) {
        return Advice.of("; ", submodel.atRisk.predictor.setting(), " gives the transition its own covariates");
    }

    private static Optional<Note> severalMaxima(List<Submodel> submodels, List<LikelihoodMaximum> maxima) {
        List<String> weak = submodels.stream()
                .filter(submodel -> ExcessSearch.isInDoubt(submodel, maxima))
                .map(submodel -> submodel.transition().arrow())
                .toList();
        return weak.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        Notes.of(
                                NoteCode.SEVERAL_MAXIMA,
                                "few deaths of " + Text.and(weak)
                                        + " exceed the life table, so the likelihood may have several maxima. The fit is the best that was found, and spikes at one death were not sought; exponential without covariates has only one"));
    }

    private static Optional<Note> fewEvents(Cohort cohort, List<Submodel> submodels) {
        List<String> few = new ArrayList<>();
        for (Submodel submodel : submodels) {
            // Unclear deaths count once, as direct.
            long events = submodel.transition() == Transition.DIRECT_DEATH
                    ? Math.round(submodel.sample.totalEvents())
                    : cohort.events(submodel.transition());
            int parameters = submodel.values.length + submodel.betas.length;
            if (submodel.isFitted() && events < (long) EVENTS_PER_PARAMETER * parameters) {
                few.add(submodel.transition().arrow());
            }
        }
        return few.isEmpty()
                ? Optional.empty()
                : Optional.of(Notes.of(
                        NoteCode.FEW_EVENTS,
                        Text.and(few) + (few.size() == 1 ? " has" : " have") + " fewer than " + EVENTS_PER_PARAMETER
                                + " events for each parameter, so intervals may be too short"));
    }

    /** Pieces of 0→1 that no visit separates can stand in for each other. */
    private static Optional<Note> unseenPiece(Cohort cohort, Submodel progression) {
        double[] cuts =
                Boundary.rates(progression.family) > 1 ? progression.hazard().breakpoints() : new double[0];
        List<Patient> patients = IntStream.range(0, cohort.size())
                .filter(i -> cohort.weight(i) > 0)
                .mapToObj(cohort::patient)
                .toList();
        for (int k = 0; k < cuts.length; k++) {
            double from = k == 0 ? 0 : cuts[k - 1];
            boolean visited = false;
            boolean spanned = false;
            for (Patient patient : patients) {
                double clear = Timeline.onto(cuts, patient.lastClear().orElse(patient.pfs()), patient.pfs());
                visited |= clear > from && clear <= cuts[k];
                spanned |= clear <= from && (patient.pfsEvent() ? patient.pfs() : patient.os()) > cuts[k];
            }
            if (spanned && !visited) {
                return Optional.of(
                        Notes.of(
                                NoteCode.UNSEEN_PIECE,
                                "nobody's last clear visit lies in the piece of 0->1 from " + Text.number(from, 4)
                                        + " to " + Text.number(cuts[k], 4)
                                        + ", so the likelihood may have several maxima, and the fit may not be the highest; put the cuts at or just after the visits, or take a smooth family"));
            }
        }
        return Optional.empty();
    }

    /** Weibull rates are per time to the power of each shape, so rates that are equal in days are not in years. */
    private static Optional<Note> unitDependence(ModelForm form, List<Submodel> submodels) {
        DoubleSummaryStatistics rescaled = submodels.stream()
                .filter(submodel -> submodel.isFitted() && form.sharedIndex(submodel.family) >= 0)
                .flatMapToDouble(submodel -> submodel.family.rescale(submodel.values, 2).stream()
                        .mapToDouble(values -> values[form.sharedIndex(submodel.family)]))
                .summaryStatistics();
        return rescaled.getMax() - rescaled.getMin() > 1e-9 * Math.abs(rescaled.getMax())
                ? Optional.of(
                        Notes.of(
                                NoteCode.UNIT_DEPENDENT,
                                "the shared " + form.shared()
                                        + " has a different unit in each transition, so in another time unit this is another model, with other results; share a shape instead"))
                : Optional.empty();
    }
}
