package org.idm.api;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.jspecify.annotations.Nullable;

/** The PFS and the OS of each arm of a trial, with no way to tell which two belong to one patient, as published curves give them. Immutable. */
public final class UnlinkedTrial {
    private static final String INVALID_DATA = "invalid-data";
    private static final String INVALID_VALUE = "invalid-value";
    private static final String UNKNOWN_NAME = "unknown-name";

    private final Map<String, ArmOutcomes> pfs;
    private final Map<String, ArmOutcomes> os;
    private final Map<String, Double> directDeaths;
    private final List<Note> notes;
    private final @Nullable String sha256;
    private final @Nullable String timeUnit;

    private UnlinkedTrial(
            Map<String, ArmOutcomes> pfs,
            Map<String, ArmOutcomes> os,
            Map<String, Double> directDeaths,
            List<Note> notes,
            @Nullable String sha256,
            @Nullable String timeUnit) {
        this.pfs = pfs;
        this.os = os;
        this.directDeaths = directDeaths;
        this.notes = notes;
        this.sha256 = sha256;
        this.timeUnit = timeUnit;
    }

    /**
     * Returns the trial with these outcomes.
     *
     * @throws InvalidInputException unless each names its endpoint, and each arm has PFS once and OS once
     */
    public static UnlinkedTrial of(List<ArmOutcomes> outcomes) {
        Map<String, ArmOutcomes> pfs = new LinkedHashMap<>();
        Map<String, ArmOutcomes> os = new LinkedHashMap<>();
        require(INVALID_DATA, !outcomes.isEmpty(), "a trial needs at least one group");
        for (ArmOutcomes some : outcomes) {
            String endpoint = some.endpoint()
                    .orElseThrow(() -> refusal(INVALID_DATA, "the " + some + " must be named as PFS or as OS"));
            require(
                    INVALID_DATA,
                    (endpoint.equals("OS") ? os : pfs).put(some.arm(), some) == null,
                    "the group '" + Text.shortened(some.arm()) + "' has its " + endpoint + " twice");
        }
        for (ArmOutcomes some : outcomes) {
            require(
                    INVALID_DATA,
                    pfs.containsKey(some.arm()) && os.containsKey(some.arm()),
                    "the group '" + Text.shortened(some.arm()) + "' has no "
                            + (os.containsKey(some.arm()) ? "PFS" : "OS") + ", and each needs both endpoints");
        }
        return new UnlinkedTrial(pfs, os, Map.of(), List.of(), null, null);
    }

    /**
     * Returns the trial in which so many of all PFS events were deaths. The arms share them by their PFS events, unrounded.
     *
     * @param total 0 or more
     * @throws InvalidInputException if an arm's share exceeds its PFS events or its deaths
     */
    public UnlinkedTrial withDirectDeaths(int total) {
        double events = pfs.values().stream().mapToInt(ArmOutcomes::events).sum();
        require(
                INVALID_VALUE,
                total >= 0 && total <= events,
                Setting.DIRECT_DEATHS,
                " must be from 0 to the " + Text.count((long) events, "PFS event") + ", not " + total);
        UnlinkedTrial trial = this;
        for (String arm : pfs.keySet()) {
            double share = total == 0 ? 0 : (double) total * pfs(arm).events() / events;
            require(
                    INVALID_VALUE,
                    pfs.size() == 1 || share <= os(arm).events(),
                    "shared by PFS events, ",
                    Setting.DIRECT_DEATHS,
                    " gives " + Text.shortened(arm) + " more than its " + Text.count(os(arm).events(), "death")
                            + "; give a count for each arm");
            trial = trial.with(arm, share);
        }
        return trial;
    }

    /**
     * Returns the trial in which so many of one arm's PFS events were deaths.
     *
     * @param arm one of {@link #arms}
     * @param count 0 or more
     * @throws InvalidInputException for an unknown arm, or a count above its PFS events or its deaths
     */
    public UnlinkedTrial withDirectDeaths(String arm, int count) {
        require(
                UNKNOWN_NAME,
                pfs.containsKey(arm),
                Setting.DIRECT_DEATHS,
                " names '" + Text.shortened(arm) + "', which is not a group; " + Text.choices(arm, arms()));
        return with(arm, count);
    }

    private UnlinkedTrial with(String arm, double count) {
        require(
                INVALID_VALUE,
                count >= 0 && count <= Math.min(pfs(arm).events(), os(arm).events()),
                Setting.DIRECT_DEATHS,
                " gives " + Text.number(count) + " to " + (arm.equals(Trial.ALL) ? "a trial" : Text.shortened(arm))
                        + " with " + Text.count(pfs(arm).events(), "PFS event") + " and "
                        + Text.count(os(arm).events(), "death") + "; it counts the PFS events that were deaths");
        Map<String, Double> counts = new HashMap<>(directDeaths);
        counts.put(arm, count);
        return new UnlinkedTrial(pfs, os, counts, notes, sha256, timeUnit);
    }

    /** Returns the trial with the name of its time unit, such as {@code months}. It labels results and converts nothing. */
    public UnlinkedTrial withTimeUnit(String unit) {
        return new UnlinkedTrial(pfs, os, directDeaths, notes, sha256, unit);
    }

    /**
     * Returns the trial with the checksum of its file and the notes made while reading it.
     *
     * @param inputSha256 in hexadecimal
     * @param readingNotes in place of any earlier ones
     */
    public UnlinkedTrial withSource(String inputSha256, List<Note> readingNotes) {
        return new UnlinkedTrial(pfs, os, directDeaths, List.copyOf(readingNotes), inputSha256, timeUnit);
    }

    /** Returns the names of the arms, in the order in which they were given. */
    public List<String> arms() {
        return List.copyOf(pfs.keySet());
    }

    /** Returns the PFS of one of the {@link #arms}. */
    public ArmOutcomes pfs(String arm) {
        return known(pfs, arm);
    }

    /** Returns the OS of one of the {@link #arms}. */
    public ArmOutcomes os(String arm) {
        return known(os, arm);
    }

    private ArmOutcomes known(Map<String, ArmOutcomes> byArm, String arm) {
        return Optional.ofNullable(byArm.get(arm))
                .orElseThrow(() ->
                        refusal(UNKNOWN_NAME, "the trial has no group '" + arm + "'; " + Text.choices(arm, arms())));
    }

    /** Returns how many of an arm's PFS events were deaths, if that was given. */
    public OptionalDouble directDeaths(String arm) {
        Double count = directDeaths.get(arm);
        return count == null ? OptionalDouble.empty() : OptionalDouble.of(count);
    }

    /** Returns the name of the time unit, if it is known. */
    public Optional<String> timeUnit() {
        return Optional.ofNullable(timeUnit);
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
        return other instanceof UnlinkedTrial that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(pfs, os, directDeaths, notes, sha256(), timeUnit());
    }

    /** Returns the arms with their events. */
    @Override
    public String toString() {
        return arms().stream()
                .map(arm -> arm + " (" + Text.count(pfs(arm).events(), "PFS event") + ", "
                        + Text.count(os(arm).events(), "death") + ")")
                .collect(Collectors.joining(", "));
    }

    private static InvalidInputException refusal(String code, Object... parts) {
        return InvalidInputException.of(code, Message.of(parts));
    }

    private static void require(String code, boolean condition, Object... parts) {
        if (!condition) {
            throw refusal(code, parts);
        }
    }
}
