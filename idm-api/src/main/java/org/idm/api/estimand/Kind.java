package org.idm.api.estimand;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.idm.api.Clock;
import org.idm.api.Range;
import org.idm.api.Transition;
import org.jspecify.annotations.Nullable;

/** The kinds of thing that are estimated, each with what it is of and the range of its interval. */
public enum Kind {
    PATIENTS(Of.NOTHING),
    EVENTS(Of.TRANSITION),
    /** All that were recorded, also those that the transitions leave out. */
    EVENT_TOTAL(Of.ENDPOINT),
    UNCLEAR_DEATHS(Of.NOTHING),
    /** The PFS events that are said to be deaths, where no patient links the endpoints. */
    GIVEN_DIRECT_DEATHS(Of.NOTHING),
    FOLLOW_UP(Of.NOTHING),
    MEDIAN_FOLLOW_UP(Of.NOTHING),

    MEASURE(Of.NAME),
    /** A point of a measure that is a curve. */
    MEASURE_CURVE(Of.NAME),

    /** A parameter of a transition's family. */
    PARAMETER(Of.NAME_IN_TRANSITION),
    /** A setting of a family, such as a knot, that was chosen from the data and is not fitted. */
    CHOSEN_SETTING(Of.NAME_IN_TRANSITION),
    COEFFICIENT(Of.NAME_IN_TRANSITION),
    COVARIATE_HAZARD_RATIO(Of.NAME_IN_TRANSITION),
    /** The coefficient of the progression time in the hazard of 1→2; users know it as the entry effect. */
    PROGRESSION_EFFECT(Of.NOTHING),
    /** The variance of a frailty, and the likelihood ratio test that it is 0. */
    FRAILTY_VARIANCE(Of.NOTHING, Range.POSITIVE),
    FRAILTY_P(Of.NOTHING),
    /** The AIC of a family that {@code auto} tried. */
    CANDIDATE_AIC(Of.NAME_IN_TRANSITION),
    LOG_LIKELIHOOD(Of.NOTHING),
    AIC(Of.NOTHING),
    BIC(Of.NOTHING),
    /** The same of a curve that is fitted to one endpoint alone. */
    ENDPOINT_PARAMETER(Of.NAME_IN_ENDPOINT),
    ENDPOINT_SETTING(Of.NAME_IN_ENDPOINT),
    ENDPOINT_CANDIDATE_AIC(Of.NAME_IN_ENDPOINT),
    ENDPOINT_LOG_LIKELIHOOD(Of.ENDPOINT),
    ENDPOINT_AIC(Of.ENDPOINT),
    ENDPOINT_BIC(Of.ENDPOINT),
    /** From when such a curve of PFS lies above that of OS. */
    CROSSING_TIME(Of.NOTHING),
    /** The largest distance of a model from the nonparametric curve. */
    LARGEST_MISS(Of.ENDPOINT),
    /** The test that the progression time does not matter on a clock. */
    CLOCK_Z(Of.CLOCK),
    CLOCK_P(Of.CLOCK),

    /** The modelled share of patients alive at the end of follow-up. */
    ALIVE_AT_END(Of.NOTHING, Range.PROBABILITY),
    MEAN(Of.ENDPOINT, Range.POSITIVE),
    /** The mean time in state 1. */
    MEAN_PROGRESSED(Of.NOTHING, Range.POSITIVE),
    DISCOUNTED(Of.ENDPOINT, Range.POSITIVE),
    DISCOUNTED_PROGRESSED(Of.NOTHING, Range.POSITIVE),
    /** The discounted years in each living state, times that state's utility. */
    QALY(Of.NOTHING, Range.REAL),
    DEVIATION(Of.ENDPOINT, Range.POSITIVE),
    MEDIAN(Of.ENDPOINT, Range.POSITIVE),
    LOWER_QUARTILE(Of.ENDPOINT, Range.POSITIVE),
    UPPER_QUARTILE(Of.ENDPOINT, Range.POSITIVE),
    PROGRESSION_PROBABILITY(Of.NOTHING, Range.PROBABILITY),
    SURVIVAL(Of.ENDPOINT, Range.PROBABILITY),
    AT_RISK(Of.ENDPOINT),
    /** The patients censored since the time before, on the grid of a drawn curve. */
    CENSORED(Of.ENDPOINT),
    CUMULATIVE_HAZARD(Of.HAZARD_CURVE, Range.POSITIVE),
    TRANSITION_PROBABILITY(Of.STATE_PAIR, Range.PROBABILITY),
    JOINT_CDF(Of.NOTHING, Range.PROBABILITY),
    JOINT_SURVIVAL(Of.NOTHING, Range.PROBABILITY),

    /** Survival on a grid that runs to the end of life. */
    LIFETIME_SURVIVAL(Of.ENDPOINT),
    /** The hazard of OS, and that of the population of the patients' ages. */
    DEATH_HAZARD(Of.NOTHING),
    POPULATION_HAZARD(Of.NOTHING),
    /** How far a Nelson-Aalen curve is drawn. */
    HAZARD_FOLLOW_UP(Of.HAZARD_CURVE),
    /** The probability of a progression and a later death in the cell that ends at s and t. */
    JOINT_CELL(Of.NOTHING),
    /** That of a death without progression in the interval that ends at t, or without t in any. */
    JOINT_DIAGONAL(Of.NOTHING),
    /** That of outliving all cells. */
    JOINT_BEYOND(Of.NOTHING),

    /** Of a group against the reference, or of a design's second arm against its first. */
    HAZARD_RATIO(Of.ENDPOINT),
    TRANSITION_HAZARD_RATIO(Of.TRANSITION),
    LOG_RANK_P(Of.ENDPOINT),
    LOG_RANK_Z(Of.ENDPOINT),
    /** The test of proportional hazards. */
    PROPORTIONALITY_P(Of.ENDPOINT),
    /** The test that the hazard ratio is the same in all levels of a column. */
    INTERACTION_P(Of.NAME_IN_ENDPOINT),

    /** The patients who switched; with a time, those by then. */
    SWITCHED(Of.NOTHING),
    /** ψ, the logarithm of the factor by which time on a treatment is shortened to undo it. While it is resampled, the name is its arm's. */
    SWITCH_EFFECT(Of.NAME, Range.REAL),
    /** What recensoring cost: the deaths, and the share of the adjusted follow-up. */
    RECENSORED_DEATHS(Of.NOTHING),
    RECENSORED_TIME(Of.NOTHING),
    /** The log-rank z of untreated OS, with ψ in place of a time; without one, its critical value. */
    SWITCH_Z(Of.NOTHING),
    /** The Kaplan-Meier curve of OS as a method has adjusted it. */
    ADJUSTED_SURVIVAL(Of.NAME),

    /** The events by a time after the cut of a running trial; without a time, those known at the cut. */
    EVENT_COUNT(Of.ENDPOINT),
    OBSERVED_EVENT_COUNT(Of.ENDPOINT),
    /** From the cut to an event of this number. */
    TIME_TO_EVENT(Of.NUMBER_IN_ENDPOINT),
    OBSERVED_TIME_TO_EVENT(Of.NUMBER_IN_ENDPOINT),
    /** The chance that an event of this number ever comes. */
    CHANCE_OF_EVENT(Of.NUMBER_IN_ENDPOINT),
    POWER_AT_EVENT(Of.NUMBER_IN_ENDPOINT),
    /** Its two parts: the test favours the arm, or the reference. */
    BENEFIT_AT_EVENT(Of.NUMBER_IN_ENDPOINT),
    HARM_AT_EVENT(Of.NUMBER_IN_ENDPOINT),
    /** The level of that test, where a design sets it. */
    LEVEL_AT_EVENT(Of.NUMBER_IN_ENDPOINT),
    RATIO_AT_EVENT(Of.NUMBER_IN_ENDPOINT),
    OBSERVED_RATIO_AT_EVENT(Of.NUMBER_IN_ENDPOINT),
    /** The patients of a running trial, by where they are at the cut. */
    PATIENTS_FREE(Of.NOTHING),
    PATIENTS_PROGRESSED(Of.NOTHING),
    PATIENTS_DEAD(Of.NOTHING),
    PATIENTS_LOST(Of.NOTHING),
    PATIENTS_TO_COME(Of.NOTHING),
    DROPOUT_RATE(Of.NOTHING),
    PFS_DROPOUT_RATE(Of.NOTHING),
    /** The events from an earlier cut s to t among those enrolled by s, as forecast then and as they came. */
    CHECK_COUNT(Of.ENDPOINT),
    OBSERVED_CHECK_COUNT(Of.ENDPOINT),
    /** One patient's state, last contact, and chance of an event by a time. */
    PATIENT_STATE(Of.NOTHING),
    LAST_CONTACT(Of.NOTHING),
    PATIENT_CHANCE(Of.ENDPOINT),
    /** Of a design: the chance that a test rejects, and what it is to find. */
    POWER(Of.ENDPOINT),
    POWER_OF_EITHER(Of.NOTHING),
    POWER_OF_BOTH(Of.NOTHING),
    CUT_TIME(Of.ENDPOINT),
    MEAN_Z(Of.ENDPOINT),
    Z_CORRELATION(Of.NOTHING),
    AVERAGE_HAZARD_RATIO(Of.ENDPOINT),
    FAMILYWISE_ERROR(Of.NOTHING),
    EXPECTED_DURATION(Of.NOTHING),
    EXPECTED_PATIENTS(Of.NOTHING),
    /** Of a look, by its number. */
    LOOK_TIME(Of.NUMBER),
    LOOK_PATIENTS(Of.NUMBER),
    LOOK_EVENTS(Of.NUMBER_IN_ENDPOINT),
    STOPPED(Of.NUMBER),
    STOPPED_FOR_FUTILITY(Of.NUMBER),
    REJECTED(Of.NUMBER_IN_ENDPOINT),
    INFORMATION(Of.NUMBER_IN_ENDPOINT),
    BOUNDARY_Z(Of.NUMBER_IN_ENDPOINT),
    BOUNDARY_P(Of.NUMBER_IN_ENDPOINT),
    BOUNDARY_HR(Of.NUMBER_IN_ENDPOINT),
    /** The boundaries once the other test has passed its alpha on. */
    PASSED_BOUNDARY_Z(Of.NUMBER_IN_ENDPOINT),
    PASSED_BOUNDARY_P(Of.NUMBER_IN_ENDPOINT),
    PASSED_BOUNDARY_HR(Of.NUMBER_IN_ENDPOINT),
    /** Of a design's hypothesis, by its name: the power, the first alpha, the average hazard ratio in its population, and Schoenfeld's count. */
    HYPOTHESIS_POWER(Of.NAME),
    HYPOTHESIS_ALPHA(Of.NAME),
    HYPOTHESIS_RATIO(Of.NAME),
    HYPOTHESIS_SCHOENFELD(Of.NAME),
    /** The same with a second name after a comma: the share of its alpha that that one gets. */
    HYPOTHESIS_WEIGHT(Of.NAME),
    /** The same with the number of a look after a comma. */
    HYPOTHESIS_REJECTED(Of.NAME),
    HYPOTHESIS_EVENTS(Of.NAME),
    HYPOTHESIS_INFORMATION(Of.NAME),
    HYPOTHESIS_Z(Of.NAME),
    HYPOTHESIS_P(Of.NAME),
    HYPOTHESIS_HR(Of.NAME),
    HYPOTHESIS_PASSED_Z(Of.NAME),
    HYPOTHESIS_PASSED_P(Of.NAME),
    HYPOTHESIS_PASSED_HR(Of.NAME),
    POWER_OF_ANY(Of.NOTHING),
    POWER_OF_ALL(Of.NOTHING),
    /** The size of a design: as planned for a test's last look, as solved for, and by Schoenfeld's formula. */
    PLANNED_EVENTS(Of.ENDPOINT),
    REQUIRED_EVENTS(Of.ENDPOINT),
    REQUIRED_PATIENTS(Of.NOTHING),
    SCHOENFELD_EVENTS(Of.ENDPOINT),

    /** Of a digitised curve and its reconstructed patients. The name is the endpoint's, or empty. */
    CURVE_PATIENTS(Of.NAME),
    CURVE_EVENTS(Of.NAME),
    CURVE_MEDIAN(Of.NAME),
    CURVE_AT_RISK(Of.NAME),
    CURVE_ERROR(Of.NAME),
    CURVE_SURVIVAL(Of.NAME),
    /** What was given: a point, and an entry of the table under the figure. */
    CURVE_POINT(Of.NAME),
    CURVE_PRINTED(Of.NAME),

    /** A row of which only the name is known. */
    OTHER(Of.NAME);

    /** What tells apart the estimands of one kind, times aside. */
    enum Of {
        NOTHING,
        ENDPOINT,
        TRANSITION,
        CLOCK,
        HAZARD_CURVE,
        STATE_PAIR,
        NAME,
        NAME_IN_TRANSITION,
        NAME_IN_ENDPOINT,
        NUMBER,
        NUMBER_IN_ENDPOINT
    }

    final Of of;
    private final @Nullable Range range;

    Kind(Of of) {
        this(of, null);
    }

    Kind(Of of, @Nullable Range range) {
        this.of = of;
        this.range = range;
    }

    /** Returns nothing for a kind that takes no interval, or whose range a plugin declares. */
    public Optional<Range> range() {
        return Optional.ofNullable(range);
    }

    /** Returns whether it describes one transition's hazard model, and so belongs in a table of parameters. */
    public boolean isOfSubmodel() {
        return of == Of.NAME_IN_TRANSITION || this == PROGRESSION_EFFECT;
    }

    /** Returns whether it is a parameter of one transition, of all, or of an endpoint's curve. */
    public boolean isParameter() {
        return isOfSubmodel() || this == FRAILTY_VARIANCE || this == ENDPOINT_PARAMETER || this == ENDPOINT_SETTING;
    }

    /** Returns whether it tells of the fit to the data, and not of what follows from that fit. */
    public boolean isOfFitting() {
        return isParameter() || isCriterion() || this == FRAILTY_P;
    }

    public static List<Kind> ofDigitisedCurves() {
        return List.copyOf(EnumSet.range(CURVE_PATIENTS, CURVE_PRINTED));
    }

    public static List<Kind> ofHypotheses() {
        return List.copyOf(EnumSet.range(HYPOTHESIS_POWER, HYPOTHESIS_PASSED_HR));
    }

    /** Returns whether it judges a fit by its likelihood. */
    public boolean isCriterion() {
        return switch (this) {
            case LOG_LIKELIHOOD,
                    AIC,
                    BIC,
                    CANDIDATE_AIC,
                    ENDPOINT_LOG_LIKELIHOOD,
                    ENDPOINT_AIC,
                    ENDPOINT_BIC,
                    ENDPOINT_CANDIDATE_AIC -> true;
            default -> false;
        };
    }

    /** Returns whether a plugin computes it from the joint law. */
    public boolean isMeasure() {
        return this == MEASURE || this == MEASURE_CURVE;
    }

    /** Returns whether groups are compared by its difference. */
    public boolean isCompared() {
        return isMeasure() || this == SURVIVAL || this == MEDIAN || isMeanTime();
    }

    /** Returns the survival at which a median or a quartile is reached; nothing for any other kind. */
    public OptionalDouble survivalReached() {
        return this == MEDIAN
                ? OptionalDouble.of(0.5)
                : this == LOWER_QUARTILE
                        ? OptionalDouble.of(0.75)
                        : this == UPPER_QUARTILE ? OptionalDouble.of(0.25) : OptionalDouble.empty();
    }

    /** Returns whether it is the mean time in one or both living states, plain, discounted or adjusted for quality. */
    public boolean isMeanTime() {
        return this == MEAN
                || this == MEAN_PROGRESSED
                || this == DISCOUNTED
                || this == DISCOUNTED_PROGRESSED
                || this == QALY;
    }

    /** Returns the estimand of a kind that is of nothing in particular. */
    public Estimand only() {
        return create(Of.NOTHING, null, "");
    }

    public Estimand of(Endpoint endpoint) {
        return create(Of.ENDPOINT, endpoint, "");
    }

    public Estimand of(Transition transition) {
        return create(Of.TRANSITION, transition, "");
    }

    public Estimand of(Clock clock) {
        return create(Of.CLOCK, clock, "");
    }

    public Estimand of(HazardCurve curve) {
        return create(Of.HAZARD_CURVE, curve, "");
    }

    public Estimand of(StatePair states) {
        return create(Of.STATE_PAIR, states, "");
    }

    public Estimand of(String name) {
        return create(Of.NAME, null, name);
    }

    public Estimand of(int number) {
        return create(Of.NUMBER, null, String.valueOf(number));
    }

    public Estimand of(Endpoint endpoint, int number) {
        return create(Of.NUMBER_IN_ENDPOINT, endpoint, String.valueOf(number));
    }

    public Estimand of(Endpoint endpoint, String name) {
        return create(Of.NAME_IN_ENDPOINT, endpoint, name);
    }

    public Estimand of(Transition transition, String name) {
        return create(Of.NAME_IN_TRANSITION, transition, name);
    }

    /** Returns every estimand of this kind, without times; none for a kind whose members have names, and 0 for all numbers. */
    public List<Estimand> all() {
        return switch (of) {
            case NOTHING -> List.of(only());
            case ENDPOINT -> each(Endpoint.values());
            case TRANSITION -> each(Transition.values());
            case CLOCK -> each(Clock.values());
            case HAZARD_CURVE -> each(HazardCurve.values());
            case STATE_PAIR -> each(StatePair.values());
            case NAME, NAME_IN_TRANSITION, NAME_IN_ENDPOINT -> List.of();
            case NUMBER -> List.of(of(0));
            case NUMBER_IN_ENDPOINT -> List.of(of(Endpoint.PFS, 0), of(Endpoint.OS, 0));
        };
    }

    private List<Estimand> each(Enum<?>[] subjects) {
        return Arrays.stream(subjects).map(subject -> create(of, subject, "")).toList();
    }

    private Estimand create(Of given, @Nullable Enum<?> subject, String label) {
        if (given != of) {
            throw new IllegalArgumentException(this + " is of " + of + ", not of " + given);
        }
        return new Estimand(this, subject, label, Double.NaN, Double.NaN, Statistic.ESTIMATE, Estimand.Worth.PLAIN);
    }
}
