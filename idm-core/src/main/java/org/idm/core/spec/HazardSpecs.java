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
import org.idm.api.text.Text;
import org.idm.core.law.Hazards;

/** Matches the arguments of a written hazard to the settings and parameters of its family. */
public final class HazardSpecs {
    private HazardSpecs() {}

    /** Returns the family with the settings of a specification that names no parameter. */
    public static HazardFamily toFit(HazardFamily family, Specification written) {
        for (String name : written.arguments().keySet()) {
            if (!family.settingNames().contains(name)) {
                throw new InvalidInputException("'" + name + "' is no setting of " + family.name() + " (settings "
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
            if (!positions.containsKey(name)
                    && !name.equals(Specification.RATIO)
                    && !family.settingNames().contains(name)) {
                throw new InvalidInputException(
                        family.name() + " has no parameter '" + name + "'; " + Text.choices(name, positions.keySet()));
            }
        }
        double[] values = new double[family.parameters().size()];
        positions.forEach((stem, indices) -> {
            List<Double> given = written.arguments().get(stem);
            if (given == null) {
                throw new InvalidInputException(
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
        List<Double> ratio = written.arguments().getOrDefault(Specification.RATIO, List.of(1.0));
        if (ratio.size() != 1 || !(ratio.get(0) > 0)) {
            throw new InvalidInputException("hr, the factor on the hazard, must be one positive number, not " + ratio);
        }
        return Hazards.scaled(family.hazard(values), ratio.get(0));
    }

    private static HazardFamily configured(HazardFamily family, Specification written) {
        Map<String, List<Double>> settings = new LinkedHashMap<>(written.arguments());
        settings.keySet().retainAll(family.settingNames());
        return settings.isEmpty() ? family : family.withSettings(settings);
    }
}
