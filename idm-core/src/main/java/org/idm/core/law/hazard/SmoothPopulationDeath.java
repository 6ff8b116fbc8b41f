package org.idm.core.law.hazard;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.idm.api.BackgroundMortality;
import org.idm.api.Hazard;
import org.idm.api.LifeTable;
import org.idm.api.Person;

/**
 * A {@link PopulationDeath} without birthdays, for a rough resample: its integrals then need a tenth of the panels. The cumulative hazard is a cubic
 * between whole years, and each age is shared between the two nearest whole ones. See "Rough resamples" in docs/numerics.md.
 */
final class SmoothPopulationDeath implements Hazard {
    /** The years end where the cumulative hazard passes this, and the last hazard goes on. */
    private static final double ALL_DEAD = 25;

    private static final int MOST_YEARS = 150;
    /** The oldest age is dropped once it is this share of the survivors. */
    private static final double GONE = 1e-7;

    private final double year;
    /** H at each whole year, and the hazard by the year there. */
    private final double[] cumulative;

    private final double[] rates;

    /** Those of one sex, with their shares by whole age at the start. */
    private static final class OfOneSex {
        final LifeTable table;
        final double[] hazards;
        final double[] surviving;
        final double[] shares;
        int youngest = Integer.MAX_VALUE;
        int oldest;

        OfOneSex(LifeTable table) {
            this.table = table;
            hazards = table.yearlyHazards();
            surviving = new double[hazards.length];
            for (int age = 0; age < surviving.length; age++) {
                surviving[age] = Math.exp(-Math.min(ALL_DEAD, hazards[age]));
            }
            shares = new double[hazards.length + 1];
        }

        void add(Person person, double weight) {
            double age = Math.min(person.age() - table.firstAge(), hazards.length - 1);
            int whole = (int) age;
            shares[whole] += weight * (whole + 1 - age);
            shares[whole + 1] += weight * (age - whole);
            youngest = Math.min(youngest, whole);
            oldest = Math.max(oldest, age > whole ? whole + 1 : whole);
        }

        /** Lets a year pass, and returns the share that is left. */
        double outlive(int years) {
            double left = 0;
            double[] alive = shares;
            double[] chances = surviving;
            int last = chances.length - 1;
            for (int age = youngest, to = oldest; age <= to; age++) {
                alive[age] *= chances[age + years < last ? age + years : last];
                left += alive[age];
            }
            while (oldest > youngest && alive[oldest] < GONE * left) {
                oldest--;
            }
            return left;
        }
    }

    SmoothPopulationDeath(BackgroundMortality mortality) {
        year = mortality.year();
        Map<String, OfOneSex> bySex = new TreeMap<>();
        double all = 0;
        for (Map.Entry<Person, Double> person : mortality.people().entrySet()) {
            bySex.computeIfAbsent(
                            person.getKey().sex(),
                            sex -> new OfOneSex(mortality.table().forSex(sex)))
                    .add(person.getKey(), person.getValue());
            all += person.getValue();
        }
        OfOneSex[] sexes = bySex.values().toArray(OfOneSex[]::new);
        double[] found = new double[MOST_YEARS + 1];
        int years = 0;
        while (years < MOST_YEARS && (found[years] < ALL_DEAD || years < 2)) {
            double left = 0;
            for (OfOneSex sex : sexes) {
                left += sex.outlive(years);
            }
            found[++years] = Math.log(all / left);
        }
        cumulative = Arrays.copyOf(found, years + 1);
        rates = new double[years + 1];
        for (int j = 0; j <= years; j++) {
            double before = found[Math.max(1, j)] - found[Math.max(1, j) - 1];
            double after = j == years ? before : found[j + 1] - found[j];
            // The harmonic mean keeps each cubic rising (Fritsch and Butland 1984).
            rates[j] = before > 0 && after > 0 ? 2 * before * after / (before + after) : 0;
        }
    }

    @Override
    public double hazard(double t) {
        double years = t / year;
        int j = (int) years;
        if (j >= rates.length - 1) {
            return rates[rates.length - 1] / year;
        }
        double x = years - j;
        return ((1 - x) * (1 - 3 * x) * rates[j]
                        + x * (3 * x - 2) * rates[j + 1]
                        + 6 * x * (1 - x) * (cumulative[j + 1] - cumulative[j]))
                / year;
    }

    @Override
    public double cumulativeHazard(double t) {
        double years = t / year;
        int last = rates.length - 1;
        int j = (int) years;
        if (j >= last) {
            return cumulative[last] + (years - last) * rates[last];
        }
        double x = years - j;
        return cumulative[j]
                + x
                        * ((1 - x) * ((1 - x) * rates[j] - x * rates[j + 1])
                                + x * (3 - 2 * x) * (cumulative[j + 1] - cumulative[j]));
    }

    @Override
    public OptionalDouble tailIndex() {
        return OptionalDouble.of(Double.POSITIVE_INFINITY);
    }
}
