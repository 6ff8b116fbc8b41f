package org.idm.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A hazard family or dependence measure that was found, and where. Immutable. */
public final class PluginInfo {
    private final String kind;
    private final String name;
    private final List<String> parameters;
    private final String description;
    private final String origin;
    private final List<String> settings;

    private PluginInfo(
            String kind,
            String name,
            List<String> parameters,
            String description,
            String origin,
            List<String> settings) {
        this.settings = settings;
        this.kind = kind;
        this.name = name;
        this.parameters = parameters;
        this.description = description;
        this.origin = origin;
    }

    /**
     * Describes a plugin without settings.
     *
     * @param kind {@code family} or {@code measure}
     * @param name the name that users type
     * @param parameters a family's parameters with their domains
     * @param description one line, which may be empty
     * @param origin the jar or class that brought it
     */
    public static PluginInfo of(String kind, String name, List<String> parameters, String description, String origin) {
        return new PluginInfo(kind, name, List.copyOf(parameters), description, origin, List.of());
    }

    /** Returns a copy with the names of the plugin's settings. */
    public PluginInfo withSettings(List<String> names) {
        return new PluginInfo(kind, name, parameters, description, origin, List.copyOf(names));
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

    /** Returns the names of its settings, which are given in brackets and never fitted. */
    public List<String> settings() {
        return settings;
    }

    /** Returns the plugin's one-line definition, which may be empty. */
    public String description() {
        return description;
    }

    /** Returns the file name of its jar, or else its class name. */
    public String origin() {
        return origin;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PluginInfo that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(kind, name, parameters, description, origin, settings);
    }

    /** Returns the kind, the name and the origin. */
    @Override
    public String toString() {
        return kind + " " + name + " from " + origin;
    }
}
