package org.idm.api.estimand;

import org.idm.api.Clock;

/** The names of rows, which never change. */
public final class RowNames {
    private RowNames() {}

    static String write(Estimand estimand) {
        String name = switch (estimand.kind()) {
            case PATIENTS -> "patients";
            case EVENTS -> "events_" + estimand.transition().code();
            case EVENT_TOTAL -> "events_" + code(estimand.endpoint());
            case LOWER_QUARTILE -> "q25_" + code(estimand.endpoint());
            case UPPER_QUARTILE -> "q75_" + code(estimand.endpoint());
            case CENSORED -> "censored_" + code(estimand.endpoint());
            case LOG_RANK_Z -> "logrank_z_" + code(estimand.endpoint());
            case PROPORTIONALITY_P -> "ph_p_" + code(estimand.endpoint());
            case INTERACTION_P -> numbered("interaction_p_", estimand, "");
            case UNCLEAR_DEATHS -> "deaths_unclear";
            case GIVEN_DIRECT_DEATHS -> "direct_deaths";
            case FOLLOW_UP -> "follow_up";
            case MEDIAN_FOLLOW_UP -> "median_follow_up";
            case MEASURE, MEASURE_CURVE, OTHER -> estimand.label();
            case PARAMETER, CHOSEN_SETTING, COEFFICIENT, COVARIATE_HAZARD_RATIO, PROGRESSION_EFFECT, CANDIDATE_AIC ->
                estimand.transition().code() + "." + withinTransition(estimand);
            case FRAILTY_VARIANCE -> "frailty.variance";
            case FRAILTY_P -> "frailty.p";
            case LOG_LIKELIHOOD -> "log_lik";
            case AIC -> "aic";
            case BIC -> "bic";
            case ENDPOINT_PARAMETER, ENDPOINT_SETTING, ENDPOINT_CANDIDATE_AIC ->
                code(estimand.endpoint()) + "." + withinTransition(estimand);
            case ENDPOINT_LOG_LIKELIHOOD -> "log_lik_" + code(estimand.endpoint());
            case ENDPOINT_AIC -> "aic_" + code(estimand.endpoint());
            case ENDPOINT_BIC -> "bic_" + code(estimand.endpoint());
            case CROSSING_TIME -> "crossing_time";
            case LARGEST_MISS -> "max_distance_" + code(estimand.endpoint());
            case CLOCK_Z -> code(estimand.clock()) + "_z";
            case CLOCK_P -> code(estimand.clock()) + "_p";
            case ALIVE_AT_END -> "alive_at_end";
            case MEAN -> "mean_" + code(estimand.endpoint());
            case MEAN_PROGRESSED -> "mean_progressed";
            case DISCOUNTED -> "discounted_" + code(estimand.endpoint());
            case DISCOUNTED_PROGRESSED -> "discounted_progressed";
            case QALY -> "qaly";
            case LIFETIME_SURVIVAL -> "lifetime_surv_" + code(estimand.endpoint());
            case DEATH_HAZARD -> "hazard_os";
            case POPULATION_HAZARD -> "hazard_population";
            case DEVIATION -> "sd_" + code(estimand.endpoint());
            case MEDIAN -> "median_" + code(estimand.endpoint());
            case PROGRESSION_PROBABILITY -> "prob_progression";
            case SURVIVAL -> "surv_" + code(estimand.endpoint());
            case AT_RISK -> "at_risk_" + code(estimand.endpoint());
            case CUMULATIVE_HAZARD -> "cumhaz_" + code(estimand.hazardCurve());
            case TRANSITION_PROBABILITY -> "p_" + estimand.states().from + estimand.states().to;
            case JOINT_CDF -> "joint_cdf";
            case JOINT_SURVIVAL -> "joint_surv";
            case HAZARD_FOLLOW_UP -> "follow_up_" + code(estimand.hazardCurve());
            case JOINT_CELL -> "joint_cell";
            case JOINT_DIAGONAL -> "joint_diagonal";
            case JOINT_BEYOND -> "joint_beyond";
            case HAZARD_RATIO -> "hr_" + code(estimand.endpoint());
            case TRANSITION_HAZARD_RATIO -> "hr_" + estimand.transition().code();
            case LOG_RANK_P -> "logrank_p_" + code(estimand.endpoint());
            case SWITCHED -> "switched";
            case SWITCH_EFFECT -> estimand.label().isEmpty() ? "switch.psi" : "switch.psi[" + estimand.label() + "]";
            case RECENSORED_DEATHS -> "switch.deaths_lost";
            case RECENSORED_TIME -> "switch.follow_up_lost";
            case SWITCH_Z -> "switch.z";
            case ADJUSTED_SURVIVAL -> "switch.surv_os[" + estimand.label() + "]";
            case EVENT_COUNT -> code(estimand.endpoint()) + "_events";
            case OBSERVED_EVENT_COUNT -> "observed_" + code(estimand.endpoint()) + "_events";
            case TIME_TO_EVENT -> numbered("time_to_", estimand, "_events");
            case OBSERVED_TIME_TO_EVENT -> numbered("observed_time_to_", estimand, "_events");
            case CHANCE_OF_EVENT -> numbered("prob_", estimand, "_events");
            case POWER_AT_EVENT -> numbered("power_", estimand, "");
            case BENEFIT_AT_EVENT -> numbered("prob_benefit_", estimand, "");
            case HARM_AT_EVENT -> numbered("prob_harm_", estimand, "");
            case LEVEL_AT_EVENT -> numbered("test_level_", estimand, "");
            case RATIO_AT_EVENT -> numbered("hr_", estimand, "");
            case OBSERVED_RATIO_AT_EVENT -> numbered("observed_hr_", estimand, "");
            case PATIENTS_FREE -> "patients_progression_free";
            case PATIENTS_PROGRESSED -> "patients_progressed";
            case PATIENTS_DEAD -> "patients_dead";
            case PATIENTS_LOST -> "patients_lost";
            case PATIENTS_TO_COME -> "patients_to_come";
            case DROPOUT_RATE -> "dropout_rate";
            case PFS_DROPOUT_RATE -> "dropout_rate_pfs";
            case CHECK_COUNT -> "check_" + code(estimand.endpoint()) + "_events";
            case OBSERVED_CHECK_COUNT -> "observed_check_" + code(estimand.endpoint()) + "_events";
            case POWER -> "power_" + code(estimand.endpoint());
            case POWER_OF_EITHER -> "power_either";
            case POWER_OF_BOTH -> "power_both";
            case POWER_OF_ANY -> "power_any";
            case POWER_OF_ALL -> "power_all";
            case HYPOTHESIS_POWER -> "power[" + estimand.label() + "]";
            case HYPOTHESIS_ALPHA -> "alpha[" + estimand.label() + "]";
            case HYPOTHESIS_RATIO -> "average_hr[" + estimand.label() + "]";
            case HYPOTHESIS_SCHOENFELD -> "schoenfeld_events[" + estimand.label() + "]";
            case HYPOTHESIS_WEIGHT -> "passes[" + estimand.label() + "]";
            case HYPOTHESIS_REJECTED -> "rejected[" + estimand.label() + "]";
            case HYPOTHESIS_EVENTS -> "events[" + estimand.label() + "]";
            case HYPOTHESIS_INFORMATION -> "information[" + estimand.label() + "]";
            case HYPOTHESIS_Z -> "boundary_z[" + estimand.label() + "]";
            case HYPOTHESIS_P -> "boundary_p[" + estimand.label() + "]";
            case HYPOTHESIS_HR -> "boundary_hr[" + estimand.label() + "]";
            case HYPOTHESIS_PASSED_Z -> "passed_boundary_z[" + estimand.label() + "]";
            case HYPOTHESIS_PASSED_P -> "passed_boundary_p[" + estimand.label() + "]";
            case HYPOTHESIS_PASSED_HR -> "passed_boundary_hr[" + estimand.label() + "]";

            case CUT_TIME -> "cut_time_" + code(estimand.endpoint());
            case MEAN_Z -> "mean_z_" + code(estimand.endpoint());
            case Z_CORRELATION -> "z_correlation";
            case AVERAGE_HAZARD_RATIO -> "average_hr_" + code(estimand.endpoint());
            case FAMILYWISE_ERROR -> "familywise_error";
            case EXPECTED_DURATION -> "expected_duration";
            case EXPECTED_PATIENTS -> "expected_patients";
            case LOOK_TIME -> "look_time[" + estimand.label() + "]";
            case LOOK_PATIENTS -> "look_patients[" + estimand.label() + "]";
            case LOOK_EVENTS -> numbered("look_", estimand, "_events");
            case STOPPED -> "stopped[" + estimand.label() + "]";
            case STOPPED_FOR_FUTILITY -> "stopped_futility[" + estimand.label() + "]";
            case REJECTED -> numbered("rejected_", estimand, "");
            case INFORMATION -> numbered("information_", estimand, "");
            case BOUNDARY_Z -> numbered("boundary_z_", estimand, "");
            case BOUNDARY_P -> numbered("boundary_p_", estimand, "");
            case BOUNDARY_HR -> numbered("boundary_hr_", estimand, "");
            case PASSED_BOUNDARY_Z -> numbered("passed_boundary_z_", estimand, "");
            case PASSED_BOUNDARY_P -> numbered("passed_boundary_p_", estimand, "");
            case PASSED_BOUNDARY_HR -> numbered("passed_boundary_hr_", estimand, "");
            case PLANNED_EVENTS -> "planned_" + code(estimand.endpoint()) + "_events";
            case REQUIRED_EVENTS -> "required_" + code(estimand.endpoint()) + "_events";
            case REQUIRED_PATIENTS -> "required_patients";
            case SCHOENFELD_EVENTS -> "schoenfeld_" + code(estimand.endpoint()) + "_events";
            case CURVE_PATIENTS -> ofCurve("patients", estimand);
            case CURVE_EVENTS -> ofCurve("events", estimand);
            case CURVE_MEDIAN -> ofCurve("median", estimand);
            case CURVE_AT_RISK -> ofCurve("at_risk", estimand);
            case CURVE_ERROR -> ofCurve("max_error", estimand);
            case CURVE_SURVIVAL -> ofCurve("surv", estimand);
            case CURVE_POINT -> ofCurve("digitised", estimand);
            case CURVE_PRINTED -> ofCurve("published_at_risk", estimand);
            case PATIENT_STATE -> "state";
            case LAST_CONTACT -> "last_contact";
            case PATIENT_CHANCE -> "prob_" + code(estimand.endpoint()) + "_event";
        };
        return estimand.statistic() == Statistic.ESTIMATE
                ? name
                : name + "." + estimand.statistic().label();
    }

    /** Returns a parameter's name without its transition or endpoint, such as {@code hr[age]}. */
    public static String withinTransition(Estimand estimand) {
        return switch (estimand.kind()) {
            case CHOSEN_SETTING, ENDPOINT_SETTING -> "chosen." + estimand.label();
            case COEFFICIENT -> "beta[" + estimand.label() + "]";
            case COVARIATE_HAZARD_RATIO -> "hr[" + estimand.label() + "]";
            case CANDIDATE_AIC, ENDPOINT_CANDIDATE_AIC -> "aic[" + estimand.label() + "]";
            case PROGRESSION_EFFECT -> "entry";
            default -> estimand.label();
        };
    }

    private static String code(Endpoint endpoint) {
        return endpoint == Endpoint.OS ? "os" : "pfs";
    }

    private static String ofCurve(String name, Estimand estimand) {
        return estimand.label().isEmpty() ? name : name + "_" + code(Endpoint.valueOf(estimand.label()));
    }

    private static String numbered(String before, Estimand estimand, String after) {
        return before + code(estimand.endpoint()) + after + "[" + estimand.label() + "]";
    }

    private static String code(Clock clock) {
        return clock == Clock.RESET ? "semi_markov" : "markov";
    }

    private static String code(HazardCurve curve) {
        return curve.transition.code() + (curve.clock == Clock.RESET ? "_reset" : "");
    }

    /** Returns the family of a hazard as results hold it: {@code weibull} for {@code weibull(rate=1,shape=2)}. */
    public static String family(String hazard) {
        int bracket = hazard.indexOf('(');
        return bracket < 0 ? hazard : hazard.substring(0, bracket);
    }

    /** Returns the group of the rows that compare one with the reference. */
    public static String difference(String group, String reference) {
        return new Scope.Contrast(group, reference).label();
    }
}
