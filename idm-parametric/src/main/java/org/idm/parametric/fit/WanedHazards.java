package org.idm.parametric.fit;

import java.util.List;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.IllnessDeathModel;
import org.idm.api.InvalidInputException;
import org.idm.api.JointDistribution;
import org.idm.api.Patient;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.spi.Prognosis;
import org.idm.api.spi.Waning;
import org.idm.core.estimand.LawEstimands;
import org.idm.core.law.IllnessDeathLaw;
import org.idm.core.law.WanedLaws;
import org.idm.core.numeric.Lazy;
import org.idm.parametric.population.TargetPopulation;

/** What follows from an arm's three hazards once they turn into the reference's. Each patient wanes towards one of the same covariates. */
final class WanedHazards implements Fit {
    private final ParametricFit own;
    private final ParametricFit reference;
    private final Waning waning;
    private final Lazy<IllnessDeathLaw> law = new Lazy<>(this::findLaw);

    WanedHazards(ParametricFit own, ParametricFit reference, Waning waning) {
        this.own = own;
        this.reference = reference;
        this.waning = waning;
    }

    private IllnessDeathLaw findLaw() {
        if (!own.population.isMix()) {
            return WanedLaws.of(own.model, ofReference(), waning);
        }
        List<TargetPopulation> kinds = own.population.kinds(own.weights).stream()
                .map(this::inReference)
                .toList();
        return WanedLaws.of(
                own.model,
                own.population.mix(own.submodels, own.weights),
                reference.hazards(inReference(Covariates.none())),
                reference.submodels.stream()
                        .map(submodel -> kinds.stream()
                                .mapToDouble(kind -> kind.factor(submodel))
                                .toArray())
                        .toList(),
                waning);
    }

    private IllnessDeathModel ofReference() {
        return reference.hazards(inReference(own.population.given));
    }

    private TargetPopulation inReference(Covariates patient) {
        try {
            TargetPopulation alike = patient.names().isEmpty()
                    ? new TargetPopulation(reference.prepared.regressors, patient, patient)
                    : TargetPopulation.patient(
                            reference.prepared.regressors, patient, Covariates.none(), "such a patient");
            alike.requireGivenIn(reference.cohort);
            return alike;
        } catch (InvalidInputException | UndefinedException lacksTheLevel) {
            throw new UndefinedException("the reference has nobody with the levels of " + patient
                    + ", so there is no hazard to wane towards");
        }
    }

    @Override
    public List<Estimand> estimands(Grid grid) {
        return LawEstimands.all(grid, own.model.clock());
    }

    @Override
    public double estimate(Estimand estimand) {
        return switch (estimand.kind()) {
            case ALIVE_AT_END -> law.get().os().survival(own.prepared.followUp);
            case CUMULATIVE_HAZARD -> {
                own.requireOnePatient();
                yield LawEstimands.cumulative(
                        own.model,
                        estimand,
                        t -> WanedLaws.cumulative(own.model, ofReference(), waning, estimand.transition(), t));
            }
            default -> LawEstimands.value(law.get(), estimand);
        };
    }

    @Override
    public double limit(Estimand estimand) {
        return LawEstimands.limit(law, estimand);
    }

    @Override
    public JointDistribution jointDistribution() {
        return law.get();
    }

    @Override
    public Prognosis prognosis(Patient patient) {
        ParametricFit described = own.describing(patient);
        return (described.equals(own) ? this : new WanedHazards(described, reference, waning)).law.get();
    }

    @Override
    public Fit refit(Cohort resample) {
        return own.refit(resample).towards(reference, waning);
    }
}
