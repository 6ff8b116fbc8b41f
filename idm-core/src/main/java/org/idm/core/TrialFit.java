package org.idm.core;

import java.util.List;
import java.util.Map;
import org.idm.api.InvalidInputException;
import org.idm.api.PluginException;
import org.idm.api.Results;
import org.idm.api.Trace;
import org.idm.api.Trial;
import org.idm.api.UndefinedException;
import org.idm.core.engine.Fitted;
import org.idm.core.engine.ModelFit;

/** The models of an {@link Analysis}, each fitted once to each group of a trial. Immutable. */
public final class TrialFit {
    private final Fitted fitted;

    TrialFit(Fitted fitted) {
        this.fitted = fitted;
    }

    /** Returns the names of the groups, in the trial's order; {@link org.idm.api.Trial#ALL} for a trial that is not split. */
    public List<String> groups() {
        return fitted.groupNames();
    }

    /** Returns the models, those that failed included. */
    public List<String> models() {
        return fitted.plan().settings.models();
    }

    /**
     * Returns one group's fit of one model.
     *
     * @param group one of {@link #groups}
     * @param model one of {@link #models}
     * @throws InvalidInputException for any other name, or for a model that takes each endpoint of an {@link org.idm.api.UnlinkedTrial} alone
     * @throws UndefinedException if that fit failed
     */
    public FittedModel model(String group, String model) {
        ModelFit origin = fitted.model(group, model);
        return new FittedModel(
                origin, origin.ofGroup().orElse(NoFit.INSTANCE), origin.patients(), fitted.plan().settings, null);
    }

    /**
     * Returns the long table: the measures and all other rows of each fit, their intervals, and the differences between
     * groups. Each call resamples anew, with the same outcome.
     *
     * @throws InvalidInputException if the interval method does not apply to a model, or its module is absent
     * @throws PluginException if a plugin breaks its contract
     */
    public Results results() {
        return fitted.results();
    }

    /**
     * Returns what a report draws: the nonparametric curves and those of each model, on grids of its own choice.
     *
     * @throws InvalidInputException without the artifact {@code org.idm:idm-nonparametric}
     * @throws PluginException if a plugin breaks its contract
     */
    public Results curves() {
        return fitted.curves();
    }

    /**
     * Returns, for each resample in turn, the parameters and mean times of every parametric model as rows: the draws of a probabilistic
     * sensitivity analysis. A parameter without an estimate in a resample has an undefined row there. Where only a level of a
     * covariate has lost its hazard, the rows give it a negligible one and say so.
     *
     * @throws InvalidInputException if there are no resamples, or no such model
     */
    public List<Results> draws() {
        return fitted.draws();
    }

    /**
     * Returns the shares of the three states at the analysis's times, for every group and parametric model: under the estimate, and then under
     * each resample of the {@link #draws}.
     *
     * @throws InvalidInputException if there are no times or no such model, or over ten million pairs of a fit and a time
     */
    public List<Trace> traces() {
        return fitted.traces();
    }

    /**
     * Returns the patients as they would have been without switching, by {@code rpsft} and by {@code two-stage}, as far as a model has that method and it succeeds.
     *
     * @throws InvalidInputException if there is none
     */
    public Map<String, Trial> counterfactuals() {
        return fitted.counterfactuals();
    }

    /** Returns the models and the groups. */
    @Override
    public String toString() {
        return models() + " fitted to " + groups();
    }
}
