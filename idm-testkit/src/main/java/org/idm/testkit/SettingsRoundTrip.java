package org.idm.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.InvalidInputException;
import org.idm.api.Trial;
import org.idm.api.UndefinedException;
import org.idm.core.Analysis;
import org.idm.core.Catalog;

/** Checks that the settings which a family reports give the same hazards again. */
final class SettingsRoundTrip {
    /** Nothing is known of a setting but its name, so a share, a count, a time and a list are tried. */
    private static final List<List<Double>> TRIAL_VALUES =
            List.of(List.of(0.37), List.of(3.0), List.of(17.0), List.of(0.6, 1.3, 2.9));

    private SettingsRoundTrip() {}

    /** Returns the family as the service loader makes it, or as it is if it has no such constructor. */
    static HazardFamily freshInstance(HazardFamily family) {
        try {
            return family.getClass().getConstructor().newInstance();
        } catch (ReflectiveOperationException noService) {
            return family;
        }
    }

    static void require(HazardFamily fresh, HazardFamily configured, String source) {
        Map<String, List<Double>> settings = configured.settings();
        trace(configured)
                .ifPresent(
                        expected -> assertTrue(
                                trace(settings.isEmpty() ? fresh : fresh.withSettings(settings))
                                        .filter(found -> isSame(expected, found))
                                        .isPresent(),
                                "after " + source + ", settings() is " + settings
                                        + ", which gives other hazards on a new instance; override settings() to return all that is in force"));
    }

    static void requireForTrialValues(HazardFamily fresh) {
        for (String name : fresh.settingNames()) {
            for (List<Double> value : TRIAL_VALUES) {
                Map<String, List<Double>> settings = Map.of(name, value);
                configured(fresh, settings)
                        .ifPresent(family -> require(fresh, family, "withSettings(" + settings + ")"));
            }
        }
    }

    static void requireOfChosen(HazardFamily fresh, Trial trial) {
        String model = Alias.NAME + ",none,none";
        try {
            assertFalse(
                    Analysis.of(Catalog.load().with(Alias.of(HazardFamily.class, fresh, true)))
                            .withModels(model)
                            .fit(trial)
                            .model(Trial.ALL, model)
                            .notes()
                            .stream()
                            .anyMatch(note -> note.code().equals("hazards-not-saved")),
                    "settings() must also return what adaptedTo chose");
        } catch (InvalidInputException | UndefinedException needsItsSettings) {
            // A family that cannot be fitted without given settings chooses none.
        }
    }

    private static Optional<HazardFamily> configured(HazardFamily fresh, Map<String, List<Double>> settings) {
        try {
            return Optional.of(fresh.withSettings(settings));
        } catch (RuntimeException unsuitable) {
            return Optional.empty();
        }
    }

    /** Returns H over a wide range of times, or nothing if the family still lacks a setting. The start is moved, as it may hide one. */
    private static Optional<double[]> trace(HazardFamily family) {
        try {
            double[] values = family.start(1).clone();
            for (int i = 0; i < values.length; i++) {
                double moved = values[i] * (1 + 0.07 * (i + 1)) + 0.01;
                values[i] = family.parameters().get(i).allows(moved) ? moved : values[i];
            }
            Hazard hazard = family.hazard(values);
            return Optional.of(IntStream.rangeClosed(-12, 24)
                    .mapToDouble(step -> hazard.cumulativeHazard(Math.pow(1.5, step)))
                    .toArray());
        } catch (InvalidInputException lacksASetting) {
            return Optional.empty();
        }
    }

    private static boolean isSame(double[] expected, double[] found) {
        return IntStream.range(0, expected.length).noneMatch(i -> Math.abs(Math.log(found[i] / expected[i])) > 1e-9);
    }
}
