package org.idm.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.idm.api.text.Text;
import org.jspecify.annotations.Nullable;

/** The long table that every command produces, with its notes and provenance. Immutable. */
public final class Results {

    private final Provenance provenance;
    private final Wording wording;
    private final List<Note> notes;
    private final Map<List<Object>, ResultRow> rows;
    private final Map<String, Map<String, ModelSpec>> models = new LinkedHashMap<>();

    private final Map<String, Map<String, List<Covariance>>> covariances = new LinkedHashMap<>();

    private Results(Builder builder, Provenance provenance, Wording wording) {
        builder.covariances.forEach(
                (group, byModel) -> covariances.put(group, Collections.unmodifiableMap(new LinkedHashMap<>(byModel))));
        this.wording = wording;
        this.provenance = provenance;
        this.notes = List.copyOf(builder.notes);
        this.rows = new LinkedHashMap<>(builder.rows);
        String unit = provenance.settings().get("time_unit");
        builder.models.forEach((group, specs) -> {
            Map<String, ModelSpec> inUnit = new LinkedHashMap<>(specs);
            inUnit.replaceAll((model, spec) -> unit == null ? spec : spec.withTimeUnit(unit));
            models.put(group, Collections.unmodifiableMap(inUnit));
        });
    }

    /** Returns an empty builder. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the same rows, notes and models with another provenance. */
    public Results withProvenance(Provenance other) {
        return new Results(copy(), other, wording);
    }

    /** Returns the same results, whose notes name settings in this way, also when they are written. */
    public Results in(Wording other) {
        Builder builder = copy();
        builder.notes.replaceAll(note -> note.withContent(note.content().in(other)));
        builder.rows.replaceAll((key, row) -> row.in(other));
        return new Results(builder, provenance, other);
    }

    /** Returns how the notes name settings. */
    public Wording wording() {
        return wording;
    }

    private Builder copy() {
        Builder builder = new Builder();
        builder.notes.addAll(notes);
        builder.rows.putAll(rows);
        builder.models.putAll(models);
        builder.covariances.putAll(covariances);
        return builder;
    }

    /** Returns what produced the results. */
    public Provenance provenance() {
        return provenance;
    }

    /** Returns the notes. */
    public List<Note> notes() {
        return notes;
    }

    /** Returns all rows, in order. */
    public List<ResultRow> rows() {
        return List.copyOf(rows.values());
    }

    /**
     * Returns the row with this key, if there is one. The model is null for counts.
     *
     * @param group a level, {@code all}, or a difference
     * @param model as it was typed, or null for a count
     * @param quantity what is estimated
     */
    public Optional<ResultRow> row(String group, @Nullable String model, Quantity quantity) {
        return Optional.ofNullable(rows.get(key(group, model, quantity)));
    }

    private static List<Object> key(String group, @Nullable String model, Quantity quantity) {
        return List.of(group, Optional.ofNullable(model), quantity);
    }

    /** Returns the hazards behind the parametric rows, by group and then by model. They know the time unit of the results. */
    public Map<String, Map<String, ModelSpec>> models() {
        return Collections.unmodifiableMap(models);
    }

    /**
     * Returns the covariances of the fitted parameters, by group and then by model: one, or for a partitioned model one for each curve. A flat
     * likelihood gives none, and nor do three hazards from unlinked endpoints, or times that are adjusted for switching.
     */
    public Map<String, Map<String, List<Covariance>>> covariances() {
        return Collections.unmodifiableMap(covariances);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Results that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(provenance, notes, rows(), models, covariances);
    }

    /** Returns the numbers of rows and notes, and the provenance. */
    @Override
    public String toString() {
        return Text.count(rows.size(), "row") + " and " + Text.count(notes.size(), "note") + " from " + provenance;
    }

    /** Collects rows, notes and models. */
    public static final class Builder {
        private final List<Note> notes = new ArrayList<>();
        private final Map<List<Object>, ResultRow> rows = new LinkedHashMap<>();
        private final Map<String, Map<String, ModelSpec>> models = new LinkedHashMap<>();

        private final Map<String, Map<String, List<Covariance>>> covariances = new LinkedHashMap<>();

        private Builder() {}

        /**
         * Adds a row.
         *
         * @throws InvalidInputException if one with the same group, model and quantity is there
         */
        public Builder add(ResultRow row) {
            if (rows.putIfAbsent(key(row.group(), row.model().orElse(null), row.quantity()), row) != null) {
                throw new InvalidInputException("two results would be called " + row.quantity() + " in group '"
                        + row.group() + "'; rename the group or the measure");
            }
            return this;
        }

        /** Adds a note. */
        public Builder add(Note note) {
            notes.add(note);
            return this;
        }

        /**
         * Records the hazards of a group's model.
         *
         * @param group a level, {@code all}, or a difference
         * @param model as it was typed, or null for a count
         * @param spec the hazards
         */
        public Builder add(String group, String model, ModelSpec spec) {
            models.computeIfAbsent(group, key -> new LinkedHashMap<>()).put(model, spec);
            return this;
        }

        /**
         * Records a covariance of a group's model.
         *
         * @param group a level, or {@code all}
         * @param model as it was typed
         * @param covariance of the whole model, or of one curve
         */
        public Builder addCovariance(String group, String model, Covariance covariance) {
            covariances
                    .computeIfAbsent(group, key -> new LinkedHashMap<>())
                    .merge(
                            model,
                            List.of(covariance),
                            (earlier, more) -> Stream.concat(earlier.stream(), more.stream())
                                    .toList());
            return this;
        }

        /** Records the hazards and the covariances of other results. */
        public Builder addModelsOf(Results other) {
            other.models.forEach((group, specs) -> specs.forEach((model, spec) -> add(group, model, spec)));
            other.covariances.forEach((group, byModel) ->
                    byModel.forEach((model, all) -> all.forEach(one -> addCovariance(group, model, one))));
            return this;
        }

        /** Returns the results. */
        public Results build(Provenance provenance) {
            return new Results(this, provenance, Wording.java());
        }
    }
}
