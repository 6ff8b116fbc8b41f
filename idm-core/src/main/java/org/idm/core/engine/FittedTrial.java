package org.idm.core.engine;

import java.util.List;
import java.util.Objects;
import org.idm.api.InvalidInputException;
import org.idm.api.Trial;
import org.idm.api.text.Text;

/** Every model of a plan, fitted once to every group of a trial. Results and curves are views of it. Immutable. */
public final class FittedTrial {
    public final Plan plan;
    final Trial trial;
    final String reference;
    final List<GroupFit> groups;

    public FittedTrial(Plan plan, Trial trial) {
        this.plan = plan;
        this.trial = trial;
        plan.requireKnownNames();
        reference = Objects.requireNonNullElse(
                plan.settings.reference(), trial.groups().keySet().iterator().next());
        if (!trial.groups().containsKey(reference)) {
            throw new InvalidInputException("--reference '" + reference + "' is not a group; "
                    + Text.choices(reference, trial.groups().keySet()));
        }
        groups = trial.groups().entrySet().stream()
                .map(group -> GroupFit.of(group.getKey(), group.getValue(), plan))
                .toList();
    }

    public List<String> groupNames() {
        return groups.stream().map(GroupFit::name).toList();
    }

    public ModelFit model(String group, String model) {
        return groups.get(indexOf("group", group, groupNames()))
                .models()
                .get(indexOf("model", model, plan.settings.models()));
    }

    private static int indexOf(String what, String name, List<String> names) {
        if (!names.contains(name)) {
            throw new InvalidInputException("the fit has no " + what + " '" + name + "'; " + Text.choices(name, names));
        }
        return names.indexOf(name);
    }
}
