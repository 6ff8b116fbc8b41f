package org.idm.parametric.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.PluginException;
import org.idm.api.Transition;
import org.idm.api.TransitionSample;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Words;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.Vectors;
import org.idm.core.spec.Worded;
import org.idm.parametric.likelihood.Likelihood;
import org.idm.parametric.optimiser.Newton;
import org.idm.parametric.transition.HazardMultiplier;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;
import org.jspecify.annotations.Nullable;

/** Transitions with events that are fitted together, at their maximum. */
public final class LikelihoodMaximum {

    /** Two searches along one plateau end this near each other in log-likelihood. */
    static final double SAME_HEIGHT = 1e-3;

    /** Another start has found another maximum if that is higher by this. */
    public static final double HIGHER = 1e-4;

    public final List<Submodel> submodels;

    public final ModelForm form;

    final Likelihood likelihood;
    public final Cohort cohort;
    /** Null where the family found the maximum itself. */
    final @Nullable Search search;

    private final Lazy<WarmStart> warm = new Lazy<>(() -> new WarmStart(this));

    private LikelihoodMaximum(
            List<Submodel> submodels, ModelForm form, Likelihood likelihood, Cohort cohort, @Nullable Search search) {
        this.submodels = submodels;
        this.form = form;
        this.likelihood = likelihood;
        this.cohort = cohort;
        this.search = search;
    }

    /** Fits from the submodels' own values. */
    public static LikelihoodMaximum fit(
            List<Submodel> submodels, ModelForm form, Likelihood likelihood, Cohort cohort) {
        LikelihoodMaximum start = new LikelihoodMaximum(submodels, form, likelihood, cohort, null);
        return start.byFamily().orElseGet(() -> start.byOptimiser());
    }

    /** Returns the maximum of the same data that is nearest to other values. */
    public LikelihoodMaximum nearest(List<Submodel> start) {
        return nearest(start, form, likelihood, cohort);
    }

    public static LikelihoodMaximum nearest(
            List<Submodel> start, ModelForm form, Likelihood likelihood, Cohort cohort) {
        return climb(start, form, likelihood, cohort, Search.Effort.FROM_NEAR);
    }

    /** Returns the nearest maximum to one of many starts. Most of these fail, so a resample does not try them again in other ways. */
    public LikelihoodMaximum rival(List<Submodel> start) {
        return climb(
                start,
                form,
                likelihood,
                cohort,
                Accuracy.isResample() ? Search.Effort.ONE_TRY : Search.Effort.FROM_NEAR);
    }

    private static LikelihoodMaximum climb(
            List<Submodel> start, ModelForm form, Likelihood likelihood, Cohort cohort, Search.Effort effort) {
        Search found = Search.from(start, form, likelihood, cohort, effort);
        return new LikelihoodMaximum(found.end(start).orElse(start), form, likelihood, cohort, found)
                .withEdgesSettled();
    }

    /** Returns the maximum of another likelihood of the same model that is nearest to this one. */
    public LikelihoodMaximum under(Likelihood other) {
        return new LikelihoodMaximum(submodels, form, other, cohort, search)
                .refitNearby(submodels, cohort, end -> false);
    }

    /** Returns the maximum of the same model where a search has ended. */
    LikelihoodMaximum movedTo(List<Submodel> end, Likelihood climbed, Cohort data, @Nullable Search by) {
        return new LikelihoodMaximum(end, form, climbed, data, by);
    }

    /** Returns whether other submodels have the same times at risk, so that their fit can start from this one. */
    public boolean covers(List<Submodel> others) {
        return submodels.size() == others.size()
                && IntStream.range(0, others.size()).allMatch(i -> submodels.get(i).atRisk == others.get(i).atRisk);
    }

    /** Returns, by patient, the hazard at which a death that may be direct follows an unseen progression instead. */
    public IntToDoubleFunction unseenRates() {
        return likelihood.unseenRates(submodels);
    }

    /** Returns, by patient, about the mean of the frailty given all that was seen. */
    public IntToDoubleFunction frailties() {
        return likelihood.frailties(submodels);
    }

    /** Fits other data, given as submodels at their rough starts, beginning from this maximum where that is safe and its end is not refused. */
    public LikelihoodMaximum refit(List<Submodel> fresh, Cohort resample, Predicate<LikelihoodMaximum> refused) {
        return warm.get()
                .refit(fresh, resample, refused)
                .orElseGet(() -> fromOneStart(fresh, form, likelihood, resample));
    }

    /** The same where rough starts would lie further off than this maximum, even if that is flat or on an edge. */
    public LikelihoodMaximum refitNearby(List<Submodel> fresh, Cohort resample, Predicate<LikelihoodMaximum> refused) {
        return warm.get()
                .refit(fresh, resample, refused)
                .orElseGet(() -> nearest(atMaximum(fresh), form, likelihood, resample));
    }

    List<Submodel> atMaximum(List<Submodel> fresh) {
        List<Submodel> warm = new ArrayList<>(fresh.size());
        for (int i = 0; i < fresh.size(); i++) {
            warm.add(fresh.get(i)
                    .with(submodels.get(i).values, submodels.get(i).betas)
                    .with(submodels.get(i).frailty));
        }
        return warm;
    }

    /** Fits from each start that the family offers, and keeps the best proper maximum. */
    public static LikelihoodMaximum fromScratch(
            List<Submodel> fresh, ModelForm form, Likelihood likelihood, Cohort cohort) {
        Lazy<LikelihoodMaximum> first = new Lazy<>(() -> fromOneStart(fresh, form, likelihood, cohort));
        LikelihoodMaximum best = first.isDefined() ? first.get() : null;
        Submodel submodel = fresh.get(0);
        boolean alone = fresh.size() == 1 && likelihood.equals(Likelihood.EXACT);
        for (double[] start : alone ? submodel.family.otherStarts(submodel.sample) : List.<double[]>of()) {
            Lazy<LikelihoodMaximum> other =
                    new Lazy<>(() -> fit(List.of(submodel.with(start, submodel.betas)), form, likelihood, cohort));
            if (other.isDefined()
                    && other.get().submodels.get(0).hazard().defect().isEmpty()
                    && (best == null || other.get().logLikelihood() > best.logLikelihood() + HIGHER)) {
                best = other.get();
            }
        }
        return best != null ? best : first.get();
    }

    /** Fits from rough starts. A joint or regression fit starts from the plain fits, where those are sound. */
    private static LikelihoodMaximum fromOneStart(
            List<Submodel> fresh, ModelForm form, Likelihood likelihood, Cohort cohort) {
        LikelihoodMaximum start = new LikelihoodMaximum(fresh, form, likelihood, cohort, null);
        Optional<LikelihoodMaximum> direct = start.byFamily();
        if (direct.isPresent()
                || (fresh.size() == 1 && fresh.get(0).betas.length == 0 && likelihood.equals(Likelihood.EXACT))) {
            return direct.orElseGet(() -> start.byOptimiser());
        }
        List<Submodel> starts = new ArrayList<>();
        for (Submodel submodel : fresh) {
            boolean shared = form.sharedIndex(submodel.family) >= 0;
            starts.add(
                    shared
                            ? submodel
                            : plainFit(submodel, form, cohort)
                                    .map(values -> submodel.with(
                                            likelihood.equals(Likelihood.EXACT) ? values : offZero(values, submodel),
                                            submodel.betas))
                                    .orElse(submodel));
        }
        return fit(starts, form, likelihood, cohort);
    }

    private static Optional<double[]> plainFit(Submodel submodel, ModelForm form, Cohort cohort) {
        try {
            LikelihoodMaximum plain =
                    fit(List.of(submodel.with(submodel.values, new double[0])), form, Likelihood.EXACT, cohort);
            return plain.flatParameter().isEmpty() ? Optional.of(plain.submodels.get(0).values) : Optional.empty();
        } catch (UndefinedException onlyAStart) {
            return Optional.empty();
        }
    }

    /** The plain reading of gaps may see no event in a piece where the likelihood needs some. */
    private static double[] offZero(double[] values, Submodel rough) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] == 0 ? rough.values[i] / 2 : values[i])
                .toArray();
    }

    private boolean isPlain() {
        for (Submodel submodel : submodels) {
            if (submodel.betas.length > 0 || submodel.atRisk.background.isPresent()) {
                return false;
            }
        }
        return likelihood.equals(Likelihood.EXACT);
    }

    boolean hasZero() {
        return submodels.stream()
                .anyMatch(submodel -> Arrays.stream(submodel.values).anyMatch(value -> value == 0));
    }

    Optional<LikelihoodMaximum> byFamily() {
        if (!isPlain()) {
            return Optional.empty();
        }
        Submodel first = submodels.get(0);
        String shared = form.shared();
        Optional<List<double[]>> found = Optional.empty();
        try {
            if (submodels.size() == 1) {
                found = first.family.maximize(first.sample, first.values).map(List::of);
            } else if (shared != null
                    && submodels.stream()
                            .allMatch(submodel -> submodel.family.equals(first.family)
                                    || (submodel.family.name().equals(first.family.name())
                                            && Worded.of(submodel.family).equals(Worded.of(first.family))
                                            && submodel.family.settings().equals(first.family.settings())))) {
                found = first.family.maximizeShared(
                        submodels.stream()
                                .<TransitionSample>map(submodel -> submodel.sample)
                                .toList(),
                        shared,
                        submodels.stream().map(submodel -> submodel.values).toList());
            }
        } catch (UndefinedException e) {
            throw e.reworded("for " + arrows() + ", ", e.content());
        }
        return found.map(values -> {
            List<Submodel> fitted = new ArrayList<>(submodels.size());
            for (int i = 0; i < submodels.size(); i++) {
                fitted.add(submodels.get(i).with(values.get(i), submodels.get(i).betas));
            }
            return new LikelihoodMaximum(fitted, form, likelihood, cohort, null);
        });
    }

    Boundary boundary() {
        return boundary(submodels);
    }

    private Boundary boundary(List<Submodel> at) {
        return new Boundary(at, form, moved -> likelihood.of(moved, cohort));
    }

    private LikelihoodMaximum byOptimiser() {
        return climbed().withEdgesSettled();
    }

    /** Continues a climb with parameters moved onto 0 or off it. */
    LikelihoodMaximum withEdgesSettled() {
        LikelihoodMaximum maximum = this;
        // Each parameter may be lifted, go to the edge and come back once. A maximum just off the edge looks flat, so
        // the last move only leaves it.
        for (int moves = 3 * boundary().size(); moves > 0 || (moves == 0 && maximum.hasZero()); moves--) {
            Boundary boundary = maximum.boundary();
            Optional<List<Submodel>> moved = boundary.released();
            boolean open = moves > 0 && maximum.outcome() != Newton.Outcome.MAXIMUM;
            if (open) {
                moved = moved.or(boundary::lifted);
            }
            if (open && moved.isEmpty()) {
                moved = boundary.pinned();
                // On the plateau toward an edge, the other parameters have already followed.
                if (moved.isPresent()
                        && Accuracy.isRough()
                        && boundary.isSimple()
                        && maximum.outcome() == Newton.Outcome.FLAT) {
                    maximum = new LikelihoodMaximum(
                            moved.get(),
                            form,
                            likelihood,
                            cohort,
                            boundary(moved.get()).pinned().isPresent() ? maximum.search : null);
                    continue;
                }
            }
            if (moved.isEmpty()) {
                break;
            }
            maximum = new LikelihoodMaximum(moved.get(), form, likelihood, cohort, null).climbed();
        }
        // Rounding ends the climb up a spike, which then looks like a plateau.
        if (maximum.outcome() == Newton.Outcome.FAILED
                || (maximum.outcome() == Newton.Outcome.FLAT
                        && maximum.submodels.stream().anyMatch(Submodel::isSpike))
                || (maximum.hasZero() && maximum.boundary().released().isPresent())) {
            throw maximum.failure();
        }
        return maximum;
    }

    Newton.Outcome outcome() {
        return search == null ? Newton.Outcome.MAXIMUM : search.newton().outcome();
    }

    /** A family that overflows at an absurd value has only failed to fit. One that throws has crashed. */
    private RuntimeException failure() {
        Optional<PluginException> complaint = Objects.requireNonNull(search).complaint();
        return complaint
                .filter(e -> e.getCause() != null)
                .<RuntimeException>map(e -> e)
                .orElseGet(() -> UndefinedException.notComputed(
                        "for " + arrows() + ", no maximum was found: the likelihood keeps rising with "
                                + Words.of(culprit())
                                + (culprit().is(Kind.FRAILTY_VARIANCE)
                                        ? "; try the model without /frailty"
                                        : "; try a family with fewer parameters")
                                + complaint
                                        .map(e -> " (on the way, " + e.getMessage() + ")")
                                        .orElse("")));
    }

    private LikelihoodMaximum climbed() {
        Search found = Search.fromStart(submodels, form, likelihood, cohort);
        return new LikelihoodMaximum(found.end(submodels).orElse(submodels), form, likelihood, cohort, found);
    }

    /**
     * A level's events may all be unclear deaths or the population's, and the likelihood largest where its hazard is 0. Returns the fit
     * with such levels put there, if that is as good, so that the other parameters get a proper maximum.
     */
    public LikelihoodMaximum withoutVanishingLevels() {
        if (flatParameter().isEmpty()) {
            return this;
        }
        List<Submodel> fresh = submodels.stream()
                .map(submodel -> submodel.withoutVanishingLevels(form, cohort))
                .toList();
        if (fresh.equals(submodels) || !fresh.stream().allMatch(Submodel::isFitted)) {
            return this;
        }
        Lazy<LikelihoodMaximum> spared = new Lazy<>(() -> narrowedTo(fresh));
        return spared.isDefined() && spared.get().logLikelihood() > logLikelihood() - SAME_HEIGHT
                ? spared.get().withoutVanishingLevels()
                : this;
    }

    /** Returns the maximum without the deaths whose excess over the life table has run to 0; nothing if that is all of it. */
    public Optional<LikelihoodMaximum> withoutVanishingExcess() {
        for (Submodel submodel : flatParameter().isPresent() ? submodels : List.<Submodel>of()) {
            List<Submodel> rest =
                    submodels.stream().filter(other -> !other.equals(submodel)).toList();
            if (submodel.atRisk.background.isPresent()
                    && submodel.atRisk.allowsNoExcess(cohort)
                    && likelihood.of(rest, cohort) > logLikelihood() - SAME_HEIGHT) {
                return rest.isEmpty() ? Optional.empty() : narrowedTo(rest).withoutVanishingExcess();
            }
        }
        return Optional.of(this);
    }

    /** What is left is nearly at its maximum already, so a resample looks no further. */
    private LikelihoodMaximum narrowedTo(List<Submodel> rest) {
        return Accuracy.isResample() && !likelihood.equals(Likelihood.EXACT)
                ? nearest(rest)
                : fit(rest, form, likelihood, cohort);
    }

    /** Returns whether the AIC would be lower without the excess hazard of direct deaths. */
    public boolean hasNeedlessExcess() {
        return submodels.stream()
                .anyMatch(submodel -> submodel.transition() == Transition.DIRECT_DEATH
                        && submodel.atRisk.background.isPresent()
                        && submodel.atRisk.allowsNoExcess(cohort)
                        && !submodel.isZero()
                        && logLikelihood()
                                        - likelihood.of(
                                                submodels.stream()
                                                        .filter(other -> !other.equals(submodel))
                                                        .toList(),
                                                cohort)
                                < submodel.values.length + submodel.betas.length);
    }

    /** Returns the maximum, fitted again with finer quadrature until that no longer changes its likelihood. */
    public LikelihoodMaximum verified() {
        return FinerRules.verified(this);
    }

    public double logLikelihood() {
        return likelihood.of(submodels, cohort);
    }

    public static int parameterCount(List<Submodel> submodels, ModelForm form) {
        List<Submodel> fitted = submodels.stream().filter(Submodel::isFitted).toList();
        long sharing = fitted.stream()
                .filter(submodel -> form.sharedIndex(submodel.family) >= 0)
                .count();
        return fitted.stream()
                        .mapToInt(submodel -> submodel.values.length + submodel.betas.length)
                        .sum()
                - (int) Math.max(0, sharing - 1)
                + (form.frailty() ? 1 : 0);
    }

    /** Returns the parameter toward whose edge the likelihood levels off, if there is one. */
    public Optional<Estimand> flatParameter() {
        return outcome() == Newton.Outcome.FLAT ? Optional.of(culprit()) : Optional.empty();
    }

    /** A multiplier that runs off together with another parameter, as a rate does with a shape, only makes up for it. */
    Estimand culprit() {
        Search ended = Objects.requireNonNull(search);
        List<Estimand> suspects = ended.newton().suspects().stream()
                .map(ended.coordinates()::name)
                .toList();
        List<Estimand> multipliers = suspects.size() == 1
                ? List.of()
                : submodels.stream()
                        .flatMap(submodel -> HazardMultiplier.of(submodel).stream()
                                .flatMap(found -> found.indices().stream())
                                .map(submodel::estimand))
                        .toList();
        return suspects.stream()
                .filter(name -> !multipliers.contains(name))
                .findFirst()
                .orElse(suspects.get(0));
    }

    /** Returns the maxima a given number of standard errors away along each principal axis, ahead and behind in turn. */
    public List<LikelihoodMaximum> neighbours(double distance) {
        Search at = Search.atMaximum(submodels, form, likelihood, cohort);
        Coordinates coordinates = at.coordinates();
        Newton newton = at.newton();
        if (newton.outcome() != Newton.Outcome.MAXIMUM) {
            throw new UndefinedException("no delta-method error, as the likelihood is flat in "
                    + Words.of(coordinates.name(newton.suspects().get(0))));
        }
        List<LikelihoodMaximum> neighbours = new ArrayList<>();
        for (double[] axis : newton.axes()) {
            for (double side : new double[] {distance, -distance}) {
                List<Submodel> moved = coordinates
                        .decode(Vectors.plus(newton.point(), side, axis), submodels)
                        .orElseThrow(() -> UndefinedException.notComputed(
                                "no delta-method error, as a parameter is at the edge of the range of numbers"));
                neighbours.add(new LikelihoodMaximum(moved, form, likelihood, cohort, null));
            }
        }
        return neighbours;
    }

    private String arrows() {
        return submodels.stream().map(submodel -> submodel.transition().arrow()).collect(Collectors.joining(" and "));
    }
}
