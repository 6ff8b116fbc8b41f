package org.idm.parametric.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.core.law.hazard.Frailty;
import org.idm.core.numeric.Lazy;
import org.idm.parametric.excess.ExcessSearch;
import org.idm.parametric.search.LikelihoodMaximum;
import org.idm.parametric.transition.Submodel;
import org.jspecify.annotations.Nullable;

/**
 * The maxima of a model in one cohort. With a frailty, that is the higher of the fit without one and the climbs from two variances. A climb
 * may end below 0: the estimate is then 0, but its end still starts the resamples.
 */
final class Maxima {
    /** Real data often have a variance near this, where a climb from 0 can stall on a ridge. */
    private static final Frailty LARGE = new Frailty(4);

    /** A frailty that gains less in log-likelihood is within 0.005 standard errors of 0, and counts as none. */
    private static final double LEAST_GAIN = 1e-5;

    /** A maximum that is higher than another by this stays so in resamples. */
    private static final double CLEAR = 10;

    /** The variance at which the slope from 0 is read. */
    private static final Frailty SLIGHT = new Frailty(1e-6);

    /** Two climbs whose variances differ by less have ended at one maximum. */
    private static final double SAME = 1e-2;

    /** Those that make the fit, each of the transitions that are fitted together. */
    final List<LikelihoodMaximum> best;

    private final Lazy<List<LikelihoodMaximum>> plain;

    /** The ends of the climbs with a frailty, the highest first. */
    private final List<LikelihoodMaximum> climbs;

    private final Lazy<Double> gain = new Lazy<>(this::findGain);

    /** The climbs whose maximum may be the highest in a resample. */
    private final Lazy<List<LikelihoodMaximum>> rivals = new Lazy<>(this::findRivals);

    /** Fits submodels that are at their rough starts; a resample from the maxima of all the data. */
    Maxima(PreparedModel prepared, List<Submodel> fresh, Cohort cohort, @Nullable Maxima earlier) {
        plain = new Lazy<>(
                () -> prepared.plainMaxima(fresh, cohort, earlier == null ? List.of() : earlier.plain.get()));
        List<Submodel> fitted = fresh.stream().filter(Submodel::isFitted).toList();
        if (!prepared.form.frailty() || fitted.isEmpty()) {
            climbs = List.of();
            best = plain.get();
            return;
        }
        climbs = earlier == null
                ? fromScratch(prepared, fitted, cohort)
                : fromEarlier(prepared, fitted, cohort, earlier);
        Optional<LikelihoodMaximum> highest = climbs.stream()
                .filter(climb -> variance(climb) > 0)
                .findFirst()
                .flatMap(prepared::settled)
                .filter(maximum -> variance(maximum) > 0);
        best = highest.filter(maximum -> (earlier != null && earlier.gain() > CLEAR)
                        || maximum.logLikelihood() > height(plain.get()) + LEAST_GAIN)
                .map(List::of)
                .orElseGet(plain::get);
    }

    Maxima(LikelihoodMaximum only) {
        best = List.of(only);
        plain = new Lazy<>(() -> List.of(only));
        climbs = List.of();
    }

    private List<LikelihoodMaximum> fromScratch(PreparedModel prepared, List<Submodel> fitted, Cohort cohort) {
        // A climb cannot leave an edge at which the fit without a frailty has ended.
        boolean onEdge = plain.get().stream()
                .anyMatch(maximum -> maximum.flatParameter().isPresent()
                        || maximum.submodels.stream()
                                .anyMatch(submodel ->
                                        fitted.stream().noneMatch(rough -> rough.atRisk == submodel.atRisk)));
        List<Lazy<LikelihoodMaximum>> tried = new ArrayList<>();
        for (List<Submodel> start : onEdge ? List.of(atPlain(fitted), fitted) : List.of(atPlain(fitted))) {
            tried.add(new Lazy<>(() -> LikelihoodMaximum.nearest(start, prepared.form, prepared.likelihood, cohort)));
            // The other parameters follow first, or the variance would fall back before they could.
            tried.add(new Lazy<>(() -> LikelihoodMaximum.nearest(
                    LikelihoodMaximum.nearest(
                                    with(LARGE, start), prepared.form.withoutFrailty(), prepared.likelihood, cohort)
                            .submodels,
                    prepared.form,
                    prepared.likelihood,
                    cohort)));
        }
        return ends(tried.stream(), tried.get(0), prepared, fitted, cohort);
    }

    private List<LikelihoodMaximum> fromEarlier(
            PreparedModel prepared, List<Submodel> fitted, Cohort cohort, Maxima earlier) {
        Stream<Lazy<LikelihoodMaximum>> warm = earlier.rivals.get().stream()
                .filter(climb -> climb.covers(fitted))
                .map(climb -> new Lazy<>(() -> climb.refitNearby(fitted, cohort, ExcessSearch::isTooSteep)));
        return ends(
                warm,
                new Lazy<>(
                        () -> LikelihoodMaximum.nearest(atPlain(fitted), prepared.form, prepared.likelihood, cohort)),
                prepared,
                fitted,
                cohort);
    }

    private List<LikelihoodMaximum> findRivals() {
        double least = height(best) - CLEAR;
        // The fit itself may have a better excess over a life table than the climb that led to it.
        Stream<LikelihoodMaximum> fit = best.stream()
                .filter(maximum -> variance(maximum) > 0
                        && maximum.covers(climbs.get(0).submodels)
                        && maximum.logLikelihood() > climbs.get(0).logLikelihood() + LikelihoodMaximum.HIGHER);
        return Stream.concat(
                        fit,
                        climbs.stream().filter(climb -> climb.equals(climbs.get(0)) || climb.logLikelihood() > least))
                .toList();
    }

    /** Returns the distinct ends. If none has a variance above 0 though the likelihood rises from there, the climb from 0 must succeed. */
    private List<LikelihoodMaximum> ends(
            Stream<Lazy<LikelihoodMaximum>> tried,
            Lazy<LikelihoodMaximum> fromZero,
            PreparedModel prepared,
            List<Submodel> fitted,
            Cohort cohort) {
        List<LikelihoodMaximum> ends = new ArrayList<>();
        tried.filter(Lazy::isDefined).map(Lazy::get).forEachOrdered(end -> {
            if (ends.stream()
                    .noneMatch(other -> isSame(end, other)
                            && end.logLikelihood() < other.logLikelihood() + LikelihoodMaximum.HIGHER)) {
                ends.add(end);
            }
        });
        if (ends.stream().noneMatch(end -> variance(end) > 0) && rises(prepared, atPlain(fitted), cohort)) {
            ends.add(fromZero.get());
        }
        if (ends.size() > 1) {
            ends.sort(Comparator.comparingDouble(end -> -end.logLikelihood()));
        }
        return ends;
    }

    private static boolean rises(PreparedModel prepared, List<Submodel> start, Cohort cohort) {
        return prepared.likelihood.of(with(SLIGHT, start), cohort) > prepared.likelihood.of(start, cohort) + 1e-9;
    }

    /** Returns the submodels at the fit without a frailty. One that has run to 0 there keeps its rough start. */
    private List<Submodel> atPlain(List<Submodel> fitted) {
        return fitted.stream()
                .map(rough -> plain.get().stream()
                        .flatMap(maximum -> maximum.submodels.stream())
                        .filter(submodel -> submodel.transition() == rough.transition())
                        .findFirst()
                        .orElse(rough))
                .toList();
    }

    private static List<Submodel> with(Frailty frailty, List<Submodel> submodels) {
        return submodels.stream().map(submodel -> submodel.with(frailty)).toList();
    }

    private static boolean isSame(LikelihoodMaximum first, LikelihoodMaximum second) {
        return Math.abs(variance(first) - variance(second)) < SAME;
    }

    private static double variance(LikelihoodMaximum maximum) {
        return Submodel.frailty(maximum.submodels).variance();
    }

    private static double height(List<LikelihoodMaximum> maxima) {
        return maxima.stream().mapToDouble(LikelihoodMaximum::logLikelihood).sum();
    }

    /** Returns what the frailty adds to the log-likelihood. */
    double gain() {
        return gain.get();
    }

    private double findGain() {
        return Math.max(0, height(best) - height(plain.get()));
    }
}
