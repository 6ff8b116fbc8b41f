package org.idm.parametric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.notice.Refusal;
import org.jspecify.annotations.Nullable;

/** One covariate as a group's patients have it. Its strata are its levels, or its values if it is a number with only two. */
final class Covariate {
    final String name;
    /** Empty for a number. The first is the reference. */
    final List<String> levels;

    /** Of a number, over the group's patients. */
    final double mean;

    private final double[] twoValues;
    private final int[] stratumOf;
    private final double[] sizes;

    Covariate(String name, Cohort cohort, @Nullable String reference) {
        this.name = name;
        List<Covariates> all = IntStream.range(0, cohort.size())
                .mapToObj(i -> cohort.patient(i).covariates())
                .toList();
        levels = all.stream()
                .flatMap(own -> own.level(name).stream())
                .distinct()
                .sorted(Comparator.comparing((String level) -> !level.equals(reference))
                        .thenComparing(String.CASE_INSENSITIVE_ORDER)
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
        if (!all.stream()
                .allMatch(own -> isNumber()
                        ? own.number(name).isPresent()
                        : own.level(name).isPresent())) {
            throw Refusal.INVALID_DATA.of(
                    "the covariate '" + name + "' must be a number for all patients, or a level for all");
        }
        double[] numbers = all.stream()
                .flatMapToDouble(own -> own.number(name).stream())
                .distinct()
                .limit(3)
                .sorted()
                .toArray();
        if (levels.size() + numbers.length == 1) {
            throw Refusal.CONFLICT.of("the covariate '" + name + "' is constant; leave it out");
        }
        twoValues = numbers.length == 2 ? numbers : new double[0];
        stratumOf = all.stream().mapToInt(this::stratum).toArray();
        sizes = new double[strata()];
        for (int i = 0; i < stratumOf.length && sizes.length > 0; i++) {
            sizes[stratumOf[i]] += cohort.weight(i);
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

    boolean isNumber() {
        return levels.isEmpty();
    }

    double number(Covariates patient) {
        return patient.number(name).orElseThrow();
    }

    int strata() {
        return levels.size() + twoValues.length;
    }

    /** Returns the stratum of these covariates, or −1. */
    int stratum(Covariates patient) {
        return isNumber()
                ? Math.max(-1, Arrays.binarySearch(twoValues, number(patient)))
                : levels.indexOf(patient.level(name).orElse(""));
    }

    /** Returns the stratum of one of the group's patients. */
    int stratumOf(int patient) {
        return stratumOf[patient];
    }

    /** Returns one of a number's two values. */
    double value(int stratum) {
        return twoValues[stratum];
    }

    /** Returns the number of patients in a stratum. */
    double size(int stratum) {
        return sizes[stratum];
    }

    /** Returns the covariates with this one added, at the value of a stratum. */
    Covariates addTo(Covariates others, int stratum) {
        return isNumber() ? others.with(name, twoValues[stratum]) : others.with(name, levels.get(stratum));
    }

    String label(int stratum) {
        return addTo(Covariates.none(), stratum).toString();
    }
}
