package org.idm.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.idm.api.text.Typed;
import org.jspecify.annotations.Nullable;

/** What produced a set of results: enough to repeat the run. Immutable. */
public final class Provenance {
    static {
        Typed.register(Provenance.class, value -> value.facts, Provenance::typedAs);
    }

    private final String version;
    private final List<String> arguments;
    private final @Nullable String inputSha256;
    private final OptionalLong seed;
    private final List<PluginInfo> plugins;
    private final Map<String, String> settings;
    private final @Nullable Object facts;

    private Provenance(
            String version,
            List<String> arguments,
            @Nullable String inputSha256,
            OptionalLong seed,
            List<PluginInfo> plugins,
            Map<String, String> settings,
            @Nullable Object facts) {
        this.facts = facts;
        this.version = version;
        this.arguments = arguments;
        this.inputSha256 = inputSha256;
        this.seed = seed;
        this.plugins = plugins;
        this.settings = settings;
    }

    /** Returns the provenance of a run of this version of idm. */
    public static Provenance of(String version) {
        return new Provenance(version, List.of(), null, OptionalLong.empty(), List.of(), Map.of(), null);
    }

    /** Returns a copy with these command-line arguments. */
    public Provenance withArguments(List<String> values) {
        return new Provenance(version, List.copyOf(values), inputSha256, seed, plugins, settings, facts);
    }

    /** Returns a copy with this checksum of the input. */
    public Provenance withInputSha256(String value) {
        return new Provenance(version, arguments, value, seed, plugins, settings, facts);
    }

    /** Returns a copy with this seed. */
    public Provenance withSeed(long value) {
        return new Provenance(version, arguments, inputSha256, OptionalLong.of(value), plugins, settings, facts);
    }

    /** Returns a copy with these plugins. */
    public Provenance withPlugins(List<PluginInfo> values) {
        return new Provenance(version, arguments, inputSha256, seed, List.copyOf(values), settings, facts);
    }

    /**
     * Returns a copy with one more setting.
     *
     * @param name a new one, or one whose value is replaced
     * @param value as text
     */
    public Provenance withSetting(String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(settings);
        more.put(name, value);
        return new Provenance(version, arguments, inputSha256, seed, plugins, Collections.unmodifiableMap(more), facts);
    }

    private Provenance typedAs(Object facts) {
        return new Provenance(version, arguments, inputSha256, seed, plugins, settings, facts);
    }

    /** Returns the version of idm. */
    public String version() {
        return version;
    }

    /** Returns the command-line arguments, without those that cannot change a result. */
    public List<String> arguments() {
        return arguments;
    }

    /** Returns the SHA-256 of the input file, in hexadecimal. */
    public Optional<String> inputSha256() {
        return Optional.ofNullable(inputSha256);
    }

    /** Returns the seed, for commands that take one. */
    public OptionalLong seed() {
        return seed;
    }

    /** Returns the families and measures that were available. */
    public List<PluginInfo> plugins() {
        return plugins;
    }

    /** Returns the settings in force, defaults included, such as {@code ci}, {@code level} and {@code resamples}. */
    public Map<String, String> settings() {
        return settings;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Provenance that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(version, arguments, inputSha256(), seed, plugins, settings);
    }

    /** Returns the version, the settings and the seed. */
    @Override
    public String toString() {
        return "idm " + version + " " + settings + (seed.isPresent() ? ", seed " + seed.getAsLong() : "");
    }
}
