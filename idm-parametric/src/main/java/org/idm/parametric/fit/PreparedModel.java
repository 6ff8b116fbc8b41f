package org.idm.parametric.fit;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.InvalidInputException;
import org.idm.api.PluginException;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.numeric.Lazy;
import org.idm.parametric.covariates.Regressors;
import org.idm.parametric.excess.ExcessSearch;
import org.idm.parametric.excess.ExcessShapes;
import org.idm.parametric.likelihood.GapNodes;
import org.idm.parametric.likelihood.JointLikelihood;
import org.idm.parametric.likelihood.Likelihood;
import org.idm.parametric.search.LikelihoodMaximum;
import org.idm.parametric.transition.AtRisk;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Sample;
import org.idm.parametric.transition.Submodel;

/** A model laid over one cohort: all that is worked out once and then serves every resample. */
public final class PreparedModel {
    public final ModelForm form;
    public final Regressors regressors;
    final double followUp;
    final boolean delayedEntry;
    public final Likelihood likelihood;

    /** That of the same model without its frailty. */
    private final Lazy<Likelihood> plainLikelihood;

    final boolean hasGaps;

    /** What was settled on the full data, and is not fitted: chosen settings, and the AICs by which {@code auto} chose. */
    final Map<Estimand, Double> choices = new LinkedHashMap<>();

    Choice choice = Choice.NONE;

    /** As they were before the data chose any setting. */
    private final Map<Transition, HazardFamily> unadapted = new EnumMap<>(Transition.class);

    private final List<AtRisk> atRisk = new ArrayList<>();
    private final Map<Transition, Lazy<List<ExcessShapes.Shape>>> shapes = new EnumMap<>(Transition.class);

    public PreparedModel(ModelForm given, Cohort cohort, Regressors regressors) {
        this.regressors = regressors;
        Refusal.UNSUPPORTED.unless(
                !given.onSwitch() || !DataFeature.VISITS.isIn(cohort),
                "/on-switch needs exact times of progression, and cannot honour ",
                Setting.ASSESSMENTS_EVERY,
                ", ",
                Setting.LAST_CLEAR,
                " or a state that is unknown after PFS is censored; use /rpsft or /two-stage");
        Refusal.CONFLICT.unless(
                !given.onSwitch()
                        || regressors.all().stream().noneMatch(covariate -> covariate.name.equals(AtRisk.SWITCH)),
                "/on-switch has a coefficient called switch, so no covariate may have that name");
        List<HazardFamily> families = new ArrayList<>();
        for (Transition transition : Transition.values()) {
            AtRisk stays = new AtRisk(
                    cohort,
                    regressors.predictor(transition, cohort),
                    regressors.background,
                    given.clock(),
                    given.progressionEffect(),
                    given.onSwitch(),
                    new double[0]);
            HazardFamily family = adapt(given.families().get(families.size()), stays, cohort);
            addChosen(transition, given.families().get(families.size()), family);
            unadapted.put(transition, given.families().get(families.size()));
            families.add(family);
            AtRisk seen = stays.under(family, cohort);
            atRisk.add(seen);
            shapes.put(transition, ExcessShapes.of(seen, family, cohort));
            if ((stays.predictor.size() > 0 || stays.onSwitch)
                    && !family.parameters().isEmpty()
                    && stays.sample(cohort).totalEvents() > 0) {
                stays.requireEstimable();
            }
        }
        form = given.withFamilies(families);
        followUp = cohort.followUp();
        delayedEntry = DataFeature.DELAYED_ENTRY.isIn(cohort);
        hasGaps = DataFeature.VISITS.isIn(cohort);
        likelihood = likelihood(form, cohort);
        plainLikelihood = new Lazy<>(() -> form.frailty() ? likelihood(form.withoutFrailty(), cohort) : likelihood);
    }

    private Likelihood likelihood(ModelForm of, Cohort cohort) {
        return hasGaps || of.frailty()
                ? new JointLikelihood(of, regressors.patterns, cohort, submodels(cohort), GapNodes.QUICK)
                : Likelihood.EXACT;
    }

    private void addChosen(Transition transition, HazardFamily given, HazardFamily adapted) {
        new TreeMap<>(adapted.settings()).forEach((name, values) -> {
            for (int i = 0; i < values.size() && !values.equals(given.settings().get(name)); i++) {
                choices.put(Kind.CHOSEN_SETTING.of(transition, name + "[" + (i + 1) + "]"), values.get(i));
            }
        });
    }

    /** Returns whether the settings that a fitted family reports give its hazard again, as they must if it is to be written out. */
    boolean canBeSaved(Submodel fitted) {
        HazardFamily given = Objects.requireNonNull(unadapted.get(fitted.transition()));
        if (!fitted.isFitted() || given.settingNames().isEmpty()) {
            return true;
        }
        try {
            Map<String, List<Double>> settings = fitted.family.settings();
            Hazard again = (settings.isEmpty() ? given : given.withSettings(settings)).hazard(fitted.values);
            Hazard hazard = fitted.hazard();
            return IntStream.iterate(fitted.sample.size() - 1, i -> i >= 0, i -> i * 3 / 4 - 1)
                    .mapToDouble(fitted.sample::time)
                    .noneMatch(t -> Math.abs(Math.log(again.cumulativeHazard(t) / hazard.cumulativeHazard(t))) > 1e-9);
        } catch (InvalidInputException | PluginException lacksASetting) {
            return false;
        }
    }

    AtRisk atRisk(Transition transition) {
        return atRisk.stream()
                .filter(stays -> stays.transition == transition)
                .findFirst()
                .orElseThrow();
    }

    private Lazy<List<ExcessShapes.Shape>> shapes(Transition transition) {
        return Objects.requireNonNull(shapes.get(transition));
    }

    public PreparedModel with(Choice made) {
        choices.putAll(made.aics());
        choice = made;
        return this;
    }

    public static HazardFamily adapt(HazardFamily family, AtRisk atRisk, Cohort cohort) {
        if (family.settingNames().isEmpty()) {
            return family;
        }
        try {
            Sample sample = atRisk.sample(cohort);
            return sample.totalEvents() > 0 ? family.adaptedTo(sample) : family;
        } catch (UndefinedException e) {
            throw e.reworded("for " + atRisk.transition.arrow() + ", ", e.content());
        }
    }

    /** Returns the three submodels under a cohort's weights, at their rough starts. */
    public List<Submodel> submodels(Cohort cohort) {

        List<Submodel> submodels = new ArrayList<>(3);
        for (int i = 0; i < atRisk.size(); i++) {
            AtRisk stays = atRisk.get(i).forResample(cohort);
            if (form.families().get(i).parameters().isEmpty() && !stays.allowsNoExcess(cohort)) {
                throw UndefinedException.doesNotExist(
                        "the family of " + stays.transition.arrow() + " is none, but "
                                + Text.count(cohort.events(stays.transition), "patient") + " made that transition",
                        regressors.background.isEmpty()
                                ? Advice.of("; name a family, or give ", Setting.LIFE_TABLE)
                                : "; name a family");
            }
            submodels.add(Submodel.start(stays, form.families().get(i), stays.sample(cohort)));
        }
        return submodels;
    }

    /** Returns the maxima of the model without its frailty. Each starts from that of the earlier ones which covers the same times at risk. */
    List<LikelihoodMaximum> plainMaxima(List<Submodel> submodels, Cohort cohort, List<LikelihoodMaximum> earlier) {
        List<LikelihoodMaximum> maxima = new ArrayList<>();
        for (List<Submodel> group : groups(submodels)) {
            LikelihoodMaximum previous = covering(group, earlier).orElse(null);
            Optional<List<LikelihoodMaximum>> without = previous == null && !earlier.isEmpty()
                    ? stillWithoutExcess(group, cohort, earlier)
                    : Optional.empty();
            if (without.isPresent()) {
                maxima.addAll(without.get());
                continue;
            }
            settled(
                            previous != null
                                    ? previous.refit(group, cohort, ExcessSearch::isTooSteep)
                                    : LikelihoodMaximum.fromScratch(
                                            group, form.withoutFrailty(), plainLikelihood.get(), cohort))
                    .ifPresent(maxima::add);
        }
        return maxima;
    }

    private static Optional<LikelihoodMaximum> covering(List<Submodel> group, List<LikelihoodMaximum> earlier) {
        return earlier.stream().filter(maximum -> maximum.covers(group)).findFirst();
    }

    /** Where the full data had no excess of direct deaths, most resamples have none either, and need not climb all the way to 0. */
    private Optional<List<LikelihoodMaximum>> stillWithoutExcess(
            List<Submodel> group, Cohort cohort, List<LikelihoodMaximum> earlier) {
        Submodel excess = group.stream()
                .filter(submodel -> submodel.transition() == Transition.DIRECT_DEATH)
                .findFirst()
                .orElse(null);
        List<Submodel> rest =
                group.stream().filter(submodel -> !submodel.equals(excess)).toList();
        Optional<LikelihoodMaximum> previous = covering(rest, earlier);
        if (excess == null
                || hasGaps
                || regressors.background.isEmpty()
                || !regressors.all().isEmpty()
                || !excess.atRisk.allowsNoExcess(cohort)
                || (!rest.isEmpty() && previous.isEmpty())) {
            return Optional.empty();
        }
        Optional<LikelihoodMaximum> others =
                previous.flatMap(maximum -> settled(maximum.refit(rest, cohort, ExcessSearch::isTooSteep)));
        return Optional.of(others.stream().toList())
                .filter(found -> found.isEmpty() == rest.isEmpty()
                        && ExcessSearch.isHopeless(
                                excess,
                                form,
                                others.map(maximum -> maximum.submodels).orElse(List.of()),
                                cohort,
                                shapes(Transition.DIRECT_DEATH)));
    }

    /** Returns the highest maximum that is found from a first, without what has run to 0; nothing if that is all of it. */
    Optional<LikelihoodMaximum> settled(LikelihoodMaximum first) {
        return ExcessSearch.highest(first, this::shapes)
                .withoutVanishingLevels()
                .withoutVanishingExcess()
                .map(LikelihoodMaximum::verified);
    }

    /** Groups the submodels with events: those that a shared parameter or gaps tie together, and each other one alone. */
    private List<List<Submodel>> groups(List<Submodel> submodels) {
        List<List<Submodel>> groups = new ArrayList<>();
        List<Submodel> tied = new ArrayList<>();
        for (Submodel submodel : submodels) {
            if (submodel.isFitted() && (form.sharedIndex(submodel.family) >= 0 || hasGaps)) {
                tied.add(submodel);
            } else if (submodel.isFitted()) {
                groups.add(List.of(submodel));
            }
        }
        if (!tied.isEmpty()) {
            groups.add(tied);
        }
        return groups;
    }
}
