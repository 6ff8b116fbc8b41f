package org.idm.nonparametric;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.JointDistribution;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.text.NoteCode;
import org.idm.core.estimand.LawEstimands;
import org.idm.core.numeric.Lazy;
import org.idm.core.riskset.Histories;
import org.idm.core.riskset.Stays;
import org.idm.core.riskset.Timeline;

/** The non-Markov law that puts the Kaplan-Meier jumps of min(OS, T) on the observed pairs (after Meira-Machado et al.), or on those that {@link KmImputed} spreads over gaps. */
final class KmWeighted extends StepFit {
    private static final double ROUNDING = 1e-12;

    private final Pairs pairs;

    /** Each pair's share of its patient. */
    private final double[] shares;

    private final Stays stays;
    private final Jumps deaths;
    private final Occupation states;
    private final Curve survival;
    private final Lazy<JointDistribution> law = new Lazy<>(() -> new KmWeightedLaw(this));

    /** Cutting the whole law at a horizon would weight the pairs by the deaths after it, so each horizon gets its own. */
    private final Lazy<JointDistribution> whole = new Lazy<>(this::findWhole);

    private JointDistribution findWhole() {
        return restrictedTo(Double.MAX_VALUE)
                .restrictedBy(horizon -> law.get().restrictedTo(timeline.get().snap(horizon)));
    }

    private KmWeighted(Cohort cohort, Pairs pairs, double[] shares, Stays stays, Lazy<Timeline> timeline) {
        super(cohort, timeline);
        this.pairs = pairs;
        this.shares = shares;
        this.stays = stays;
        deaths = new Jumps(stays.times, stays.atRisk(cohort::weight), stays.events(cohort::weight, this::died));
        states = new Occupation(RiskTable.of(deaths), 0, 0);
        survival = states.survival(false);
    }

    static KmWeighted of(Cohort cohort) {
        Pairs pairs = Pairs.exact(cohort);
        return of(cohort, pairs, pairs.shares());
    }

    static KmWeighted of(Cohort cohort, Pairs pairs, double[] shares) {
        double[] ends =
                Arrays.stream(pairs.outcomes).mapToDouble(Histories::end).toArray();
        return new KmWeighted(cohort, pairs, shares, Stays.of(new double[ends.length], ends), timelineOf(cohort));
    }

    private boolean died(int patient) {
        return died(pairs.outcomes[patient]);
    }

    /** A death after a censored PFS gives no pair. */
    private static boolean died(Patient patient) {
        return patient.pfsEvent() && patient.osEvent();
    }

    Curve osCurve() {
        return survival;
    }

    boolean reachesZero() {
        return states.reachesZero(false);
    }

    /** Returns the probability of one copy of each patient's pair, cut at the horizon. One who is seen at it is complete. */
    private double[] masses(double horizon) {
        int cut = survival.step(Math.nextDown(horizon));
        states.requireObserved(false, horizon);
        double[] masses = new double[cohort.size()];
        for (int i = 0; i < masses.length; i++) {
            int k = Math.min(cut, stays.exit(i));
            masses[i] = k >= 0 && (k == cut || died(i)) ? survival.value(k) * deaths.perPatient(k) : 0;
        }
        return masses;
    }

    DiscreteLaw restrictedTo(double horizon) {
        double[] masses = masses(horizon);
        double[] pfs = new double[shares.length];
        double[] os = new double[shares.length];
        double[] kept = new double[shares.length];
        int count = 0;
        for (int p = 0; p < shares.length; p++) {
            Pairs.Pair pair = pairs.all[p];
            double mass = masses[pair.patient()] * cohort.weight(pair.patient()) * shares[p];
            if (mass > 0) {
                pfs[count] = pair.course().pfs() < horizon ? pair.course().pfs() : horizon;
                os[count] = pair.course().os() < horizon ? pair.course().os() : horizon;
                kept[count++] = mass;
            }
        }
        return new DiscreteLaw(Arrays.copyOf(pfs, count), Arrays.copyOf(os, count), Arrays.copyOf(kept, count));
    }

    /** Returns the mean of g over the patients who are complete at the horizon, with the error of the infinitesimal jackknife. */
    Estimate mean(double horizon, ToDoubleFunction<Patient> g) {
        double[] terms = masses(horizon);
        int cut = survival.step(Math.nextDown(horizon));
        double[] byTime = new double[cut + 1];
        double[] values = new double[terms.length];
        for (int p = 0; p < shares.length; p++) {
            Pairs.Pair pair = pairs.all[p];
            values[pair.patient()] +=
                    terms[pair.patient()] * shares[p] > 0 ? shares[p] * g.applyAsDouble(pair.course()) : 0;
        }
        for (int i = 0; i < terms.length; i++) {
            if (terms[i] > 0) {
                terms[i] *= values[i];
                byTime[Math.min(cut, stays.exit(i))] += cohort.weight(i) * terms[i];
            }
        }
        double total = Arrays.stream(byTime).sum();
        // A patient's weight acts through the risk sets that hold the patient, and through the patient's own death.
        double[] ofRisk = new double[cut + 1];
        double[] ofDeath = new double[cut + 1];
        double later = total;
        for (int k = 0; k <= cut && k < deaths.times.length; k++) {
            later -= byTime[k];
            ofDeath[k] =
                    k < cut && deaths.atRisk[k] > deaths.events[k] ? later / (deaths.atRisk[k] - deaths.events[k]) : 0;
            ofRisk[k] = (k == 0 ? 0 : ofRisk[k - 1]) + ofDeath[k] * deaths.at(k) - byTime[k] * deaths.perPatient(k);
        }
        double variance = 0;
        for (int i = 0; i < terms.length; i++) {
            int k = Math.min(cut, stays.exit(i));
            variance += k < 0 ? 0 : cohort.weight(i) * Math.pow(terms[i] + ofRisk[k] - (died(i) ? ofDeath[k] : 0), 2);
        }
        return new Estimate(total, Math.sqrt(variance));
    }

    /** Returns P(PFS &gt; s, OS &gt; t). */
    Estimate jointSurvival(double s, double t) {
        return probability(Math.max(s, t), patient -> isFreeAfter(patient, s) && isAliveAfter(patient, t));
    }

    /** Returns P(PFS ≤ s, OS ≤ t), which needs only the deaths up to t. */
    Estimate jointCdf(double s, double t) {
        return probability(t, patient -> !isFreeAfter(patient, s) && !isAliveAfter(patient, t));
    }

    private static boolean isFreeAfter(Patient patient, double t) {
        return patient.pfs() > t || !patient.pfsEvent();
    }

    private static boolean isAliveAfter(Patient patient, double t) {
        return patient.os() > t || !died(patient);
    }

    /** Cuts the law just after t; or at t, if that is the last time at risk. */
    private Estimate probability(double t, Predicate<Patient> event) {
        double time = Math.max(0, t);
        states.requireObserved(false, time);
        if (deaths.followUp() == 0) {
            throw Jumps.pastFollowUp(0);
        }
        Estimate estimate =
                mean(time == deaths.followUp() ? time : Math.nextUp(time), patient -> event.test(patient) ? 1 : 0);
        // The masses add up to 1 only to rounding.
        return estimate.value() > 1 - ROUNDING ? new Estimate(1, 0) : estimate;
    }

    @Override
    public List<Estimand> estimands(Grid grid) {
        return Stream.concat(marginals(grid).stream(), LawEstimands.joint(grid).stream())
                .filter(estimand -> !estimand.equals(Kind.MEDIAN.of(Endpoint.PFS)) || reachesZero())
                .toList();
    }

    @Override
    Optional<Curve> curve(Estimand estimand) {
        return estimand.is(Kind.SURVIVAL) && isOfOs(estimand) ? Optional.of(survival) : Optional.empty();
    }

    @Override
    Estimate other(Estimand estimand) {
        double t = estimand.t().orElse(Double.NaN);
        return switch (estimand.kind()) {
            case SURVIVAL -> jointSurvival(t, t);
            case JOINT_SURVIVAL -> jointSurvival(estimand.s().orElseThrow(), t);
            case JOINT_CDF -> jointCdf(estimand.s().orElseThrow(), t);
            case MEAN, MEAN_PROGRESSED, DISCOUNTED, DISCOUNTED_PROGRESSED, QALY ->
                mean(
                        t,
                        patient -> estimand.worthProgressed() * estimand.discountedDuration(Math.min(t, patient.os()))
                                + (estimand.worthFree() - estimand.worthProgressed())
                                        * estimand.discountedDuration(Math.min(t, patient.pfs())));
            case MEDIAN ->
                isOfOs(estimand)
                        ? survival.quantile(0.5)
                        : Estimate.of(
                                (law.get().pfs().quantile(0.5) + law.get().pfs().quantile(0.5 + 1e-11)) / 2);
            default -> super.other(estimand);
        };
    }

    @Override
    public JointDistribution jointDistribution() {
        return reachesZero() ? whole.get() : new ObservedLaw(law.get(), states, false, timeline);
    }

    @Override
    Optional<Basis> basis(Estimand estimand) {
        return Optional.of(new Basis(states, false));
    }

    /** Only the median of OS lies on a Kaplan-Meier curve. */
    @Override
    public Optional<double[]> limits(Estimand estimand, double critical) {
        return isOfOs(estimand) ? super.limits(estimand, critical) : Optional.empty();
    }

    /** Only the progression-free can leave early, so that censoring depends on PFS, which the weights do not allow for. */
    @Override
    public List<Note> notes() {
        return Histories.loseMuchFollowUp(cohort)
                ? List.of(
                        Notes.of(
                                NoteCode.DEPENDENT_CENSORING,
                                "patients who leave at a censored PFS are all progression-free, which biases this estimator; km-imputed and aalen-johansen allow for that"))
                : List.of();
    }

    @Override
    public Fit refit(Cohort resample) {
        return refit(resample, shares);
    }

    KmWeighted refit(Cohort resample, double[] newShares) {
        return new KmWeighted(resample, pairs, newShares, stays, timeline);
    }
}
