package org.idm.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.idm.api.Cohort;
import org.idm.core.numeric.Vectors;

/** The likelihood of exact times on a few nodes, for one set of weights. It serves a search, whose end must be checked on the times themselves. */
final class CondensedLikelihood implements Likelihood {
    /** It is the same near the maximum if it misses the log-likelihood there by less. */
    private static final double SAME = 1e-6;

    /** Fewer event times are kept as they are, since a hazard may have no logarithm between them. */
    private static final int FEW_EVENTS = 30;

    /** How many nodes of one kind of patient cost as much as one stay. */
    private static final int NODES_PER_STAY = 30;

    private final List<Condensed> parts;

    private CondensedLikelihood(List<Condensed> parts) {
        this.parts = parts;
    }

    /** Returns nothing where that would save no work, or the likelihood is no sum over times. */
    static Optional<CondensedLikelihood> of(Likelihood likelihood, List<Submodel> submodels, Cohort cohort) {
        List<Condensed> parts = new ArrayList<>();
        for (Submodel submodel : submodels) {
            AtRisk atRisk = submodel.atRisk;
            if (!likelihood.equals(EXACT)
                    || atRisk.background.isPresent()
                    || atRisk.hasDoubtfulStays()
                    || (submodel.betas.length > 0
                            && (long) atRisk.kinds.get().values.length * atRisk.nodes.get().times.length
                                    > (long) NODES_PER_STAY * atRisk.stays.size())) {
                return Optional.empty();
            }
            parts.add(new Condensed(submodel, cohort));
        }
        return Optional.of(new CondensedLikelihood(parts));
    }

    @Override
    public double of(List<Submodel> submodels, Cohort cohort) {
        double sum = 0;
        for (int i = 0; i < parts.size(); i++) {
            sum += parts.get(i).logLikelihood(submodels.get(i));
        }
        return sum;
    }

    boolean holdsAt(List<Submodel> submodels, Cohort cohort) {
        return Math.abs(of(submodels, cohort) - EXACT.of(submodels, cohort)) < SAME;
    }

    private static final class Condensed {
        private final double[] times;
        private final double[] logTimes;
        private final double[] events;

        /** For each kind of patient, the values of the regressors and the net exits at the nodes. */
        private final double[][] values;

        private final double[][] exits;

        /** The regressors, summed over the events. */
        private final double[] observed;

        Condensed(Submodel submodel, Cohort cohort) {
            AtRisk atRisk = submodel.atRisk;
            Sample sample = submodel.sample;
            TimeNodes nodes = atRisk.nodes.get();
            double[] counts = new double[sample.size()];
            int[] seen = new int[counts.length];
            int distinct = 0;
            for (int i = 0; i < counts.length; i++) {
                counts[i] = sample.events(i);
                seen[distinct] = i;
                distinct += counts[i] > 0 ? 1 : 0;
            }
            int size = nodes.times.length;
            int kept = distinct < FEW_EVENTS ? distinct : 0;
            times = Arrays.copyOf(nodes.times, size + kept);
            logTimes = Arrays.copyOf(nodes.logTimes, size + kept);
            events = kept > 0 ? new double[size + kept] : nodes.spread(counts);
            for (int k = 0; k < kept; k++) {
                times[size + k] = sample.time(seen[k]);
                logTimes[size + k] = sample.logTime(seen[k]);
                events[size + k] = counts[seen[k]];
            }
            observed = new double[submodel.betas.length];
            if (observed.length == 0) {
                Arrays.setAll(counts, sample::netExits);
                values = new double[1][0];
                exits = new double[][] {nodes.spread(counts)};
                return;
            }
            AtRisk.Kinds kinds = atRisk.kinds.get();
            values = kinds.values;
            exits = new double[values.length][];
            double[] scratch = nodes.scratch();
            Arrays.fill(exits, new double[0]);
            for (int stay = 0; stay < kinds.of.length; stay++) {
                double weight = atRisk.weight(stay, cohort);
                int kind = kinds.of[stay];
                if (weight > 0 && atRisk.stays.exit(stay) >= 0) {
                    exits[kind] = exits[kind].length == 0 ? new double[size] : exits[kind];
                    nodes.add(atRisk.stays.exit(stay), weight, exits[kind], scratch);
                    if (atRisk.stays.start(stay) >= 0) {
                        nodes.add(atRisk.stays.start(stay), -weight, exits[kind], scratch);
                    }
                    for (int k = 0; k < observed.length && atRisk.endsInEvent(stay); k++) {
                        observed[k] += weight * values[kind][k];
                    }
                }
            }
        }

        double logLikelihood(Submodel submodel) {
            double[] netExits = new double[times.length];
            for (int kind = 0; kind < exits.length; kind++) {
                double[] own = exits[kind];
                double factor = own.length == 0 || observed.length == 0
                        ? 1
                        : Math.exp(Vectors.dot(values[kind], submodel.betas));
                for (int j = 0; j < own.length; j++) {
                    netExits[j] += factor * own[j];
                }
            }
            return new Sample(times, logTimes, events, netExits, Vectors.dot(observed, submodel.betas))
                    .logLikelihood(submodel.hazard());
        }
    }
}
