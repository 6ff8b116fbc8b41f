package org.idm.parametric.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.idm.api.Cohort;
import org.idm.api.Transition;
import org.idm.core.law.hazard.Frailty;
import org.idm.core.numeric.Lazy;
import org.idm.parametric.likelihood.Likelihood;
import org.idm.parametric.search.LikelihoodMaximum;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;
import org.jspecify.annotations.Nullable;

/** Finds the highest maximum of the likelihood of unlinked endpoints, which may have several. */
final class UnlinkedSearch {
    /** The factors on the rough rates of 0→2 and 1→2 from which it is climbed. */
    private static final double[][] STARTS = {{1, 1}, {0.2, 1.2}, {3, 0.7}, {1, 3}};

    /** A plateau toward a hazard of 0 is that hazard, if the two are this near in height. */
    private static final double SAME_HEIGHT = 1e-3;

    private final PreparedModel prepared;
    private final Cohort standIns;
    private final List<Submodel> rough;

    UnlinkedSearch(PreparedModel prepared, Cohort standIns) {
        this.prepared = prepared;
        this.standIns = standIns;
        rough = prepared.submodels(standIns).stream().filter(Submodel::isFitted).toList();
    }

    LikelihoodMaximum highest(Likelihood likelihood) {
        ModelForm plain = prepared.form.withoutFrailty();
        List<Supplier<LikelihoodMaximum>> climbs = new ArrayList<>();
        for (double[] factors : STARTS) {
            climbs.add(() -> LikelihoodMaximum.nearest(
                    rough.stream().map(submodel -> scaled(submodel, factors)).toList(), plain, likelihood, standIns));
        }
        climbs.add(() -> LikelihoodMaximum.fromScratch(rough, plain, likelihood, standIns));
        return withFrailty(highest(climbs, likelihood), likelihood, 0, 1);
    }

    /** Climbs the likelihood of other data from a maximum. */
    LikelihoodMaximum again(LikelihoodMaximum earlier, Likelihood likelihood) {
        boolean whole = earlier.submodels.size() == rough.size();
        if (whole && !prepared.form.frailty()) {
            Lazy<LikelihoodMaximum> near = new Lazy<>(
                    () -> settled(earlier.under(likelihood), likelihood).verified());
            return near.isDefined() ? near.get() : highest(likelihood);
        }
        // A climb cannot leave the edge at which a hazard is 0.
        List<Submodel> start = rough.stream()
                .map(fresh -> earlier.submodels.stream()
                        .filter(submodel -> submodel.transition() == fresh.transition())
                        .findFirst()
                        .orElse(fresh)
                        .with(Frailty.NONE))
                .toList();
        return withFrailty(
                highest(
                        List.of(() ->
                                LikelihoodMaximum.nearest(start, prepared.form.withoutFrailty(), likelihood, standIns)),
                        likelihood),
                likelihood,
                variance(earlier));
    }

    private static Submodel scaled(Submodel rough, double[] factors) {
        double factor = switch (rough.transition()) {
            case PROGRESSION -> 1;
            case DIRECT_DEATH -> factors[0];
            case DEATH_AFTER_PROGRESSION -> factors[1];
        };
        return rough.with(
                rough.family.start(factor * rough.sample.totalEvents() / rough.sample.timeAtRisk()), rough.betas);
    }

    /** The maximum with a frailty may lie below a variance of 0, which then stays 0. */
    private LikelihoodMaximum withFrailty(LikelihoodMaximum plain, Likelihood likelihood, double... variances) {
        if (!prepared.form.frailty()) {
            return plain;
        }
        LikelihoodMaximum frail = highest(
                Arrays.stream(variances)
                        .<Supplier<LikelihoodMaximum>>mapToObj(variance -> () -> LikelihoodMaximum.nearest(
                                plain.submodels.stream()
                                        .map(submodel -> submodel.with(new Frailty(variance)))
                                        .toList(),
                                prepared.form,
                                likelihood,
                                standIns))
                        .toList(),
                likelihood);
        return variance(frail) > 0 && frail.logLikelihood() > plain.logLikelihood() ? frail : plain;
    }

    private static double variance(LikelihoodMaximum maximum) {
        return Submodel.frailty(maximum.submodels).variance();
    }

    /** Returns the highest end that finer quadrature bears out, or throws why the first climb failed. */
    private LikelihoodMaximum highest(List<Supplier<LikelihoodMaximum>> climbs, Likelihood likelihood) {
        List<Lazy<LikelihoodMaximum>> ends = climbs.stream()
                .map(climb -> new Lazy<>(() -> settled(climb.get(), likelihood)))
                .toList();
        LikelihoodMaximum best = null;
        for (LikelihoodMaximum end : ends.stream()
                .filter(Lazy::isDefined)
                .map(Lazy::get)
                .sorted(Comparator.comparingDouble(end -> -end.logLikelihood()))
                .toList()) {
            Lazy<LikelihoodMaximum> verified = new Lazy<>(end::verified);
            if (isHigher(end, best) && verified.isDefined() && isHigher(verified.get(), best)) {
                best = verified.get();
            }
        }
        return best != null ? best : ends.get(0).get().verified();
    }

    private static boolean isHigher(LikelihoodMaximum candidate, @Nullable LikelihoodMaximum best) {
        return best == null || candidate.logLikelihood() > best.logLikelihood() + LikelihoodMaximum.HIGHER;
    }

    /** Returns a maximum without direct deaths, if their hazard has run to 0. */
    private LikelihoodMaximum settled(LikelihoodMaximum end, Likelihood likelihood) {
        List<Submodel> rest = end.submodels.stream()
                .filter(submodel -> submodel.transition() != Transition.DIRECT_DEATH)
                .toList();
        return end.flatParameter().isPresent()
                        && rest.size() < end.submodels.size()
                        && likelihood.of(rest, standIns) > end.logLikelihood() - SAME_HEIGHT
                ? LikelihoodMaximum.nearest(rest, end.form, likelihood, standIns)
                : end;
    }
}
