package org.idm.nonparametric;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.JointDistribution;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.Range;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.core.support.LawQuantities;
import org.idm.core.support.Lazy;

/** The non-Markov law that puts the Kaplan-Meier jumps of min(OS, T) on the observed pairs (after Meira-Machado et al.). */
final class KmWeighted extends StepFit {
    private final Stays stays;
    private final Jumps deaths;
    private final Occupation states;
    private final Curve survival;
    private final Lazy<JointDistribution> law = new Lazy<>(() -> new KmWeightedLaw(this));

    private KmWeighted(Cohort cohort, Stays stays) {
        super(cohort);
        this.stays = stays;
        deaths = stays.jumps(cohort::weight, KmWeighted::died);
        states = new Occupation(RiskTable.of(deaths), 0, 0);
        survival = states.survival(false);
    }

    static KmWeighted of(Cohort cohort) {
        if (Stays.any(cohort, patient -> patient.entry() > 0)) {
            throw new InvalidInputException(
                    "it cannot honour --entry, which selects patients by their PFS; use aalen-johansen");
        }
        return new KmWeighted(cohort, Stays.of(cohort, patient -> 0, Paths::end));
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
        if (cut == deaths.times.length || deaths.atRisk[cut] == 0) {
            if (survival.value(cut) > 0) {
                throw new UndefinedException("no patient is followed that long; use an earlier --horizon");
            }
        }
        double[] masses = new double[cohort.size()];
        for (int i = 0; i < masses.length; i++) {
            int k = Math.min(cut, stays.exit(i));
            masses[i] = k >= 0 && (k == cut || died(cohort.patient(i))) ? survival.value(k) * deaths.perPatient(k) : 0;
        }
        return masses;
    }

    DiscreteLaw restrictedTo(double horizon) {
        double[] masses = masses(horizon);
        int[] present = IntStream.range(0, masses.length)
                .filter(i -> masses[i] * cohort.weight(i) > 0)
                .toArray();
        return new DiscreteLaw(
                Arrays.stream(present)
                        .mapToDouble(i -> Math.min(horizon, cohort.patient(i).pfs()))
                        .toArray(),
                Arrays.stream(present)
                        .mapToDouble(i -> Math.min(horizon, cohort.patient(i).os()))
                        .toArray(),
                Arrays.stream(present)
                        .mapToDouble(i -> masses[i] * cohort.weight(i))
                        .toArray());
    }

    /** Returns the mean of g over the pairs cut at the horizon, with the error of the infinitesimal jackknife. */
    Estimate mean(double horizon, DoubleBinaryOperator g) {
        double[] terms = masses(horizon);
        int cut = survival.step(Math.nextDown(horizon));
        double[] byTime = new double[cut + 1];
        for (int i = 0; i < terms.length; i++) {
            if (terms[i] > 0) {
                terms[i] *= g.applyAsDouble(
                        Math.min(horizon, cohort.patient(i).pfs()),
                        Math.min(horizon, cohort.patient(i).os()));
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
            variance += k < 0
                    ? 0
                    : cohort.weight(i) * Math.pow(terms[i] + ofRisk[k] - (died(cohort.patient(i)) ? ofDeath[k] : 0), 2);
        }
        return new Estimate(total, Math.sqrt(variance));
    }

    /** Returns P(PFS &gt; s, OS &gt; t), from the law cut just after both. */
    Estimate jointSurvival(double s, double t) {
        return probability(mean(Math.nextUp(Math.max(0, Math.max(s, t))), (pfs, os) -> pfs > s && os > t ? 1 : 0));
    }

    /** Returns P(PFS ≤ s, OS ≤ t), which needs only the deaths up to t. */
    Estimate jointCdf(double s, double t) {
        double last = deaths.followUp();
        boolean beyond = t >= last && !reachesZero();
        if (beyond && deaths.events[survival.step(last) - 1] > 0) {
            throw new UndefinedException("no patient is followed that long");
        }
        return probability(mean(
                beyond ? last : Math.nextUp(Math.max(0, t)),
                (pfs, os) -> pfs <= s && os <= t && !(beyond && os == last) ? 1 : 0));
    }

    private static Estimate probability(Estimate estimate) {
        return new Estimate(Range.PROBABILITY.clamp(estimate.value()), estimate.error());
    }

    @Override
    public List<Quantity> quantities(Grid grid) {
        return Stream.concat(marginals(grid).stream(), LawQuantities.joint(grid).stream())
                .filter(quantity -> !quantity.name().equals("median_pfs") || reachesZero())
                .toList();
    }

    @Override
    Optional<Curve> curve(Quantity quantity) {
        return quantity.name().equals("surv_os") ? Optional.of(survival) : Optional.empty();
    }

    @Override
    Estimate other(Quantity quantity) {
        double t = quantity.t().orElse(Double.NaN);
        return switch (quantity.name()) {
            case "surv_pfs" -> jointSurvival(t, t);
            case "joint_surv" -> jointSurvival(quantity.s().orElseThrow(), t);
            case "joint_cdf" -> jointCdf(quantity.s().orElseThrow(), t);
            case "mean_pfs", "mean_os" -> mean(t, (pfs, os) -> isOfOs(quantity) ? os : pfs);
            case "median_pfs" ->
                Estimate.of((law.get().pfs().quantile(0.5) + law.get().pfs().quantile(0.5 + 1e-11)) / 2);
            default -> survival.median();
        };
    }

    @Override
    public JointDistribution jointDistribution() {
        return reachesZero()
                ? law.get().restrictedTo(Double.MAX_VALUE)
                : new ObservedLaw(law.get(), followUp, false, false);
    }

    @Override
    public Fit refit(Cohort resample) {
        return new KmWeighted(resample, stays);
    }
}
