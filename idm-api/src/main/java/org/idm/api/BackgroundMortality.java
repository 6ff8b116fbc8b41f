package org.idm.api;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.idm.api.text.Text;
import org.idm.api.time.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The deaths that patients would die without their disease: a life table, laid over a mix of people. It is independent
 * of the disease's course, and ends PFS and OS alike. Immutable.
 */
public final class BackgroundMortality implements Serializable {
    private static final long serialVersionUID = 1L;

    private final LifeTable table;
    private final TimeUnit unit;
    private final TreeMap<Person, Double> people;

    private BackgroundMortality(LifeTable table, TimeUnit unit, Map<Person, Double> people) {
        this.table = table;
        this.unit = unit;
        this.people = new TreeMap<>(people);
    }

    /**
     * Returns the mortality of these people.
     *
     * @param table the population's hazards
     * @param timeUnit that of the model: days, weeks, months or years
     * @param people at least one, each with a positive weight
     * @throws InvalidInputException for another unit, or a person whom the table lacks
     */
    public static BackgroundMortality of(LifeTable table, String timeUnit, Map<Person, Double> people) {
        if (people.isEmpty() || !people.values().stream().allMatch(weight -> weight > 0 && Double.isFinite(weight))) {
            throw new InvalidInputException(
                    "background mortality needs at least one person, and a positive weight for each");
        }
        people.keySet().forEach(person -> table.forSex(person.sex()).hazard(person.age()));
        return new BackgroundMortality(
                table,
                TimeUnit.required(Optional.of(timeUnit), "a life table", InvalidInputException::invalid),
                people);
    }

    /** Returns the life table. */
    public LifeTable table() {
        return table;
    }

    /** Returns {@code days}, {@code weeks}, {@code months} or {@code years}. */
    public String timeUnit() {
        return unit.label();
    }

    /** Returns the length of a year in that unit. */
    public double year() {
        return unit.perYear;
    }

    /** Returns the people with their weights, in order. */
    public Map<Person, Double> people() {
        return Collections.unmodifiableMap(people);
    }

    boolean hasAgesOf(BackgroundMortality other) {
        return traits(Person::age).equals(other.traits(Person::age));
    }

    /** Two codes are one sex if they pick the same rates. People of no stated sex may have any. */
    boolean hasSexesOf(BackgroundMortality other) {
        Function<Person, String> sex = person -> LifeTable.spelling(person.sex());
        return other.traits(sex).equals(Set.of(""))
                || traits(sex).equals(other.traits(sex))
                || (table.sexes().size() > 1
                        && traits(person -> table.forSex(person.sex()))
                                .equals(other.traits(person -> other.table.forSex(person.sex()))));
    }

    private <T> Set<T> traits(Function<Person, T> trait) {
        return people.keySet().stream().map(trait).collect(Collectors.toSet());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BackgroundMortality that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(table, unit, people);
    }

    /** Returns the one person, or the range of ages. */
    @Override
    public String toString() {
        return "background mortality "
                + (people.size() == 1
                        ? "at " + people.firstKey()
                        : "at ages " + Text.number(people.firstKey().age()) + " to "
                                + Text.number(people.lastKey().age()))
                + ", in " + unit.label();
    }
}
