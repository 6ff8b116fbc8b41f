package org.idm.core.engine;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.idm.api.Results;
import org.idm.api.Trace;
import org.idm.api.Trial;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Setting;

/** The models of a plan, fitted once to each group. Results, curves and draws are views of them. */
public interface Fitted {
    Plan plan();

    List<String> groupNames();

    String reference();

    ModelFit model(String group, String model);

    Results results();

    Results curves();

    /** Returns the fits of all groups and models. */
    Stream<ModelFit> fits();

    default List<Results> draws() {
        return Draws.of(plan(), fits());
    }

    default List<Trace> traces() {
        return Draws.traces(plan(), fits());
    }

    /** Returns the adjusted trials by their method's suffix. */
    default Map<String, Trial> counterfactuals() {
        throw Refusal.UNSUPPORTED.of(
                Setting.COUNTERFACTUAL, " needs a model with /rpsft or /two-stage whose adjustment succeeds");
    }
}
