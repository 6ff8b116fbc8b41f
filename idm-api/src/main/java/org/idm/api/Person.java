package org.idm.api;

import java.io.Serializable;
import org.idm.api.text.Text;
import org.jspecify.annotations.Nullable;

/** What a life table needs to know of a patient. Immutable. */
public final class Person implements Serializable, Comparable<Person> {
    private static final long serialVersionUID = 1L;
    /** An age beyond this is in another unit. */
    private static final double MOST_AGE = 130;

    private final double age;
    private final String sex;

    private Person(double age, String sex) {
        this.age = age;
        this.sex = sex;
    }

    /**
     * Returns a person.
     *
     * @param age in years, at the patient's time 0; 60 is the sixtieth birthday
     * @param sex as the life table calls it, or empty if that needs none
     * @throws InvalidInputException unless the age is from 0 to 130
     */
    public static Person of(double age, String sex) {
        if (!(age >= 0 && age <= MOST_AGE)) {
            throw new InvalidInputException("an age must be from 0 to 130 years, not " + Text.number(age));
        }
        return new Person(age + 0.0, sex);
    }

    /** Returns the age in years at time 0. */
    public double age() {
        return age;
    }

    /** Returns the sex, which may be empty. */
    public String sex() {
        return sex;
    }

    /** Orders by age, and then by sex. */
    @Override
    public int compareTo(Person other) {
        return age != other.age ? Double.compare(age, other.age) : sex.compareTo(other.sex);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Person that && compareTo(that) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(age) + sex.hashCode();
    }

    /** Returns the form {@code age=60, sex=F}. */
    @Override
    public String toString() {
        return "age=" + Text.exact(age) + (sex.isEmpty() ? "" : ", sex=" + sex);
    }
}
