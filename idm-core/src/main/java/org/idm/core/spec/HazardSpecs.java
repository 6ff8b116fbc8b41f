package org.idm.core.spec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.InvalidInputException;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.hazard.StretchedHazard;

/** Matches the arguments of a written hazard to the settings and parameters of its family. */
public final class HazardSpecs {
    private HazardSpecs() {}

    /** Returns the family with the settings of a specification that names no parameter. */
    public static HazardFamily toFit(HazardFamily family, Specification written) {
        for (String name : written.arguments().keySet()) {
            if (!family.settingNames().contains(name)) {
                throw Refusal.UNKNOWN_NAME.of("'" + name + "' is no setting of " + family.name() + " (settings "
                        + Text.choices(name, new TreeSet<>(family.settingNames()))
                        + "); parameters are fitted, so leave them out");
            }
        }
        return configured(family, written);
    }

    /** Returns the hazard of a specification that gives every parameter. */
    public static Hazard given(HazardFamily unconfigured, Specification written) {
        HazardFamily family = configured(unconfigured, written);
        Map<String, List<Integer>> positions = new LinkedHashMap<>();
        for (int i = 0; i < family.parameters().size(); i++) {
            positions
                    .computeIfAbsent(Specification.stem(family.parameters().get(i)), stem -> new ArrayList<>())
                    .add(i);
        }
        for (String name : written.arguments().keySet()) {
            String plain = name.substring(name.lastIndexOf('.') + 1);
            if (!positions.containsKey(name)
                    && !name.equals(Specification.RATIO)
                    && !name.equals(Specification.TIME_SCALE)
                    && !family.settingNames().contains(name)) {
                throw Refusal.UNKNOWN_NAME.of(family.name()
                        + (name.contains(".") && positions.containsKey(plain)
                                ? " takes " + plain + " beside its own parameters, and not inside the brackets of "
                                        + name.substring(0, name.indexOf('.'))
                                : " has no parameter '" + name + "'; " + Text.choices(name, positions.keySet())));
            }
        }
        double[] values = new double[family.parameters().size()];
        positions.forEach((stem, indices) -> {
            List<Double> given = written.arguments().get(stem);
            if (given == null) {
                throw Refusal.MISSING_SETTING.of(
                        family.name() + " needs a value for " + stem + ", as in " + family.name()
                                + positions.keySet().stream()
                                        .map(name -> name + "=...")
                                        .collect(Collectors.joining(",", "(", ")")));
            }
            if (given.size() != indices.size()) {
                throw new InvalidInputException(
                        family.name() + " needs " + indices.size() + " value(s) for " + stem + ", not " + given.size());
            }
            for (int i = 0; i < indices.size(); i++) {
                values[indices.get(i)] = given.get(i);
            }
        });
        Hazard hazard = family.hazard(values);
        return Hazards.scaled(
                takesTimeScale(family)
                        ? StretchedHazard.of(hazard, factor(written, Specification.TIME_SCALE, "the times"))
                        : hazard,
                factor(written, Specification.RATIO, "the hazard"));
    }

    /** Returns the specification of the same hazard when every time is multiplied by a factor. */
    public static Specification stretched(HazardFamily unconfigured, Specification written, double factor) {
        if (!takesTimeScale(configured(unconfigured, written))) {
            throw Refusal.UNSUPPORTED.of(written.name() + " gives the name " + Specification.TIME_SCALE
                    + " another meaning, so its hazards cannot be put in another time unit");
        }
        Map<String, List<Double>> arguments = new LinkedHashMap<>(written.arguments());
        arguments.put(
                Specification.TIME_SCALE, List.of(factor * factor(written, Specification.TIME_SCALE, "the times")));
        return new Specification(written.name(), arguments, written.words());
    }

    private static boolean takesTimeScale(HazardFamily family) {
        return !family.settingNames().contains(Specification.TIME_SCALE)
                && family.parameters().stream().map(Specification::stem).noneMatch(Specification.TIME_SCALE::equals);
    }

    private static double factor(Specification written, String name, String multiplied) {
        List<Double> given = written.arguments().getOrDefault(name, List.of(1.0));
        if (given.size() != 1 || !(given.get(0) > 0)) {
            throw new InvalidInputException(
                    name + ", the factor on " + multiplied + ", must be one positive number, not " + given);
        }
        return given.get(0);
    }

    private static HazardFamily configured(HazardFamily family, Specification written) {
        Map<String, List<Double>> settings = new LinkedHashMap<>(written.arguments());
        settings.keySet().retainAll(family.settingNames());
        return settings.isEmpty() ? family : family.withSettings(settings);
    }
}
