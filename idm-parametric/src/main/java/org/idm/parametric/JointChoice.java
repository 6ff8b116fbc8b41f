package org.idm.parametric;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.HazardFamily;
import org.idm.api.InvalidInputException;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.PluginException;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Lazy;
import org.idm.core.spec.NoFamily;
import org.idm.parametric.fit.Choice;
import org.idm.parametric.fit.ParametricFit;
import org.idm.parametric.transition.ModelForm;

/** The search of {@code auto} where gaps or a frailty tie the transitions together: one family or the clock changes for as long as the joint AIC falls. For one thread. */
final class JointChoice {
    /** Equal fits, such as a constant hazard on both clocks, keep their order whatever the rounding. */
    private static final double LOWER = 1e-3;

    private final AutoEstimator auto;
    private final List<Sampled> arms;

    /** By the models' names; infinite for one that is passed over. */
    private final Map<String, Double> aics = new HashMap<>();

    private final Map<String, Message> failures = new LinkedHashMap<>();

    JointChoice(AutoEstimator auto, List<Sampled> arms) {
        this.auto = auto;
        this.arms = arms;
    }

    /** Starts from the best of the choice on exact times and Weibull hazards on either clock. */
    ParametricEstimator from(Lazy<ModelForm> onExactTimes) {
        Stream<ModelForm> uniform = Stream.of("weibull", "exponential")
                .flatMap(name ->
                        auto.families().stream().filter(family -> family.name().equals(name)))
                .flatMap(family ->
                        auto.clocks().stream().map(clock -> ModelForm.plain(Collections.nCopies(3, family), clock)));
        List<ModelForm> starts = Stream.concat(
                        Stream.of(onExactTimes).filter(Lazy::isDefined).map(Lazy::get), uniform)
                .map(form -> new ModelForm(form.families(), form.clock(), null, false, auto.frailty()))
                .toList();
        ModelForm best = lowest(starts.get(0), starts);
        for (ModelForm last = null; !best.equals(last); ) {
            last = best;
            for (Transition transition : Transition.values()) {
                best = lowest(best, neighbours(best, transition));
            }
        }
        if (Double.isInfinite(aic(best))) {
            throw UndefinedException.notComputed("no choice of families has a proper maximum; name a simple model");
        }
        return described(best);
    }

    private ModelForm lowest(ModelForm present, List<ModelForm> others) {
        ModelForm best = present;
        for (ModelForm other : others) {
            best = aic(other) < aic(best) - LOWER ? other : best;
        }
        return best;
    }

    private List<ModelForm> neighbours(ModelForm form, Transition transition) {
        List<ModelForm> neighbours = new ArrayList<>();
        boolean mayBeNone = transition == Transition.DIRECT_DEATH
                && arms.stream()
                        .allMatch(arm -> arm.regressors().background.isPresent()
                                || arm.cohort().events(transition) == 0);
        for (HazardFamily family : Stream.concat(
                        mayBeNone ? Stream.of(new NoFamily()) : Stream.<HazardFamily>empty(),
                        auto.candidates(transition).stream())
                .toList()) {
            List<HazardFamily> families = new ArrayList<>(form.families());
            families.set(List.of(Transition.values()).indexOf(transition), family);
            neighbours.add(form.withFamilies(families));
        }
        if (transition == Transition.DEATH_AFTER_PROGRESSION) {
            auto.clocks().stream()
                    .filter(clock -> clock != form.clock())
                    .map(form::withClock)
                    .forEach(neighbours::add);
        }
        return neighbours;
    }

    private static String name(ModelForm form) {
        return form.families().stream().map(HazardFamily::name).collect(Collectors.joining(",")) + "/"
                + form.clock().label();
    }

    private double aic(ModelForm form) {
        return aics.computeIfAbsent(
                name(form),
                name -> Accuracy.RESAMPLE.apply(() ->
                        arms.stream().mapToDouble(arm -> fitted(form, arm)).sum()));
    }

    private double fitted(ModelForm form, Sampled arm) {
        try {
            ParametricFit fit = arm.fit(form, Choice.NONE);
            return fit.isOnPlateau() || fit.hasDefect() ? Double.POSITIVE_INFINITY : fit.estimate(Kind.AIC.only());
        } catch (UndefinedException noFit) {
            return Double.POSITIVE_INFINITY;
        } catch (PluginException | InvalidInputException e) {
            Message failure = FamilyRanking.failure(e);
            if (!failures.containsValue(failure)) {
                failures.put(name(form), failure);
            }
            return Double.POSITIVE_INFINITY;
        }
    }

    /** A candidate's AIC is that of the whole model with this one change. */
    private ParametricEstimator described(ModelForm best) {
        Map<Estimand, Double> ranking = new LinkedHashMap<>();
        for (Transition transition : Transition.values()) {
            neighbours(best, transition).stream()
                    .filter(form -> Double.isFinite(aic(form)))
                    .sorted(Comparator.comparingLong(form -> Math.round(aic(form) / LOWER)))
                    .forEach(form -> ranking.put(
                            Kind.CANDIDATE_AIC.of(
                                    transition,
                                    form.families()
                                                    .get(List.of(Transition.values())
                                                            .indexOf(transition))
                                                    .name()
                                            + (transition == Transition.DEATH_AFTER_PROGRESSION
                                                    ? "/" + form.clock().label()
                                                    : "")),
                            aic(form)));
        }
        List<Note> notes = new ArrayList<>(List.of(
                FamilyRanking.choiceNote(),
                Notes.of(
                        NoteCode.AUTO_RANKING,
                        name(best) + (best.frailty() ? "/" + ModelForm.FRAILTY : "") + ", the best of " + aics.size()
                                + " models; no other family or clock alone lowers its AIC")));
        failures.forEach((name, failure) -> notes.add(FamilyRanking.failureNote(name, failure)));
        return new ParametricEstimator(best, new Choice(Optional.of(name(best)), ranking, notes), auto.adjustment());
    }
}
