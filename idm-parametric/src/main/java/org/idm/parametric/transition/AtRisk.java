package org.idm.parametric.transition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.text.Advice;
import org.idm.core.numeric.CompensatedSum;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.NearOne;
import org.idm.core.riskset.Histories;
import org.idm.core.riskset.Stays;
import org.idm.core.riskset.Timeline;
import org.idm.parametric.covariates.Background;
import org.idm.parametric.covariates.GapMidpoints;
import org.idm.parametric.covariates.LinearPredictor;
import org.idm.parametric.covariates.Regressors;

/** The patients' times at risk of one transition, sorted and indexed once for all resamples. */
public final class AtRisk {
    /** What the coefficient of having switched is called. */
    public static final String SWITCH = "switch";

    public final Transition transition;
    public final LinearPredictor predictor;

    /** Present for a death under a life table. */
    public final Optional<Background> background;

    private final Clock clock;
    private final boolean progressionEffect;
    public final boolean onSwitch;
    private final double[] cuts;
    public final Stays stays;
    public final Lazy<TimeNodes> nodes;
    public final Lazy<Kinds> kinds = new Lazy<>(() -> new Kinds());
    private final double[] logTimes;
    private final int[] patients;

    private final boolean[] events;

    /** The stays that end in an event. */
    public final int[] withEvents;

    /** Stays in state 1 that may not have happened: those of unclear deaths. */
    private final BitSet doubtful = new BitSet();
    /** The predictor's columns, then whether the patient has switched if that counts, and then the progression time under an entry effect. */
    private final double[][] columns;

    /** A time that differs from one of the {@code cuts} only by rounding is put on it. With {@code onSwitch}, a stay in state 1 ends at a switch, and another begins. */
    public AtRisk(
            Cohort cohort,
            LinearPredictor predictor,
            Optional<Background> table,
            Clock clock,
            boolean progressionEffect,
            boolean onSwitch,
            double[] cuts) {
        transition = predictor.transition;
        background = transition == Transition.PROGRESSION ? Optional.empty() : table;
        boolean late = transition == Transition.DEATH_AFTER_PROGRESSION;
        this.predictor = predictor;
        this.clock = clock;
        this.progressionEffect = late && progressionEffect;
        this.onSwitch = late
                && onSwitch
                && Histories.any(cohort, patient -> isAtRisk(patient, true) && switchTime(patient) < patient.os());
        this.cuts = cuts;
        IntStream exposed = IntStream.range(0, cohort.size())
                .filter(i -> predictor.exposes(i) && isAtRisk(cohort.patient(i), late));
        patients = (this.onSwitch
                        ? exposed.flatMap(i -> switchTime(cohort.patient(i))
                                                > cohort.patient(i).pfs()
                                        && switchTime(cohort.patient(i))
                                                < cohort.patient(i).os()
                                ? IntStream.of(i, i)
                                : IntStream.of(i))
                        : exposed)
                .toArray();
        int count = patients.length;
        double[] from = new double[count];
        double[] to = new double[count];
        events = new boolean[count];
        columns = new double[predictor.size() + (this.onSwitch ? 1 : 0) + (this.progressionEffect ? 1 : 0)][count];
        for (int i = 0; i < count; i++) {
            Patient patient = cohort.patient(patients[i]);
            boolean goesOn = i + 1 < count && patients[i + 1] == patients[i];
            from[i] = late ? GapMidpoints.plainProgression(patient) : patient.entry();
            to[i] = goesOn ? switchTime(patient) : late ? patient.os() : GapMidpoints.plainPfs(patient);
            boolean unclear = Histories.isUnclearDeath(patient);
            events[i] = !goesOn && (patient.made(transition) || (unclear && transition != Transition.PROGRESSION));
            if (late && unclear) {
                doubtful.set(i);
            }
            for (int k = 0; k < columns.length; k++) {
                columns[k][i] = k < predictor.size() ? predictor.value(k, patients[i]) : from[i];
            }
            if (this.onSwitch) {
                columns[predictor.size()][i] = switchTime(patient) < to[i] ? 1 : 0;
            }
        }
        double[] ends = to.clone();
        if (late && clock == Clock.RESET) {
            Arrays.setAll(to, i -> ends[i] - from[i]);
            Timeline durations = Timeline.ofDurations(to, ends);
            Arrays.setAll(to, i -> durations.merged(to[i]));
            Arrays.fill(from, 0);
        }
        for (int i = 1; i < count; i++) {
            from[i] = patients[i] == patients[i - 1] ? to[i - 1] : from[i];
        }
        for (int i = 0; i < count && cuts.length > 0; i++) {
            double start = Timeline.onto(cuts, from[i], from[i]);
            double end = Timeline.onto(cuts, to[i], ends[i]);
            if (start < end) {
                from[i] = start;
                to[i] = end;
            }
        }
        stays = Stays.of(from, to);
        withEvents = IntStream.range(0, count)
                .filter(i -> events[i] && stays.exit(i) >= 0)
                .toArray();
        double[] times = stays.times;
        nodes = new Lazy<>(() -> new TimeNodes(times, cuts));
        logTimes = Arrays.stream(stays.times).map(Math::log).toArray();
    }

    private static double switchTime(Patient patient) {
        return patient.switchTime().orElse(Double.POSITIVE_INFINITY);
    }

    private static boolean isAtRisk(Patient patient, boolean late) {
        return late
                ? (patient.made(Transition.PROGRESSION) || Histories.isUnclearDeath(patient))
                        && patient.os() > GapMidpoints.plainProgression(patient)
                : GapMidpoints.plainPfs(patient) > patient.entry();
    }

    /** Returns the stays as the family sees them, whose settings may make its hazard jump. */
    public AtRisk under(HazardFamily family, Cohort cohort) {
        double[] jumps = family.settingNames().isEmpty()
                ? cuts
                : Submodel.start(this, family, sample(cohort)).hazard().breakpoints();
        return jumps.length == 0
                ? this
                : new AtRisk(cohort, predictor, background, clock, progressionEffect, onSwitch, jumps);
    }

    /** Returns the stays of a resample, which are these unless it lacks all events of a level. */
    public AtRisk forResample(Cohort resample) {
        return with(predictor.forResample(resample), resample);
    }

    AtRisk with(LinearPredictor other, Cohort cohort) {
        return other.equals(predictor)
                ? this
                : new AtRisk(cohort, other, background, clock, progressionEffect, onSwitch, cuts);
    }

    /** Returns the same stays, as if every event were the hazard's own. */
    public AtRisk withoutBackground(Cohort cohort) {
        return new AtRisk(cohort, predictor, Optional.empty(), clock, progressionEffect, onSwitch, cuts);
    }

    /** Returns the sample under a cohort's weights, with each patient's exposure multiplied by exp(β·x). */
    public Sample sample(Cohort cohort, double... betas) {
        return betas.length == 0 && doubtful.isEmpty() ? plainSample(cohort) : sample(cohort, new double[0], betas);
    }

    /** It has no test of a weight, which in a resample the processor could not foresee. */
    private Sample plainSample(Cohort cohort) {
        double[] eventCounts = new double[stays.times.length];
        double[] netExits = new double[stays.times.length];
        for (int i = 0; i < patients.length; i++) {
            stays.addNetExit(i, cohort.weight(patients[i]), netExits);
        }
        for (int stay : withEvents) {
            eventCounts[stays.exit(stay)] += cohort.weight(patients[stay]);
        }
        return new Sample(stays.times, logTimes, eventCounts, netExits, 0);
    }

    /** The same with a further factor for each patient, if there are any. */
    public Sample sample(Cohort cohort, double[] factors, double[] betas) {
        // Unclear deaths stand in only where no death was seen after a progression, so that this hazard is still
        // fitted.
        boolean certainOnly =
                !doubtful.isEmpty() && (cohort.events(transition) > 0 || cohort.events(Transition.PROGRESSION) == 0);
        double[] eventCounts = new double[stays.times.length];
        double[] netExits = new double[stays.times.length];
        double linear = 0;
        for (int i = 0; i < patients.length; i++) {
            double weight = certainOnly && doubtful.get(i) ? 0 : cohort.weight(patients[i]);
            if (weight == 0) {
                continue;
            }
            double logFactor = betas.length == 0 ? 0 : logFactor(i, betas);
            if (events[i]) {
                eventCounts[stays.exit(i)] += weight;
                linear += weight * logFactor;
            }
            double exposure = logFactor == 0 ? weight : weight * Math.exp(logFactor);
            stays.addNetExit(i, factors.length == 0 ? exposure : exposure * factors[patients[i]], netExits);
        }
        return new Sample(stays.times, logTimes, eventCounts, netExits, linear);
    }

    /** Returns the log-likelihood of an excess hazard, less that of the population alone: Σ log(1 + h / h*) − Σ H. */
    double excessLogLikelihood(Cohort cohort, Sample plain, Hazard hazard, double[] betas) {
        Background population = background.orElseThrow();
        double[] logRates = new double[stays.times.length];
        CompensatedSum sum =
                new CompensatedSum((betas.length == 0 ? plain : sample(cohort, betas)).exposureTerm(hazard, logRates));
        for (int i : withEvents) {
            if (cohort.weight(patients[i]) > 0 && plain.events(stays.exit(i)) > 0) {
                double rate = population.rate(patients[i]);
                double logExcess = logRates[stays.exit(i)] + logFactor(i, betas);
                sum.add(cohort.weight(patients[i])
                        * (rate > 0 ? NearOne.log1p(Math.exp(logExcess) / rate) : logExcess));
            }
        }
        return Double.isFinite(sum.value()) ? sum.value() : Double.NEGATIVE_INFINITY;
    }

    /** Returns the geometric mean of the times of death, each weighted by its chance of being an excess; NaN if none can be. */
    double typicalExcessTime(Hazard hazard, double[] betas, Sample sample) {
        double sum = 0;
        double total = 0;
        for (int i : withEvents) {
            int time = stays.exit(i);
            if (sample.events(time) > 0) {
                double excess = hazard.hazard(stays.times[time]) * Math.exp(logFactor(i, betas));
                double share = excess / (excess + populationRate(i));
                sum += share * logTimes[time];
                total += share;
            }
        }
        return Math.exp(sum / total);
    }

    /** Returns whether the population's mortality allows every event that was seen. */
    public boolean allowsNoExcess(Cohort cohort) {
        return IntStream.range(0, patients.length)
                .noneMatch(i -> cohort.weight(patients[i]) > 0
                        && cohort.patient(patients[i]).made(transition)
                        && !isExplicable(patients[i]));
    }

    /** Returns whether the population's mortality allows the death of one of the group's patients. */
    boolean isExplicable(int patient) {
        return background.isPresent() && background.get().rate(patient) > 0;
    }

    /** Returns the highest density per unit of log time at which a patient has an event of this sample. */
    double highestDensity(Hazard hazard, double[] betas, Sample sample) {
        return IntStream.range(0, patients.length)
                .filter(i -> events[i] && sample.events(stays.exit(i)) > 0)
                .mapToDouble(i -> {
                    double t = stays.times[stays.exit(i)];
                    double logFactor = logFactor(i, betas);
                    return t
                            * Math.exp(logFactor
                                    + hazard.logHazard(t)
                                    - Math.exp(logFactor + Math.log(hazard.cumulativeHazard(t))));
                })
                .max()
                .orElse(0);
    }

    public double logFactor(int stay, double[] betas) {
        double sum = 0;
        for (int k = 0; k < betas.length; k++) {
            sum += betas[k] * columns[k][stay];
        }
        return sum;
    }

    /** Fails the fit if the patients at risk cannot tell a covariate's coefficient. */
    public void requireEstimable() {
        if (onSwitch && spread(predictor.size()) == 0) {
            throw new UndefinedException(
                    "every patient had switched by the progression, so nobody shows the hazard of 1->2 without a switch");
        }
        Regressors.firstDependent(Arrays.asList(columns).subList(0, predictor.size()))
                .ifPresent(index -> {
                    throw UndefinedException.doesNotExist(
                            "the covariate '" + predictor.label(index)
                                    + "' is constant or collinear among those at risk of " + transition.arrow(),
                            Advice.of("; leave it out there with ", predictor.setting()));
                });
    }

    /** The distinct values of the regressors, and which of them each stay has. */
    public final class Kinds {
        public final double[][] values;
        public final int[] of = new int[patients.length];

        Kinds() {
            Map<List<Double>, Integer> known = new LinkedHashMap<>();
            Arrays.setAll(
                    of,
                    stay -> known.computeIfAbsent(
                            Arrays.stream(columns).map(column -> column[stay]).toList(), row -> known.size()));
            values = known.keySet().stream()
                    .map(row -> row.stream().mapToDouble(Double::doubleValue).toArray())
                    .toArray(double[][]::new);
        }
    }

    public boolean hasDoubtfulStays() {
        return !doubtful.isEmpty();
    }

    public int patient(int stay) {
        return patients[stay];
    }

    public double[] regressors(int stay) {
        return Arrays.stream(columns).mapToDouble(column -> column[stay]).toArray();
    }

    public double weight(int stay, Cohort cohort) {
        return cohort.weight(patients[stay]);
    }

    public double populationRate(int stay) {
        return background.orElseThrow().rate(patients[stay]);
    }

    int coefficients() {
        return columns.length;
    }

    Estimand coefficient(int index) {
        return index < predictor.size()
                ? Kind.COEFFICIENT.of(transition, predictor.label(index))
                : onSwitch && index == predictor.size()
                        ? Kind.COEFFICIENT.of(transition, SWITCH)
                        : Kind.PROGRESSION_EFFECT.only();
    }

    /** Returns the distance between the values of a coefficient's variable, if it has just two among those at risk. */
    public OptionalDouble jump(int index) {
        double[] values = Arrays.stream(columns[index]).distinct().limit(3).toArray();
        return values.length == 2 ? OptionalDouble.of(Math.abs(values[1] - values[0])) : OptionalDouble.empty();
    }

    /** Returns the standard deviation of a coefficient's variable among those at risk. */
    public double spread(int index) {
        DoubleSummaryStatistics values = Arrays.stream(columns[index]).summaryStatistics();
        double range = values.getMax() - values.getMin();
        return range > 0
                ? range
                        * Math.sqrt(Arrays.stream(columns[index])
                                .map(x -> Math.pow((x - values.getAverage()) / range, 2))
                                .average()
                                .orElse(0))
                : 0;
    }
}
