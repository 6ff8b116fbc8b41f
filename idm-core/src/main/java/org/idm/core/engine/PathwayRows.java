package org.idm.core.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.idm.api.Cohort;
import org.idm.api.Note;
import org.idm.api.Results;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Fit;
import org.idm.api.spi.TrialEstimate;
import org.idm.api.text.NoteCode;
import org.idm.core.estimand.Measures;
import org.idm.core.interval.Delta;
import org.idm.core.pathway.Pathways;
import org.idm.core.switching.Switched;

/** The rows that split each arm's gain in survival among the transitions. */
final class PathwayRows {
    private PathwayRows() {}

    static boolean serves(Plan plan, String model) {
        return plan.estimator(model).isParametric() || Switched.recorded(model).equals("aalen-johansen");
    }

    static Note note() {
        return Notes.of(
                NoteCode.PATHWAYS,
                "the pathways describe the hazards. They show causes only if nothing unmeasured drives both progression and death after it");
    }

    /** Takes one model's fits to an arm and to the reference, and the plan that they follow. */
    static void add(ModelFit arm, ModelFit reference, Plan plan, Results.Builder results) {
        Map<String, ModelFit> fits = new LinkedHashMap<>();
        Map<String, Cohort> cohorts = new LinkedHashMap<>();
        for (ModelFit fit : List.of(reference, arm)) {
            fits.put(fit.group, fit);
            cohorts.put(fit.group, fit.cohort);
        }
        Arms both = new Arms(cohorts, reference.group);
        ModelFit split = new ModelFit(
                arm.group,
                arm.model,
                new Pathways(arm.estimator),
                both,
                Pathways.of(new Joined(name -> Objects.requireNonNull(fits.get(name)).estimate), both));
        ModelRows rows = ModelRows.of(split, Measures.NONE, plan.settings.grid());
        // The wild bootstrap knows only the curves of one arm, and its errors are those of the delta method.
        plan.intervalMethod(arm.estimator)
                .map(method -> method.name().equals("wild") ? new Delta() : method)
                .ifPresent(method -> rows.assess(method, plan, arm.group + ", pathways of " + arm.model));
        rows.writeTo(results, new Scope.Contrast(arm.group, reference.group));
    }

    /** The two arms may have been fitted apart. */
    private record Joined(Function<String, TrialEstimate> byArm) implements TrialEstimate {
        @Override
        public Optional<Fit> arm(String name) {
            return byArm.apply(name).arm(name);
        }

        @Override
        public TrialEstimate refit(Arms resample) {
            return new Joined(name -> byArm.apply(name).refit(resample));
        }
    }
}
