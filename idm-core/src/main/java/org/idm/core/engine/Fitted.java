package org.idm.core.engine;

import java.util.List;
import org.idm.api.Results;

/** The models of a plan, fitted once to each group. Results, curves and draws are views of them. */
public interface Fitted {
    Plan plan();

    List<String> groupNames();

    ModelFit model(String group, String model);

    Results results();

    Results curves();

    /** Returns the parameters of each model on each resample. */
    List<Results> draws();
}
