package org.idm.parametric.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.idm.api.Cohort;
import org.idm.api.Hazard;
import org.idm.core.numeric.Vectors;
import org.idm.parametric.transition.AtRisk;
import org.idm.parametric.transition.Sample;
import org.idm.parametric.transition.Submodel;
import org.idm.parametric.transition.TimeNodes;

/** One transition's part of a {@link CondensedLikelihood}: (27) in docs/numerics.md. */
final class CondensedTransition {
    /** Fewer event times are kept as they are, since a hazard may have no logarithm between them. */
    private static final int FEW_EVENTS = 30;

    /** Its part of a {@link LinearisedLikelihood}. */
    static final class Linear {
        final double value;
        final Sample sample;
        final double[] slopes;

        Linear(double value, Sample sample, double[] slopes) {
            this.value = value;
            this.sample = sample;
            this.slopes = slopes;
        }
    }

    /** Deaths under a life table, which enter as log(1 + h / h*), each with its own h*. The time is an index of the sample. */
    private record Death(int time, int kind, double weight, double population) {}

    private final Sample whole;
    private final TimeNodes nodes;

    /** The sample's event times, if they follow the nodes as times of their own. */
    private final int[] kept;

    private final double[] times;
    private final double[] logTimes;
    private final double[] events;
    private final List<Death> deaths = new ArrayList<>();

    /** For each kind of patient, the values of the regressors and the net exits at the nodes. */
    private final double[][] values;

    private final double[][] exits;

    /** The regressors, summed over the events. */
    private final double[] observed;

    CondensedTransition(Submodel submodel, Cohort cohort) {
        AtRisk atRisk = submodel.atRisk;
        whole = submodel.sample;
        nodes = atRisk.nodes.get();
        kept = fewEventTimes(whole);
        int size = nodes.times.length;
        times = Arrays.copyOf(nodes.times, size + kept.length);
        logTimes = Arrays.copyOf(nodes.logTimes, times.length);
        for (int k = 0; k < kept.length; k++) {
            times[size + k] = whole.time(kept[k]);
            logTimes[size + k] = whole.logTime(kept[k]);
        }
        observed = new double[submodel.betas.length];
        values = observed.length == 0 ? new double[1][0] : atRisk.kinds.get().values;
        exits = observed.length == 0
                ? new double[][] {nodes.spread(column(whole::netExits))}
                : exitsByKind(atRisk, cohort);
        events = atRisk.background.isPresent() ? new double[times.length] : placed(column(whole::events));
        for (int stay : observed.length > 0 || atRisk.background.isPresent() ? atRisk.withEvents : new int[0]) {
            double weight = atRisk.weight(stay, cohort);
            if (weight > 0) {
                int kind = observed.length == 0 ? 0 : atRisk.kinds.get().of[stay];
                if (atRisk.background.isPresent()) {
                    deaths.add(new Death(atRisk.stays.exit(stay), kind, weight, atRisk.populationRate(stay)));
                } else {
                    addTo(observed, weight, values[kind]);
                }
            }
        }
    }

    /** Returns none if there are many. */
    private static int[] fewEventTimes(Sample sample) {
        int[] seen = new int[FEW_EVENTS];
        int count = 0;
        for (int i = 0; i < sample.size() && count < seen.length; i++) {
            if (sample.events(i) > 0) {
                seen[count++] = i;
            }
        }
        return Arrays.copyOf(seen, count < FEW_EVENTS ? count : 0);
    }

    private double[] column(IntToDoubleFunction value) {
        double[] column = new double[whole.size()];
        Arrays.setAll(column, value);
        return column;
    }

    private static void addTo(double[] sums, double factor, double[] terms) {
        for (int j = 0; j < terms.length; j++) {
            sums[j] += factor * terms[j];
        }
    }

    /** Moves numbers of events from the sample's times to its own. */
    private double[] placed(double[] counts) {
        double[] placed = kept.length > 0 ? new double[times.length] : nodes.spread(counts);
        for (int k = 0; k < kept.length; k++) {
            placed[nodes.times.length + k] = counts[kept[k]];
        }
        return placed;
    }

    private double[][] exitsByKind(AtRisk atRisk, Cohort cohort) {
        int[] kinds = atRisk.kinds.get().of;
        double[][] sums = new double[values.length][];
        Arrays.fill(sums, new double[0]);
        double[] scratch = nodes.scratch();
        for (int stay = 0; stay < kinds.length; stay++) {
            double weight = atRisk.weight(stay, cohort);
            int kind = kinds[stay];
            if (weight > 0 && atRisk.stays.exit(stay) >= 0) {
                sums[kind] = sums[kind].length == 0 ? new double[nodes.times.length] : sums[kind];
                nodes.add(atRisk.stays.exit(stay), weight, sums[kind], scratch);
                if (atRisk.stays.start(stay) >= 0) {
                    nodes.add(atRisk.stays.start(stay), -weight, sums[kind], scratch);
                }
            }
        }
        return sums;
    }

    double logLikelihood(Submodel submodel) {
        Hazard hazard = submodel.hazard();
        double[] factors = factors(submodel.betas);
        return withDeaths(plain(submodel, netExits(factors), hazard), hazard, factors, new double[deaths.size()]);
    }

    Linear linear(Submodel submodel) {
        Hazard hazard = submodel.hazard();
        double[] factors = factors(submodel.betas);
        double[] netExits = netExits(factors);
        double[] explained = new double[deaths.size()];
        double value = withDeaths(plain(submodel, netExits, hazard), hazard, factors, explained);
        double[] slopes = observed.clone();
        if (slopes.length > 0) {
            double[] cumulative =
                    Arrays.stream(nodes.times).map(hazard::cumulativeHazard).toArray();
            for (int kind = 0; kind < exits.length; kind++) {
                addTo(slopes, -factors[kind] * Vectors.dot(exits[kind], cumulative), values[kind]);
            }
        }
        double[] counts = new double[deaths.isEmpty() ? 0 : whole.size()];
        for (int i = 0; i < explained.length; i++) {
            counts[deaths.get(i).time] += explained[i];
            addTo(slopes, explained[i], values[deaths.get(i).kind]);
        }
        return new Linear(
                value, new Sample(times, logTimes, deaths.isEmpty() ? events : placed(counts), netExits, 0), slopes);
    }

    private double[] factors(double[] betas) {
        double[] factors = new double[values.length];
        for (int kind = 0; kind < factors.length; kind++) {
            factors[kind] =
                    exits[kind].length == 0 || betas.length == 0 ? 1 : Math.exp(Vectors.dot(values[kind], betas));
        }
        return factors;
    }

    private double[] netExits(double[] factors) {
        double[] netExits = new double[times.length];
        for (int kind = 0; kind < exits.length; kind++) {
            addTo(netExits, factors[kind], exits[kind]);
        }
        return netExits;
    }

    private double plain(Submodel submodel, double[] netExits, Hazard hazard) {
        return new Sample(times, logTimes, events, netExits, Vectors.dot(observed, submodel.betas))
                .logLikelihood(hazard);
    }

    /** Adds the deaths under a life table, and writes how many of each the excess explains. */
    private double withDeaths(double others, Hazard hazard, double[] factors, double[] explained) {
        double sum = others;
        for (int i = 0; i < explained.length && Double.isFinite(sum); i++) {
            Death death = deaths.get(i);
            double excess = factors[death.kind] * hazard.hazard(whole.time(death.time));
            sum += death.weight * Math.log(death.population > 0 ? 1 + excess / death.population : excess);
            explained[i] = death.weight * excess / (excess + death.population);
        }
        return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
    }
}
