package org.idm.parametric.search;

import org.idm.api.UndefinedException;
import org.idm.api.estimand.Words;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.Vectors;
import org.idm.parametric.likelihood.Likelihood;
import org.idm.parametric.optimiser.Newton;
import org.jspecify.annotations.Nullable;

/** Checks a maximum on ever finer quadrature: see "Gaps and gradients" in docs/numerics.md. */
final class FinerRules {
    /** A finer rule that moves the maximum by less, in the variables' units, is fine enough. */
    private static final double SAME_PLACE = 1e-7;

    private FinerRules() {}

    static LikelihoodMaximum verified(LikelihoodMaximum maximum) {
        Search search = maximum.search;
        // Nodes that suit the full fit suit a rough resample near it.
        boolean trusted = search == null
                || maximum.outcome() == Newton.Outcome.FLAT
                || (search.newton().isNear() && maximum.likelihood.keepsNodes());
        return trusted && Accuracy.isRough() ? maximum : verified(maximum, Double.POSITIVE_INFINITY);
    }

    private static LikelihoodMaximum verified(LikelihoodMaximum maximum, double lastChange) {
        Likelihood finer = maximum.likelihood.finer().orElse(null);
        if (finer == null) {
            // A weak excess has so large an error that the last step of a climb leaves more than 1e-7.
            return Accuracy.isResample()
                            || maximum.submodels.stream().allMatch(submodel -> submodel.atRisk.background.isEmpty())
                    ? maximum
                    : polished(maximum, maximum.likelihood, 0);
        }
        double value = maximum.logLikelihood();
        double change = Math.abs(finer.of(maximum.submodels, maximum.cohort) - value);
        if (change <= Accuracy.choose(1e-9, 1e-8, 1e-6) * (100 + Math.abs(value))) {
            return Accuracy.isResample() ? maximum : polished(maximum, finer, Double.POSITIVE_INFINITY);
        }
        // On a plateau, a hazard that is turning into a corner or a step sharpens as fast as the nodes are refined.
        // Its height is no surer than that of any plateau.
        boolean sameHeight = change < LikelihoodMaximum.SAME_HEIGHT;
        if (maximum.flatParameter().isPresent()
                && (!(change < lastChange / 4) || (Accuracy.isResample() && sameHeight))) {
            if (sameHeight) {
                return maximum;
            }
            if (!(change < lastChange / 2)) {
                throw UndefinedException.notComputed(
                        "the likelihood keeps rising with " + Words.of(maximum.culprit())
                                + ", toward a hazard with a corner or a step that the data cannot place; try a family with fewer parameters");
            }
        }
        return verified(climbedOn(maximum, finer), change);
    }

    /** A proper maximum moves little with the rule, so its axes serve again. */
    private static LikelihoodMaximum climbedOn(LikelihoodMaximum maximum, Likelihood finer) {
        Search again = maximum.hasZero() ? null : again(maximum, finer);
        return again != null
                ? maximum.movedTo(again.end(maximum.submodels).orElseThrow(), finer, maximum.cohort, again)
                : LikelihoodMaximum.fit(maximum.submodels, maximum.form, finer, maximum.cohort);
    }

    /** Rules that agree on the height may differ in the place. Moves to that of ever finer ones, and keeps its own rule for refits. */
    private static LikelihoodMaximum polished(LikelihoodMaximum maximum, Likelihood finer, double lastMove) {
        Search search = maximum.search;
        Search again = again(maximum, finer);
        if (search == null || again == null) {
            return maximum;
        }
        double move = Vectors.length(
                Vectors.plus(again.newton().point(), -1, search.newton().point()),
                search.coordinates().units());
        LikelihoodMaximum moved =
                maximum.movedTo(again.end(maximum.submodels).orElseThrow(), maximum.likelihood, maximum.cohort, again);
        // A move that no longer shrinks is rounding.
        Lazy<Likelihood> next = new Lazy<>(() -> finer.finer().orElseThrow());
        return move > SAME_PLACE && move < lastMove / 2 && next.isDefined() ? polished(moved, next.get(), move) : moved;
    }

    /** Returns the climb on another rule, if it starts and ends at a proper maximum. */
    private static @Nullable Search again(LikelihoodMaximum maximum, Likelihood finer) {
        Search search = maximum.search;
        Search again =
                search != null && search.isAtMaximum() ? search.again(maximum.submodels, finer, maximum.cohort) : null;
        return again != null && again.isAtMaximum() ? again : null;
    }
}
