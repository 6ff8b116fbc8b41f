package org.idm.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.InvalidInputException;
import org.idm.api.Patient;
import org.idm.api.UndefinedException;
import org.idm.api.text.Text;
import org.idm.core.numeric.Vectors;

/** The regressors that a cohort's covariates give: a number as it is, and a categorical one against its first level. */
final class Coding {
    private static final double COLLINEAR = 1e-9;

    final List<Regressor> regressors = new ArrayList<>();
    /** Empty for a numeric covariate. */
    private final Map<String, List<String>> levels = new LinkedHashMap<>();
    /** Sets of patients whose hazard would be estimated as 0 if they had no event. */
    private final Map<String, Predicate<Covariates>> strata = new LinkedHashMap<>();

    Coding(Cohort cohort) {
        List<String> names = cohort.patient(0).covariates().names();
        for (int i = 1; i < cohort.size(); i++) {
            Covariates own = cohort.patient(i).covariates();
            if (own.names().size() != names.size()) {
                throw new InvalidInputException(
                        "all patients need the same covariates, but one has " + names + " and another " + own.names());
            }
        }
        for (String name : names) {
            add(
                    name,
                    IntStream.range(0, cohort.size())
                            .mapToObj(i -> cohort.patient(i).covariates())
                            .toList());
        }
    }

    private void add(String name, List<Covariates> all) {
        List<String> words = all.stream()
                .flatMap(own -> own.level(name).stream())
                .distinct()
                .sorted(String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder()))
                .toList();
        if (!all.stream()
                .allMatch(own -> words.isEmpty()
                        ? own.number(name).isPresent()
                        : own.level(name).isPresent())) {
            throw new InvalidInputException(
                    "the covariate '" + name + "' must be a number for all patients, or a level for all");
        }
        double[] numbers = all.stream()
                .flatMapToDouble(own -> own.number(name).stream())
                .distinct()
                .limit(3)
                .toArray();
        if (words.size() + numbers.length == 1) {
            throw new InvalidInputException("the covariate '" + name + "' is constant; leave it out");
        }
        levels.put(name, words);
        if (words.isEmpty()) {
            regressors.add(Regressor.of(name, own -> own.number(name).orElseThrow()));
        }
        for (double number : numbers.length == 2 ? numbers : new double[0]) {
            strata.put(name + "=" + Text.exact(number), own -> own.number(name).orElseThrow() == number);
        }
        for (String word : words) {
            Predicate<Covariates> has = own -> own.level(name).orElseThrow().equals(word);
            strata.put(name + "=" + word, has);
            if (!word.equals(words.get(0))) {
                regressors.add(Regressor.of(name + "=" + word, own -> has.test(own) ? 1 : 0));
            }
        }
    }

    /** Returns the regressors' values for the patient of {@code --at}. */
    double[] values(Covariates patient) {
        for (String name : patient.names()) {
            if (!levels.containsKey(name)) {
                throw new InvalidInputException(
                        "--at '" + name + "' is not among the --covariates; " + Text.choices(name, levels.keySet()));
            }
        }
        levels.forEach((name, words) -> {
            if (words.isEmpty()
                    ? patient.number(name).isEmpty()
                    : !words.contains(patient.level(name).orElse(""))) {
                throw new InvalidInputException("--at needs "
                        + (words.isEmpty()
                                ? "a number for " + name
                                : "one of the levels " + Text.list(words) + " for " + name));
            }
        });
        Patient holder = Patient.of(0, false, 0, false).withCovariates(patient);
        return regressors.stream()
                .mapToDouble(regressor -> regressor.value().applyAsDouble(holder))
                .toArray();
    }

    /** Refuses a regressor that the earlier ones determine, by Gram-Schmidt. */
    void requireIndependent(Cohort cohort) {
        dependent(regressors.stream()
                        .map(regressor -> IntStream.range(0, cohort.size())
                                .mapToDouble(i -> regressor.value().applyAsDouble(cohort.patient(i)))
                                .toArray())
                        .toList())
                .ifPresent(name -> {
                    throw new InvalidInputException(
                            "the covariate '" + name + "' is collinear with those before it; leave one out");
                });
    }

    /** Fails the fit if a coefficient of this transition has no finite estimate. */
    void requireEstimable(Spells spells, Cohort cohort) {
        requireEvents(spells, cohort);
        dependent(IntStream.range(0, regressors.size()).mapToObj(spells::column).toList())
                .ifPresent(name -> {
                    throw new UndefinedException(
                            "the covariate '" + name + "' is constant or collinear among those at risk of "
                                    + spells.transition.arrow() + "; leave it out");
                });
    }

    void requireEvents(Spells spells, Cohort cohort) {
        strata.forEach((stratum, member) -> {
            if (spells.withEvents()
                    .noneMatch(i -> cohort.weight(i) > 0
                            && member.test(cohort.patient(i).covariates()))) {
                throw new UndefinedException(
                        "no patient with " + stratum + " made the transition " + spells.transition.arrow()
                                + ", so its coefficient is infinite; merge levels or leave the covariate out");
            }
        });
    }

    private Optional<String> dependent(List<double[]> columns) {
        List<double[]> basis = new ArrayList<>();
        for (double[] column : columns) {
            double mean = Arrays.stream(column).average().orElse(0);
            double[] rest = Arrays.stream(column).map(x -> x - mean).toArray();
            double size = Vectors.dot(rest, rest) + COLLINEAR * mean * mean * column.length;
            for (double[] earlier : basis) {
                rest = Vectors.plus(rest, -Vectors.dot(rest, earlier) / Vectors.dot(earlier, earlier), earlier);
            }
            if (Vectors.dot(rest, rest) <= COLLINEAR * size) {
                return Optional.of(regressors.get(basis.size()).label());
            }
            basis.add(rest);
        }
        return Optional.empty();
    }

    /** Names the covariates and their reference levels. */
    String describe() {
        return levels.entrySet().stream()
                .map(entry -> entry.getKey()
                        + (entry.getValue().isEmpty()
                                ? ""
                                : " (reference level " + entry.getValue().get(0) + ")"))
                .collect(Collectors.joining(", "));
    }
}
