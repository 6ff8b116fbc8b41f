package org.idm.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.text.Setting;
import org.idm.core.numeric.Vectors;
import org.idm.core.riskset.Histories;

/**
 * The factor exp(β·(x − x̄)) on one transition's hazard. Centring at the group's mean keeps every result free of a
 * covariate's origin and reference level. A stratum without an event has the factor 0, which is where its maximum
 * likelihood lies, and no coefficient; the other levels are then centred among themselves.
 */
final class LinearPredictor {
    /** A log hazard ratio beyond this, in a search that has levelled off, is on its way to infinity. */
    private static final double VANISHING = 5;

    /** A log hazard ratio that stands in for −∞. */
    private static final double NEGLIGIBLE = -40;

    /** What the patients of a stratum showed of the transition. */
    enum Seen {
        NOBODY_AT_RISK,
        NO_EVENT,
        /** Deaths, all of which the fit leaves to the life table. */
        NO_EXCESS,
        EVENTS;

        boolean isWithoutEvent() {
            return this == NOBODY_AT_RISK || this == NO_EVENT;
        }
    }

    /** A number, or the indicator of one stratum, less its centre. */
    private record Column(Covariate covariate, int stratum, double centre) {
        double value(Covariates patient) {
            return (covariate.isNumber() ? covariate.number(patient) : covariate.stratum(patient) == stratum ? 1 : 0)
                    - centre;
        }
    }

    final Transition transition;
    final List<Covariate> covariates;
    /** By covariate and stratum. */
    final List<List<Seen>> seen;

    private final List<Column> columns = new ArrayList<>();
    private final CovariatePatterns patterns;
    /** The columns' values for each pattern of covariates. */
    private final double[][] rows;
    /** For each pattern 0, or −∞ in a stratum without events. */
    private final double[] offsets;

    LinearPredictor(Transition transition, List<Covariate> covariates, CovariatePatterns patterns, Cohort cohort) {
        this(transition, covariates, patterns, observe(transition, covariates, cohort));
    }

    private LinearPredictor(
            Transition transition, List<Covariate> covariates, CovariatePatterns patterns, List<List<Seen>> seen) {
        this.transition = transition;
        this.covariates = covariates;
        this.patterns = patterns;
        this.seen = seen;
        for (Covariate covariate : covariates) {
            int[] live = withEvents(covariate);
            if (covariate.isNumber() && live.length == covariate.strata()) {
                columns.add(new Column(covariate, -1, covariate.mean));
            }
            double total = Arrays.stream(live).mapToDouble(covariate::size).sum();
            for (int k = 1; k < live.length && !covariate.isNumber(); k++) {
                columns.add(new Column(covariate, live[k], covariate.size(live[k]) / total));
            }
        }
        rows = patterns.distinct.stream().map(this::row).toArray(double[][]::new);
        offsets = patterns.distinct.stream().mapToDouble(this::offset).toArray();
    }

    /** Returns this predictor if it also serves a resample, and else one without the strata whose events that lacks. */
    LinearPredictor forResample(Cohort resample) {
        List<List<Seen>> own = observe(transition, covariates, resample);
        return own.equals(seen) ? this : new LinearPredictor(transition, covariates, patterns, own);
    }

    /**
     * Returns the predictor without the strata whose hazard a fit has driven toward 0, if their events may be something else: unclear deaths, or
     * those of the patients whom {@code explicable} names. It is this one if there are none.
     */
    LinearPredictor withoutVanishing(Cohort cohort, double[] betas, IntPredicate explicable) {
        List<List<Seen>> own = new ArrayList<>();
        for (Covariate covariate : covariates) {
            int[] live = withEvents(covariate);
            IntToDoubleFunction effect = stratum -> covariate.isNumber()
                    ? beta(covariate, -1, betas) * covariate.value(stratum)
                    : beta(covariate, stratum, betas);
            double largest = Arrays.stream(live).mapToDouble(effect).max().orElse(0);
            List<Seen> strata = new ArrayList<>(seen.get(own.size()));
            for (int stratum : live) {
                int[] events = IntStream.range(0, cohort.size())
                        .filter(i -> cohort.weight(i) > 0
                                && covariate.stratumOf(i) == stratum
                                && cohort.patient(i).made(transition))
                        .toArray();
                if (effect.applyAsDouble(stratum) < largest - VANISHING
                        && Arrays.stream(events).allMatch(explicable)) {
                    strata.set(stratum, events.length == 0 ? Seen.NO_EVENT : Seen.NO_EXCESS);
                }
            }
            own.add(strata);
        }
        return own.equals(seen) ? this : new LinearPredictor(transition, covariates, patterns, own);
    }

    private static List<List<Seen>> observe(Transition transition, List<Covariate> covariates, Cohort cohort) {
        List<List<Seen>> all = new ArrayList<>();
        for (Covariate covariate : covariates) {
            List<Seen> strata = new ArrayList<>(Collections.nCopies(covariate.strata(), Seen.NOBODY_AT_RISK));
            for (int i = 0; i < cohort.size() && !strata.isEmpty(); i++) {
                Patient patient = cohort.patient(i);
                int stratum = covariate.stratumOf(i);
                if (cohort.weight(i) > 0 && strata.get(stratum) != Seen.EVENTS) {
                    if (patient.made(transition) || Histories.isUnclearDeath(patient)) {
                        strata.set(stratum, Seen.EVENTS);
                    } else if (transition != Transition.DEATH_AFTER_PROGRESSION
                            || patient.made(Transition.PROGRESSION)) {
                        strata.set(stratum, Seen.NO_EVENT);
                    }
                }
            }
            // Without any event the baseline hazard is 0, and no stratum stands out.
            all.add(strata.contains(Seen.EVENTS) ? strata : Collections.nCopies(strata.size(), Seen.EVENTS));
        }
        return all;
    }

    Seen seen(Covariate covariate, int stratum) {
        return seen.get(covariates.indexOf(covariate)).get(stratum);
    }

    /** Returns the labels of the strata of which this was seen. */
    List<String> strata(Predicate<Seen> wanted) {
        return covariates.stream()
                .flatMap(covariate -> strata(covariate, wanted).stream())
                .toList();
    }

    List<String> strata(Covariate covariate, Predicate<Seen> wanted) {
        return IntStream.range(0, covariate.strata())
                .filter(stratum -> wanted.test(seen(covariate, stratum)))
                .mapToObj(covariate::label)
                .toList();
    }

    /** Returns the strata that have events; the first is the one that the others are coded against. */
    int[] withEvents(Covariate covariate) {
        return IntStream.range(0, covariate.strata())
                .filter(stratum -> seen(covariate, stratum) == Seen.EVENTS)
                .toArray();
    }

    /** Returns the setting that chooses the covariates of its transition. */
    Setting setting() {
        return switch (transition) {
            case PROGRESSION -> Setting.COVARIATES_01;
            case DIRECT_DEATH -> Setting.COVARIATES_02;
            case DEATH_AFTER_PROGRESSION -> Setting.COVARIATES_12;
        };
    }

    int size() {
        return columns.size();
    }

    /** Returns a column's variable, such as {@code age} or {@code site=B}. */
    String label(int index) {
        Column column = columns.get(index);
        return column.covariate().isNumber()
                ? column.covariate().name
                : column.covariate().label(column.stratum());
    }

    private double[] row(Covariates patient) {
        return columns.stream().mapToDouble(column -> column.value(patient)).toArray();
    }

    /** Beside a stratum without events the slope is infinite, so a third value has no hazard: NaN. */
    private double offset(Covariates patient) {
        double offset = 0;
        for (Covariate covariate : covariates) {
            if (seen.get(covariates.indexOf(covariate)).stream().anyMatch(own -> own != Seen.EVENTS)) {
                int stratum = covariate.stratum(patient);
                offset += stratum < 0
                        ? Double.NaN
                        : seen(covariate, stratum) == Seen.EVENTS ? 0 : Double.NEGATIVE_INFINITY;
            }
        }
        return offset;
    }

    /** Returns the coefficients that give its strata the hazard ratios of a predictor with other strata. Further coefficients follow. */
    double[] betasFrom(LinearPredictor other, double[] betas) {
        return DoubleStream.concat(
                        columns.stream()
                                .mapToDouble(column -> other.finiteBeta(column, withEvents(column.covariate()), betas)),
                        Arrays.stream(betas, other.size(), betas.length))
                .toArray();
    }

    private double finiteBeta(Column column, int[] live, double[] betas) {
        Covariate covariate = column.covariate();
        IntToDoubleFunction effect = stratum -> Math.max(
                NEGLIGIBLE
                        + Arrays.stream(withEvents(covariate))
                                .mapToDouble(own -> effect(covariate, own, betas))
                                .min()
                                .orElse(0),
                effect(covariate, stratum, betas));
        if (!covariate.isNumber()) {
            return effect.applyAsDouble(column.stratum()) - effect.applyAsDouble(live[0]);
        }
        return withEvents(covariate).length == covariate.strata()
                ? beta(covariate, -1, betas)
                : (effect.applyAsDouble(1) - effect.applyAsDouble(0)) / (covariate.value(1) - covariate.value(0));
    }

    /** Returns by how much the logarithm of that predictor's factor then exceeds its own. */
    double shiftFrom(LinearPredictor other, double[] betas) {
        double[] own = betasFrom(other, betas);
        return IntStream.range(0, offsets.length)
                .filter(pattern -> offsets[pattern] == 0 && other.offsets[pattern] == 0)
                .mapToDouble(pattern -> other.logFactor(pattern, betas) - logFactor(pattern, own))
                .findFirst()
                .orElse(0);
    }

    /** Returns whether one of the group's patients has a hazard above 0. */
    boolean exposes(int patient) {
        return offsets[patterns.of(patient)] == 0;
    }

    /** Returns a column's value for one of the group's patients. */
    double value(int column, int patient) {
        return rows[patterns.of(patient)][column];
    }

    /** Returns the logarithm of the factor for a pattern of covariates. */
    double logFactor(int pattern, double[] betas) {
        return offsets[pattern] + Vectors.dot(rows[pattern], betas);
    }

    /** Adds a multiple of a pattern's regressors to the first of the sums. */
    void addRow(int pattern, double weight, double[] sums) {
        for (int column = 0; column < rows[pattern].length; column++) {
            sums[column] += weight * rows[pattern][column];
        }
    }

    double logFactor(Covariates patient, double[] betas) {
        return offset(patient) + Vectors.dot(row(patient), betas);
    }

    /** Returns the log hazard ratio of one unit of a number; infinite if one of its two values has no event. */
    double slope(Covariate covariate, double[] betas) {
        return covariate.strata() == 0 || withEvents(covariate).length == 2
                ? beta(covariate, -1, betas)
                : contrast(covariate, 1, 0, betas);
    }

    /** Returns the log hazard ratio of two strata; infinite if one has no event, and NaN if nothing tells it. */
    double contrast(Covariate covariate, int stratum, int against, double[] betas) {
        return effect(covariate, stratum, betas) - effect(covariate, against, betas);
    }

    private double effect(Covariate covariate, int stratum, double[] betas) {
        return switch (seen(covariate, stratum)) {
            case EVENTS -> beta(covariate, stratum, betas);
            case NO_EVENT, NO_EXCESS -> Double.NEGATIVE_INFINITY;
            case NOBODY_AT_RISK -> Double.NaN;
        };
    }

    private double beta(Covariate covariate, int stratum, double[] betas) {
        for (int k = 0; k < columns.size(); k++) {
            if (columns.get(k).covariate().equals(covariate) && columns.get(k).stratum() == stratum) {
                return betas[k];
            }
        }
        return 0;
    }
}
