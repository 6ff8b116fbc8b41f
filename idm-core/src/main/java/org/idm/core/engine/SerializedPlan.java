package org.idm.core.engine;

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
import org.idm.core.plugin.PluginSet;

/** A plan on its way to another machine. The plugin jars travel with it, and are loaded there once. */
final class SerializedPlan implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final Map<String, PluginSet> UNPACKED = new ConcurrentHashMap<>();

    private final Settings settings;
    private final String[] plugins;
    private final byte[][] jars;

    SerializedPlan(PluginSet set, Settings settings) {
        this.settings = settings;
        plugins = names(set);
        List<Path> files = set.jars();
        jars = new byte[files.size()][];
        try {
            for (int i = 0; i < jars.length; i++) {
                jars[i] = Files.readAllBytes(files.get(i));
            }
        } catch (IOException e) {
            throw new PluginException("a plugin jar can no longer be read: " + e.getMessage(), e);
        }
    }

    private static String[] names(PluginSet set) {
        return set.describe().stream()
                .map(plugin -> plugin.kind() + " " + plugin.name())
                .toArray(String[]::new);
    }

    private Object readResolve() throws ObjectStreamException {
        String key = Arrays.stream(jars)
                .map(jar -> UUID.nameUUIDFromBytes(jar).toString())
                .collect(Collectors.joining());
        PluginSet set = UNPACKED.computeIfAbsent(key, unused -> unpack());
        if (!Arrays.asList(names(set)).containsAll(Arrays.asList(plugins))) {
            throw new InvalidObjectException(
                    "a plugin that was added in code cannot be sent to other machines; put it in a jar");
        }
        return new Plan(set, settings);
    }

    private PluginSet unpack() {
        if (jars.length == 0) {
            return PluginSet.load();
        }
        try {
            Path folder = Files.createTempDirectory("idm-plugins");
            folder.toFile().deleteOnExit();
            for (int i = 0; i < jars.length; i++) {
                Files.write(folder.resolve("plugin-" + i + ".jar"), jars[i])
                        .toFile()
                        .deleteOnExit();
            }
            return PluginSet.load().withFolder(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
