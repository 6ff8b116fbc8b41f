package org.idm.parametric.covariates;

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
 * covariate's origin and reference level. A level without an event has the factor 0, which is where its maximum
 * likelihood lies, and no coefficient; the other levels are then centred among themselves.
 */
public final class LinearPredictor {
    /** A log hazard ratio beyond this, in a search that has levelled off, is on its way to infinity. */
    private static final double VANISHING = 5;

    /** A log hazard ratio that stands in for −∞. */
    private static final double NEGLIGIBLE = -40;

    /** What the patients of a level showed of the transition. */
    public enum Seen {
        NOBODY_AT_RISK,
        NO_EVENT,
        /** Deaths, all of which the fit leaves to the life table. */
        NO_EXCESS,
        EVENTS;

        public boolean isWithoutEvent() {
            return this == NOBODY_AT_RISK || this == NO_EVENT;
        }
    }

    /** A number, or the indicator of one level, less its centre. */
    private record Column(Covariate covariate, int level, double centre) {
        double value(Covariates patient) {
            return (covariate.isNumber() ? covariate.number(patient) : covariate.level(patient) == level ? 1 : 0)
                    - centre;
        }
    }

    public final Transition transition;
    public final List<Covariate> covariates;
    /** By covariate and level. */
    public final List<List<Seen>> seen;

    private final List<Column> columns = new ArrayList<>();
    private final CovariatePatterns patterns;
    /** The columns' values for each pattern of covariates. */
    private final double[][] rows;
    /** For each pattern 0, or −∞ in a level without events. */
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
            if (covariate.isNumber() && live.length == covariate.levelCount()) {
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

    /** Returns this predictor if it also serves a resample, and else one without the levels whose events that lacks. */
    public LinearPredictor forResample(Cohort resample) {
        List<List<Seen>> inResample = observe(transition, covariates, resample);
        return inResample.equals(seen) ? this : new LinearPredictor(transition, covariates, patterns, inResample);
    }

    /**
     * Returns the predictor without the levels whose hazard a fit has driven toward 0, if their events may be something else: unclear deaths, or
     * those of the patients whom {@code explicable} names. It is this one if there are none.
     */
    public LinearPredictor withoutVanishing(Cohort cohort, double[] betas, IntPredicate explicable) {
        List<List<Seen>> narrowed = new ArrayList<>();
        for (Covariate covariate : covariates) {
            int[] live = withEvents(covariate);
            IntToDoubleFunction effect = level -> covariate.isNumber()
                    ? beta(covariate, -1, betas) * covariate.value(level)
                    : beta(covariate, level, betas);
            double largest = Arrays.stream(live).mapToDouble(effect).max().orElse(0);
            List<Seen> byLevel = new ArrayList<>(seen.get(narrowed.size()));
            for (int level : live) {
                int[] events = IntStream.range(0, cohort.size())
                        .filter(i -> cohort.weight(i) > 0
                                && covariate.levelOf(i) == level
                                && cohort.patient(i).made(transition))
                        .toArray();
                if (effect.applyAsDouble(level) < largest - VANISHING
                        && Arrays.stream(events).allMatch(explicable)) {
                    byLevel.set(level, events.length == 0 ? Seen.NO_EVENT : Seen.NO_EXCESS);
                }
            }
            narrowed.add(byLevel);
        }
        return narrowed.equals(seen) ? this : new LinearPredictor(transition, covariates, patterns, narrowed);
    }

    private static List<List<Seen>> observe(Transition transition, List<Covariate> covariates, Cohort cohort) {
        List<List<Seen>> all = new ArrayList<>();
        for (Covariate covariate : covariates) {
            List<Seen> byLevel = new ArrayList<>(Collections.nCopies(covariate.levelCount(), Seen.NOBODY_AT_RISK));
            for (int i = 0; i < cohort.size() && !byLevel.isEmpty(); i++) {
                Patient patient = cohort.patient(i);
                int level = covariate.levelOf(i);
                if (cohort.weight(i) > 0 && byLevel.get(level) != Seen.EVENTS) {
                    if (patient.made(transition) || Histories.isUnclearDeath(patient)) {
                        byLevel.set(level, Seen.EVENTS);
                    } else if (transition != Transition.DEATH_AFTER_PROGRESSION
                            || patient.made(Transition.PROGRESSION)) {
                        byLevel.set(level, Seen.NO_EVENT);
                    }
                }
            }
            // Without any event the baseline hazard is 0, and no level stands out.
            all.add(byLevel.contains(Seen.EVENTS) ? byLevel : Collections.nCopies(byLevel.size(), Seen.EVENTS));
        }
        return all;
    }

    Seen seen(Covariate covariate, int level) {
        return seen.get(covariates.indexOf(covariate)).get(level);
    }

    /** Returns the labels of the levels of which this was seen. */
    public List<String> levelLabels(Predicate<Seen> wanted) {
        return covariates.stream()
                .flatMap(covariate -> levelLabels(covariate, wanted).stream())
                .toList();
    }

    public List<String> levelLabels(Covariate covariate, Predicate<Seen> wanted) {
        return IntStream.range(0, covariate.levelCount())
                .filter(level -> wanted.test(seen(covariate, level)))
                .mapToObj(covariate::label)
                .toList();
    }

    /** Returns the levels that have events; the first is the one that the others are coded against. */
    public int[] withEvents(Covariate covariate) {
        return IntStream.range(0, covariate.levelCount())
                .filter(level -> seen(covariate, level) == Seen.EVENTS)
                .toArray();
    }

    /** Returns the setting that chooses the covariates of its transition. */
    public Setting setting() {
        return switch (transition) {
            case PROGRESSION -> Setting.COVARIATES_01;
            case DIRECT_DEATH -> Setting.COVARIATES_02;
            case DEATH_AFTER_PROGRESSION -> Setting.COVARIATES_12;
        };
    }

    public int size() {
        return columns.size();
    }

    /** Returns a column's variable, such as {@code age} or {@code site=B}. */
    public String label(int index) {
        Column column = columns.get(index);
        return column.covariate().isNumber()
                ? column.covariate().name
                : column.covariate().label(column.level());
    }

    private double[] row(Covariates patient) {
        return columns.stream().mapToDouble(column -> column.value(patient)).toArray();
    }

    /** Beside a level without events the slope is infinite, so a third value has no hazard: NaN. */
    private double offset(Covariates patient) {
        double offset = 0;
        for (Covariate covariate : covariates) {
            if (seen.get(covariates.indexOf(covariate)).stream().anyMatch(shown -> shown != Seen.EVENTS)) {
                int level = covariate.level(patient);
                offset += level < 0 ? Double.NaN : seen(covariate, level) == Seen.EVENTS ? 0 : Double.NEGATIVE_INFINITY;
            }
        }
        return offset;
    }

    /** Returns the coefficients that give its levels the hazard ratios of a predictor with other levels. Further coefficients follow. */
    public double[] betasFrom(LinearPredictor other, double[] betas) {
        return DoubleStream.concat(
                        columns.stream()
                                .mapToDouble(column -> other.finiteBeta(column, withEvents(column.covariate()), betas)),
                        Arrays.stream(betas, other.size(), betas.length))
                .toArray();
    }

    private double finiteBeta(Column column, int[] live, double[] betas) {
        Covariate covariate = column.covariate();
        IntToDoubleFunction effect = level -> Math.max(
                NEGLIGIBLE
                        + Arrays.stream(withEvents(covariate))
                                .mapToDouble(other -> effect(covariate, other, betas))
                                .min()
                                .orElse(0),
                effect(covariate, level, betas));
        if (!covariate.isNumber()) {
            return effect.applyAsDouble(column.level()) - effect.applyAsDouble(live[0]);
        }
        return withEvents(covariate).length == covariate.levelCount()
                ? beta(covariate, -1, betas)
                : (effect.applyAsDouble(1) - effect.applyAsDouble(0)) / (covariate.value(1) - covariate.value(0));
    }

    /** Returns by how much the logarithm of that predictor's factor then exceeds its own. */
    public double shiftFrom(LinearPredictor other, double[] betas) {
        double[] moved = betasFrom(other, betas);
        return IntStream.range(0, offsets.length)
                .filter(pattern -> offsets[pattern] == 0 && other.offsets[pattern] == 0)
                .mapToDouble(pattern -> other.logFactor(pattern, betas) - logFactor(pattern, moved))
                .findFirst()
                .orElse(0);
    }

    /** Returns whether one of the group's patients has a hazard above 0. */
    public boolean exposes(int patient) {
        return offsets[patterns.of(patient)] == 0;
    }

    /** Returns a column's value for one of the group's patients. */
    public double value(int column, int patient) {
        return rows[patterns.of(patient)][column];
    }

    /** Returns the logarithm of the factor for a pattern of covariates. */
    public double logFactor(int pattern, double[] betas) {
        return offsets[pattern] + Vectors.dot(rows[pattern], betas);
    }

    /** Adds a multiple of a pattern's regressors to the first of the sums. */
    public void addRow(int pattern, double weight, double[] sums) {
        for (int column = 0; column < rows[pattern].length; column++) {
            sums[column] += weight * rows[pattern][column];
        }
    }

    public double logFactor(Covariates patient, double[] betas) {
        return offset(patient) + Vectors.dot(row(patient), betas);
    }

    /** Returns the log hazard ratio of one unit of a number; infinite if one of its two values has no event. */
    public double slope(Covariate covariate, double[] betas) {
        return covariate.levelCount() == 0 || withEvents(covariate).length == 2
                ? beta(covariate, -1, betas)
                : contrast(covariate, 1, 0, betas);
    }

    /** Returns the log hazard ratio of two levels; infinite if one has no event, and NaN if nothing tells it. */
    public double contrast(Covariate covariate, int level, int against, double[] betas) {
        return effect(covariate, level, betas) - effect(covariate, against, betas);
    }

    private double effect(Covariate covariate, int level, double[] betas) {
        return switch (seen(covariate, level)) {
            case EVENTS -> beta(covariate, level, betas);
            case NO_EVENT, NO_EXCESS -> Double.NEGATIVE_INFINITY;
            case NOBODY_AT_RISK -> Double.NaN;
        };
    }

    private double beta(Covariate covariate, int level, double[] betas) {
        for (int k = 0; k < columns.size(); k++) {
            if (columns.get(k).covariate().equals(covariate) && columns.get(k).level() == level) {
                return betas[k];
            }
        }
        return 0;
    }
}
