package org.idm.nonparametric;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.core.numeric.Timeline;
import org.idm.core.support.LawQuantities;
import org.idm.core.support.Lazy;

/** The Kaplan-Meier curves of PFS and of OS, each as recorded. */
final class KaplanMeier extends StepFit {
    private final Stays pfsStays;
    private final Stays osStays;
    private final Jumps pfs;
    private final Jumps os;
    private final Occupation pfsStates;
    private final Occupation osStates;
    private final Lazy<Boolean> anyLate = new Lazy<>(() -> Stays.any(cohort, patient -> patient.entry() > 0));

    private KaplanMeier(Cohort cohort, Stays pfsStays, Stays osStays, Lazy<Timeline> timeline) {
        super(cohort, timeline);
        this.pfsStays = pfsStays;
        this.osStays = osStays;
        pfs = pfsStays.jumps(cohort::weight, Patient::pfsEvent);
        os = osStays.jumps(cohort::weight, Patient::osEvent);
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
    public List<Quantity> quantities(Grid grid) {
        return Stream.concat(
                        marginals(grid).stream(),
                        LawQuantities.curves(List.of("at_risk_pfs", "at_risk_os"), grid).stream())
                .toList();
    }

    @Override
    Optional<Curve> curve(Quantity quantity) {
        return quantity.name().startsWith("surv_") ? Optional.of(survival(isOfOs(quantity))) : Optional.empty();
    }

    @Override
    Estimate other(Quantity quantity) {
        return quantity.name().startsWith("at_risk")
                ? Estimate.of(jumps(isOfOs(quantity)).atRiskAt(quantity.t().orElseThrow()))
                : summary(quantity);
    }

    @Override
    Optional<Basis> basis(Quantity quantity) {
        return quantity.name().startsWith("at_risk")
                ? Optional.empty()
                : Optional.of(new Basis(isOfOs(quantity) ? osStates : pfsStates, false));
    }

    @Override
    public Optional<String> caveat(Quantity quantity) {
        boolean selected = isOfOs(quantity) && basis(quantity).isPresent() && anyLate.get();
        return selected
                ? Optional.of(
                        "late entrants are all progression-free, so Kaplan-Meier overstates OS; take it from aalen-johansen")
                : super.caveat(quantity);
    }

    @Override
    public Fit refit(Cohort resample) {
        return new KaplanMeier(resample, pfsStays, osStays, timeline);
    }
}
