package org.idm.core;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.idm.api.DependenceMeasure;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.IllnessDeathModel;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.PluginException;
import org.idm.api.PluginInfo;
import org.idm.api.Provenance;
import org.idm.api.Transition;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.EstimatorProvider;
import org.idm.api.spi.IntervalMethod;
import org.idm.api.spi.Plugins;
import org.idm.core.support.Call;
import org.idm.core.support.Text;

/**
 * The families, measures, estimators and interval methods that are available, by name. A lookup throws
 * {@link InvalidInputException} for a wrong name or value; loading throws {@link PluginException} for a plugin that
 * cannot load or whose name is taken. Immutable.
 */
public final class Catalog implements Plugins {
    /** The text of the hazard of a transition that never happens. */
    public static final String NO_HAZARD = "none";

    private final Registry<HazardFamily> families;
    private final Registry<DependenceMeasure> measures;
    private final Registry<EstimatorProvider> estimators;
    private final Registry<IntervalMethod> intervals;

    private Catalog() {
        families = new Registry<>("family");
        measures = new Registry<>("measure");
        estimators = new Registry<>("estimator");
        intervals = new Registry<>("interval method");
    }

    private Catalog(Catalog other) {
        families = other.families.copy();
        measures = other.measures.copy();
        estimators = other.estimators.copy();
        intervals = other.intervals.copy();
    }

    /** Returns the services on the module path and on the class path of the context class loader. */
    public static Catalog load() {
        Catalog catalog = new Catalog();
        try {
            ServiceLoader.load(HazardFamily.class).forEach(family -> catalog.add(family, Registry.originOf(family)));
            ServiceLoader.load(DependenceMeasure.class)
                    .forEach(measure -> catalog.add(measure, Registry.originOf(measure)));
            ServiceLoader.load(EstimatorProvider.class)
                    .forEach(
                            provider -> catalog.estimators.add(provider.name(), provider, Registry.originOf(provider)));
            ServiceLoader.load(IntervalMethod.class)
                    .forEach(method -> catalog.intervals.add(method.name(), method, Registry.originOf(method)));
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new PluginException("a service cannot be loaded: " + e.getMessage(), e);
        }
        return catalog;
    }

    /** Returns a copy that also has this family. */
    public Catalog with(HazardFamily family) {
        Catalog copy = new Catalog(this);
        copy.add(family, Registry.originOf(family));
        return copy;
    }

    /** Returns a copy that also has this measure. */
    public Catalog with(DependenceMeasure measure) {
        Catalog copy = new Catalog(this);
        copy.add(measure, Registry.originOf(measure));
        return copy;
    }

    private void add(HazardFamily family, String origin) {
        HazardFamily checked = new CheckedFamily(family, origin);
        families.add(checked.name(), checked, origin);
    }

    private void add(DependenceMeasure measure, String origin) {
        DependenceMeasure checked = new CheckedMeasure(measure, origin);
        measures.add(checked.name(), checked, origin);
    }

    /** Returns the families and then the measures, with their origins. */
    public List<PluginInfo> plugins() {
        return Stream.concat(
                        families.all().stream().map(family -> PluginInfo.of(family, families.origin(family.name()))),
                        measures.all().stream().map(measure -> PluginInfo.of(measure, measures.origin(measure.name()))))
                .toList();
    }

    @Override
    public List<HazardFamily> families() {
        return families.all();
    }

    @Override
    public HazardFamily family(String spec) {
        Call call = Call.parse(spec);
        return HazardSpecs.toFit(named(call), call);
    }

    /** Returns the hazard for a text such as {@code weibull(rate=0.57,shape=1.5)}. */
    public Hazard hazard(String spec) {
        Call call = Call.parse(spec);
        return spec.strip().equals(NO_HAZARD) ? Hazard.zero() : HazardSpecs.given(named(call), call);
    }

    /** Returns the model that a specification describes. */
    public IllnessDeathModel model(ModelSpec spec) {
        List<Hazard> hazards = new ArrayList<>();
        for (Transition transition : Transition.values()) {
            try {
                hazards.add(hazard(spec.hazard(transition)));
            } catch (InvalidInputException e) {
                throw new InvalidInputException("h" + transition.code() + ": " + e.getMessage(), e);
            }
        }
        return IllnessDeathModel.of(hazards.get(0), hazards.get(1), hazards.get(2), spec.clock())
                .withEntryEffect(spec.entryEffect());
    }

    /** Returns the measure of this name. */
    public DependenceMeasure measure(String name) {
        return measures.get(
                name,
                measures.all().isEmpty() ? ". The built-in measures are in the artifact org.idm:idm-plugins" : "");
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
            families.all().forEach(family -> known.add(family.name()));
        }
        for (String module : List.of("parametric", "nonparametric")) {
            if (!estimators.has(module)) {
                advice.append(". For " + module + " models, add the artifact org.idm:idm-" + module);
            }
        }
        if (families.all().isEmpty()) {
            advice.append(". The built-in families are in the artifact org.idm:idm-plugins");
        }
        throw new InvalidInputException(
                "unknown model '" + spec + "'; " + Text.choices(spec.replaceAll("[/(,].*", ""), known) + advice);
    }

    IntervalMethod intervalMethod(String name) {
        return intervals.get(
                name, intervals.has("percentile") ? "" : ". For the bootstrap, add the artifact org.idm:idm-bootstrap");
    }

    private HazardFamily named(Call call) {
        return families.get(
                call.name(),
                families.all().isEmpty() ? ". The built-in families are in the artifact org.idm:idm-plugins" : "");
    }

    /** Returns the provenance of a run with this catalog: the version of idm, and the plugins. */
    public Provenance provenance() {
        Properties properties = new Properties();
        try (InputStream in = Objects.requireNonNull(Catalog.class.getResourceAsStream("version.properties"))) {
            properties.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Provenance.of(properties.getProperty("version", "unknown")).withPlugins(plugins());
    }
}
