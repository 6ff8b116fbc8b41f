package org.idm.io.header;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    public Gap gap = Gap.LEFT_OUT;
    public boolean dropInvalid;
    public boolean enrolment;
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
        copy.gap = gap;
        copy.enrolment = enrolment;
        copy.dropInvalid = dropInvalid;
        copy.missing = missing;
        copy.sheet = sheet;
        copy.encoding = encoding;
        copy.decimalMark = decimalMark;
        copy.dayFirst = dayFirst;
        return copy;
    }
}
