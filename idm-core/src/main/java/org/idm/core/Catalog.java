package org.idm.core;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.idm.api.DependenceMeasure;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.IllnessDeathModel;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.Parameter;
import org.idm.api.PluginException;
import org.idm.api.PluginInfo;
import org.idm.api.Provenance;
import org.idm.api.Transition;
import org.idm.core.analysis.Internals;
import org.idm.core.analysis.Services;
import org.idm.core.support.Call;
import org.idm.core.support.Registry;

/**
 * The hazard families and dependence measures that are available, by name. A lookup throws
 * {@link InvalidInputException} for a wrong name or value; loading throws {@link PluginException} for a plugin that
 * cannot load or whose name is taken. Immutable.
 */
public final class Catalog {
    private final Registry<HazardFamily> families;
    private final Registry<DependenceMeasure> measures;
    private final List<Path> jars;

    static {
        Internals.share(catalog -> catalog.jars);
    }

    private Catalog(Registry<HazardFamily> families, Registry<DependenceMeasure> measures, List<Path> jars) {
        this.families = families;
        this.measures = measures;
        this.jars = jars;
    }

    /** Returns the services on the module path and on the class path of the context class loader. */
    public static Catalog load() {
        Catalog catalog = new Catalog(new Registry<>("family"), new Registry<>("measure"), List.of());
        Services.all(() -> ServiceLoader.load(HazardFamily.class))
                .forEach(family -> catalog.add(family, Registry.originOf(family)));
        Services.all(() -> ServiceLoader.load(DependenceMeasure.class))
                .forEach(measure -> catalog.add(measure, Registry.originOf(measure)));
        return catalog;
    }

    /**
     * Returns a copy that also has the plugins of all jars in a folder, modular or plain. Their code runs with the
     * rights of this process.
     */
    public Catalog withPlugins(Path folder) {
        PluginFolder plugins = new PluginFolder(folder);
        Catalog copy = new Catalog(
                families.copy(),
                measures.copy(),
                Stream.concat(jars.stream(), plugins.jars().stream()).toList());
        plugins.forEach(HazardFamily.class, copy::add);
        plugins.forEach(DependenceMeasure.class, copy::add);
        plugins.requireAny();
        return copy;
    }

    /** Returns a copy that also has this family. */
    public Catalog with(HazardFamily family) {
        Catalog copy = new Catalog(families.copy(), measures, jars);
        copy.add(family, Registry.originOf(family));
        return copy;
    }

    /** Returns a copy that also has this measure. */
    public Catalog with(DependenceMeasure measure) {
        Catalog copy = new Catalog(families, measures.copy(), jars);
        copy.add(measure, Registry.originOf(measure));
        return copy;
    }

    private void add(HazardFamily family, String origin) {
        HazardFamily checked = new CheckedFamily(family, origin);
        if (List.of(Call.NO_HAZARD, "auto").contains(checked.name())) {
            throw new PluginException(
                    "the family name '" + checked.name() + "' (" + origin + ") is reserved; rename it", null);
        }
        families.add(checked.name(), checked, origin);
    }

    private void add(DependenceMeasure measure, String origin) {
        DependenceMeasure checked = new CheckedMeasure(measure, origin);
        measures.add(checked.name(), checked, origin);
    }

    /** Returns the families and then the measures, with their origins. */
    public List<PluginInfo> plugins() {
        return Stream.concat(
                        families.all().stream()
                                .map(family -> PluginInfo.of(
                                        "family",
                                        family.name(),
                                        family.parameters().stream()
                                                .map(Parameter::toString)
                                                .toList(),
                                        family.description(),
                                        families.origin(family.name()))),
                        measures.all().stream()
                                .map(measure -> PluginInfo.of(
                                        "measure",
                                        measure.name(),
                                        List.of(),
                                        measure.description(),
                                        measures.origin(measure.name()))))
                .toList();
    }

    /** Returns the family for a text such as {@code weibull} or {@code spline(knots=1)}. */
    public HazardFamily family(String spec) {
        Call call = Call.parse(spec);
        return HazardSpecs.toFit(named(call), call);
    }

    /** Returns the hazard for a text such as {@code weibull(rate=0.57,shape=1.5)}, or {@code none} for a hazard of 0. */
    public Hazard hazard(String spec) {
        Call call = Call.parse(spec);
        return spec.strip().equals(Call.NO_HAZARD) ? Hazard.zero() : HazardSpecs.given(named(call), call);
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
                name, measures.has("pearson") ? "" : ". The built-in measures are in the artifact org.idm:idm-plugins");
    }

    private HazardFamily named(Call call) {
        return families.get(call.name(), families.has("weibull") ? "" : Services.ADD_FAMILIES);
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
