package org.idm.forecast.rows;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.idm.api.IllnessDeathModel;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.Scope;
import org.idm.api.time.TimeUnit;
import org.idm.core.FittedModel;
import org.idm.core.ModelLaw;
import org.idm.core.engine.UnitConversion;
import org.idm.core.numeric.Lazy;
import org.idm.forecast.interim.Interim;
import org.idm.forecast.interim.InterimFit;
import org.idm.simulation.draw.Generator;
import org.idm.simulation.model.Accrual;
import org.idm.simulation.model.ArmModel;
import org.idm.simulation.model.Design;
import org.idm.simulation.power.Power;

/** The power of a blinded trial: that of its design, once the two arms are moved to the pooled hazards seen so far. */
record PooledPower(Generator generator, InterimFit fitted, String model, DoubleSupplier ofLooks) {
    /** Enrolment so far is taken as even within so many periods. */
    private static final int PERIODS = 12;

    void addTo(Results.Builder results) {
        Lazy<Results> power = new Lazy<>(this::simulate);
        for (Endpoint endpoint : generator.design.tests.keySet()) {
            Estimand estimand = Kind.POWER.of(endpoint);
            RowKey key = fitted.interim.all().key(model, estimand);
            try {
                ResultRow row = new Scope.WholeTrial()
                        .key(null, estimand)
                        .in(power.get())
                        .orElseThrow();
                results.add(key.row(row.estimate().orElseThrow())
                        .withStandardError(row.standardError().orElse(0)));
            } catch (UndefinedException e) {
                results.add(key.undefined(e));
            }
        }
    }

    private Results simulate() {
        Interim interim = fitted.interim;
        if (!generator.design.strata.isEmpty()
                || Arrays.stream(generator.design.arms)
                        .anyMatch(arm -> arm.treatment().delay() > 0)) {
            throw UndefinedException.notComputed(
                    "pooled hazards cannot be split between the arms of a design with strata or a delay");
        }
        // The design's ratios hold given a frailty, or on an excess, only if it has one itself.
        ModelSpec planned = generator.design.arms[0].hazards();
        FittedModel fit;
        try {
            fit = fitted.pooled(
                    model.replace("/frailty", "") + (planned.frailty() > 0 ? "/frailty" : ""),
                    planned.background().isPresent());
        } catch (InvalidInputException e) {
            throw UndefinedException.notComputed(e.content());
        }
        if (fit.cohort().events(Transition.DEATH_AFTER_PROGRESSION) == 0) {
            throw new UndefinedException(
                    "no death after progression has been seen, so the pooled hazards are not known");
        }

        try {
            int patients = interim.members.size() + interim.toCome;
            double scale = Optional.ofNullable(generator.plan.settings.timeUnit())
                    .flatMap(unit -> Optional.ofNullable(fitted.plan.settings.timeUnit())
                            .map(ofData -> TimeUnit.ratio(ofData, unit).orElse(1)))
                    .orElseGet(ofLooks::getAsDouble);
            Design pooled = generator.design.withArms(arms(fit, scale)).with(copy -> {
                copy.patients = patients;
                enrol(copy, scale);
                copy.pfsLosses = (interim.losses.hazard(fit.cohort(), Endpoint.PFS)
                                - interim.losses.hazard(fit.cohort(), Endpoint.OS))
                        / scale;
                copy.assessments = 0;
            });
            return Power.of("power", generator.of(pooled), interim.request.trials())
                    .results();
        } catch (InvalidInputException e) {
            throw UndefinedException.notComputed(e.content());
        }
    }

    /** Each transition keeps the design's ratio of cumulative hazards at the first quartile of the control's PFS, and the arms' mean is the pooled hazard. */
    private ArmModel[] arms(FittedModel fit, double scale) {
        ArmModel[] arms = generator.design.arms.clone();
        IllnessDeathModel control = generator.hazards(0).plainModel();
        IllnessDeathModel treated = generator.hazards(1).plainModel();
        double time = ModelLaw.of(control).jointDistribution().pfs().quantile(0.25);
        double share = (double) generator.design.sizes()[1] / generator.design.patients;
        ModelSpec spec = fit.spec();
        ModelSpec pooled = scale == 1 ? spec : new UnitConversion(generator.plan, List.of(spec)).apply(spec);
        double dropout = fitted.interim.losses.hazard(fit.cohort(), Endpoint.OS) / scale;
        for (int k = 0; k < arms.length; k++) {
            EnumMap<Transition, Double> ratios = new EnumMap<>(Transition.class);
            for (Transition transition : Transition.values()) {
                double ratio = treated.hazard(transition).cumulativeHazard(time)
                        / control.hazard(transition).cumulativeHazard(time);
                ratio = ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
                ratios.put(transition, (k == 0 ? 1 : ratio) / (1 - share + share * ratio));
            }
            arms[k] = new ArmModel(
                    arms[k].name(),
                    pooled,
                    ArmModel.Treatment.NONE.withRatios(ratios),
                    arms[k].allocation(),
                    dropout,
                    arms[k].switching(),
                    "");
        }
        return arms;
    }

    private void enrol(Design.Draft draft, double scale) {
        Interim interim = fitted.interim;
        double age = interim.age();
        double[] durations = new double[PERIODS + (interim.toCome > 0 ? 1 : 0)];
        double[] rates = new double[durations.length];
        Arrays.fill(durations, scale * age / PERIODS);
        interim.members.forEach(member ->
                rates[Math.min(PERIODS - 1, (int) (PERIODS * (member.start() + age) / age))] += 1 / durations[0]);
        if (interim.toCome > 0) {
            durations[PERIODS] = scale * interim.enrolledBy;
            rates[PERIODS] = interim.toCome / durations[PERIODS];
        }
        draft.accrual = Accrual.of(durations, rates, false);
    }
}
