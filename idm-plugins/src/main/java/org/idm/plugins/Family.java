package org.idm.plugins;

import java.util.List;
import org.idm.api.HazardFamily;
import org.idm.api.Parameter;

/** What the built-in families with fixed parameters have in common. */
abstract class Family implements HazardFamily {
    private final String name;
    private final String description;
    private final List<Parameter> parameters;

    Family(String name, String description, Parameter... parameters) {
        this.name = name;
        this.description = description;
        this.parameters = List.of(parameters);
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final String description() {
        return description;
    }

    @Override
    public final List<Parameter> parameters() {
        return parameters;
    }
}
