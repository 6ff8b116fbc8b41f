package org.idm.core.plugin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.idm.api.PluginException;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;

/** The providers of one service, by name. Two of one name are an error, never a silent choice. */
public final class Registry<T> {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]*");

    private final String kind;
    private final Map<String, T> providers = new TreeMap<>();
    private final Map<String, String> origins = new HashMap<>();

    public Registry(String kind) {
        this.kind = kind;
    }

    public Registry<T> copy() {
        Registry<T> copy = new Registry<>(kind);
        copy.providers.putAll(providers);
        copy.origins.putAll(origins);
        return copy;
    }

    public void add(String name, T provider, String origin) {
        if (!NAME.matcher(name).matches()) {
            throw new PluginException(
                    "the " + kind + " '" + name + "' (" + origin
                            + ") needs a name of lower-case letters, digits and hyphens",
                    null);
        }
        String other = origins.putIfAbsent(name, origin);
        if (other != null) {
            throw new PluginException(
                    "both " + other + " and " + origin + " provide the " + kind + " '" + name
                            + "'; remove or rename one",
                    null);
        }
        providers.put(name, provider);
    }

    /** The same where one of two providers may give way to the other. */
    void add(String name, T provider, String origin, Predicate<T> yields) {
        T other = providers.get(name);
        if (other != null && yields.test(provider) != yields.test(other)) {
            if (yields.test(provider)) {
                return;
            }
            origins.remove(name);
        }
        add(name, provider, origin);
    }

    /** Returns the named provider; {@code advice} ends the message if there is none. */
    public T get(String name, Supplier<String> advice) {
        T provider = providers.get(name);
        if (provider == null) {
            throw Refusal.UNKNOWN_NAME.of(
                    "unknown " + kind + " '" + name + "'; " + Text.choices(name, providers.keySet()) + advice.get());
        }
        return provider;
    }

    public boolean has(String name) {
        return providers.containsKey(name);
    }

    public List<T> all() {
        return List.copyOf(providers.values());
    }

    public String origin(String name) {
        return Objects.requireNonNull(origins.get(name));
    }

    /** Returns the file name of the jar that holds the provider's class, or else the class name. */
    public static String originOf(Object provider) {
        java.security.CodeSource source =
                provider.getClass().getProtectionDomain().getCodeSource();
        String path = source == null || source.getLocation() == null
                ? ""
                : source.getLocation().getPath();
        return path.endsWith(".jar")
                ? path.substring(path.lastIndexOf('/') + 1)
                : provider.getClass().getName();
    }
}
