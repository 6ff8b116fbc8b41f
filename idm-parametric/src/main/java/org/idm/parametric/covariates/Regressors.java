package org.idm.parametric.covariates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.Transition;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Adjustment;
import org.idm.api.text.Text;
import org.idm.core.numeric.Vectors;

/** The covariates of each transition in one cohort, checked against its patients. */
public final class Regressors {
    /** A column is determined by the earlier ones if they leave less than this share of its variance. */
    private static final double COLLINEAR = 1e-9;

    public final Adjustment adjustment;
    public final CovariatePatterns patterns;
    public final Optional<Background> background;

    private final Map<String, Covariate> covariates = new LinkedHashMap<>();
    private final Map<Transition, List<Covariate>> byTransition = new EnumMap<>(Transition.class);

    public Regressors(Cohort cohort, Adjustment adjustment) {
        this.adjustment = adjustment;
        List<String> carried = cohort.patient(0).covariates().names();
        for (int i = 1; i < cohort.size(); i++) {
            Covariates ofPatient = cohort.patient(i).covariates();
            if (ofPatient.names().size() != carried.size()) {
                throw Refusal.INVALID_DATA.of("all patients need the same covariates, but one has " + carried
                        + " and another " + ofPatient.names());
            }
        }
        for (Transition transition : Transition.values()) {
            List<Covariate> chosen = new ArrayList<>();
            for (String name : new LinkedHashSet<>(adjustment.chosen().getOrDefault(transition, carried))) {
                if (!carried.contains(name)) {
                    throw Refusal.UNKNOWN_NAME.of("the patients have no covariate '" + name + "' for "
                            + transition.arrow() + "; " + Text.choices(name, carried));
                }
                chosen.add(covariates.computeIfAbsent(
                        name,
                        key -> new Covariate(
                                key, cohort, adjustment.referenceLevels().get(key))));
            }
            byTransition.put(transition, chosen);
        }
        byTransition.values().stream().distinct().forEach(chosen -> requireIndependent(chosen, cohort));
        background = Background.of(adjustment, cohort);
        patterns = new CovariatePatterns(cohort, !covariates.isEmpty());
    }

    public boolean isEmpty() {
        return covariates.isEmpty();
    }

    public LinearPredictor predictor(Transition transition, Cohort cohort) {
        return new LinearPredictor(transition, Objects.requireNonNull(byTransition.get(transition)), patterns, cohort);
    }

    public List<Covariate> all() {
        return List.copyOf(covariates.values());
    }

    private static void requireIndependent(List<Covariate> chosen, Cohort cohort) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (Covariate covariate : chosen) {
            if (covariate.isNumber()) {
                columns.put(
                        covariate.name,
                        IntStream.range(0, cohort.size())
                                .mapToDouble(
                                        i -> covariate.number(cohort.patient(i).covariates()))
                                .toArray());
            }
            IntStream.range(1, covariate.levelNames.size())
                    .forEach(level -> columns.put(
                            covariate.label(level),
                            IntStream.range(0, cohort.size())
                                    .mapToDouble(i -> covariate.levelOf(i) == level ? 1 : 0)
                                    .toArray()));
        }
        firstDependent(List.copyOf(columns.values())).ifPresent(index -> {
            throw Refusal.CONFLICT.of("the covariate '"
                    + List.copyOf(columns.keySet()).get(index) + "' is collinear with those before it; leave one out");
        });
    }

    /** Returns the first column that a constant and the earlier ones determine, by Gram-Schmidt. */
    public static OptionalInt firstDependent(List<double[]> columns) {
        List<double[]> basis = new ArrayList<>();
        for (double[] column : columns) {
            DoubleSummaryStatistics values = Arrays.stream(column).summaryStatistics();
            double range = values.getMax() - values.getMin();
            if (!(range > 0)) {
                return OptionalInt.of(basis.size());
            }
            double[] rest = Arrays.stream(column)
                    .map(x -> (x - values.getAverage()) / range)
                    .toArray();
            double size = Vectors.dot(rest, rest);
            for (double[] earlier : basis) {
                rest = Vectors.plus(rest, -Vectors.dot(rest, earlier) / Vectors.dot(earlier, earlier), earlier);
            }
            if (Vectors.dot(rest, rest) <= COLLINEAR * size) {
                return OptionalInt.of(basis.size());
            }
            basis.add(rest);
        }
        return OptionalInt.empty();
    }

    /** Names the covariates and their reference levels, by transition where these differ. */
    public String describe() {
        Map<String, List<String>> arrows = new LinkedHashMap<>();
        byTransition.forEach((transition, chosen) -> arrows.computeIfAbsent(
                        chosen.stream()
                                .map(covariate -> covariate.name
                                        + (covariate.isNumber()
                                                ? ""
                                                : " (reference level " + covariate.levelNames.get(0) + ")"))
                                .collect(Collectors.joining(", ")),
                        key -> new ArrayList<>())
                .add(transition.arrow()));
        return arrows.entrySet().stream()
                .filter(entry -> !entry.getKey().isEmpty())
                .map(entry ->
                        entry.getKey() + (arrows.size() == 1 ? "" : " on " + String.join(" and ", entry.getValue())))
                .collect(Collectors.joining("; "));
    }
}
