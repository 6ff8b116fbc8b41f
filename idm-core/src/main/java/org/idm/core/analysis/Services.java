package org.idm.core.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.idm.api.HazardFamily;
import org.idm.api.InvalidInputException;
import org.idm.api.PluginException;
import org.idm.api.spi.Diagnostic;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.EstimatorProvider;
import org.idm.api.spi.IntervalMethod;
import org.idm.api.spi.Plugins;
import org.idm.api.spi.ReplicateRunner;
import org.idm.api.text.Text;
import org.idm.core.Catalog;
import org.idm.core.support.LocalThreads;
import org.idm.core.support.Registry;

/** The estimators, interval methods and diagnostics of the modules that are present. Asking for a missing one names its artifact. */
public final class Services implements Plugins {
    public static final String ADD_FAMILIES = ". The built-in families are in the artifact org.idm:idm-plugins";

    private final Catalog catalog;
    private final Registry<EstimatorProvider> estimators = new Registry<>("estimator");

    Services(Catalog catalog) {
        this.catalog = catalog;
        all(() -> ServiceLoader.load(EstimatorProvider.class))
                .forEach(provider -> estimators.add(provider.name(), provider, Registry.originOf(provider)));
    }

    public static <T> List<T> all(Supplier<ServiceLoader<T>> loader) {
        try {
            List<T> providers = new ArrayList<>();
            loader.get().forEach(providers::add);
            return providers;
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new PluginException("a service cannot be loaded: " + e.getMessage(), e);
        }
    }

    @Override
    public List<HazardFamily> families() {
        return catalog.plugins().stream()
                .filter(plugin -> plugin.kind().equals("family"))
                .map(plugin -> catalog.family(plugin.name()))
                .toList();
    }

    @Override
    public HazardFamily family(String spec) {
        return catalog.family(spec);
    }

    @Override
    public Estimator estimator(String spec) {
        List<String> known = new ArrayList<>();
        for (EstimatorProvider provider : estimators.all()) {
            Optional<Estimator> estimator = provider.estimator(spec, this);
            if (estimator.isPresent()) {
                return estimator.get();
            }
            known.addAll(provider.modelNames());
        }
        StringBuilder advice = new StringBuilder();
        if (estimators.has("parametric")) {
            families().forEach(family -> known.add(family.name()));
        }
        for (String module : List.of("parametric", "nonparametric")) {
            if (!estimators.has(module)) {
                advice.append(". For " + module + " models, add the artifact org.idm:idm-" + module);
            }
        }
        throw new InvalidInputException(
                "unknown model '" + spec + "'; " + Text.choices(spec.replaceAll("[/(,].*", ""), known) + advice
                        + (families().isEmpty() ? ADD_FAMILIES : ""));
    }

    static IntervalMethod intervalMethod(String name) {
        Registry<IntervalMethod> methods = new Registry<>("interval method");
        methods.add("delta", new Delta(), "idm-core");
        all(() -> ServiceLoader.load(IntervalMethod.class))
                .forEach(method -> methods.add(method.name(), method, Registry.originOf(method)));
        return methods.get(
                name,
                (methods.has("percentile") ? "" : ". For the bootstrap, add the artifact org.idm:idm-bootstrap")
                        + (name.equals("wild")
                                ? ". For the wild bootstrap, add the artifact org.idm:idm-nonparametric"
                                : ""));
    }

    static List<Diagnostic> diagnostics() {
        return all(() -> ServiceLoader.load(Diagnostic.class));
    }

    static ReplicateRunner runner(int threads) {
        return all(() -> ServiceLoader.load(ReplicateRunner.class)).stream()
                .filter(ReplicateRunner::isActive)
                .findFirst()
                .orElse(new LocalThreads(threads));
    }
}
