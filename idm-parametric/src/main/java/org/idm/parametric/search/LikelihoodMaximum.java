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
import org.idm.parametric.optimiser.Expansion;
import org.idm.parametric.optimiser.Newton;
import org.idm.parametric.transition.HazardMultiplier;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;
import org.jspecify.annotations.Nullable;

/** Transitions with events that are fitted together, at their maximum. */
public final class LikelihoodMaximum {

    /** Two searches along one plateau end this near each other in log-likelihood. */
    private static final double SAME_HEIGHT = 1e-3;

    /** Another start has found another maximum if that is higher by this. */
    public static final double HIGHER = 1e-4;

    /** A finer rule that moves the maximum by less, in the variables' units, is fine enough. */
    private static final double SAME_PLACE = 1e-7;

    public final List<Submodel> submodels;

    public final ModelForm form;

    private final Likelihood likelihood;
    public final Cohort cohort;
    /** Null where the family found the maximum itself. */
    private final @Nullable Search search;

    private final Lazy<Optional<Expansion>> expansion = new Lazy<>(this::expand);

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
        Search found = Search.fromNear(start, form, likelihood, cohort);
        return new LikelihoodMaximum(found.end(start).orElse(start), form, likelihood, cohort, found)
                .withEdgesSettled();
    }

    /** Returns the maximum of another likelihood of the same model that is nearest to this one. */
    public LikelihoodMaximum under(Likelihood other) {
        return new LikelihoodMaximum(submodels, form, other, cohort, search)
                .refitNearby(submodels, cohort, end -> false);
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
        return warmRefit(fresh, resample, refused).orElseGet(() -> fromOneStart(fresh, form, likelihood, resample));
    }

    /** The same where rough starts would lie further off than this maximum, even if that is flat or on an edge. */
    public LikelihoodMaximum refitNearby(List<Submodel> fresh, Cohort resample, Predicate<LikelihoodMaximum> refused) {
        return warmRefit(fresh, resample, refused)
                .orElseGet(() -> nearest(atMaximum(fresh), form, likelihood, resample));
    }

    private List<Submodel> atMaximum(List<Submodel> fresh) {
        List<Submodel> warm = new ArrayList<>(fresh.size());
        for (int i = 0; i < fresh.size(); i++) {
            warm.add(fresh.get(i)
                    .with(submodels.get(i).values, submodels.get(i).betas)
                    .with(submodels.get(i).frailty));
        }
        return warm;
    }

    private Optional<LikelihoodMaximum> warmRefit(
            List<Submodel> fresh, Cohort resample, Predicate<LikelihoodMaximum> refused) {
        if (search == null) {
            return new LikelihoodMaximum(atMaximum(fresh), form, likelihood, resample, null).byFamily();
        }
        if (flatParameter().isEmpty() && (!hasZero() || hasSimpleEdges())) {
            Search known = search;
            Optional<Expansion.Summit> summit = Accuracy.isResample() && covers(fresh)
                    ? expansion.get().flatMap(terms -> terms.summit(resample::weight))
                    : Optional.empty();
            Optional<List<Submodel>> nearEnough = summit.filter(
                            near -> Accuracy.current().lastStep() > Expansion.ERROR)
                    .flatMap(near -> known.coordinates().decode(near.point, fresh));
            if (nearEnough.isPresent()) {
                return nearEnough.map(end -> new LikelihoodMaximum(end, form, likelihood, resample, null));
            }
            Search again = summit.map(near -> known.again(fresh, likelihood, resample, near.point, near.axes))
                    .orElseGet(() -> known.again(fresh, likelihood, resample));
            Newton.Outcome outcome = again.newton().outcome();
            LikelihoodMaximum warm =
                    new LikelihoodMaximum(again.end(fresh).orElse(fresh), form, likelihood, resample, again);
            if (outcome != Newton.Outcome.FAILED && !refused.test(warm)) {
                if (!hasZero()
                        && (outcome == Newton.Outcome.MAXIMUM || boundary().size() == 0)) {
                    return Optional.of(warm);
                }
                Lazy<LikelihoodMaximum> settled = new Lazy<>(warm::withEdgesSettled);
                // No other start would bring back a coefficient that has run off.
                if (hasSimpleEdges()
                        && settled.isDefined()
                        && settled.get()
                                .flatParameter()
                                .map(flat -> Accuracy.isResample() && flat.is(Kind.COEFFICIENT))
                                .orElse(true)) {
                    return Optional.of(settled.get());
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Expansion> expand() {
        return Optional.ofNullable(search).flatMap(found -> found.expanded(submodels, likelihood, cohort));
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

    private boolean hasZero() {
        return submodels.stream()
                .anyMatch(submodel -> Arrays.stream(submodel.values).anyMatch(value -> value == 0));
    }

    private Optional<LikelihoodMaximum> byFamily() {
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

    private Boundary boundary() {
        return boundary(submodels);
    }

    private Boundary boundary(List<Submodel> at) {
        return new Boundary(at, form, moved -> likelihood.of(moved, cohort));
    }

    /** Under gaps, neighbouring pieces can stand in for each other, so that each set of zeros may have a maximum of its own. A rough resample takes the nearest. */
    private boolean hasSimpleEdges() {
        return (likelihood.equals(Likelihood.EXACT)
                        || Accuracy.isRough()
                        || (Accuracy.isResample()
                                && !hasZero()
                                && submodels.stream().allMatch(submodel -> Boundary.rates(submodel.family) < 2)))
                && boundary().isSimple();
    }

    private LikelihoodMaximum byOptimiser() {
        return climbed().withEdgesSettled();
    }

    /** Continues a climb with parameters moved onto 0 or off it. */
    private LikelihoodMaximum withEdgesSettled() {
        LikelihoodMaximum maximum = this;
        // Each parameter may be lifted, go to the edge and come back once. A maximum just off the edge looks flat, so
        // the last move only leaves it.
        for (int moves = 3 * boundary().size(); moves > 0 || (moves == 0 && maximum.hasZero()); moves--) {
            Boundary boundary = maximum.boundary();
            Optional<List<Submodel>> moved = boundary.released();
            if (moves > 0 && maximum.outcome() != Newton.Outcome.MAXIMUM) {
                moved = moved.or(boundary::lifted);
            }
            if (moved.isEmpty() && moves > 0 && maximum.outcome() != Newton.Outcome.MAXIMUM) {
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

    private Newton.Outcome outcome() {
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
        // Nodes that suit the full fit suit a rough resample near it.
        return Accuracy.isRough()
                        && (search == null
                                || outcome() == Newton.Outcome.FLAT
                                || (search.newton().isNear() && likelihood.keepsNodes()))
                ? this
                : verified(Double.POSITIVE_INFINITY);
    }

    private LikelihoodMaximum verified(double lastChange) {
        Optional<Likelihood> finer = likelihood.finer();
        if (finer.isEmpty()) {
            // A weak excess has so large an error that the last step of a climb leaves more than 1e-7.
            return Accuracy.isResample()
                            || submodels.stream().allMatch(submodel -> submodel.atRisk.background.isEmpty())
                    ? this
                    : polished(likelihood, 0);
        }
        double value = logLikelihood();
        double change = Math.abs(finer.get().of(submodels, cohort) - value);
        if (change <= Accuracy.choose(1e-9, 1e-8, 1e-6) * (100 + Math.abs(value))) {
            return Accuracy.isResample() ? this : polished(finer.get(), Double.POSITIVE_INFINITY);
        }
        // On a plateau, a hazard that is turning into a corner or a step sharpens as fast as the nodes are refined. Its
        // height is no surer than that of any plateau.
        if (flatParameter().isPresent()
                && (!(change < lastChange / 4) || (Accuracy.isResample() && change < SAME_HEIGHT))) {
            if (change < SAME_HEIGHT) {
                return this;
            }
            if (!(change < lastChange / 2)) {
                throw UndefinedException.notComputed(
                        "the likelihood keeps rising with " + Words.of(culprit())
                                + ", toward a hazard with a corner or a step that the data cannot place; try a family with fewer parameters");
            }
        }
        return climbedOn(finer.get()).verified(change);
    }

    /** A proper maximum moves little with the rule, so its axes serve again. */
    private LikelihoodMaximum climbedOn(Likelihood finer) {
        Search again = search != null && outcome() == Newton.Outcome.MAXIMUM && !hasZero()
                ? search.again(submodels, finer, cohort)
                : null;
        return again != null && again.newton().outcome() == Newton.Outcome.MAXIMUM
                ? new LikelihoodMaximum(again.end(submodels).orElseThrow(), form, finer, cohort, again)
                : fit(submodels, form, finer, cohort);
    }

    /** Rules that agree on the height may differ in the place. Moves to that of ever finer ones, and keeps its own rule for refits. */
    private LikelihoodMaximum polished(Likelihood finer, double lastMove) {
        if (search == null || outcome() != Newton.Outcome.MAXIMUM) {
            return this;
        }
        Search again = search.again(submodels, finer, cohort);
        if (again.newton().outcome() != Newton.Outcome.MAXIMUM) {
            return this;
        }
        double move = Vectors.length(
                Vectors.plus(again.newton().point(), -1, search.newton().point()),
                search.coordinates().units());
        LikelihoodMaximum moved =
                new LikelihoodMaximum(again.end(submodels).orElseThrow(), form, likelihood, cohort, again);
        // A move that no longer shrinks is rounding.
        Lazy<Likelihood> next = new Lazy<>(() -> finer.finer().orElseThrow());
        return move > SAME_PLACE && move < lastMove / 2 && next.isDefined() ? moved.polished(next.get(), move) : moved;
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
    private Estimand culprit() {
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
