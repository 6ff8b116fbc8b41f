package org.idm.io.header;

import java.util.Objects;
import java.util.regex.Pattern;
import org.idm.api.text.Setting;
import org.jspecify.annotations.Nullable;

/** What a column can mean, with the names under which it is recognised and the setting that names it. */
public enum Role {
    ID(Setting.ID, "usubjid|id|(?:subj|subject|patient|pat|pt|p)(?:id|no|number)|patient|subject"),
    PFS(Setting.PFS, time("pfs|progressionfreesurvival")),
    PFS_EVENT(Setting.PFS_EVENT, flag("pfs", "event|status|flag|ind|indicator|evt|stat")),
    PFS_CENSORED(Setting.PFS_CENSORED, flag("pfs", "cnsr")),
    OS(Setting.OS, time("os|overallsurvival")),
    OS_EVENT(Setting.OS_EVENT, flag("os", "event|status|flag|ind|indicator|evt|stat")),
    OS_CENSORED(Setting.OS_CENSORED, flag("os", "cnsr")),
    PROGRESSION(Setting.PROGRESSION, ""),
    PROGRESSION_EVENT(Setting.PROGRESSION_EVENT, ""),
    GROUP(Setting.GROUP, ""),
    START(Setting.START, ""),
    ENROLLED(Setting.ENROLMENT, ""),
    ENTRY(Setting.ENTRY, ""),
    LAST_CLEAR(Setting.LAST_CLEAR, ""),
    SWITCH(Setting.SWITCH, ""),
    POTENTIAL(Setting.POTENTIAL_FOLLOW_UP, ""),
    AGE(Setting.AGE, ""),
    SEX(Setting.SEX, ""),
    ENDPOINT(Setting.ENDPOINT, "paramcd"),
    // Columns of the long layouts, which have no setting of their own.
    VALUE(Setting.OS, "aval|time"),
    UNIT(null, "avalu"),
    STATUS(Setting.OS_EVENT, "status|event"),
    CENSORED(Setting.OS_CENSORED, "cnsr"),
    FROM(null, "from"),
    TO(null, "to"),
    SPELL_START(null, "tstart|entry"),
    SPELL_END(null, "tstop|exit");

    public static final String UNITS = "days?|weeks?|months?|years?|hours?|seconds?|wks?|mos?|mths?|yrs?|[dwmy]";

    private final @Nullable Setting setting;
    private final Pattern names;

    Role(@Nullable Setting setting, String names) {
        this.setting = setting;
        this.names = Pattern.compile(names);
    }

    private static String time(String endpoint) {
        return "(?:time|t)?(?:" + endpoint + ")(?:time|durn|dur|duration|t)?(?:in)?(?:" + UNITS + ")?";
    }

    private static String flag(String endpoint, String words) {
        return endpoint + "(?:" + words + ")(?:01|yn|yesno)?|(?:" + words + ")" + endpoint;
    }

    boolean hasSetting() {
        return setting != null;
    }

    Setting setting() {
        return Objects.requireNonNull(setting);
    }

    boolean fits(String key) {
        return !key.isEmpty() && names.matcher(key).matches();
    }
}
