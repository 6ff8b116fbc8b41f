package org.idm.core.law.hazard;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.idm.api.BackgroundMortality;
import org.idm.api.Hazard;
import org.idm.api.LifeTable;
import org.idm.api.Note;
import org.idm.api.Person;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.NearOne;

/**
 * The hazard of the population's death time D for a mix of people: (19) in docs/numerics.md. Between two of their
 * birthdays its survival is a sum of exponentials, which is kept as one Taylor polynomial.
 */
public final class PopulationDeath implements Hazard {
    /** Tables to age 100 stay well below this share. */
    private static final double FEW_OUTLIVE = 0.1;

    /** With more different birthdays in a year, each age is split between the two nearest whole months. */
    private static final int MONTHS = 12;
    /** Parts of a year that agree this well are one birthday. */
    private static final double SAME_DAY = 1e-9;
    /** The series ends with a term this small. */
    private static final double LAST_TERM = 1e-17;

    private static final double LAST_TERM_IN_RESAMPLE = 1e-11;

    private final double year;
    /** Of each piece: its start in years, H there, and the coefficients of its survival from there on. */
    private final double[] starts;

    private final double[] before;
    private final double[][] series;
    /** After the last start, the shares of those still alive by their last hazard. */
    private final double[] lastRates;

    private final double[] lastShares;
    private final double[] breakpoints;
    private final double piecesPerTime;

    private PopulationDeath(BackgroundMortality mortality) {
        year = mortality.year();
        List<Person> people = List.copyOf(mortality.people().keySet());
        Map<String, double[]> bySex = new HashMap<>();
        double[][] tables = new double[people.size()][];
        double[] ages = new double[tables.length];
        double last = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < ages.length; k++) {
            Person person = people.get(k);
            LifeTable table = mortality.table().forSex(person.sex());
            tables[k] = bySex.computeIfAbsent(person.sex(), sex -> table.yearlyHazards());
            ages[k] = person.age() - table.firstAge();
            last = Math.max(last, tables[k].length - 1 - ages[k]);
        }
        double end = last;
        double[] birthdays = birthdays(people);
        piecesPerTime = birthdays.length / year;
        starts = DoubleStream.concat(
                        DoubleStream.of(0),
                        IntStream.rangeClosed(0, (int) end)
                                .boxed()
                                .flatMapToDouble(
                                        years -> Arrays.stream(birthdays).map(first -> first + years))
                                .filter(t -> t < end + SAME_DAY))
                .toArray();
        before = new double[starts.length];
        series = new double[starts.length - 1][];
        double[] shares = mortality.people().values().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        normalise(shares);
        double[] rates = new double[shares.length];
        for (int piece = 0; piece < starts.length; piece++) {
            double span = piece < series.length ? starts[piece + 1] - starts[piece] : 1;
            double middle = starts[piece] + span / 2;
            for (int k = 0; k < rates.length; k++) {
                rates[k] = tables[k][Math.min(tables[k].length - 1, (int) (ages[k] + middle))];
            }
            if (piece < series.length) {
                series[piece] = taylor(shares, rates, span);
                for (int k = 0; k < rates.length; k++) {
                    shares[k] *= Math.exp(-rates[k] * span);
                }
                before[piece + 1] = before[piece] - Math.log(normalise(shares));
            }
        }
        Map<Double, Double> byRate = new TreeMap<>();
        IntStream.range(0, rates.length)
                .filter(k -> shares[k] > 0)
                .forEach(k -> byRate.merge(rates[k], shares[k], Double::sum));
        lastRates = byRate.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        lastShares = byRate.values().stream().mapToDouble(Double::doubleValue).toArray();
        breakpoints = Arrays.stream(starts).skip(1).map(t -> t * year).toArray();
    }

    public static Hazard of(BackgroundMortality mortality) {
        if (Accuracy.isRough()) {
            return new SmoothPopulationDeath(mortality);
        }
        return new PopulationDeath(hasManyBirthdays(mortality.people().keySet()) ? byMonths(mortality) : mortality);
    }

    public static boolean hasManyBirthdays(Collection<Person> people) {
        return birthdays(people).length > MONTHS;
    }

    /** Returns the mix with each weight shared between the whole months around its age, so that the mean age stays. */
    public static BackgroundMortality byMonths(BackgroundMortality mortality) {
        Map<Person, Double> split = new HashMap<>();
        mortality.people().forEach((person, weight) -> {
            double below = Math.floor(person.age() * MONTHS);
            double above = person.age() * MONTHS - below;
            split.merge(Person.of(below / MONTHS, person.sex()), weight * (1 - above), Double::sum);
            if (above > 0) {
                split.merge(Person.of((below + 1) / MONTHS, person.sex()), weight * above, Double::sum);
            }
        });
        return BackgroundMortality.of(mortality.table(), mortality.timeUnit(), split);
    }

    /** Returns the different times of the first birthday, ascending in (0, 1]. */
    private static double[] birthdays(Collection<Person> people) {
        double[] all = people.stream()
                .mapToDouble(person -> Math.floor(person.age() + SAME_DAY) + 1 - person.age())
                .sorted()
                .toArray();
        return IntStream.range(0, all.length)
                .filter(i -> i == 0 || all[i] - all[i - 1] > SAME_DAY)
                .mapToDouble(i -> all[i])
                .toArray();
    }

    private static double normalise(double[] shares) {
        double sum = 0;
        for (double share : shares) {
            sum += share;
        }
        for (int k = 0; k < shares.length; k++) {
            shares[k] /= sum;
        }
        return sum;
    }

    /** Returns the coefficients of x, x², … in Σ share·exp(−rate·x). */
    private static double[] taylor(double[] shares, double[] rates, double span) {
        double[] coefficients = new double[8];
        double least = Accuracy.isResample() ? LAST_TERM_IN_RESAMPLE : LAST_TERM;
        double[] terms = shares.clone();
        double size = 1;
        double reach = 1;
        int power = 0;
        while (size > least) {
            power++;
            double sum = 0;
            double step = -1.0 / power;
            for (int k = 0; k < terms.length; k++) {
                terms[k] *= rates[k] * step;
                sum += terms[k];
            }
            coefficients = power > coefficients.length ? Arrays.copyOf(coefficients, 2 * power) : coefficients;
            coefficients[power - 1] = sum;
            reach *= span;
            size = Math.abs(sum) * reach;
        }
        return Arrays.copyOf(coefficients, power);
    }

    /** As elsewhere, a time on a breakpoint belongs to the piece that ends there. */
    private int piece(double t) {
        // Each year has as many pieces, so this guess is within one year.
        int piece = Math.min(breakpoints.length, (int) (t * piecesPerTime));
        while (piece > 0 && t <= breakpoints[piece - 1]) {
            piece--;
        }
        while (piece < breakpoints.length && t > breakpoints[piece]) {
            piece++;
        }
        return piece;
    }

    /** Returns S − 1 within a piece, or in the last that of S·exp(the lowest rate·x); or the derivative of S likewise. */
    private double change(int piece, double x, boolean derivative) {
        double sum = 0;
        if (piece == series.length) {
            for (int k = 0; k < lastRates.length; k++) {
                double decay = k == 0 ? 0 : Math.expm1((lastRates[0] - lastRates[k]) * x);
                sum += lastShares[k] * (derivative ? -lastRates[k] * (1 + decay) : decay);
            }
            return sum;
        }
        double[] coefficients = series[piece];
        double slope = 0;
        for (int j = coefficients.length - 1; j >= 0; j--) {
            slope = slope * x + sum;
            sum = sum * x + coefficients[j];
        }
        return derivative ? slope * x + sum : sum * x;
    }

    @Override
    public double hazard(double t) {
        int piece = piece(t);
        double x = t / year - starts[piece];
        return Math.max(0, -change(piece, x, true) / (1 + change(piece, x, false)) / year);
    }

    @Override
    public double cumulativeHazard(double t) {
        int piece = piece(t);
        double x = t / year - starts[piece];
        return Math.max(
                0,
                before[piece]
                        - NearOne.log1p(change(piece, x, false))
                        + (piece == series.length ? lastRates[0] * x : 0));
    }

    @Override
    public double[] breakpoints() {
        return breakpoints;
    }

    @Override
    public OptionalDouble tailIndex() {
        return OptionalDouble.of(Double.POSITIVE_INFINITY);
    }

    /** Returns a note if many of the people outlive the table, whose last hazard then goes on in place of a rising one. */
    public static Optional<Note> earlyEnd(BackgroundMortality mortality) {
        double beyond = 0;
        double all = 0;
        int last = 0;
        for (Map.Entry<Person, Double> person : mortality.people().entrySet()) {
            LifeTable table = mortality.table().forSex(person.getKey().sex());
            int end = table.firstAge() + table.yearlyHazards().length;
            beyond += person.getValue()
                    * Math.exp(-table.cumulativeHazard(
                            person.getKey().age(),
                            Math.max(0, end - person.getKey().age())));
            all += person.getValue();
            last = Math.max(last, end - 1);
        }
        return beyond > FEW_OUTLIVE * all
                ? Optional.of(
                        Notes.of(
                                NoteCode.LIFE_TABLE_ENDS,
                                "the life table ends at age " + last
                                        + ", which many such people outlive. Its last hazard goes on, so lives are too long unless it is that of all older ages together; take a table that runs to a higher age"))
                : Optional.empty();
    }
}
