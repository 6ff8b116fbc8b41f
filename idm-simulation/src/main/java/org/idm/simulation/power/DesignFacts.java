package org.idm.simulation.power;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.idm.api.Clock;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RunFacts;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Words;
import org.idm.api.text.Text;
import org.idm.core.estimand.LawEstimands;
import org.idm.core.law.IllnessDeathLaw;
import org.idm.simulation.draw.Generator;
import org.idm.simulation.model.ArmModel;
import org.idm.simulation.model.Design;

/** What a design assumes: each arm's size and medians as rows, and the rest as sentences in the provenance. */
record DesignFacts(Generator generator) {
    void addTo(Results.Builder results) {
        generator.notes.forEach(results::add);
        int[] sizes = generator.design.sizes();
        for (int i = 0; i < sizes.length; i++) {
            ArmModel arm = generator.design.arms[i];
            IllnessDeathLaw law = arm.law(generator.plan.plugins);
            Scope scope = new Scope.Arm(arm.name());
            results.add(scope.key(null, Kind.PATIENTS.only()).row(sizes[i]));
            for (Estimand median : Kind.MEDIAN.all()) {
                results.add(scope.key(null, median).computed(() -> LawEstimands.value(law, median)));
            }
            results.add(scope.key(null, Kind.DROPOUT_RATE.only()).row(arm.dropout()));
        }
    }

    RunFacts addTo(RunFacts facts) {
        ArmModel[] arms = generator.design.arms;
        return facts.with(Fact.CONTROL, arms[0].name())
                .with(Fact.TREATMENT, arms[1].name())
                .with(Fact.CONDUCT, conduct())
                .with(Fact.CONTROL_HAZARDS, hazards(arms[0]))
                .with(Fact.TREATMENT_HAZARDS, hazards(arms[1]));
    }

    private String conduct() {
        Design design = generator.design;
        double[] durations = design.accrualDurations;
        double total = Arrays.stream(durations).sum();
        return Text.count(design.patients, "patient") + " enter "
                + (total == 0
                        ? "at once"
                        : durations.length == 1
                                ? "evenly up to time " + Text.number(total, 7)
                                : "over periods of " + numbers(durations) + ", at the relative rates "
                                        + numbers(design.accrualRates))
                + "."
                + (Double.isFinite(design.followUp)
                        ? " Each is followed for at most " + Text.exact(design.followUp) + "."
                        : "")
                + (design.hasAssessments()
                        ? " Progression is seen at visits " + Text.exact(design.assessments)
                                + " apart; the medians and hazard ratios are those of its true time."
                        : " Progression is seen when it happens.")
                + (design.background().isPresent() ? " The hazards of death are the excess over a life table." : "");
    }

    private static String numbers(double[] values) {
        return Text.and(Arrays.stream(values).mapToObj(Text::exact).toList());
    }

    private String hazards(ArmModel arm) {
        IllnessDeathModel model = arm.model(generator.plan.plugins);
        return "In " + arm.name() + ", the hazards are "
                + Text.and(Arrays.stream(Transition.values())
                        .map(transition -> rounded(arm.hazard(transition)) + " for " + Words.of(transition))
                        .toList())
                + (model.clock() == Clock.RESET ? ", in the time since progression" : "")
                + (model.entryEffect() == 0
                        ? ""
                        : ", times exp(" + Text.number(model.entryEffect()) + " x the time of progression)")
                + "."
                + (model.frailty() == 0
                        ? ""
                        : " A gamma frailty of variance " + Text.number(model.frailty())
                                + " multiplies each patient's three hazards.")
                + (arm.origin().isEmpty() ? "" : " They are calibrated to " + arm.origin() + ".")
                + (arm.switching().share() == 0
                        ? ""
                        : " Of those who progress, "
                                + Text.number(100 * arm.switching().share())
                                + "% switch treatment, which multiplies their hazard of death by "
                                + Text.exact(arm.switching().ratio()) + ".");
    }

    /** Fitted parameters have seventeen digits. */
    private static String rounded(String hazard) {
        return Pattern.compile("\\d+\\.\\d{6,}(?:[eE][-+]?\\d+)?")
                .matcher(hazard)
                .replaceAll(number -> Text.number(Double.parseDouble(number.group()), 5));
    }
}
