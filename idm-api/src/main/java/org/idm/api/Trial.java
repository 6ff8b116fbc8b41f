package org.idm.api;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.idm.api.text.Typed;
import org.jspecify.annotations.Nullable;

/** The groups of a trial, with notes on how their data were read. Immutable. */
public final class Trial {
    static {
        Typed.register(Trial.class, value -> value.countOrigin, Trial::typedAs);
    }

    /** The name of the only group of a trial that is not split. */
    public static final String ALL = "all";

    private final Map<String, Cohort> groups;
    private final List<Note> notes;
    private final @Nullable String sha256;

    private final @Nullable String timeUnit;
    private final boolean dates;
    private final @Nullable Object countOrigin;

    /** If only one endpoint is known, whether that is OS. */
    private final @Nullable Boolean sole;

    private Trial(
            Map<String, Cohort> groups,
            List<Note> notes,
            @Nullable String sha256,
            @Nullable String timeUnit,
            boolean dates,
            @Nullable Object countOrigin,
            @Nullable Boolean sole) {
        this.sole = sole;
        this.countOrigin = countOrigin;
        this.dates = dates;
        this.groups = groups;
        this.notes = notes;
        this.sha256 = sha256;
        this.timeUnit = timeUnit;
    }

    /** Returns the trial with the one group {@value #ALL}. */
    public static Trial of(Cohort cohort) {
        return of(Map.of(ALL, cohort));
    }

    /**
     * Returns the trial with these groups. They are ordered by value if all names are numbers, and alphabetically
     * otherwise.
     *
     * @throws InvalidInputException if there are none
     */
    public static Trial of(Map<String, Cohort> groups) {
        if (groups.isEmpty()) {
            throw new InvalidInputException("a trial needs at least one group");
        }
        boolean numeric = groups.keySet().stream().allMatch(name -> name.matches("-?\\d+(\\.\\d+)?"));
        Comparator<String> order =
                numeric ? Comparator.comparingDouble(Double::parseDouble) : String.CASE_INSENSITIVE_ORDER;
        Map<String, Cohort> sorted = new TreeMap<>(order.thenComparing(Comparator.naturalOrder()));
        sorted.putAll(groups);
        return new Trial(
                Collections.unmodifiableMap(new LinkedHashMap<>(sorted)), List.of(), null, null, false, null, null);
    }

    /**
     * Returns the trial with the checksum of its file and the notes made while reading it.
     *
     * @param inputSha256 in hexadecimal
     * @param readingNotes in place of any earlier ones
     */
    public Trial withSource(String inputSha256, List<Note> readingNotes) {
        return new Trial(groups, List.copyOf(readingNotes), inputSha256, timeUnit, dates, countOrigin, sole);
    }

    /** Returns the trial with the name of its time unit, such as {@code days}. It labels results and converts nothing. */
    public Trial withTimeUnit(String unit) {
        return new Trial(groups, notes, sha256, unit, dates, countOrigin, sole);
    }

    /** Returns the trial as one whose {@link Patient#enrolment} times are dates. Its time unit is then days, unless it names another. */
    public Trial withDates() {
        return new Trial(groups, notes, sha256, timeUnit, true, countOrigin, sole);
    }

    /** Returns the trial as one of which only OS is known. Its patients have that as their PFS too, and only Kaplan-Meier and the comparisons of arms take it. */
    public Trial withOsAlone() {
        return new Trial(groups, notes, sha256, timeUnit, dates, countOrigin, true);
    }

    /** Returns the trial as one of which only PFS is known; see {@link #withOsAlone}. */
    public Trial withPfsAlone() {
        return new Trial(groups, notes, sha256, timeUnit, dates, countOrigin, false);
    }

    /** Returns whether PFS is known. */
    public boolean hasPfs() {
        return sole == null || !sole;
    }

    /** Returns whether OS is known. */
    public boolean hasOs() {
        return sole == null || sole;
    }

    private Trial typedAs(Object countOrigin) {
        return new Trial(groups, notes, sha256, timeUnit, dates, countOrigin, sole);
    }

    /** Returns whether the patients' times of enrolment are dates. */
    public boolean hasDates() {
        return dates;
    }

    /** Returns the name of the time unit, if it is known. */
    public Optional<String> timeUnit() {
        return Optional.ofNullable(timeUnit);
    }

    /** Returns the cohorts by group name, in order. */
    public Map<String, Cohort> groups() {
        return groups;
    }

    /** Returns the notes made while reading. */
    public List<Note> notes() {
        return notes;
    }

    /** Returns the SHA-256 of the file, in hexadecimal, if the trial came from one. */
    public Optional<String> sha256() {
        return Optional.ofNullable(sha256);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Trial that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(
                groups,
                notes,
                sha256(),
                timeUnit(),
                dates,
                Optional.ofNullable(countOrigin),
                Optional.ofNullable(sole));
    }

    /** Returns the groups with their counts. */
    @Override
    public String toString() {
        return groups.entrySet().stream()
                .map(group -> group.getKey() + " (" + group.getValue() + ")")
                .collect(Collectors.joining(", "));
    }
}
