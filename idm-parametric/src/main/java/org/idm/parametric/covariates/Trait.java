package org.idm.parametric.covariates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Person;
import org.idm.api.text.Text;

/** The age or the sex of a cohort's patients, for which a covariate may stand, as an age group or the age at consent does. */
final class Trait {
    /** A proxy leaves less than this share of its variance unexplained. Height, given the sex, leaves about half. */
    private static final double UNEXPLAINED = 0.2;

    private final String name;

    /** The patients who have each value, in the order of the values. */
    private final List<List<Integer>> ties;

    Trait(String name, Person[] people, Comparator<Person> order) {
        this.name = name;
        Map<Person, List<Integer>> byValue = new TreeMap<>(order);
        for (int i = 0; i < people.length; i++) {
            byValue.computeIfAbsent(people[i], person -> new ArrayList<>()).add(i);
        }
        ties = List.copyOf(byValue.values());
    }

    /** Returns whether the covariate stands for it, by its name or by the data. */
    boolean hasProxy(Covariate covariate, Cohort cohort) {
        IntToDoubleFunction value = i -> covariate.isNumber()
                ? covariate.number(cohort.patient(i).covariates()) - covariate.mean
                : covariate.levelOf(i);
        List<IntToDoubleFunction> columns = covariate.isNumber()
                ? List.of(value)
                : IntStream.range(0, covariate.levelCount())
                        .<IntToDoubleFunction>mapToObj(level -> i -> covariate.levelOf(i) == level ? 1 : 0)
                        .toList();
        double total = columns.stream()
                .mapToDouble(column -> Spread.of(IntStream.range(0, cohort.size())
                                .mapToDouble(column)
                                .toArray())
                        .squares())
                .sum();
        return Text.isNamedAfter(name, covariate.name)
                || settles(value, cohort.size())
                || columns.stream().mapToDouble(this::residualSquares).sum() < UNEXPLAINED * total;
    }

    /** Returns whether it settles the value, which in its order never comes back. Values that all differ must be in order. */
    private boolean settles(IntToDoubleFunction value, int patients) {
        double before = value.applyAsDouble(ties.get(0).get(0));
        Set<Double> seen = new HashSet<>(Set.of(before));
        Set<Boolean> rises = new HashSet<>();
        for (List<Integer> tie : ties) {
            double now = value.applyAsDouble(tie.get(0));
            if (tie.stream().anyMatch(i -> value.applyAsDouble(i) != now) || (now != before && !seen.add(now))) {
                return false;
            }
            if (now != before) {
                rises.add(now > before);
            }
            before = now;
        }
        return rises.size() == 1 || seen.size() <= patients / 2;
    }

    /**
     * Returns half the sum of the squared differences between neighbours, which estimates what no smooth function of the trait explains.
     * It is the mean over all orders of tied patients, so that the order of the file does not count.
     */
    private double residualSquares(IntToDoubleFunction column) {
        double sum = 0;
        Spread before = null;
        for (List<Integer> tie : ties) {
            Spread now =
                    Spread.of(tie.stream().mapToDouble(column::applyAsDouble).toArray());
            sum += now.squares();
            if (before != null) {
                sum += (Math.pow(now.mean - before.mean, 2) + now.variance + before.variance) / 2;
            }
            before = now;
        }
        return sum;
    }

    private record Spread(int size, double mean, double variance) {
        static Spread of(double[] values) {
            double mean = Arrays.stream(values).average().orElseThrow();
            return new Spread(
                    values.length,
                    mean,
                    Arrays.stream(values)
                            .map(x -> (x - mean) * (x - mean))
                            .average()
                            .orElseThrow());
        }

        double squares() {
            return size * variance;
        }
    }
}
