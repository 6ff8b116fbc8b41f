package org.idm.parametric;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.HazardFamily;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.spi.Unlinked;
import org.idm.api.spi.UnlinkedFit;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.core.spec.NoFamily;
import org.idm.parametric.fit.Choice;
import org.idm.parametric.fit.ParametricFit;
import org.idm.parametric.partition.CurveFit;
import org.idm.parametric.partition.PartitionedFit;
import org.idm.parametric.partition.UnlinkedPartition;
import org.idm.parametric.transition.ModelForm;

/** The partitioned survival model: a family is fitted to PFS and one to OS, each alone (Woods et al. 2020). */
record PartitionedEstimator(Curve pfs, Curve os, Adjustment adjustment) implements Estimator {
    static final String PREFIX = "partitioned:";

    /** One endpoint's family, or the candidates while it is still to be chosen. */
    record Curve(List<HazardFamily> families, boolean open, Choice choice) {
        static Curve of(HazardFamily family, Choice choice) {
            return new Curve(List.of(family), false, choice);
        }

        static Curve among(List<HazardFamily> candidates) {
            return new Curve(candidates, true, Choice.NONE);
        }

        private String words() {
            return open ? "the family with the lowest AIC" : families.get(0).name();
        }
    }

    private Curve curve(Endpoint endpoint) {
        return endpoint == Endpoint.OS ? os : pfs;
    }

    @Override
    public Fit fit(Cohort cohort) {
        requireNoCovariates(cohort);
        return PartitionedFit.of(cohort, this::fit);
    }

    @Override
    public UnlinkedFit fit(Unlinked arm) {
        Refusal.MISSING_SETTING.unless(
                adjustment.lifeTable() == null
                        || adjustment.patient().number(Adjustment.AGE).isPresent(),
                Setting.LIFE_TABLE,
                " needs the patients' age, as in ",
                Setting.PATIENT.is("age=60,sex=F"));
        return UnlinkedPartition.of(arm, this::fit);
    }

    private static void requireNoCovariates(Cohort cohort) {
        Refusal.UNSUPPORTED.unless(
                !DataFeature.COVARIATES.isIn(cohort),
                "it cannot honour ",
                Setting.COVARIATES,
                Advice.of("; use three hazards, or ", Setting.GROUP));
    }

    private ParametricFit fit(Endpoint endpoint, Cohort alone) {
        Curve chosen = chosen(curve(endpoint), List.of(alone));
        return Sampled.of(alone, adjustment)
                .fit(
                        ModelForm.plain(List.of(new NoFamily(), chosen.families.get(0), new NoFamily()), Clock.FORWARD),
                        chosen.choice);
    }

    private Curve chosen(Curve curve, List<Cohort> alone) {
        if (!curve.open) {
            return curve;
        }
        FamilyRanking ranking = new FamilyRanking(
                alone.stream().map(cohort -> Sampled.of(cohort, adjustment)).toList());
        FamilyRanking.Candidate best = ranking.best(CurveFit.TRANSITION, curve.families, List.of(Clock.FORWARD), false);
        return Curve.of(best.family(), ranking.choice(best.name()));
    }

    @Override
    public boolean chooses() {
        return pfs.open || os.open;
    }

    @Override
    public Estimator chosenFor(Arms trial) {
        trial.cohorts().values().forEach(PartitionedEstimator::requireNoCovariates);
        Function<Endpoint, Curve> common = endpoint -> CurveFit.naming(
                endpoint,
                () -> chosen(
                        curve(endpoint),
                        trial.unlinked().isEmpty()
                                ? trial.cohorts().values().stream()
                                        .map(cohort -> CurveFit.recast(cohort, endpoint)
                                                .of(cohort))
                                        .toList()
                                : trial.unlinked().values().stream()
                                        .map(arm -> arm.of(endpoint))
                                        .toList()));
        return new PartitionedEstimator(common.apply(Endpoint.PFS), common.apply(Endpoint.OS), adjustment);
    }

    /** Without covariates, a given patient can only be the age and the sex for a life table. */
    @Override
    public Optional<Estimator> adjusted(Adjustment other) {
        return other.chosen().values().stream().allMatch(List::isEmpty)
                        && (other.patient().names().isEmpty()
                                || (other.lifeTable() != null
                                        && Set.of(Adjustment.AGE, Adjustment.SEX)
                                                .containsAll(other.patient().names())))
                ? Optional.of(new PartitionedEstimator(pfs, os, other))
                : Optional.empty();
    }

    @Override
    public List<Estimand> estimands(Grid grid) {
        return PartitionedFit.estimands(
                Arrays.stream(Endpoint.values())
                        .flatMap(endpoint -> CurveFit.estimands(
                                endpoint,
                                curve(endpoint).open
                                        ? Stream.empty()
                                        : curve(endpoint).families.get(0).parameters().stream()
                                                .map(parameter ->
                                                        Kind.ENDPOINT_PARAMETER.of(endpoint, parameter.name())))),
                grid);
    }

    @Override
    public String description() {
        return "partitioned survival, with " + pfs.words() + " fitted to PFS and " + os.words()
                + " to OS, each alone, and PFS held at or below OS";
    }

    @Override
    public boolean usesLikelihood() {
        return true;
    }

    @Override
    public boolean wanes() {
        return true;
    }

    @Override
    public boolean takesUnlinked() {
        return true;
    }
}
