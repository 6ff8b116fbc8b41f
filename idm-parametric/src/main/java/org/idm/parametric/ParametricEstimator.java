package org.idm.parametric;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.idm.api.Cohort;
import org.idm.api.HazardFamily;
import org.idm.api.Parameter;
import org.idm.api.Transition;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.SwitchMethod;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.Grid;
import org.idm.api.spi.Unlinked;
import org.idm.api.spi.UnlinkedFit;
import org.idm.parametric.fit.Choice;
import org.idm.parametric.fit.MarginalFit;
import org.idm.parametric.fit.ParametricFit;
import org.idm.parametric.transition.ModelForm;

/** Maximum likelihood for one model. */
record ParametricEstimator(ModelForm form, Choice choice, Adjustment adjustment) implements Estimator {
    @Override
    public ParametricFit fit(Cohort cohort) {
        return Sampled.of(cohort, adjustment).fit(form, choice);
    }

    @Override
    public UnlinkedFit fit(Unlinked arm) {
        return MarginalFit.of(form, adjustment, arm);
    }

    @Override
    public boolean takesUnlinked() {
        return true;
    }

    @Override
    public String description() {
        return form.describe();
    }

    @Override
    public boolean usesLikelihood() {
        return true;
    }

    @Override
    public List<Estimand> estimands(Grid grid) {
        List<Estimand> parameters = new ArrayList<>();
        Iterator<HazardFamily> families = form.families().iterator();
        for (Transition transition : Transition.values()) {
            for (Parameter parameter : families.next().parameters()) {
                parameters.add(Kind.PARAMETER.of(transition, parameter.name()));
            }
        }
        if (form.progressionEffect()) {
            parameters.add(Kind.PROGRESSION_EFFECT.only());
        }
        return ParametricFit.estimands(parameters, form, grid);
    }

    @Override
    public Optional<Estimator> adjusted(Adjustment other) {
        return Optional.of(new ParametricEstimator(form, choice, other));
    }

    @Override
    public boolean isParametric() {
        return true;
    }

    @Override
    public Optional<SwitchMethod> switching() {
        return Optional.of(SwitchMethod.ON_SWITCH).filter(method -> form.onSwitch());
    }
}
