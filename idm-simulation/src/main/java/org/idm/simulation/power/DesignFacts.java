package org.idm.simulation.power;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.IllnessDeathModel;
import org.idm.api.ModelSpec;
import org.idm.api.Note;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.RunFacts;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Words;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.core.estimand.LawEstimands;
import org.idm.core.law.IllnessDeathLaw;
import org.idm.core.numeric.Lazy;
import org.idm.simulation.draw.Generator;
import org.idm.simulation.model.Accrual;
import org.idm.simulation.model.ArmModel;
import org.idm.simulation.model.Claim;
import org.idm.simulation.model.Design;
import org.idm.simulation.model.ImpliedRatio;
import org.idm.simulation.model.StratumModel;
import org.jspecify.annotations.Nullable;

/** What a design assumes: each arm's size and medians as rows, and the rest as sentences in the provenance. */
record DesignFacts(Generator generator) {
    private static final double SLIGHT = 0.005;

    /** So large a factor after progression, either way, is seldom meant. */
    private static final double IMPLAUSIBLE = 4;

    /** Ratios that change with time are those of the cumulative hazards up to the span. */
    void addTo(Results.Builder results, double span) {
        generator.notes().forEach(results::add);
        int[] sizes = generator.design.sizes();
        for (int i = 0; i < sizes.length; i++) {
            ArmModel arm = generator.design.arms[i];
            Lazy<IllnessDeathLaw> law = new Lazy<>(generator.hazards(i).whole()::law);
            Scope scope = new Scope.Arm(arm.name());
            results.add(scope.key(null, Kind.PATIENTS.only()).row(sizes[i]));
            for (Estimand median : Kind.MEDIAN.all()) {
                results.add(scope.key(null, median).computed(() -> LawEstimands.value(law.get(), median)));
            }
            results.add(scope.key(null, Kind.DROPOUT_RATE.only()).row(arm.dropout()));
            if (arm.treatment().effects() != null) {
                doubts(i, arm.treatment().effects()).forEach(results::add);
            }
            for (Transition transition : i == 0 ? new Transition[0] : Transition.values()) {
                results.add(ratio(scope, generator.hazards(i).plainModel(), transition, span));
            }
        }
    }

    private ResultRow ratio(Scope arm, IllnessDeathModel treated, Transition transition, double span) {
        IllnessDeathModel control = generator.hazards(0).plainModel();
        RowKey key = arm.key(null, Kind.TRANSITION_HAZARD_RATIO.of(transition));
        DoubleUnaryOperator ratio = t -> treated.hazard(transition).cumulativeHazard(t)
                / control.hazard(transition).cumulativeHazard(t);
        double end = span > 0 ? span : 1;
        ResultRow row = HazardRatio.row(key, () -> ratio.applyAsDouble(end));
        boolean constant = DoubleStream.of(0.03, 0.3)
                .allMatch(share -> !(Math.abs(ratio.applyAsDouble(share * end) / ratio.applyAsDouble(end) - 1) > 1e-9));
        return row.estimate().isEmpty()
                ? row
                : transition == Transition.DEATH_AFTER_PROGRESSION
                                && (treated.clock() != control.clock()
                                        || treated.entryEffect() != control.entryEffect())
                        ? row.withNote("after a progression at 0, up to " + Text.number(end)
                                + "; the arms differ in how the time of progression acts")
                        : constant
                                ? row
                                : row.withNote(
                                        "it changes with time; this is the ratio of the cumulative hazards up to "
                                                + Text.number(end));
    }

    RunFacts addTo(RunFacts facts) {
        ArmModel[] arms = generator.design.arms;
        RunFacts all = facts.with(Fact.REFERENCE, arms.length > 2 ? arms[0].name() : null);
        for (ArmModel arm : arms) {
            all = all.with(Fact.qualification(arm.name()), qualification(arm));
        }
        for (Claim claim : generator.design.hypotheses) {
            all = all.with(Fact.hypothesis(claim.name()), claim.words());
        }
        return all.with(Fact.CONTROL, arms[0].name())
                .with(Fact.TREATMENT, arms[1].name())
                .with(Fact.CONDUCT, conduct())
                .with(Fact.CONTROL_HAZARDS, hazards(arms[0]))
                .with(
                        Fact.TREATMENT_HAZARDS,
                        Stream.concat(
                                        Arrays.stream(arms).skip(1).map(this::hazards),
                                        generator.design.strata.stream().map(DesignFacts::stratum))
                                .collect(Collectors.joining(" ")));
    }

    private @Nullable String qualification(ArmModel arm) {
        String text = Stream.concat(
                        generator.design.strata.stream()
                                .filter(stratum -> !stratum.inArm(arm.name()).isEmpty())
                                .map(stratum -> "In the stratum " + stratum.name() + " they are multiplied by "
                                        + factors(stratum.inArm(arm.name())) + "."),
                        Stream.of(arm.treatment().delay())
                                .filter(delay -> delay > 0)
                                .map(delay -> "They act only from " + Text.exact(delay) + " after a patient's start."))
                .collect(Collectors.joining(" "));
        return text.isEmpty() ? null : text;
    }

    /** A frailty or a life table keeps a factor on the hazards from being the ratio of PFS. */
    private double ratioOfPfs(int arm, ArmModel.Effects effects) {
        ModelSpec model = generator.design.arms[arm].hazards();
        return model.frailty() == 0 && generator.design.background().isEmpty()
                ? effects.pfs()
                : new ImpliedRatio(
                                Endpoint.PFS,
                                generator.hazards(0).plain(),
                                generator.hazards(arm).plain())
                        .average(effects.until());
    }

    private Stream<Note> doubts(int arm, ArmModel.Effects effects) {
        double pfs = ratioOfPfs(arm, effects);
        double late =
                generator.design.arms[arm].treatment().ratios().getOrDefault(Transition.DEATH_AFTER_PROGRESSION, 1.0);
        return Stream.of(
                        Math.abs(pfs - effects.pfs()) < SLIGHT
                                ? ""
                                : "effects.pfs multiplies "
                                        + (generator.design.background().isPresent()
                                                ? "the excess hazards over the life table"
                                                : "each patient's own hazards, under a frailty")
                                        + ", so the arm's average hazard ratio of PFS up to "
                                        + Text.exact(effects.until()) + " is " + Text.fixed(pfs, 3) + ", and not "
                                        + Text.exact(effects.pfs())
                                        + "; if that is the ratio that is meant, give a stronger factor",
                        Math.max(late, 1 / late) < IMPLAUSIBLE
                                ? ""
                                : "its two ratios need a factor of " + Text.number(late, 3)
                                        + " on death after progression; check that they belong together")
                .filter(text -> !text.isEmpty())
                .map(text -> Notes.of(NoteCode.EFFECTS_IN_DOUBT, text).about(generator.design.arms[arm].name(), null));
    }

    private String conduct() {
        Design design = generator.design;
        Accrual accrual = design.accrual.filling(design.patients);
        return Optional.ofNullable(generator.plan.settings.timeUnit())
                        .map(unit -> "Times are in " + unit + ". ")
                        .orElse("")
                + Text.count(design.patients, "patient") + " enter "
                + (accrual.end() == 0
                        ? "at once"
                        : accrual.rates().size() == 1
                                ? "evenly"
                                        + (accrual.perTime()
                                                ? ", at " + numbers(accrual.rates()) + " in a unit of time,"
                                                : "")
                                        + " up to time " + Text.number(accrual.end(), 7)
                                : "over periods of " + numbers(accrual.durations())
                                        + (accrual.perTime()
                                                ? ", at " + numbers(accrual.rates())
                                                        + " patients in a unit of time, up to time "
                                                        + Text.number(accrual.end(), 4)
                                                : ", at the relative rates " + numbers(accrual.rates())))
                + "."
                + (design.strata.isEmpty()
                        ? ""
                        : " The arms are balanced within each stratum, and the tests are stratified.")
                + (Double.isFinite(design.followUp)
                        ? " Each is followed for at most " + Text.exact(design.followUp) + "."
                        : "")
                + (design.hasAssessments()
                        ? " Progression is seen at visits " + Text.exact(design.assessments)
                                + " apart; the medians and hazard ratios are those of its true time."
                        : " Progression is seen when it happens.")
                + (design.background().isPresent() ? " The hazards of death are the excess over a life table." : "");
    }

    private static String numbers(List<Double> values) {
        return Text.and(values.stream().map(value -> Text.number(value, 6)).toList());
    }

    private static String factors(Map<Transition, Double> ratios) {
        return Text.and(Arrays.stream(Transition.values())
                .filter(ratios::containsKey)
                .map(transition -> Text.number(ratios.getOrDefault(transition, 1.0)) + " for " + Words.of(transition))
                .toList());
    }

    private static String stratum(StratumModel stratum) {
        return "The stratum " + stratum.name() + " has " + Text.number(100 * stratum.share()) + "% of the patients"
                + (stratum.ratios().isEmpty() ? "" : ", whose hazards are multiplied by " + factors(stratum.ratios()))
                + stratum.inArms().entrySet().stream()
                        .map(arm -> "; in " + arm.getKey() + ", it has the further factors " + factors(arm.getValue()))
                        .collect(Collectors.joining())
                + ".";
    }

    private String hazards(ArmModel arm) {
        ModelSpec model = arm.hazards();
        ArmModel.Effects effects = arm.treatment().effects();
        return "In " + arm.name() + ", the hazards are "
                + (effects != null
                        ? "those of " + generator.design.arms[0].name() + " times "
                                + factors(arm.treatment().ratios()) + ". That gives average hazard ratios of "
                                + Text.number(
                                        ratioOfPfs(generator.design.armNames().indexOf(arm.name()), effects))
                                + " for PFS and " + Text.exact(effects.os()) + " for OS, up to time "
                                + Text.exact(effects.until()) + "."
                        : Text.and(Arrays.stream(Transition.values())
                                        .map(transition ->
                                                rounded(arm.hazard(transition)) + " for " + Words.of(transition))
                                        .toList())
                                + (model.clock() == Clock.RESET ? ", in the time since progression" : "")
                                + (model.entryEffect() == 0
                                        ? ""
                                        : ", times exp(" + Text.number(model.entryEffect())
                                                + " x the time of progression)")
                                + "."
                                + (model.frailty() == 0
                                        ? ""
                                        : " A gamma frailty of variance " + Text.number(model.frailty())
                                                + " multiplies each patient's three hazards.")
                                + (arm.origin().isEmpty() ? "" : " They are calibrated to " + arm.origin() + "."))
                + (arm.treatment().delay() == 0
                        ? ""
                        : " Its factors act only from "
                                + Text.exact(arm.treatment().delay()) + " after a patient's start"
                                + (effects == null ? "." : ", which weakens those ratios."))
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
