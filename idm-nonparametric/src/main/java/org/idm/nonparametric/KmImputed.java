package org.idm.nonparametric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.idm.api.Cohort;
import org.idm.api.JointDistribution;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.text.NoteCode;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Lazy;
import org.idm.core.riskset.Histories;
import org.idm.core.riskset.Recast;

/**
 * {@link KmWeighted} for patients with gaps. OS is as it was observed, and a working model only places each progression within its gap, so a wrong
 * model does little harm while the gaps are short. A PFS that is censored before OS ends counts as a gap too, so that no death is lost.
 */
final class KmImputed implements Fit {
    /** The patients with those further gaps. */
    private final Recast gapped;

    private final Pairs pairs;
    private final KmWeighted weighted;
    private final Working working;

    private record Working(String name, Fit fit) {
        double[] shares(Pairs pairs, Cohort cohort) {
            return pairs.shares(fit.model().orElseThrow(), cohort);
        }
    }

    private KmImputed(Recast gapped, Pairs pairs, KmWeighted weighted, Working working) {
        this.gapped = gapped;

        this.pairs = pairs;
        this.weighted = weighted;
        this.working = working;
    }

    /** Takes the candidates for the working model, by name. */
    static Fit of(Cohort cohort, Map<String, Estimator> candidates) {
        Recast recast = new Recast(
                cohort, patient -> Histories.leavesEarly(patient) ? patient.withLastClear(patient.pfs()) : patient);
        Cohort gapped = recast.of(cohort);
        if (!DataFeature.VISITS.isIn(gapped)) {
            return KmWeighted.of(cohort);
        }
        Working working = best(gapped, candidates);
        Pairs pairs = Pairs.overGaps(gapped);
        return new KmImputed(recast, pairs, KmWeighted.of(gapped, pairs, working.shares(pairs, gapped)), working);
    }

    /** Returns the fit with the lowest AIC, and a flat one only if there is no other. */
    private static Working best(Cohort cohort, Map<String, Estimator> candidates) {
        List<Lazy<Working>> fits = candidates.entrySet().stream()
                .map(candidate -> new Lazy<>(() ->
                        new Working(candidate.getKey(), candidate.getValue().fit(cohort))))
                .toList();
        return fits.stream()
                .filter(Lazy::isDefined)
                .map(Lazy::get)
                .min(Comparator.comparing((Working working) -> working.fit.isOnPlateau())
                        .thenComparingLong(working -> Math.round(1e6 * working.fit.estimate(Kind.AIC.only()))))
                .orElseGet(fits.get(0)::get);
    }

    @Override
    public List<Estimand> estimands(Grid grid) {
        return weighted.estimands(grid);
    }

    @Override
    public double estimate(Estimand estimand) {
        return weighted.estimate(estimand);
    }

    @Override
    public double limit(Estimand estimand) {
        return weighted.limit(estimand);
    }

    @Override
    public JointDistribution jointDistribution() {
        return weighted.jointDistribution();
    }

    @Override
    public Optional<Message> caveat(Estimand estimand) {
        return weighted.caveat(estimand);
    }

    @Override
    public Optional<double[]> limits(Estimand estimand, double critical) {
        return weighted.limits(estimand, critical);
    }

    /** The errors of the weights would leave out that of the working model, on which OS alone does not depend. */
    @Override
    public double[] standardErrors(List<Estimand> estimands, Function<Fit, double[]> values) {
        double[] errors = weighted.standardErrors(estimands, values);
        Arrays.setAll(errors, i -> estimands.get(i).isOf(Endpoint.OS) ? errors[i] : Double.NaN);
        return errors;
    }

    @Override
    public boolean hasWorkingModel() {
        return true;
    }

    @Override
    public List<Note> notes() {
        return List.of(
                Notes.of(NoteCode.WORKING_MODEL, "progressions are placed within their gaps by " + working.name));
    }

    @Override
    public Fit refit(Cohort resample) {
        Cohort cohort = gapped.of(resample);
        Working again = new Working(working.name, Accuracy.ofWorkingModel().apply(() -> working.fit.refit(cohort)));
        return new KmImputed(gapped, pairs, weighted.refit(cohort, again.shares(pairs, cohort)), again);
    }
}
