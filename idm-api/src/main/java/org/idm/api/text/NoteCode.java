package org.idm.api.text;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Every kind of note, with its place for readers and whether it calls for action. Programs rely on the codes, so none is ever renamed. */
public enum NoteCode {
    TIMES_MISALIGNED(Topic.WARNING, true),
    OUTCOMES_DROPPED(Topic.WARNING, true),
    OLD_CONTACTS(Topic.WARNING, true),
    OS_TIME_UNUSED(Topic.WARNING, true),
    BACK_TEST_SCANS(Topic.WARNING, true),
    UNIT_IN_DOUBT(Topic.WARNING, true),
    CURVE_IN_DOUBT(Topic.WARNING, true),
    CENSORING_UNKNOWN(Topic.CAVEAT, true),
    DIRECT_DEATHS_UNKNOWN(Topic.CAVEAT, true),
    NOT_RECENSORED(Topic.CAVEAT, true),
    EARLY_SWITCHES(Topic.CAVEAT, true),
    LATE_SWITCHES(Topic.CAVEAT, true),
    SEVERAL_ROOTS(Topic.CAVEAT, true),
    ALL_SWITCH(Topic.CAVEAT, true),
    EXTRAPOLATION(Topic.CAVEAT, true),
    DEPENDENT_CENSORING(Topic.CAVEAT, true),
    CURE_NOT_IDENTIFIED(Topic.CAVEAT, true),
    EXCESS_NOT_IDENTIFIED(Topic.CAVEAT, true),
    SEVERAL_MAXIMA(Topic.CAVEAT, true),
    NO_EXCESS(Topic.CAVEAT, true),
    LIFE_TABLE_ENDS(Topic.CAVEAT, true),
    HEALTHIER_THAN_POPULATION(Topic.CAVEAT, true),
    POOR_FIT(Topic.CAVEAT, true),
    CURVES_CROSS(Topic.CAVEAT, true),
    FAMILIES_DIFFER(Topic.CAVEAT, true),
    AGES_DIFFER(Topic.CAVEAT, true),
    WANING_AS_STEP(Topic.CAVEAT, true),
    CURVES_AS_RECORDED(Topic.CAVEAT, true),
    SCAN_PATTERN(Topic.CAVEAT, true),
    FORECAST_MISSED(Topic.CAVEAT, true),
    NO_RESAMPLES(Topic.CAVEAT, true),
    ENROLMENT_CLOSED(Topic.CAVEAT, true),
    DROPOUT_UNDERSTATED(Topic.CAVEAT, true),
    COARSE_MESH(Topic.CAVEAT, true),
    RESAMPLES_FAILED(Topic.CAVEAT, true),
    RESAMPLES_FLAT(Topic.CAVEAT, true),
    FIT_FAILED(Topic.CAVEAT, true),
    FAMILY_FAILED(Topic.CAVEAT, true),
    HAZARDS_NOT_SAVED(Topic.CAVEAT, true),
    DATES_DISAGREE(Topic.CAVEAT, true),
    ORIGIN_ASSUMED(Topic.CAVEAT, true),
    TRIALS_FAILED(Topic.CAVEAT, true),
    FLAT_LIKELIHOOD(Topic.CAVEAT, true),
    NO_EVENTS(Topic.CAVEAT, true),
    FEW_EVENTS(Topic.CAVEAT, true),
    UNSEEN_PIECE(Topic.CAVEAT, true),
    DEATH_COUNTED_AS_PFS_EVENT(Topic.CAVEAT, true),
    PFS_CENSORED_BEFORE_OS(Topic.CAVEAT, true),
    OS_EXTENDED_TO_PFS(Topic.CAVEAT, true),
    EVENT_AT_ZERO(Topic.CAVEAT, true),
    DEATHS_LEFT_OUT(Topic.CAVEAT, true),
    DEATHS_TAKEN_AS_DIRECT(Topic.CAVEAT, true),
    CUT_NOT_REACHED(Topic.CAVEAT, true),
    LOOK_NOT_REACHED(Topic.CAVEAT, true),
    LOOKS_MERGED(Topic.CAVEAT, true),
    EFFECTS_IN_DOUBT(Topic.CAVEAT, true),
    ACCRUAL_UNFINISHED(Topic.CAVEAT, true),
    FUTILITY_UNUSED(Topic.CAVEAT, true),
    ACCRUAL_RESCALED(Topic.CAVEAT, true),
    COUNT_NOT_MET(Topic.CAVEAT, true),
    EVENTS_OVERRUN(Topic.CAVEAT, true),
    PFS_AT_SCANS(Topic.CAVEAT, true),
    SMALL_RISK_SET(Topic.CAVEAT, true),
    ROWS_DROPPED(Topic.CAVEAT, true),
    ROWS_SKIPPED(Topic.CAVEAT, true),
    EVENT_VALUE_UNUSED(Topic.CAVEAT, true),
    ENCODING_GUESSED(Topic.CAVEAT, true),
    CLOCK_REJECTED(Topic.CLOCK_CAVEAT, true),
    DEATHS_KNOWN(Topic.CAVEAT, false),
    WANING(Topic.CAVEAT, false),
    FRAILTY_CHOSEN(Topic.CAVEAT, false),
    ROWS_SELECTED(Topic.CAVEAT, false),
    TIMES_MERGED(Topic.CAVEAT, false),
    LEFT_OUT(Topic.CAVEAT, false),
    ONE_ENDPOINT(Topic.CAVEAT, false),
    FAMILY_HIDDEN(Topic.CAVEAT, false),
    SIMILAR_GROUPS(Topic.OTHER, true),
    UNIT_DEPENDENT(Topic.OTHER, true),
    CLOCK(Topic.HAZARDS, false),
    COLUMNS(Topic.METHODS, false),
    AUTO_CHOICE(Topic.OTHER, false),
    AUTO_RANKING(Topic.OTHER, false),
    BACK_TEST(Topic.OTHER, false),
    CELLS_MISSING(Topic.OTHER, false),
    CENTURY_ASSUMED(Topic.OTHER, false),
    COVARIATES(Topic.OTHER, false),
    CUT(Topic.OTHER, false),
    DESIGN(Topic.OTHER, false),
    EARLIER_CUTS(Topic.OTHER, false),
    PATHWAYS(Topic.OTHER, false),
    DELAYED_ENTRY(Topic.OTHER, false),
    EARLY_HORIZON(Topic.OTHER, false),
    ENROLMENT(Topic.OTHER, false),
    FEW_PATIENTS(Topic.OTHER, false),
    LANDMARK(Topic.OTHER, false),
    LIFE_TABLE(Topic.OTHER, false),
    LOST(Topic.OTHER, false),
    MISSING_AS_NAME(Topic.OTHER, false),
    NO_INTERVALS(Topic.OTHER, false),
    NOT_ENROLLED(Topic.OTHER, false),
    POWER(Topic.OTHER, false),
    SCANS(Topic.OTHER, false),
    SEVERAL_SOLUTIONS(Topic.OTHER, false),
    SOLVED(Topic.OTHER, false),
    TIME_UNIT(Topic.OTHER, false),
    TURNBULL(Topic.OTHER, false),
    WORKING_MODEL(Topic.METHODS, false),
    WEIGHTED_MIX(Topic.OTHER, false),
    WEIGHTED_RESAMPLES(Topic.OTHER, false);

    /** Where a note belongs when people read it. */
    public enum Topic {
        /** It casts doubt on all results, so people must see it first. */
        WARNING,
        CAVEAT,
        /** A caveat that follows from the note on the clock, and is needed only where that stands elsewhere. */
        CLOCK_CAVEAT,
        /** Beside the hazards. */
        HAZARDS,
        /** In the account of the methods. */
        METHODS,
        OTHER
    }

    public final Topic topic;

    /** Whether the user should check or change something, and not just know it. */
    public final boolean callsForAction;

    NoteCode(Topic topic, boolean callsForAction) {
        this.topic = topic;
        this.callsForAction = callsForAction;
    }

    /** Gives nothing for the note of an application, or of a later release. */
    public static Optional<NoteCode> withCode(String code) {
        return Arrays.stream(values())
                .filter(known -> known.code().equals(code))
                .findFirst();
    }

    public String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
