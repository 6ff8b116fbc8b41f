package org.idm.parametric.covariates;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.notice.Refusal;
import org.jspecify.annotations.Nullable;

/** One covariate as a group's patients have it. A number with only two values has those as its levels. */
public final class Covariate {
    public final String name;
    /** Empty for a number. The first is the reference. */
    public final List<String> levelNames;

    /** Of a number, over the group's patients. */
    public final double mean;

    private final double[] twoValues;
    private final int[] levelOf;
    private final double[] sizes;

    Covariate(String name, Cohort cohort, @Nullable String reference) {
        this.name = name;
        List<Covariates> all = IntStream.range(0, cohort.size())
                .mapToObj(i -> cohort.patient(i).covariates())
                .toList();
        levelNames = all.stream()
                .flatMap(patient -> patient.level(name).stream())
                .distinct()
                .sorted(Comparator.comparing((String level) -> !level.equals(reference))
                        .thenComparing(String.CASE_INSENSITIVE_ORDER)
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
        if (!all.stream()
                .allMatch(patient -> isNumber()
                        ? patient.number(name).isPresent()
                        : patient.level(name).isPresent())) {
            throw Refusal.INVALID_DATA.of(
                    "the covariate '" + name + "' must be a number for all patients, or a level for all");
        }
        double[] numbers = all.stream()
                .flatMapToDouble(patient -> patient.number(name).stream())
                .distinct()
                .limit(3)
                .sorted()
                .toArray();
        if (levelNames.size() + numbers.length == 1) {
            throw Refusal.CONFLICT.of("the covariate '" + name + "' is constant; leave it out");
        }
        twoValues = numbers.length == 2 ? numbers : new double[0];
        levelOf = all.stream().mapToInt(this::level).toArray();
        sizes = new double[levelCount()];
        for (int i = 0; i < levelOf.length && sizes.length > 0; i++) {
            sizes[levelOf[i]] += cohort.weight(i);
        }
        double total =
                IntStream.range(0, cohort.size()).mapToDouble(cohort::weight).sum();
        // Summed as distances from one value, so that a far origin costs no digits.
        mean = isNumber()
                ? numbers[0]
                        + IntStream.range(0, cohort.size())
                                .mapToDouble(i -> cohort.weight(i) / total * (number(all.get(i)) - numbers[0]))
                                .sum()
                : 0;
    }

    public boolean isNumber() {
        return levelNames.isEmpty();
    }

    double number(Covariates patient) {
        return patient.number(name).orElseThrow();
    }

    public int levelCount() {
        return levelNames.size() + twoValues.length;
    }

    /** Returns the level of these covariates, or −1. */
    public int level(Covariates patient) {
        return isNumber()
                ? Math.max(-1, Arrays.binarySearch(twoValues, number(patient)))
                : levelNames.indexOf(patient.level(name).orElse(""));
    }

    /** Returns the level of one of the group's patients. */
    public int levelOf(int patient) {
        return levelOf[patient];
    }

    /** Returns one of a number's two values. */
    double value(int level) {
        return twoValues[level];
    }

    /** Returns the number of patients in a level. */
    double size(int level) {
        return sizes[level];
    }

    /** Returns the covariates with this one added, at the value of a level. */
    public Covariates addTo(Covariates others, int level) {
        return isNumber() ? others.with(name, twoValues[level]) : others.with(name, levelNames.get(level));
    }

    public String label(int level) {
        return addTo(Covariates.none(), level).toString();
    }
}
