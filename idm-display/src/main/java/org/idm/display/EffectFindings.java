package org.idm.display;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.idm.api.Message;
import org.idm.api.ResultRow;
import org.idm.api.Transition;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Words;
import org.idm.api.text.Text;

/** What the hazard ratios and the tests say, in sentences. */
record EffectFindings(ResultsView view) {
    /** A run has several such tests, so only a clear one is worth the lead. */
    private static final double CLEARLY_NOT_PROPORTIONAL = 0.01;

    Optional<Message> effects() {
        return view.comparingModel()
                .map(model -> {
                    String reference = view.facts().get(Fact.REFERENCE);
                    return view.arms().size() > Findings.MOST_GROUPS
                            ? Message.of("A table compares each group with " + ResultsView.name(reference)
                                    + " by hazard ratios" + new Efficacy(view).qualifiers() + ".")
                            : joined(
                                    " ",
                                    view.contrasts().stream()
                                            .map(contrast -> effect(model, contrast))
                                            .toList());
                })
                .or(this::tests);
    }

    private Optional<Message> tests() {
        return view.testingModels().stream().findFirst().map(model -> {
            String lead = "Against " + ResultsView.name(view.facts().get(Fact.REFERENCE))
                    + new Efficacy(view).qualifiers() + ", ";
            return Message.of(
                    view.arms().size() > Findings.MOST_GROUPS
                            ? lead + "the tables test each group."
                            : view.contrasts().stream()
                                    .map(contrast -> lead + model + " gives " + ResultsView.name(contrast.arm()) + " "
                                            + Text.and(view.endpoints().stream()
                                                    .map(endpoint -> test(model, contrast, endpoint))
                                                    .toList())
                                            + ".")
                                    .collect(Collectors.joining(" ")));
        });
    }

    /** Where curves cross, a weighted test favours an arm only for the times that it stresses. */
    private String test(String model, Scope contrast, Endpoint endpoint) {
        ResultRow p = view.row(contrast, model, Kind.LOG_RANK_P.of(endpoint)).orElseThrow();
        return Efficacy.p(p) + " for " + endpoint
                + (p.estimate().orElse(1) > 1 - view.facts().get(Fact.LEVEL)
                        ? ""
                        : " (it does "
                                + (view.value(contrast, model, Kind.LOG_RANK_Z.of(endpoint))
                                                        .orElseThrow()
                                                < 0
                                        ? "better"
                                        : "worse")
                                + (model.equals("logrank")
                                        ? ")"
                                        : " at the times that the weights stress, and maybe not at others)"));
    }

    private static Message joined(String separator, List<Message> messages) {
        return messages.stream()
                .reduce((first, next) -> Message.of(first, separator, next))
                .orElse(Message.of());
    }

    private Message effect(String model, Scope.Contrast contrast) {
        Function<Estimand, ResultRow> row =
                estimand -> view.row(contrast, model, estimand).orElseThrow();
        List<String> clear = new ArrayList<>();
        boolean late = false;
        for (Transition transition :
                view.endpoints().size() > 1 && !view.isUnlinked() ? Transition.values() : new Transition[0]) {
            ResultRow ratio = row.apply(Kind.TRANSITION_HAZARD_RATIO.of(transition));
            if (ratio.upper().orElse(1) < 1 || ratio.lower().orElse(1) > 1) {
                double value = ratio.estimate().orElseThrow();
                clear.add((value < 1 ? "a lower" : "a higher") + " hazard of " + Words.of(transition) + " ("
                        + Rounded.brief(value) + ")");
                late = transition == Transition.DEATH_AFTER_PROGRESSION;
            }
        }
        List<ResultRow> ratios = view.endpoints().stream()
                .map(Kind.HAZARD_RATIO::of)
                .map(row)
                .filter(ratio -> ratio.estimate().isPresent())
                .toList();
        List<Message> caveats = ratios.stream()
                .flatMap(ratio -> ratio.noteContent().stream())
                .distinct()
                .toList();
        List<String> changing = view.endpoints().stream()
                .filter(endpoint -> view.value(contrast, model, Kind.PROPORTIONALITY_P.of(endpoint))
                                .orElse(1)
                        < CLEARLY_NOT_PROPORTIONAL)
                .map(Endpoint::name)
                .toList();
        return Message.of(
                "Against " + ResultsView.name(contrast.reference()) + new Efficacy(view).qualifiers() + ", "
                        + ResultsView.name(contrast.arm())
                        + (ratios.isEmpty()
                                ? " has no hazard ratio, and the table says why"
                                : " has a hazard ratio of "
                                        + Text.and(ratios.stream()
                                                .map(ratio -> Rounded.brief(ratio) + " for "
                                                        + view.estimand(ratio).endpoint())
                                                .toList())
                                        + (ratios.size() < view.endpoints().size() ? ", and none for the other" : "")),
                caveats.isEmpty() ? "." : Message.of(" (", joined("; ", caveats), ")."),
                changing.isEmpty()
                        ? ""
                        : " For " + Text.and(changing) + " the ratio changes over time, so that is an average.",
                clear.isEmpty()
                        ? ""
                        : " It has " + Text.and(clear)
                                + (late ? ", though the last is no randomised comparison." : "."));
    }
}
