package org.idm.parametric.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.idm.api.Cohort;
import org.idm.api.estimand.Kind;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Lazy;
import org.idm.parametric.likelihood.Likelihood;
import org.idm.parametric.optimiser.Expansion;
import org.idm.parametric.optimiser.Newton;
import org.idm.parametric.transition.Submodel;

/** Fits other data by a climb from one maximum: see "Resamples" in docs/numerics.md. */
final class WarmStart {
    private final LikelihoodMaximum from;
    private final Lazy<Optional<Expansion>> expansion;

    WarmStart(LikelihoodMaximum from) {
        this.from = from;
        expansion = new Lazy<>(() -> Optional.ofNullable(from.search)
                .flatMap(search -> search.expanded(from.submodels, from.likelihood, from.cohort)));
    }

    /** Takes submodels at their rough starts. Returns nothing where such a climb is not safe, or its end is refused. */
    Optional<LikelihoodMaximum> refit(List<Submodel> fresh, Cohort resample, Predicate<LikelihoodMaximum> refused) {
        Search known = from.search;
        if (known == null) {
            return from.movedTo(from.atMaximum(fresh), from.likelihood, resample, null)
                    .byFamily();
        }
        if (from.flatParameter().isPresent() || (from.hasZero() && !hasSimpleEdges())) {
            return Optional.empty();
        }
        Optional<Expansion.Summit> summit = Accuracy.isResample() && from.covers(fresh)
                ? expansion.get().flatMap(terms -> terms.summit(resample::weight))
                : Optional.empty();
        Optional<List<Submodel>> nearEnough = summit.filter(
                        near -> Accuracy.current().lastStep() > Expansion.ERROR)
                .flatMap(near -> known.coordinates().decode(near.point, fresh));
        if (nearEnough.isPresent()) {
            return nearEnough.map(end -> from.movedTo(end, from.likelihood, resample, null));
        }
        Search again = summit.map(near -> known.again(fresh, from.likelihood, resample, near.point, near.axes))
                .orElseGet(() -> known.again(fresh, from.likelihood, resample));
        LikelihoodMaximum end = from.movedTo(again.end(fresh).orElse(fresh), from.likelihood, resample, again);
        return end.outcome() == Newton.Outcome.FAILED || refused.test(end) ? Optional.empty() : withEdgesSettled(end);
    }

    private Optional<LikelihoodMaximum> withEdgesSettled(LikelihoodMaximum end) {
        if (!from.hasZero()
                && (end.outcome() == Newton.Outcome.MAXIMUM || from.boundary().size() == 0)) {
            return Optional.of(end);
        }
        // No other start would bring back a coefficient that has run off.
        return Optional.of(new Lazy<>(end::withEdgesSettled))
                .filter(settled -> hasSimpleEdges() && settled.isDefined())
                .map(Lazy::get)
                .filter(settled -> settled.flatParameter()
                        .map(flat -> Accuracy.isResample() && flat.is(Kind.COEFFICIENT))
                        .orElse(true));
    }

    /** Under gaps, neighbouring pieces can stand in for each other, so that each set of zeros may have a maximum of its own. A rough resample takes the nearest. */
    private boolean hasSimpleEdges() {
        boolean withoutPieces =
                !from.hasZero() && from.submodels.stream().allMatch(submodel -> Boundary.rates(submodel.family) < 2);
        return (from.likelihood.equals(Likelihood.EXACT)
                        || Accuracy.isRough()
                        || (Accuracy.isResample() && withoutPieces))
                && from.boundary().isSimple();
    }
}
