package org.idm.core.plugin;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.idm.api.PluginException;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;

/** The jars of one folder, under one class loader, so that a plugin may bring its libraries. */
final class PluginFolder {
    private final Path folder;
    private final List<Path> jars;
    private final ClassLoader loader;
    private int found;

    PluginFolder(Path folder) {
        this.folder = folder;
        try (Stream<Path> files = Files.list(folder)) {
            jars = files.filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .sorted()
                    .toList();
            List<URL> urls = new ArrayList<>();
            for (Path jar : jars) {
                urls.add(jar.toUri().toURL());
            }
            loader = new URLClassLoader(urls.toArray(new URL[0]), PluginFolder.class.getClassLoader());
        } catch (IOException e) {
            throw Refusal.UNREADABLE_FILE.causedBy(
                    e,
                    "cannot list the plugin folder " + folder,
                    Advice.of("; ", Setting.PLUGINS, " takes a folder of jars"));
        }
    }

    List<Path> jars() {
        return jars;
    }

    /** Passes each provider of a service, and the name of its jar. */
    <T> void forEach(Class<T> service, BiConsumer<T, String> consumer) {
        for (Path jar : jars) {
            List<T> providers = new ArrayList<>();
            try (JarFile file = new JarFile(jar.toFile(), true, ZipFile.OPEN_READ, Runtime.version())) {
                for (String name : declared(file, service.getName())) {
                    providers.add(service.cast(create(Class.forName(name, true, loader))));
                }
            } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError e) {
                Throwable cause = e.getMessage() == null && e.getCause() != null ? e.getCause() : e;
                throw new PluginException("the plugin jar " + jar + " cannot be loaded: " + cause, e);
            }
            providers.forEach(
                    provider -> consumer.accept(provider, jar.getFileName().toString()));
            found += providers.size();
        }
    }

    void requireAny() {
        if (found == 0 && !jars.isEmpty()) {
            throw new PluginException(
                    "no jar in " + folder
                            + " declares a family or a measure; that takes 'provides' in module-info.java, or a file in META-INF/services",
                    null);
        }
    }

    /** ServiceLoader would overlook a module's own declarations on a class path, and could not name the jar at fault. */
    private static Set<String> declared(JarFile jar, String service) throws IOException {
        Set<String> names = new LinkedHashSet<>();
        JarEntry descriptor = jar.getJarEntry("module-info.class");
        if (descriptor != null) {
            ModuleDescriptor.read(jar.getInputStream(descriptor)).provides().stream()
                    .filter(provides -> provides.service().equals(service))
                    .forEach(provides -> names.addAll(provides.providers()));
        }
        JarEntry list = jar.getJarEntry("META-INF/services/" + service);
        if (list != null) {
            new String(jar.getInputStream(list).readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.replaceAll("#.*|\uFEFF", "").strip())
                    .filter(line -> !line.isEmpty())
                    .forEach(names::add);
        }
        return names;
    }

    private static Object create(Class<?> type) throws ReflectiveOperationException {
        for (java.lang.reflect.Method method : type.getMethods()) {
            if (method.getName().equals("provider")
                    && method.getParameterCount() == 0
                    && java.lang.reflect.Modifier.isStatic(method.getModifiers())) {
                return Objects.requireNonNull(method.invoke(null));
            }
        }
        return type.getConstructor().newInstance();
    }
}
