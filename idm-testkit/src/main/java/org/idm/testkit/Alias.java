package org.idm.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Trial;
import org.idm.core.PathSampler;

/** A plugin under another name, as its own may already be taken by the copy on the class path. */
final class Alias {
    static final String NAME = "under-test";

    private Alias() {}

    /** Without hooks, only the required methods reach the plugin. */
    static <T> T of(Class<T> service, T plugin, boolean hooks) {
        return service.cast(java.lang.reflect.Proxy.newProxyInstance(
                service.getClassLoader(), new Class<?>[] {service}, (proxy, method, arguments) -> {
                    // The inner families are those that the author chose.
                    if (method.getName().equals("familySettings")) {
                        return Map.of();
                    }
                    if (method.getName().equals("name")) {
                        return NAME;
                    }
                    try {
                        return method.isDefault() && !hooks
                                ? java.lang.reflect.InvocationHandler.invokeDefault(proxy, method, arguments)
                                : method.invoke(plugin, arguments);
                    } catch (java.lang.reflect.InvocationTargetException e) {
                        throw Objects.requireNonNull(e.getCause());
                    }
                }));
    }

    static void requireName(String name) {
        assertTrue(
                name.matches("[a-z][a-z0-9-]*"),
                "name() must be lower-case letters, digits and hyphens, not '" + name + "'");
    }

    /** Returns a seeded trial of one group. */
    static Trial simulate(IllnessDeathModel model, int size, double followUp) {
        PathSampler sampler = PathSampler.of(model);
        SplittableRandom random = new SplittableRandom(1);
        return Trial.of(Cohort.of(Stream.generate(() -> sampler.draw(random, followUp))
                .limit(size)
                .toList()));
    }
}
