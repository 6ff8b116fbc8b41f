package org.idm.reference;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.junit.jupiter.api.Assertions;

/** The options of a reference command, as the library takes them. */
public final class Options {
    public final String command;
    private final List<String> words;

    Options(String line) {
        words = List.of(line.replace("--entry-effect=", "--entry-effect ").split(" ", -1));
        command = words.get(0);
    }

    public List<String> all(String option) {
        return IntStream.range(1, words.size())
                .filter(i -> words.get(i - 1).equals(option))
                .mapToObj(words::get)
                .toList();
    }

    public String text(String option, String otherwise) {
        return all(option).stream().findFirst().orElse(otherwise);
    }

    public double number(String option, double otherwise) {
        return Double.parseDouble(text(option, String.valueOf(otherwise)));
    }

    private Stream<String> items(String option) {
        return all(option).stream().flatMap(list -> Arrays.stream(list.split(",", -1)));
    }

    public ModelSpec spec() {
        return ModelSpec.of(
                        text("--h01", ""),
                        text("--h02", ""),
                        text("--h12", ""),
                        Clock.parse(text("--clock", "forward")))
                .withEntryEffect(number("--entry-effect", 0))
                .withFrailty(number("--frailty", 0));
    }

    public Analysis analysis() {
        Analysis analysis = Analysis.of(Catalog.load())
                .withTimes(items("--times").mapToDouble(Double::parseDouble).toArray())
                .withFrom(items("--from").mapToDouble(Double::parseDouble).toArray())
                .withIntervals(text("--ci", "percentile"))
                .withResamples((int) number("--bootstrap", 0))
                .withSeed((long) number("--seed", 1));
        analysis = all("--model").isEmpty()
                ? analysis
                : analysis.withModels(all("--model").toArray(new String[0]));
        analysis = all("--measure").isEmpty()
                ? analysis
                : analysis.withMeasures(all("--measure").toArray(new String[0]));
        analysis = all("--horizon").isEmpty()
                ? analysis
                : text("--horizon", "").equals("auto")
                        ? analysis.withAutomaticHorizon()
                        : analysis.withHorizon(number("--horizon", 0));
        analysis = all("--reference").isEmpty() ? analysis : analysis.withReference(text("--reference", ""));
        Covariates patient = Covariates.none();
        for (String[] pair : items("--at").map(item -> item.split("=", -1)).toList()) {
            patient = patient.with(pair[0], Double.parseDouble(pair[1]));
        }
        return analysis.withPatient(patient);
    }

    /** Reads a file in the standard layout, with numeric covariates and without quotes. */
    public Trial trial() {
        List<String> lines = Assertions.assertDoesNotThrow(() -> Files.readAllLines(Path.of("..", words.get(1))));
        List<String> header = List.of(lines.get(0).split(",", -1));
        Map<String, List<Patient>> groups = new HashMap<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            ToDoubleFunction<String> value = column -> Double.parseDouble(cells[header.indexOf(column)]);
            Covariates covariates = Covariates.none();
            for (String name : items("--covariates").toList()) {
                covariates = covariates.with(name, value.applyAsDouble(name));
            }
            groups.computeIfAbsent(
                            all("--by").isEmpty() ? Trial.ALL : cells[header.indexOf(text("--by", ""))],
                            group -> new ArrayList<>())
                    .add(Patient.of(
                                    value.applyAsDouble("pfs"),
                                    value.applyAsDouble("pfs_event") == 1,
                                    value.applyAsDouble("os"),
                                    value.applyAsDouble("os_event") == 1)
                            .withCovariates(covariates));
        }
        return Trial.of(groups.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, group -> Cohort.of(group.getValue()))));
    }
}
