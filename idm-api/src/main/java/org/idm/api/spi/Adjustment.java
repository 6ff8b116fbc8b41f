package org.idm.api.spi;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.idm.api.Covariates;
import org.idm.api.InvalidInputException;
import org.idm.api.LifeTable;
import org.idm.api.Person;
import org.idm.api.Transition;
import org.idm.api.text.Text;
import org.idm.api.time.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * How an analysis uses what it knows of the patients.
 *
 * @param chosen the covariates of those transitions that do not take all
 * @param patient whom the results describe; none for the group's own mix. With a life table it may have an age and a sex
 * @param timeUnit it matters only with a life table
 */
public record Adjustment(
        Map<Transition, List<String>> chosen,
        Covariates patient,
        @Nullable LifeTable lifeTable,
        TimeUnit timeUnit,
        Map<String, String> referenceLevels)
        implements Serializable {
    public static final String AGE = "age";
    public static final String SEX = "sex";
    public static final Adjustment DEFAULT =
            new Adjustment(Map.of(), Covariates.none(), null, TimeUnit.YEARS, Map.of());

    public Adjustment withCovariates(Transition transition, List<String> names) {
        Map<Transition, List<String>> more = new HashMap<>(chosen);
        more.put(transition, List.copyOf(names));
        return new Adjustment(Map.copyOf(more), patient, lifeTable, timeUnit, referenceLevels);
    }

    public Adjustment withReferenceLevel(String covariate, String level) {
        Map<String, String> more = new HashMap<>(referenceLevels);
        more.put(covariate, level);
        return new Adjustment(chosen, patient, lifeTable, timeUnit, Map.copyOf(more));
    }

    public Adjustment withPatient(Covariates covariates) {
        return new Adjustment(chosen, covariates, lifeTable, timeUnit, referenceLevels);
    }

    public Adjustment withLifeTable(LifeTable table, TimeUnit unit) {
        return new Adjustment(chosen, patient, table, unit, referenceLevels);
    }

    /** Returns whether it asks for nothing that an estimator of the whole group's curves would ignore. */
    public boolean isOfWholeGroup() {
        return chosen.isEmpty() && patient.names().isEmpty();
    }

    /** Returns whether it asks for nothing at all. */
    public boolean isDefault() {
        return isOfWholeGroup() && lifeTable == null && referenceLevels.isEmpty();
    }

    /** Returns the person with the age and the sex that the covariates give, and else those of the other. */
    public static Optional<Person> person(Covariates given, Optional<Person> other) {
        OptionalDouble age = given.number(AGE);
        if (given.level(AGE).isPresent()) {
            throw new InvalidInputException(
                    "an age must be a number of years, not '" + given.level(AGE).get() + "'");
        }
        String sex = given.level(SEX)
                .or(() -> given.number(SEX).stream().mapToObj(Text::exact).findFirst())
                .or(() -> other.map(Person::sex))
                .orElse("");
        return age.isPresent()
                ? Optional.of(Person.of(age.getAsDouble(), sex))
                : other.map(person -> Person.of(person.age(), sex));
    }
}
