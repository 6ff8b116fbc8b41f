package org.idm.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What produced a set of results: enough to repeat the run. Immutable. */
public final class Provenance {
    private final String version;
    private List<String> arguments = List.of();
    private @Nullable String inputSha256;
    private OptionalLong seed = OptionalLong.empty();
    private List<PluginInfo> plugins = List.of();
    private Map<String, String> settings = Map.of();

    private Provenance(String version) {
        this.version = version;
    }

    /** Returns the provenance of a run of this version of idm. */
    public static Provenance of(String version) {
        return new Provenance(version);
    }

    /** Returns a copy with these command-line arguments. */
    public Provenance withArguments(List<String> values) {
        return with(copy -> copy.arguments = List.copyOf(values));
    }

    /** Returns a copy with this checksum of the input. */
    public Provenance withInputSha256(String value) {
        return with(copy -> copy.inputSha256 = value);
    }

    /** Returns a copy with this seed. */
    public Provenance withSeed(long value) {
        return with(copy -> copy.seed = OptionalLong.of(value));
    }

    /** Returns a copy with these plugins. */
    public Provenance withPlugins(List<PluginInfo> values) {
        return with(copy -> copy.plugins = List.copyOf(values));
    }

    /** Returns a copy with one more setting. */
    public Provenance withSetting(String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(settings);
        more.put(name, value);
        return with(copy -> copy.settings = Collections.unmodifiableMap(more));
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

    private Provenance with(Consumer<Provenance> change) {
        Provenance copy = new Provenance(version);
        copy.arguments = arguments;
        copy.inputSha256 = inputSha256;
        copy.seed = seed;
        copy.plugins = plugins;
        copy.settings = settings;
        change.accept(copy);
        return copy;
    }
}
