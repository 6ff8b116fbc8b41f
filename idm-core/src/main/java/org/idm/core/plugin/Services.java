package org.idm.core.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.idm.api.HazardFamily;
import org.idm.api.PluginException;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Diagnostic;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.EstimatorProvider;
import org.idm.api.spi.IntervalMethod;
import org.idm.api.spi.Plugins;
import org.idm.api.spi.ReplicateRunner;
import org.idm.api.spi.TrialEstimator;
import org.idm.api.text.Text;
import org.idm.core.spec.Specification;

/** The estimators, interval methods and diagnostics of the modules that are present. Asking for a missing one names its artifact. */
public final class Services implements Plugins {
    /** The suffix of a model whose families are chosen once for all arms. */
    public static final String COMMON = "common";

    private final PluginSet plugins;
    private final Registry<EstimatorProvider> estimators = new Registry<>("estimator");

    public Services(PluginSet plugins) {
        this.plugins = plugins;
        all(() -> ServiceLoader.load(EstimatorProvider.class))
                .forEach(provider -> estimators.add(provider.name(), provider, Registry.originOf(provider)));
    }

    static <T> List<T> all(Supplier<ServiceLoader<T>> loader) {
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
        return plugins.families();
    }

    @Override
    public HazardFamily family(String spec) {
        return plugins.family(spec);
    }

    public TrialEstimator trialEstimator(String spec) {
        List<String> parts = Specification.split(spec, '/');
        if (parts.lastIndexOf(COMMON) < 1) {
            return ofWholeTrial(spec).orElseGet(() -> new EachArm(estimator(spec), false));
        }
        parts.remove(parts.lastIndexOf(COMMON));
        String alone = String.join("/", parts);
        return new EachArm(
                Optional.of(alone)
                        .filter(model -> ofWholeTrial(model).isEmpty())
                        .map(this::estimator)
                        .filter(Estimator::chooses)
                        .orElseThrow(() -> Refusal.UNSUPPORTED.of("/" + COMMON
                                + " is for auto and partitioned:auto, and '" + alone + "' chooses no family")),
                true);
    }

    private Optional<TrialEstimator> ofWholeTrial(String spec) {
        return estimators.all().stream()
                .flatMap(provider -> provider.trialEstimator(spec, this).stream())
                .findFirst();
    }

    @Override
    public Estimator estimator(String spec) {
        Refusal.UNSUPPORTED.unless(
                ofWholeTrial(spec).isEmpty(),
                "the model '" + spec + "' needs all groups, so it can be no part of another");
        List<String> known = new ArrayList<>();
        for (EstimatorProvider provider : estimators.all()) {
            Optional<Estimator> estimator = provider.estimator(spec, this);
            if (estimator.isPresent()) {
                return estimator.get();
            }
            known.addAll(provider.modelNames());
        }
        if (estimators.has("parametric")) {
            families().forEach(family -> known.add(family.name()));
        }
        String name = Specification.leadingName(spec);
        Refusal.UNKNOWN_NAME.unless(
                !known.contains(name) || !spec.startsWith(name + "/"),
                "the model '" + name + "' cannot take '" + spec.substring(name.length())
                        + "'; for switching, it takes /rpsft or /two-stage");
        throw Refusal.UNKNOWN_NAME.of("unknown model '" + spec + "'; " + Text.choices(name, known)
                + (estimators.has("parametric") ? "" : Artifact.PARAMETRIC.advice("parametric models"))
                + (hasNonparametric() ? "" : Artifact.NONPARAMETRIC.advice("nonparametric models"))
                + (families().stream().anyMatch(family -> family.name().equals("weibull"))
                        ? ""
                        : Artifact.PLUGINS.advice("the built-in families")));
    }

    public boolean hasNonparametric() {
        return estimators.has("nonparametric");
    }

    /** Returns the method of this name: the one that is always there, or a service. */
    public static IntervalMethod intervalMethod(String name, IntervalMethod builtIn) {
        Registry<IntervalMethod> methods = new Registry<>("interval method");
        methods.add(builtIn.name(), builtIn, "idm-core");
        all(() -> ServiceLoader.load(IntervalMethod.class))
                .forEach(method -> methods.add(method.name(), method, Registry.originOf(method)));
        return methods.get(
                name,
                () -> (methods.has("percentile") ? "" : Artifact.BOOTSTRAP.advice("the bootstrap"))
                        + (name.equals("wild") ? Artifact.NONPARAMETRIC.advice("the wild bootstrap") : ""));
    }

    public static boolean hasIntervalMethod(String name) {
        return all(() -> ServiceLoader.load(IntervalMethod.class)).stream()
                .anyMatch(method -> method.name().equals(name));
    }

    public static List<Diagnostic> diagnostics() {
        return all(() -> ServiceLoader.load(Diagnostic.class));
    }

    /** Returns the runner of a cluster, if this process was started on one. */
    public static Optional<ReplicateRunner> activeRunner() {
        return all(() -> ServiceLoader.load(ReplicateRunner.class)).stream()
                .filter(ReplicateRunner::isActive)
                .findFirst();
    }
}
