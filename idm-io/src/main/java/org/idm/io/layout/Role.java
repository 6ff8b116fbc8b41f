package org.idm.io.layout;

import java.util.regex.Pattern;

/** What a column can mean, with the names under which it is recognised and the option that names it. */
public enum Role {
    ID("--id", "usubjid|id|(?:subj|subject|patient|pat|pt|p)(?:id|no|number)|patient|subject"),
    PFS("--pfs", time("pfs|progressionfreesurvival")),
    PFS_EVENT("--pfs-event", flag("pfs", "event|status|flag|ind|indicator|evt|stat")),
    PFS_CENSORED("--pfs-censored", flag("pfs", "cnsr")),
    OS("--os", time("os|overallsurvival")),
    OS_EVENT("--os-event", flag("os", "event|status|flag|ind|indicator|evt|stat")),
    OS_CENSORED("--os-censored", flag("os", "cnsr")),
    PROGRESSION("--progression", ""),
    PROGRESSION_EVENT("--progression-event", ""),
    GROUP("--by", ""),
    START("--start", ""),
    ENROLLED("--enrolled", ""),
    ENTRY("--entry", ""),
    LAST_CLEAR("--last-clear", ""),
    AGE("--age", ""),
    SEX("--sex", ""),
    ENDPOINT("--endpoint", "paramcd"),
    // Columns of the long layouts, which have no option of their own.
    VALUE("--os", "aval|time"),
    UNIT("", "avalu"),
    STATUS("--os-event", "status|event"),
    CENSORED("--os-censored", "cnsr"),
    FROM("", "from"),
    TO("", "to"),
    SPELL_START("", "tstart|entry"),
    SPELL_END("", "tstop|exit");

    static final String UNITS = "days?|weeks?|months?|years?|hours?|seconds?|wks?|mos?|mths?|yrs?|[dwmy]";

    final String option;
    private final Pattern names;

    Role(String option, String names) {
        this.option = option;
        this.names = Pattern.compile(names);
    }

    private static String time(String endpoint) {
        return "(?:time|t)?(?:" + endpoint + ")(?:time|durn|dur|duration|t)?(?:in)?(?:" + UNITS + ")?";
    }

    private static String flag(String endpoint, String words) {
        return endpoint + "(?:" + words + ")(?:01|yn|yesno)?|(?:" + words + ")" + endpoint;
    }

    boolean fits(String key) {
        return !key.isEmpty() && names.matcher(key).matches();
    }
}
