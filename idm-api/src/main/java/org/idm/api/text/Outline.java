package org.idm.api.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.idm.api.Note;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.jspecify.annotations.Nullable;

/** Results by group and model, for those who show them. */
public final class Outline {
    private final Results results;
    private final Map<String, Map<String, List<ResultRow>>> rows = new LinkedHashMap<>();
    private final List<String> measureNames;

    public Outline(Results results) {
        this.results = results;
        for (ResultRow row : results.rows()) {
            rows.computeIfAbsent(row.group(), key -> new LinkedHashMap<>())
                    .computeIfAbsent(row.model().orElse(""), key -> new ArrayList<>())
                    .add(row);
        }
        measureNames = List.of(setting("measures").orElse("").split(",", -1));
    }

    public Results results() {
        return results;
    }

    public Optional<String> setting(String name) {
        return Optional.ofNullable(results.provenance().settings().get(name));
    }

    /** Returns all groups, differences between groups included. */
    public List<String> groups() {
        return List.copyOf(rows.keySet());
    }

    public boolean isDifference(String group) {
        return setting("reference").isPresent()
                && value(group, null, "patients").isEmpty();
    }

    public List<String> models(String group) {
        return rows.getOrDefault(group, Map.of()).keySet().stream()
                .filter(model -> !model.isEmpty())
                .toList();
    }

    public List<ResultRow> rows(String group, @Nullable String model) {
        return rows.getOrDefault(group, Map.of()).getOrDefault(Objects.requireNonNullElse(model, ""), List.of());
    }

    public List<ResultRow> parameters(String group, String model) {
        return rows(group, model).stream().filter(Outline::isParameter).toList();
    }

    public static boolean isParameter(ResultRow row) {
        return Character.isDigit(row.quantity().name().charAt(0));
    }

    public boolean isMeasure(ResultRow row) {
        return measureNames.contains(row.quantity().name());
    }

    /** Returns the measures that have rows, restricted ones included. */
    public List<Quantity> measures() {
        return results.rows().stream()
                .filter(this::isMeasure)
                .map(ResultRow::quantity)
                .distinct()
                .toList();
    }

    public Optional<ResultRow> row(String group, @Nullable String model, String name) {
        return results.row(group, model, Quantity.of(name));
    }

    public OptionalDouble value(String group, @Nullable String model, String name) {
        return row(group, model, name).map(ResultRow::estimate).orElse(OptionalDouble.empty());
    }

    public long count(String group, String name) {
        return (long) value(group, null, name).orElse(0);
    }

    /** Returns the notes on one group, or with null those on the whole run. */
    public List<Note> notes(@Nullable String group) {
        return results.notes().stream()
                .filter(note -> !isWarning(note) && Objects.equals(note.group().orElse(null), group))
                .toList();
    }

    /** Returns whether a note casts doubt on all results, so that people must see it first. */
    public static boolean isWarning(Note note) {
        return note.code().equals("times-misaligned") || note.code().equals("outcomes-dropped");
    }

    public List<Note> warnings() {
        return results.notes().stream().filter(Outline::isWarning).toList();
    }

    /** Returns the summaries of a study that people are shown. */
    public List<String> studyColumns() {
        return Stream.of("truth", "mean", "bias", "sd", "rmse", "coverage")
                .filter(name ->
                        !name.equals("coverage") || !setting("ci").orElseThrow().equals("none"))
                .toList();
    }

    /** Says in words which intervals the rows carry. */
    public String intervals() {
        String method = setting("ci").orElse("none");
        if (method.equals("none")) {
            return "no intervals";
        }
        String level =
                new BigDecimal(setting("level").orElseThrow())
                                .movePointRight(2)
                                .stripTrailingZeros()
                                .toPlainString() + "% ";
        return level
                + (method.equals("delta")
                        ? "intervals by the delta method"
                        : (method.equals("bca") ? "BCa" : method) + " bootstrap intervals from "
                                + setting("resamples").orElseThrow() + " resamples, seed "
                                + results.provenance().seed().orElseThrow());
    }
}
