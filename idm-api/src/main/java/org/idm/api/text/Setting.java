package org.idm.api.text;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a caller can set, as a part of a message. Each kind of caller has its name for it; the one here is Java's. */
public enum Setting {
    MODEL("withModels"),
    MEASURE("withMeasures"),
    TIMES("withTimes"),
    FROM("withFrom"),
    HORIZON("withHorizon"),
    INTERVALS("withIntervals"),
    RESAMPLES("withResamples"),
    LEVEL("withLevel"),
    THREADS("withThreads"),
    REFERENCE("withReference"),
    PATIENT("withPatient"),
    COVARIATES("withCovariates"),
    COVARIATES_01("withCovariates(PROGRESSION, ...)"),
    COVARIATES_02("withCovariates(DIRECT_DEATH, ...)"),
    COVARIATES_12("withCovariates(DEATH_AFTER_PROGRESSION, ...)"),
    STRATA("withStrata"),
    ADJUST("withCoxCovariates"),
    SUBGROUPS("withSubgroups"),
    PATHWAYS("withPathways(true)"),
    LIFE_TABLE("withLifeTable"),
    MORTALITY_RATIO("withMortalityRatio"),
    DISCOUNT("withDiscount"),
    UTILITIES("withUtilities"),
    WANING("withWaning"),
    TIME_UNIT("withTimeUnit"),
    DRAWS("draws()"),
    TRACES("traces()"),
    PLUGINS("withPlugins"),

    // Reading a trial.
    GROUP("withGroup"),
    FILTER("withFilter"),
    ID("withId"),
    PFS("withPfs"),
    PFS_EVENT("withPfsEvent"),
    PFS_CENSORED("withPfsCensored"),
    OS("withOs"),
    OS_EVENT("withOsEvent"),
    OS_CENSORED("withOsCensored"),
    PROGRESSION("withProgression"),
    PROGRESSION_EVENT("withProgressionEvent"),
    START("withStart"),
    ENROLMENT("withEnrolment"),
    ENTRY("withEntry"),
    LAST_CLEAR("withLastClear"),
    ASSESSMENTS_EVERY("withAssessmentsEvery"),
    AGE("withAge"),
    SEX("withSex"),
    ENDPOINT("withEndpoint"),
    PFS_CODE("withPfsCode"),
    PROGRESSION_CODE("withProgressionCode"),
    OS_CODE("withOsCode"),
    EVENT_VALUES("withEventValues"),
    LABELS("withLabels"),
    AFTER_PFS_CENSORING("withAfterPfsCensoring"),
    DROP_INVALID("withDropInvalid(true)"),
    MISSING("withMissing"),
    SHEET("withSheet"),
    ENCODING("withEncoding"),
    DECIMAL("withDecimalComma"),
    DATE_ORDER("withDayFirst"),

    // Treatment switching.
    SWITCH("withSwitch"),
    POTENTIAL_FOLLOW_UP("withPotentialFollowUp"),
    SWITCH_COVARIATES("withSwitchCovariates"),
    NO_RECENSORING("withRecensoring(false)"),
    COUNTERFACTUAL("counterfactuals()"),

    // Reading a life table.
    LIFE_TABLE_YEAR("LifeTableReader.withYear"),
    LIFE_TABLE_SHEET("LifeTableReader.withSheet"),
    LIFE_TABLE_SEXES("LifeTableReader.withSexes"),

    // Forecasts and designs.
    CUT("withCut"),
    OS_EVENTS("withOsEvents"),
    PFS_EVENTS("withPfsEvents"),
    DATES("withDates"),
    LOST_AFTER("withLostAfter"),
    ENDED("withEnded"),
    PFS_ENDED("withPfsEnded"),
    DEATHS_KNOWN("withDeathsKnownAtOnce"),
    DESIGN("withDesign"),
    DROPOUT("withDropout"),
    PATIENTS("withPatients"),
    ENROLLED_BY("withEnrolledBy"),
    TEST_LEVEL("withTestLevel"),
    TRIALS("trials"),
    PATIENT_CHANCES("patients()"),
    SCAN_DATES("withScanDates"),
    SOLVE("solve"),
    TARGET_POWER("the power of a Sizing"),
    POWER_OF("withGoal"),
    MEDIAN_PFS("medianPfs"),
    MEDIAN_OS("medianOs"),

    // Published curves.
    AT_RISK("withAtRisk"),
    EVENTS("withEvents"),
    UNLINKED("readUnlinked"),
    DIRECT_DEATHS("withDirectDeaths"),
    // Writing.
    FORMAT("ResultFormat"),
    REPORT("Report");

    /** A setting with a value that a message proposes or quotes. */
    public record Choice(Setting setting, String value) implements Serializable {}

    private final String javaName;

    Setting(String javaName) {
        this.javaName = javaName;
    }

    public static Optional<Setting> withId(String id) {
        return Arrays.stream(values())
                .filter(setting -> setting.id().equals(id))
                .findFirst();
    }

    /** Returns the name by which a {@code Wording} knows it, which never changes. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Choice is(Object value) {
        return new Choice(this, String.valueOf(value));
    }

    /** Returns the call that sets it to this value, or without one its method. */
    public String inJava(Optional<String> choice) {
        return choice.map(value -> switch (this) {
                    case HORIZON -> value.equals("auto") ? "withAutomaticHorizon()" : call(value);
                    case AFTER_PFS_CENSORING -> call(constant(value));
                    case DEATHS_KNOWN -> call(String.valueOf(value.equals("at-once")));
                    case DECIMAL -> call(String.valueOf(value.equals("comma")));
                    case DATE_ORDER -> call(String.valueOf(value.equals("dmy")));
                    case FORMAT -> javaName + "." + constant(value);
                    case MODEL, INTERVALS, TIME_UNIT -> call('"' + value + '"');
                    default -> call(value);
                })
                .orElse(javaName);
    }

    private String call(String argument) {
        return javaName + "(" + argument + ")";
    }

    private static String constant(String value) {
        return value.toUpperCase(Locale.ROOT).replace('-', '_');
    }
}
