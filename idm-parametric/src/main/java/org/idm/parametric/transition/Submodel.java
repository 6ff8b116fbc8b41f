package org.idm.parametric.transition;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.Transition;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.core.law.hazard.Frailty;
import org.idm.core.law.hazard.Hazards;
import org.idm.parametric.covariates.LinearPredictor;

/** One transition's share of a fit: its family, with values for its parameters and its regression coefficients. */
public final class Submodel {
    /** A density per unit of log time that puts nearly all events within 1% of one time. */
    private static final double SPIKE = 100;

    public final AtRisk atRisk;
    public final HazardFamily family;
    /** The data without regression effects. */
    public final Sample sample;
    /** Empty where nothing is fitted: without events, under the family none, or without an excess. */
    public final double[] values;

    public final double[] betas;

    /** The same in all submodels that are fitted together. */
    public final Frailty frailty;

    public Submodel(
            AtRisk atRisk, HazardFamily family, Sample sample, double[] values, double[] betas, Frailty frailty) {
        this.frailty = frailty;
        this.atRisk = atRisk;
        this.family = family;
        this.sample = sample;
        this.values = values;
        this.betas = betas;
    }

    /** Returns the submodel at its family's rough start. */
    public static Submodel start(AtRisk atRisk, HazardFamily family, Sample sample) {
        double[] values =
                sample.totalEvents() > 0 ? family.start(sample.totalEvents() / sample.timeAtRisk()) : new double[0];
        return new Submodel(atRisk, family, sample, values, new double[atRisk.coefficients()], Frailty.NONE);
    }

    public Submodel with(double[] newValues, double[] newBetas) {
        return new Submodel(atRisk, family, sample, newValues, newBetas, frailty);
    }

    public Submodel with(Frailty other) {
        return new Submodel(atRisk, family, sample, values, betas, other);
    }

    /** Returns the frailty of submodels that are fitted together. */
    public static Frailty frailty(List<Submodel> submodels) {
        for (Submodel submodel : submodels) {
            if (submodel.isFitted()) {
                return submodel.frailty;
            }
        }
        return Frailty.NONE;
    }

    /** Returns the submodel without the levels whose hazard runs to 0, at the same hazard for the others if the family has it. */
    public Submodel withoutVanishingLevels(ModelForm form, Cohort cohort) {
        boolean scalable = betas.length > 0 && HazardMultiplier.free(this, form).isPresent();
        // In any other family, the fit to the remaining levels is no limit of this one.
        LinearPredictor narrow =
                atRisk.predictor.withoutVanishing(cohort, betas, patient -> scalable && atRisk.isExplicable(patient));
        if (narrow.equals(atRisk.predictor)) {
            return this;
        }
        AtRisk narrowed = atRisk.with(narrow, cohort);
        return withLevelsOf(narrowed, form, cohort)
                .orElseGet(
                        () -> start(narrowed, family, narrowed.sample(cohort)).with(frailty));
    }

    /** Returns the same hazards for more levels or fewer, if the family can express them. A new level gets a negligible one. */
    public Optional<Submodel> withLevelsOf(AtRisk other, ModelForm form, Cohort cohort) {
        Sample data = other.sample(cohort);
        double[] moved = other.predictor.betasFrom(atRisk.predictor, betas);
        return HazardMultiplier.free(this, form)
                .filter(found -> data.totalEvents() > 0 && Arrays.stream(moved).allMatch(Double::isFinite))
                .map(found -> new Submodel(
                        other,
                        family,
                        data,
                        found.apply(this, other.predictor.shiftFrom(atRisk.predictor, betas)),
                        moved,
                        frailty));
    }

    public Submodel unfitted() {
        return with(new double[0], new double[betas.length]);
    }

    public Transition transition() {
        return atRisk.transition;
    }

    public boolean isFitted() {
        return values.length > 0;
    }

    /** Returns whether the hazard is 0, for want of events or because the likelihood is largest there. */
    public boolean isZero() {
        return Hazards.isZero(hazard());
    }

    /** Returns whether the family allows the values, which a large multiple may have pushed out of the range of numbers. */
    public boolean isInDomain() {
        return IntStream.range(0, values.length)
                .allMatch(i -> family.parameters().get(i).allows(values[i]));
    }

    public Hazard hazard() {
        return isFitted() ? family.hazard(values) : Hazard.zero();
    }

    public double logLikelihood(Cohort cohort) {
        return !isFitted()
                ? 0
                : atRisk.background.isPresent()
                        ? atRisk.excessLogLikelihood(cohort, sample, hazard(), betas)
                        : (betas.length == 0 ? sample : atRisk.sample(cohort, betas)).logLikelihood(hazard());
    }

    /** Returns the time around which the deaths of an excess lie. In that unit a rate and a shape are least tied to each other. */
    public double typicalExcessTime() {
        double ofExcess = atRisk.typicalExcessTime(hazard(), betas, sample);
        return ofExcess > 0 ? ofExcess : sample.typicalTime();
    }

    /** Returns the row of a parameter; coefficients follow the family's parameters. */
    public Estimand estimand(int index) {
        int ofFamily = family.parameters().size();
        return index < ofFamily
                ? Kind.PARAMETER.of(transition(), family.parameters().get(index).name())
                : atRisk.coefficient(index - ofFamily);
    }

    /** Returns whether some patient's hazard has shrunk to a point at the time of the event, where the likelihood has no bound. */
    public boolean isSpike() {
        return atRisk.highestDensity(hazard(), betas, sample) > SPIKE;
    }

    /** The life table pays for a death at which the excess is 0, so nothing keeps the H of an excess from falling. */
    public boolean isImproperExcess() {
        return atRisk.background.isPresent() && hazard().defect().isPresent();
    }
}
