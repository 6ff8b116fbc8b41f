package org.idm.api;

import java.util.List;

/** A hazard family or dependence measure that was found, and where. Immutable. */
public final class PluginInfo {
    private final String kind;
    private final String name;
    private final List<String> parameters;
    private final String description;
    private final String origin;

    private PluginInfo(String kind, String name, List<String> parameters, String description, String origin) {
        this.kind = kind;
        this.name = name;
        this.parameters = parameters;
        this.description = description;
        this.origin = origin;
    }

    /** Describes a plugin; the accessors say what each argument is. */
    public static PluginInfo of(String kind, String name, List<String> parameters, String description, String origin) {
        return new PluginInfo(kind, name, List.copyOf(parameters), description, origin);
    }

    /** Returns {@code family} or {@code measure}. */
    public String kind() {
        return kind;
    }

    /** Returns the plugin's name. */
    public String name() {
        return name;
    }

    /** Returns a family's parameters with their domains. */
    public List<String> parameters() {
        return parameters;
    }

    /** Returns the plugin's one-line definition, which may be empty. */
    public String description() {
        return description;
    }

    /** Returns the file name of its jar, or else its class name. */
    public String origin() {
        return origin;
    }
}
