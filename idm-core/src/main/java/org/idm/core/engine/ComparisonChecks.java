package org.idm.core.engine;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.idm.api.Patient;
import org.idm.api.Trial;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.SwitchMethod;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Factors;
import org.idm.api.spi.TrialEstimator;
import org.idm.api.text.Setting;
import org.idm.core.pathway.Pathways;
import org.idm.core.riskset.Histories;

/** Refuses strata, subgroups, pathways, waning and a missing endpoint where the models or the data have no use for them. */
final class ComparisonChecks {
    /** With more, a column is likely continuous. */
    private static final int MOST_SUBGROUPS = 50;

    private ComparisonChecks() {}

    static void require(Plan plan, Trial trial) {
        Factors factors = plan.settings.factors();
        List<TrialEstimator> models =
                plan.settings.models().stream().map(plan::estimator).toList();
        Refusal.UNSUPPORTED.unless(
                (trial.hasPfs() && trial.hasOs()) || models.stream().allMatch(TrialEstimator::isMarginal),
                "the trial has only " + (trial.hasOs() ? "OS" : "PFS")
                        + ", so it takes no other models than kaplan-meier, cox, logrank and maxcombo");
        requireColumns(Setting.STRATA, factors.strata(), trial);
        requireColumns(Setting.ADJUST, factors.covariates(), trial);
        requireColumns(Setting.SUBGROUPS, factors.subgroups(), trial);
        Refusal.CONFLICT.unless(
                factors.subgroups().isEmpty()
                        || !plan.settings.modelsNamed()
                        || plan.settings.models().contains("kaplan-meier")
                        || models.stream()
                                .anyMatch(model ->
                                        model.givesRatios() && model.switching().isEmpty()),
                Setting.SUBGROUPS,
                " needs kaplan-meier or cox among the models, of the recorded times");
        requireUse(
                Setting.STRATA,
                !factors.strata().isEmpty(),
                trial,
                models.stream()
                        .anyMatch(model ->
                                model.onlyCompares() || model.switching().equals(Optional.of(SwitchMethod.RPSFT))),
                "cox, logrank or maxcombo");
        requireUse(
                Setting.ADJUST,
                !factors.covariates().isEmpty(),
                trial,
                models.stream().anyMatch(TrialEstimator::givesRatios),
                "cox");
        requireUse(
                Setting.PATHWAYS,
                plan.settings.pathways(),
                trial,
                plan.settings.models().stream().anyMatch(model -> PathwayRows.serves(plan, model)),
                "a parametric model or aalen-johansen");
        requireWaning(plan, trial);
        for (String column : factors.subgroups()) {
            Refusal.LIMIT_EXCEEDED.unless(
                    patients(trial)
                                    .map(patient -> Factors.level(patient, column))
                                    .distinct()
                                    .limit(MOST_SUBGROUPS + 1)
                                    .count()
                            <= MOST_SUBGROUPS,
                    Setting.SUBGROUPS,
                    " '" + column + "' has more than the limit of " + MOST_SUBGROUPS
                            + " levels; divide it into classes first");
        }
        if (plan.settings.pathways()) {
            Refusal.MISSING_SETTING.unless(
                    plan.settings.grid().horizon().isPresent(),
                    Setting.PATHWAYS,
                    " needs ",
                    Setting.HORIZON,
                    ", the time up to which the gain counts");
            if (models.stream().anyMatch(TrialEstimator::isParametric)
                    && plan.settings.adjustment().patient().names().isEmpty()
                    && (plan.settings.lifeTable() != null
                            || trial.groups().values().stream().anyMatch(DataFeature.COVARIATES::isIn))) {
                throw Pathways.needsPatient();
            }
        }
    }

    static void requireWaning(Plan plan, Trial trial) {
        requireUse(
                Setting.WANING,
                plan.settings.waning() != null,
                trial,
                plan.settings.models().stream().map(plan::estimator).anyMatch(TrialEstimator::wanes),
                "a parametric or a partitioned model");
        Refusal.CONFLICT.unless(
                plan.settings.waning() == null || !plan.settings.pathways(),
                Setting.PATHWAYS,
                " splits the effect of the fitted hazards, so it cannot honour ",
                Setting.WANING);
    }

    private static Stream<Patient> patients(Trial trial) {
        return trial.groups().values().stream().flatMap(Histories::each);
    }

    private static void requireColumns(Setting setting, List<String> columns, Trial trial) {
        for (String column : columns) {
            Refusal.UNKNOWN_NAME.unless(
                    patients(trial).allMatch(patient -> Factors.has(Factors.holding(patient, column), column)),
                    setting,
                    " '" + column + "' is not among every patient's baseline values or covariates");
        }
    }

    private static void requireUse(Setting setting, boolean given, Trial trial, boolean used, String users) {
        Refusal.MISSING_SETTING.unless(
                !given || trial.groups().size() > 1,
                setting,
                " is for comparing groups, and ",
                FittedTrial.whyOneGroup(trial));
        Refusal.CONFLICT.unless(!given || used, setting, " needs " + users + " among the models");
    }
}
