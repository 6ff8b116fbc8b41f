package org.idm.io.header;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Fact;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.io.table.MissingTexts;
import org.jspecify.annotations.Nullable;

/** The choices for reading a trial. Whoever hands one out hands out a copy. */
public final class ReadOptions {
    public final Map<Role, String> columns = new EnumMap<>(Role.class);
    /** The endpoint codes, under the roles PFS, PROGRESSION and OS. */
    public final Map<Role, String> codes = new EnumMap<>(Role.class);

    /** Each with all its readings. */
    public final List<List<Condition>> filters = new ArrayList<>();

    public final Map<String, List<String>> labels = new LinkedHashMap<>();
    public List<String> covariates = List.of();
    public List<String> eventValues = List.of();

    /** The columns of the patients' baseline, by the setting that they are for. */
    public final Map<Setting, List<String>> baseline = new EnumMap<>(Setting.class);

    public boolean oneEndpoint;

    /** If no patient links the endpoints, the one whose rows are read. */
    public @Nullable Endpoint unlinked;

    public @Nullable Gap gap;
    /** Between scans. */
    public @Nullable Double spacing;

    public boolean dropInvalid;
    public boolean enrolment;

    /** The data cut, from which each patient's potential follow-up follows. */
    public Fact.@Nullable Cut cut;

    /** Each is a column, or a column with a value; by the setting that names it. */
    public final Map<Setting, List<String>> departures = new EnumMap<>(Setting.class);

    public @Nullable MissingTexts missing;
    public @Nullable String sheet;
    public @Nullable Charset encoding;
    public @Nullable Character decimalMark;
    public @Nullable Boolean dayFirst;

    public ReadOptions copy() {
        ReadOptions copy = new ReadOptions();
        copy.columns.putAll(columns);
        copy.codes.putAll(codes);
        copy.filters.addAll(filters);
        copy.labels.putAll(labels);
        copy.covariates = covariates;
        copy.eventValues = eventValues;
        copy.baseline.putAll(baseline);
        copy.oneEndpoint = oneEndpoint;
        copy.unlinked = unlinked;
        copy.gap = gap;
        copy.spacing = spacing;
        copy.enrolment = enrolment;
        copy.cut = cut;
        copy.departures.putAll(departures);
        copy.dropInvalid = dropInvalid;
        copy.missing = missing;
        copy.sheet = sheet;
        copy.encoding = encoding;
        copy.decimalMark = decimalMark;
        copy.dayFirst = dayFirst;
        return copy;
    }

    /** Refuses what describes a patient beyond one time and its flag. */
    private void requireNoLink() {
        Stream.of(
                        Stream.of(
                                        Role.PROGRESSION,
                                        Role.PROGRESSION_EVENT,
                                        Role.ENTRY,
                                        Role.LAST_CLEAR,
                                        Role.AGE,
                                        Role.SEX,
                                        Role.ENROLLED,
                                        Role.SWITCH)
                                .filter(columns::containsKey)
                                .map(Role::setting),
                        Stream.of(Setting.PROGRESSION_CODE).filter(setting -> codes.containsKey(Role.PROGRESSION)),
                        Stream.of(Setting.COVARIATES).filter(setting -> !covariates.isEmpty()),
                        Stream.of(Setting.ASSESSMENTS_EVERY).filter(setting -> spacing != null),
                        Stream.of(Setting.AFTER_PFS_CENSORING).filter(setting -> gap != null),
                        baseline.keySet().stream()
                                .filter(setting -> !baseline.getOrDefault(setting, List.of())
                                        .isEmpty()))
                .flatMap(settings -> settings)
                .findFirst()
                .ifPresent(setting -> {
                    throw Refusal.UNSUPPORTED.of(
                            setting,
                            " needs more of each patient than one time, so it does not go with ",
                            Setting.UNLINKED,
                            setting == Setting.AGE || setting == Setting.SEX
                                    ? Advice.of(
                                            "; give a life table one patient, as in ",
                                            Setting.PATIENT.is("age=60,sex=F"))
                                    : "");
                });
    }

    public void requireConsistent() {
        if (unlinked != null) {
            requireNoLink();
        }
        Refusal.CONFLICT.unless(
                cut == null || !columns.containsKey(Role.POTENTIAL),
                Setting.CUT,
                " stands in for ",
                Setting.POTENTIAL_FOLLOW_UP,
                "; give one of the two");
        Refusal.MISSING_SETTING.unless(
                columns.containsKey(Role.SWITCH) || (cut == null && !columns.containsKey(Role.POTENTIAL)),
                cut != null ? Setting.CUT : Setting.POTENTIAL_FOLLOW_UP,
                " serves only to recensor, so it goes with ",
                Setting.SWITCH);
        if (spacing != null) {
            Refusal.CONFLICT.unless(
                    !columns.containsKey(Role.LAST_CLEAR),
                    Setting.ASSESSMENTS_EVERY,
                    " stands in for ",
                    Setting.LAST_CLEAR,
                    "; give one of the two");
            Refusal.CONFLICT.unless(
                    gap == null || gap == Gap.MAY_HIDE_PROGRESSION,
                    Setting.ASSESSMENTS_EVERY,
                    " implies ",
                    Setting.AFTER_PFS_CENSORING.is("unknown"),
                    "; leave out the other rule");
        }
    }

    /** Returns what follows a censored PFS. */
    public Gap afterCensoring() {
        return gap != null ? gap : spacing != null ? Gap.MAY_HIDE_PROGRESSION : Gap.LEFT_OUT;
    }
}
