package org.idm.simulation.model;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Transition;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.core.comparison.Subset;

/** Refuses a design whose parts do not fit together, and names the key of its file. */
public final class Consistency {
    private Consistency() {}

    /** Checks what every simulation needs. */
    public static void ofConduct(Design design) {
        Refusal.CONFLICT.unless(
                design.patients <= design.accrual.capacity(),
                "accrual enrols " + Text.number(design.accrual.total(), 6) + " patients, and the trial has "
                        + design.patients + "; end it with a period that has a rate above 0 and no duration");
        for (int k = 0; k < design.strata.size(); k++) {
            known("strata[" + (k + 1) + "].arms", design.strata.get(k).inArms().keySet(), design.armNames());
        }
        for (int k = 0; k < design.arms.length; k++) {
            ArmModel arm = design.arms[k];
            String key = "arms[" + (k + 1) + "].";
            ArmModel.Treatment treatment = arm.treatment();
            Refusal.CONFLICT.unless(
                    treatment.effects() == null || (k > 0 && arm.hazards().equals(design.arms[0].hazards())),
                    key + "effects are against the first arm, and need a later one with its hazards");
            Refusal.UNSUPPORTED.unless(
                    treatment.effects() == null || design.arms[0].treatment().delay() == 0,
                    key + "effects need a first arm without a delay; give hazard_ratios instead");
            List<Map<Transition, Double>> delayed = Stream.concat(
                            Stream.of(treatment.ratios()),
                            design.strata.stream().map(stratum -> stratum.inArm(arm.name())))
                    .toList();
            Refusal.CONFLICT.unless(
                    treatment.delay() == 0
                            || treatment.effects() != null
                            || delayed.stream().anyMatch(ratios -> !ratios.isEmpty()),
                    key
                            + "delay has nothing to delay; it acts on hazard_ratios, effects and the arm's factors in strata");
            Refusal.UNSUPPORTED.unless(
                    treatment.delay() == 0
                            || arm.hazards().clock() == Clock.FORWARD
                            || (treatment.effects() == null
                                    && delayed.stream()
                                            .allMatch(ratios ->
                                                    ratios.getOrDefault(Transition.DEATH_AFTER_PROGRESSION, 1.0) == 1)),
                    key + "delay counts from a patient's start, so a delayed factor on 1->2 needs the clock forward");
        }
        for (int k = 0; k < design.looks.size(); k++) {
            LookRule look = design.looks.get(k);
            String key = "looks[" + (k + 1) + "].";
            known(key + "arms", look.arms(), design.armNames());
            known(key + "strata", look.strata(), design.stratumNames());
            Refusal.CONFLICT.unless(
                    look.countsAll() || look.countsEvents() || look.hasFutility(),
                    key + (look.arms().isEmpty() ? "strata" : "arms")
                            + " says whose events the look waits for, and it waits for none");
            Refusal.CONFLICT.unless(
                    !look.hasFutility() || !look.arms().equals(design.armNames().subList(0, 1)),
                    key + "futility compares the look's arms with the first, and it has no other");
        }
    }

    private static void known(String key, Collection<String> given, List<String> names) {
        for (String name : given) {
            Refusal.UNKNOWN_NAME.unless(
                    names.contains(name),
                    key + " names '" + Text.shortened(name) + "', which the design lacks"
                            + (names.isEmpty() ? "" : "; " + Text.choices(name, names)));
        }
    }

    /** Checks what power needs. */
    public static void ofTests(Design design) {
        if (design.hypotheses.isEmpty()) {
            ofEndpoints(design);
        } else {
            ofHypotheses(design);
        }
        List<Claim> graph = design.twoSided ? List.of() : design.graph();
        Function<Claim, String> key = claim -> design.hypotheses.isEmpty()
                ? "tests." + Design.key(claim.endpoint())
                : "hypotheses[" + (graph.indexOf(claim) + 1) + "]";
        Set<String> reached = graph.stream()
                .filter(claim -> claim.rule().alpha() > 0)
                .map(Claim::name)
                .collect(Collectors.toCollection(HashSet::new));
        for (int step = 0; step < graph.size(); step++) {
            graph.stream()
                    .filter(claim -> reached.contains(claim.name()))
                    .toList()
                    .forEach(claim -> claim.passes().forEach((name, weight) -> {
                        if (weight > 0) {
                            reached.add(name);
                        }
                    }));
        }
        for (Claim claim : graph) {
            for (int number : claim.rule().looks()) {
                Refusal.CONFLICT.unless(
                        number <= design.looks.size(),
                        key.apply(claim) + ".looks names look " + number + ", but the design has "
                                + Text.count(design.looks.size(), "look"));
            }
            Refusal.CONFLICT.unless(
                    reached.contains(claim.name()),
                    key.apply(claim) + ".alpha is 0, and no "
                            + (design.hypotheses.isEmpty()
                                    ? "test with an alpha has passes_to it"
                                    : "alpha ever passes to it")
                            + ", so it can never reject");
        }
        double total = graph.stream().mapToDouble(claim -> claim.rule().alpha()).sum();
        Refusal.CONFLICT.unless(
                total < 0.5,
                (design.hypotheses.isEmpty() ? "tests.pfs.alpha and tests.os.alpha" : "the alphas of the hypotheses")
                        + " add up to " + Text.number(total)
                        + "; they are one-sided, and must stay below 0.5 together");
    }

    private static void ofEndpoints(Design design) {
        Refusal.UNSUPPORTED.unless(
                design.arms.length == 2,
                "power needs a design with two arms, not " + design.arms.length
                        + (design.arms.length > 2 ? "; for more, give hypotheses in place of tests" : ""));
        if (design.twoSided || (design.looks.isEmpty() && design.tests.isEmpty())) {
            Refusal.MISSING_SETTING.unless(
                    design.tests.size() == 2,
                    "power needs looks, or both tests, as in \"tests\": {\"pfs\": {\"events\": 300, \"level\": 0.01}, \"os\": {\"events\": 400, \"level\": 0.04}}");
            return;
        }
        requireLooks(design, "tests with an alpha");
        Refusal.MISSING_SETTING.unless(
                !design.tests.isEmpty(),
                "looks need tests, as in \"tests\": {\"os\": {\"alpha\": 0.025}}, or hypotheses");
        design.tests.forEach((endpoint, test) -> Refusal.CONFLICT.unless(
                !test.passes() || design.tests.size() == 2,
                "tests." + Design.key(endpoint) + ".passes_to names a test that the design lacks"));
    }

    private static void requireLooks(Design design, String what) {
        Refusal.MISSING_SETTING.unless(
                !design.looks.isEmpty(),
                what + " need the design's looks, as in \"looks\": [{\"os_events\": 200}, {\"os_events\": 300}]");
    }

    private static void ofHypotheses(Design design) {
        Refusal.CONFLICT.unless(design.tests.isEmpty(), "hypotheses stand in place of tests; give one or the other");
        Refusal.LIMIT_EXCEEDED.unless(
                design.arms.length <= Subset.MOST,
                "power takes up to " + Subset.MOST + " arms, not " + design.arms.length);
        requireLooks(design, "hypotheses");
        for (int k = 0; k < design.hypotheses.size(); k++) {
            Claim claim = design.hypotheses.get(k);
            String key = "hypotheses[" + (k + 1) + "].";
            known(key + "arm", List.of(claim.arm()), design.armNames());
            Refusal.CONFLICT.unless(
                    !claim.arm().equals(design.arms[0].name()),
                    key + "arm is the first arm, with which the others are compared; name another");
            known(key + "strata", claim.strata(), design.stratumNames());
            known(
                    key + "passes",
                    claim.passes().keySet(),
                    design.hypotheses.stream().map(Claim::name).toList());
            Refusal.UNSUPPORTED.unless(
                    !(claim.method() instanceof Claim.Combination)
                            || claim.rule().looks().size() == 1
                            || design.looks.size() == 1,
                    key + "looks must name one look, as maxcombo has no boundaries for several");
        }
    }
}
