package org.idm.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.idm.api.Covariates;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.api.text.Text;
import org.idm.core.Analysis;
import org.idm.io.TrialReader;
import picocli.CommandLine.Option;

/** The covariates of each transition, and the patient whom results describe. */
final class CovariateOptions {
    private static final List<String> NONE = List.of("none");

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
        List<String> own = switch (transition) {
            case PROGRESSION -> ofProgression;
            case DIRECT_DEATH -> ofDirectDeath;
            case DEATH_AFTER_PROGRESSION -> ofLateDeath;
        };
        return own.isEmpty() ? common : own.equals(NONE) ? List.of() : own;
    }

    /** Only the columns that a transition uses are read, so that a gap in another costs no patient. */
    TrialReader apply(TrialReader reader) {
        return reader.withCovariates(Arrays.stream(Transition.values())
                .flatMap(transition -> of(transition).stream())
                .distinct()
                .toArray(String[]::new));
    }

    /** The map tells which columns are the age and the sex of a life table. */
    Analysis apply(Analysis given, Trial trial, Map<String, String> person) {
        Covariates known = trial.groups().values().iterator().next().patient(0).covariates();
        Analysis analysis = given.withPatient(patient(known, person));
        for (Transition transition : Transition.values()) {
            List<String> names =
                    of(transition).stream().map(name -> column(known, name)).toList();
            if (!names.equals(known.names())) {
                analysis = analysis.withCovariates(transition, names.toArray(new String[0]));
            }
        }
        return analysis;
    }

    /** Whether {@code 1} is a number or a level depends on the column. */
    private Covariates patient(Covariates known, Map<String, String> person) {
        Covariates patient = Covariates.none();
        for (Map.Entry<String, String> given : Syntax.pairs("--at", at).entrySet()) {
            String name = column(known, given.getKey());
            String role = person.entrySet().stream()
                    .filter(column -> Text.isNameOf(name, column.getKey()))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse(name);
            for (String own :
                    known.names().contains(name) && !role.equals(name) ? List.of(name, role) : List.of(role)) {
                boolean numeric =
                        known.names().contains(own) ? known.number(own).isPresent() : own.equals("age");
                patient = numeric
                        ? patient.with(own, PersonOption.number(name, given.getValue()))
                        : patient.with(own, given.getValue());
            }
        }
        return patient;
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
