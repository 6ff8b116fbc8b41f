package org.idm.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * A population's yearly hazard of death by age, for everyone or by sex. It is constant from one birthday up to the next,
 * and the last one goes on. Immutable.
 */
public final class LifeTable implements Serializable {
    private static final long serialVersionUID = 1L;
    /** At the highest ages the raw rates of small populations reach about 6. More are rates per thousand. */
    private static final double MOST_HAZARD = 10;

    private static final int MOST_AGE = 200;
    private static final Pattern MALE = Pattern.compile("m|males?|m[ae]n|männer|männlich|hommes?|hombres?");
    private static final Pattern FEMALE =
            Pattern.compile("[fw]|females?|wom[ae]n|frauen|weiblich|femmes?|mujer(?:es)?");

    private final int firstAge;
    private final double[] hazards;
    private final TreeMap<String, LifeTable> bySex;

    private LifeTable(int firstAge, double[] hazards, Map<String, LifeTable> bySex) {
        this.firstAge = firstAge;
        this.hazards = hazards;
        this.bySex = new TreeMap<>(bySex);
    }

    /**
     * Returns the table that holds for everyone.
     *
     * @param firstAge in years, 0 or more
     * @param yearlyHazards one for each year of age from that on; for a yearly probability q it is −log(1 − q)
     * @throws InvalidInputException unless each is from 0 to 10, and the last is above 0
     */
    public static LifeTable of(int firstAge, double... yearlyHazards) {
        double[] copy = yearlyHazards.clone();
        if (firstAge < 0 || copy.length == 0 || copy.length > MOST_AGE - firstAge) {
            throw new InvalidInputException("a life table needs ages from 0 to " + MOST_AGE);
        }
        for (int i = 0; i < copy.length; i++) {
            if (!(copy[i] >= 0 && copy[i] <= MOST_HAZARD) || (copy[i] == 0 && i == copy.length - 1)) {
                throw new InvalidInputException(
                        "the yearly hazard at age " + (firstAge + i) + " is " + Text.number(copy[i])
                                + "; it must be from 0 to 10, not per thousand, and the last must be above 0");
            }
        }
        return new LifeTable(firstAge, copy, Map.of());
    }

    /**
     * Returns the table with one for each sex.
     *
     * @throws InvalidInputException if there is none, or one is itself by sex
     */
    public static LifeTable bySex(Map<String, LifeTable> tables) {
        if (tables.isEmpty() || tables.values().stream().anyMatch(table -> !table.bySex.isEmpty())) {
            throw new InvalidInputException("a life table by sex needs one plain table for each sex");
        }
        return new LifeTable(0, new double[0], tables);
    }

    /**
     * Returns the table with each hazard multiplied, as by a standardised mortality ratio. A yearly hazard stays at most 10.
     *
     * @param ratio above 0
     * @throws InvalidInputException for any other
     */
    public LifeTable times(double ratio) {
        if (!(ratio > 0 && Double.isFinite(ratio))) {
            throw new InvalidInputException("a ratio of hazards must be above 0, not " + ratio);
        }
        Map<String, LifeTable> multiplied = new TreeMap<>(bySex);
        multiplied.replaceAll((sex, table) -> table.times(ratio));
        return new LifeTable(
                firstAge,
                Arrays.stream(hazards)
                        .map(hazard -> Math.min(MOST_HAZARD, ratio * hazard))
                        .toArray(),
                multiplied);
    }

    /** Returns the sexes, or none for a table that holds for everyone. */
    public List<String> sexes() {
        return List.copyOf(bySex.keySet());
    }

    /**
     * Returns the table of one sex. Case does not matter, and words such as {@code F}, {@code female} and {@code women} are
     * the same; numeric codes must agree. An empty text is an unknown sex, which a table for everyone or of one sex serves.
     *
     * @throws InvalidInputException if the table lacks it
     */
    public LifeTable forSex(String sex) {
        if (bySex.isEmpty()) {
            return this;
        }
        LifeTable exact =
                sex.isEmpty() && bySex.size() == 1 ? bySex.firstEntry().getValue() : bySex.get(sex);
        return exact != null
                ? exact
                : bySex.entrySet().stream()
                        .filter(table -> spelling(table.getKey()).equals(spelling(sex)))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElseThrow(() -> sex.isEmpty()
                                ? InvalidInputException.invalid(
                                        "the life table is by sex (" + Text.list(sexes()) + ")",
                                        Advice.of(
                                                "; give the sex with ",
                                                Setting.SEX.is("COLUMN"),
                                                " or ",
                                                Setting.PATIENT.is("sex=...")))
                                : InvalidInputException.invalid(
                                        "the life table lacks the sex '" + Text.shortened(sex) + "'; it has "
                                                + Text.list(sexes()),
                                        Advice.of(
                                                ". Name its tables as the data do, as in ",
                                                Setting.LIFE_TABLE_SEXES.is(Text.shortened(sex) + "="
                                                        + Text.shortened(bySex.firstKey())))));
    }

    static String spelling(String sex) {
        String key = sex.strip().toLowerCase(Locale.ROOT).replaceAll("^(\\d+)\\.0+$", "$1");
        return MALE.matcher(key).matches() ? "m" : FEMALE.matcher(key).matches() ? "f" : key;
    }

    /** Returns the first age. Like the methods below, it throws as {@link #forSex} does for a table of several sexes. */
    public int firstAge() {
        return forSex("").firstAge;
    }

    /** Returns the hazard for each year of age from the first. */
    public double[] yearlyHazards() {
        return forSex("").hazards.clone();
    }

    /**
     * Returns the yearly hazard at an age.
     *
     * @param age in years
     * @throws InvalidInputException if the table starts later
     */
    public double hazard(double age) {
        LifeTable table = forSex("");
        if (!(age >= table.firstAge)) {
            throw new InvalidInputException(
                    "the life table starts at age " + table.firstAge + ", and a patient is " + Text.number(age));
        }
        return table.hazards[(int) Math.min(table.hazards.length - 1, age - table.firstAge)];
    }

    /**
     * Returns the integral of the hazard.
     *
     * @param age where it starts, in years
     * @param years over how many it runs, 0 or more
     * @throws InvalidInputException if the table starts later
     */
    public double cumulativeHazard(double age, double years) {
        LifeTable table = forSex("");
        double sum = 0;
        double left = years;
        double now = age;
        while (left > 0) {
            double span =
                    now >= table.firstAge + table.hazards.length - 1 ? left : Math.min(left, Math.floor(now) + 1 - now);
            sum += span * table.hazard(now);
            left -= span;
            now = Math.floor(now) + 1;
        }
        return sum;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LifeTable that
                && firstAge == that.firstAge
                && Arrays.equals(hazards, that.hazards)
                && bySex.equals(that.bySex);
    }

    @Override
    public int hashCode() {
        return Objects.hash(firstAge, Arrays.hashCode(hazards), bySex);
    }

    /** Returns the ages, and any sexes. */
    @Override
    public String toString() {
        return bySex.isEmpty()
                ? "ages " + firstAge + " to " + (firstAge + hazards.length - 1)
                : bySex.entrySet().stream()
                        .map(table -> table.getValue() + " for sex " + table.getKey())
                        .collect(Collectors.joining(", "));
    }
}
