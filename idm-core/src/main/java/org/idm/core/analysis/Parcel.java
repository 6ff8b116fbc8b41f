package org.idm.core.analysis;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.idm.api.PluginException;
import org.idm.api.Progress;
import org.idm.core.Catalog;

/** A plan on its way to another machine. The plugin jars travel with it, and are loaded there once. */
final class Parcel implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final Map<String, Catalog> UNPACKED = new ConcurrentHashMap<>();

    private final Settings settings;
    private final String[] plugins;
    private final byte[][] jars;

    Parcel(Catalog catalog, Settings settings) {
        this.settings = settings;
        plugins = names(catalog);
        List<Path> files = Internals.jars(catalog);
        jars = new byte[files.size()][];
        try {
            for (int i = 0; i < jars.length; i++) {
                jars[i] = Files.readAllBytes(files.get(i));
            }
        } catch (IOException e) {
            throw new PluginException("a plugin jar can no longer be read: " + e.getMessage(), e);
        }
    }

    private static String[] names(Catalog catalog) {
        return catalog.plugins().stream()
                .map(plugin -> plugin.kind() + " " + plugin.name())
                .toArray(String[]::new);
    }

    private Object readResolve() throws ObjectStreamException {
        String key = Arrays.stream(jars)
                .map(jar -> UUID.nameUUIDFromBytes(jar).toString())
                .collect(Collectors.joining());
        Catalog catalog = UNPACKED.computeIfAbsent(key, unused -> unpack());
        if (!Arrays.asList(names(catalog)).containsAll(Arrays.asList(plugins))) {
            throw new InvalidObjectException(
                    "a plugin that was added in code cannot be sent to other machines; put it in a jar");
        }
        return new Plan(catalog, settings, Progress.none());
    }

    private Catalog unpack() {
        if (jars.length == 0) {
            return Catalog.load();
        }
        try {
            Path folder = Files.createTempDirectory("idm-plugins");
            folder.toFile().deleteOnExit();
            for (int i = 0; i < jars.length; i++) {
                Files.write(folder.resolve("plugin-" + i + ".jar"), jars[i])
                        .toFile()
                        .deleteOnExit();
            }
            return Catalog.load().withPlugins(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
