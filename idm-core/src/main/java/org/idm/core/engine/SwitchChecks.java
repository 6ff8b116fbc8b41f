package org.idm.core.engine;

import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Trial;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.SwitchMethod;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Factors;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.riskset.Histories;
import org.idm.core.switching.TwoStage;

/** Refuses a method for switching where the data cannot serve it, and its settings where no model uses them. */
public final class SwitchChecks {
    /** Fewer switches may all be at time 1 by chance. */
    private static final int LEAST_FLAGS = 5;

    private SwitchChecks() {}

    static void require(Plan plan, Trial trial) {
        Factors factors = plan.settings.factors();
        Collection<Cohort> cohorts = trial.groups().values();
        requireTimes(cohorts);
        Set<SwitchMethod> methods = EnumSet.noneOf(SwitchMethod.class);
        for (String model : plan.settings.models()) {
            plan.estimator(model).switching().ifPresent(method -> {
                methods.add(method);
                String lead = "the model '" + model + "' ";
                Refusal.MISSING_SETTING.unless(
                        cohorts.stream().anyMatch(Histories::anySwitch),
                        lead + "needs patients who switch, and there is none",
                        Advice.of("; name the column of their times with ", Setting.SWITCH));
                requireArms(
                        model,
                        method,
                        cohorts.size(),
                        Advice.of(
                                cohorts.size() > 2 ? "; select two with " : "; name their column with ",
                                cohorts.size() > 2 ? Setting.FILTER : Setting.GROUP));
                Refusal.UNSUPPORTED.unless(
                        trial.hasOs() && (trial.hasPfs() || method == SwitchMethod.RPSFT),
                        lead + "needs " + (trial.hasOs() ? "PFS" : "OS") + ", which the trial lacks");
                Refusal.UNSUPPORTED.unless(
                        !method.changesTimes() || cohorts.stream().noneMatch(DataFeature.DELAYED_ENTRY::isIn),
                        lead + "needs each patient from randomisation on, and cannot honour ",
                        Setting.ENTRY);
            });
        }
        Refusal.CONFLICT.unless(
                factors.ofSwitching().isEmpty() || methods.contains(SwitchMethod.TWO_STAGE),
                Setting.SWITCH_COVARIATES,
                " needs a model with /two-stage");
        boolean changed = methods.stream().anyMatch(SwitchMethod::changesTimes);
        Refusal.CONFLICT.unless(
                factors.recensoring() || changed, Setting.NO_RECENSORING, " needs a model with /rpsft or /two-stage");
        for (Cohort cohort : cohorts.stream().filter(Histories::anySwitch).toList()) {
            Refusal.INVALID_DATA.unless(
                    !changed
                            || Histories.each(cohort)
                                            .map(patient ->
                                                    patient.potentialFollowUp().isPresent())
                                            .distinct()
                                            .count()
                                    == 1,
                    "some patients have a potential follow-up and others none; recensoring needs it of all");
            for (String column : factors.ofSwitching()) {
                List<Patient> lacking = Histories.each(cohort)
                        .filter(patient ->
                                TwoStage.enters(patient) && !Factors.has(Factors.holding(patient, column), column))
                        .toList();
                Refusal.INVALID_DATA.unless(
                        lacking.isEmpty(),
                        Setting.SWITCH_COVARIATES,
                        " '" + column + "' is missing for " + Text.count(lacking.size(), "patient")
                                + " who progressed or switched"
                                + lacking.stream()
                                        .flatMap(patient -> patient.id().stream())
                                        .findFirst()
                                        .map(id -> ", such as " + Text.shortened(id))
                                        .orElse("")
                                + "; fill it in, or leave that covariate out");
            }
        }
    }

    /** A flag, or a filler for "never", would reverse the adjustment. */
    private static void requireTimes(Collection<Cohort> cohorts) {
        double[] times = cohorts.stream()
                .filter(Histories::anySwitch)
                .flatMap(Histories::each)
                .flatMapToDouble(patient -> patient.switchTime().stream())
                .toArray();
        boolean flags = times.length >= LEAST_FLAGS
                && Arrays.stream(times).allMatch(time -> time == 0 || time == 1)
                && Arrays.stream(times).anyMatch(time -> time == 1);
        boolean filled =
                cohorts.size() > 1 && cohorts.stream().flatMap(Histories::each).allMatch(Histories::switches);
        Refusal.INVALID_DATA.unless(
                !flags && !filled,
                Setting.SWITCH,
                (flags ? " has no values but 0 and 1" : " has a value for every patient of every arm")
                        + "; it must hold the time of a switch, and be empty for a patient who never switched");
    }

    /** A switch is to the other arm's treatment, so there is no third. */
    public static void requireArms(String model, SwitchMethod method, int arms, Object advice) {
        Refusal.UNSUPPORTED.unless(
                arms == 2 || (arms == 1 && method != SwitchMethod.RPSFT),
                "the model '" + model + "' is for two arms between which patients switch, and there "
                        + (arms == 1 ? "is one" : "are " + arms),
                advice);
    }
}
