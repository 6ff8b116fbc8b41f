package org.idm.cli.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.idm.api.Covariates;
import org.idm.api.Transition;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.core.Analysis;
import org.idm.io.TrialReader;
import picocli.CommandLine.Option;

/** The covariates of each transition, and the patient whom results describe. */
final class CovariateOptions {
    private static final List<String> NONE = List.of("none");
    private static final List<String> TRAITS = List.of("age", "sex");

    @Option(
            names = "--covariates",
            paramLabel = "COLUMN",
            split = ",",
            order = 345,
            description = "Proportional hazards on each transition.")
    List<String> common = new ArrayList<>();

    @Option(
            names = "--covariates-01",
            paramLabel = "COLUMN",
            split = ",",
            order = 346,
            description = "Those of progression, in place of --covariates; or none.")
    List<String> ofProgression = new ArrayList<>();

    @Option(
            names = "--covariates-02",
            paramLabel = "COLUMN",
            split = ",",
            order = 347,
            description = "Those of death without progression; or none.")
    List<String> ofDirectDeath = new ArrayList<>();

    @Option(
            names = "--covariates-12",
            paramLabel = "COLUMN",
            split = ",",
            order = 348,
            description = "Those of death after progression; or none.")
    List<String> ofLateDeath = new ArrayList<>();

    @Option(
            names = "--at",
            paramLabel = "A=1",
            split = ",(?=[^,=]*=)",
            splitSynopsisLabel = ",",
            order = 351,
            description = "The patient for whom results are given. Default: the group's own mix.")
    List<String> at = new ArrayList<>();

    private List<String> of(Transition transition) {
        List<String> chosen = switch (transition) {
            case PROGRESSION -> ofProgression;
            case DIRECT_DEATH -> ofDirectDeath;
            case DEATH_AFTER_PROGRESSION -> ofLateDeath;
        };
        return chosen.isEmpty() ? common : chosen.equals(NONE) ? List.of() : chosen;
    }

    /** Only the columns that a transition uses are read, so that a gap in another costs no patient. */
    TrialReader apply(TrialReader reader) {
        return reader.withCovariates(Arrays.stream(Transition.values())
                .flatMap(transition -> of(transition).stream())
                .distinct()
                .toArray(String[]::new));
    }

    /** The map tells which columns are the age and the sex of a life table. */
    Analysis apply(Analysis given, Covariates known, Map<String, String> person, boolean hasLifeTable) {

        Analysis analysis = given.withPatient(patient(known, person, hasLifeTable));
        for (Transition transition : Transition.values()) {
            List<String> names =
                    of(transition).stream().map(name -> column(known, name)).toList();
            if (!names.equals(known.names())) {
                analysis = analysis.withCovariates(transition, names.toArray(new String[0]));
            }
        }
        return analysis;
    }

    private Covariates patient(Covariates known, Map<String, String> person, boolean hasLifeTable) {
        Map<String, String> pairs = Syntax.pairs("--at", at);
        Map<String, String> values = new LinkedHashMap<>();
        pairs.forEach((typed, value) -> {
            String column = column(known, typed);
            // Beside AGE=80, age=80.4 is for the life table alone.
            String name = TRAITS.contains(typed) && pairs.containsKey(column) ? typed : column;
            String role = person.entrySet().stream()
                    .filter(entry -> Text.isNameOf(name, entry.getKey()))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse(name);
            for (String target : known.names().contains(name) ? List.of(name, role) : List.of(role)) {
                if (isNumber(known, target)) {
                    PersonOption.number(name, value);
                }
                if (!values.computeIfAbsent(target, key -> value).equals(value)) {
                    throw Refusal.CONFLICT.of("--at gives two values for '" + target + "'; keep one");
                }
            }
        });
        // A covariate such as AGE also tells the life table whom the results describe, unless it holds age groups.
        for (String trait : hasLifeTable ? TRAITS : List.<String>of()) {
            String column = column(known, trait);
            if (values.containsKey(column) && (isNumber(known, column) || !isNumber(known, trait))) {
                values.putIfAbsent(trait, values.get(column));
            }
        }
        Covariates patient = Covariates.none();
        for (Map.Entry<String, String> given : values.entrySet()) {
            String name = given.getKey();
            patient = isNumber(known, name)
                    ? patient.with(name, PersonOption.number(name, given.getValue()))
                    : patient.with(name, given.getValue());
        }
        return patient;
    }

    /** Whether {@code 1} is a number or a level depends on the column. */
    private static boolean isNumber(Covariates known, String name) {
        return known.names().contains(name) ? known.number(name).isPresent() : name.equals("age");
    }

    /** Finds a column as the reader does. */
    static String column(Covariates known, String typed) {
        return known.names().contains(typed)
                ? typed
                : known.names().stream()
                        .filter(name -> Text.isNameOf(typed, name))
                        .findFirst()
                        .orElse(typed);
    }
}
