package org.idm.parametric;

import java.util.List;
import org.idm.api.Clock;
import org.idm.api.HazardFamily;
import org.idm.api.InvalidInputException;
import org.idm.api.Parameter;
import org.idm.api.text.Text;
import org.jspecify.annotations.Nullable;

/** A model before it has met data: a family per transition, the clock, a shared parameter, and the entry effect. */
record Structure(
        List<HazardFamily> families, Clock clock, @Nullable String shared, boolean entry) {
    static Structure parse(String spec, List<HazardFamily> families, List<String> options) {
        Clock clock = null;
        String shared = null;
        boolean entry = false;
        for (String option : options) {
            if (clock == null && (option.equals("forward") || option.equals("reset"))) {
                clock = Clock.parse(option);
            } else if (shared == null && option.startsWith("shared=")) {
                shared = option.substring("shared=".length());
            } else if (!entry && option.equals("entry")) {
                entry = true;
            } else {
                throw new InvalidInputException("the model '" + spec + "' cannot take '/" + option
                        + "'; it takes /forward or /reset, /shared=PARAMETER and /entry, each once");
            }
        }
        Structure structure = new Structure(families, clock == null ? Clock.FORWARD : clock, shared, entry);
        if (shared != null) {
            List<Parameter> common = families.stream()
                    .filter(family -> structure.sharedIndex(family) >= 0)
                    .map(family -> family.parameters().get(structure.sharedIndex(family)))
                    .toList();
            if (common.size() < 2
                    || common.stream()
                                    .map(parameter -> parameter.domain() == Parameter.Domain.REAL)
                                    .distinct()
                                    .count()
                            > 1) {
                throw new InvalidInputException("the model '" + spec + "' cannot share '" + shared
                        + "': at least two transitions must have that parameter, with one domain; "
                        + Text.choices(
                                shared,
                                families.stream()
                                        .flatMap(family -> family.parameters().stream())
                                        .map(Parameter::name)
                                        .distinct()
                                        .toList()));
            }
        }
        return structure;
    }

    /** Returns the position of the shared parameter in a family, or −1. */
    int sharedIndex(HazardFamily family) {
        for (int i = 0; shared != null && i < family.parameters().size(); i++) {
            if (family.parameters().get(i).name().equals(shared)) {
                return i;
            }
        }
        return -1;
    }

    Structure withFamilies(List<HazardFamily> others) {
        return new Structure(others, clock, shared, entry);
    }

    /** Returns the coefficient of the progression time, which follows those of the covariates. */
    double entryEffect(Part late) {
        return entry ? late.betas[late.betas.length - 1] : 0;
    }
}
