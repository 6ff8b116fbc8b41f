package org.idm.core.path;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.idm.api.BackgroundMortality;
import org.idm.api.LifeTable;
import org.idm.api.Person;
import org.idm.core.replicate.RandomStreams;

/** Draws people from a mix, and the times at which they would die without their disease. */
final class PopulationSampler {
    private final BackgroundMortality mortality;
    private final List<Person> people;
    private final double[] upTo;

    PopulationSampler(BackgroundMortality mortality) {
        this.mortality = mortality;
        people = List.copyOf(mortality.people().keySet());
        upTo = mortality.people().values().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        for (int i = 1; i < upTo.length; i++) {
            upTo[i] += upTo[i - 1];
        }
    }

    Person person(RandomGenerator random) {
        int index = Arrays.binarySearch(upTo, random.nextDouble() * upTo[upTo.length - 1]);
        return people.get(index < 0 ? -index - 1 : index);
    }

    /** Counts from a time at which the person is alive. */
    double deathTime(Person person, double from, RandomGenerator random) {
        LifeTable table = mortality.table().forSex(person.sex());
        double left = RandomStreams.exponential(random);
        double years = 0;
        double age = person.age() + from / mortality.year();
        int last = table.firstAge() + table.yearlyHazards().length - 1;
        while (age < last && left > (Math.floor(age) + 1 - age) * table.hazard(age)) {
            double span = Math.floor(age) + 1 - age;
            left -= span * table.hazard(age);
            years += span;
            age = Math.floor(age) + 1;
        }
        return (years + left / table.hazard(age)) * mortality.year();
    }
}
