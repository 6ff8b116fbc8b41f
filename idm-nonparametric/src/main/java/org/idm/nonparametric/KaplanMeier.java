package org.idm.nonparametric;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Message;
import org.idm.api.Patient;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.core.estimand.LawEstimands;
import org.idm.core.numeric.Lazy;
import org.idm.core.riskset.Histories;
import org.idm.core.riskset.Stays;
import org.idm.core.riskset.Timeline;

/** The Kaplan-Meier curves of PFS and of OS, each as recorded. */
final class KaplanMeier extends StepFit {
    private final Stays pfsStays;
    private final Stays osStays;
    private final Jumps pfs;
    private final Jumps os;
    private final Occupation pfsStates;
    private final Occupation osStates;
    private final Lazy<Boolean> anyLate = new Lazy<>(() -> Histories.entrySelectsByPfs(cohort));
    private final Lazy<Boolean> anyGap = new Lazy<>(() -> DataFeature.VISITS.isIn(cohort));

    private KaplanMeier(Cohort cohort, Stays pfsStays, Stays osStays, Lazy<Timeline> timeline) {
        super(cohort, timeline);
        this.pfsStays = pfsStays;
        this.osStays = osStays;
        pfs = Jumps.of(pfsStays, cohort, Patient::pfsEvent);
        os = Jumps.of(osStays, cohort, Patient::osEvent);
        pfsStates = new Occupation(RiskTable.of(pfs), 0, 0);
        osStates = new Occupation(RiskTable.of(os), 0, 0);
    }

    static KaplanMeier of(Cohort cohort) {
        return new KaplanMeier(
                cohort,
                Stays.of(cohort, Patient::entry, Patient::pfs),
                Stays.of(cohort, Patient::entry, Patient::os),
                timelineOf(cohort));
    }

    Curve survival(boolean ofOs) {
        return (ofOs ? osStates : pfsStates).survival(false);
    }

    Jumps jumps(boolean ofOs) {
        return ofOs ? os : pfs;
    }

    @Override
    public List<Estimand> estimands(Grid grid) {
        return Stream.of(
                        marginals(grid),
                        LawEstimands.curves(Kind.AT_RISK.all(), grid),
                        Kind.LOWER_QUARTILE.all(),
                        Kind.UPPER_QUARTILE.all())
                .flatMap(List::stream)
                .filter(estimand ->
                        !estimand.kind().isMeanTime() || estimand.is(Kind.MEAN) || estimand.is(Kind.DISCOUNTED))
                .toList();
    }

    @Override
    Optional<Curve> curve(Estimand estimand) {
        return estimand.is(Kind.SURVIVAL) ? Optional.of(survival(isOfOs(estimand))) : Optional.empty();
    }

    @Override
    Estimate other(Estimand estimand) {
        return estimand.is(Kind.AT_RISK)
                ? Estimate.of(jumps(isOfOs(estimand)).atRiskAt(estimand.t().orElseThrow()))
                : summary(estimand);
    }

    @Override
    Optional<Basis> basis(Estimand estimand) {
        return estimand.is(Kind.AT_RISK)
                ? Optional.empty()
                : Optional.of(new Basis(isOfOs(estimand) ? osStates : pfsStates, false));
    }

    @Override
    public Optional<Message> caveat(Estimand estimand) {
        boolean selected = isOfOs(estimand) && basis(estimand).isPresent() && anyLate.get();
        if (!isOfOs(estimand) && anyGap.get()) {
            return Optional.of(Message.of(
                    "PFS ends at the visit that showed the progression",
                    super.caveat(estimand).map(other -> Message.of("; ", other)).orElse(Message.of())));
        }
        return selected
                ? Optional.of(
                        Message.of(
                                "late entrants are all progression-free, so Kaplan-Meier overstates OS; take it from aalen-johansen"))
                : super.caveat(estimand);
    }

    @Override
    public Fit refit(Cohort resample) {
        return new KaplanMeier(resample, pfsStays, osStays, timeline);
    }

    @Override
    public boolean isTested(Estimand estimand) {
        return estimand.is(Kind.MEAN) || estimand.is(Kind.SURVIVAL);
    }
}
