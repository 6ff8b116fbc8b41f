package org.idm.core;

import java.nio.file.Path;
import java.util.List;
import org.idm.api.DependenceMeasure;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.IllnessDeathModel;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.PluginException;
import org.idm.api.PluginInfo;
import org.idm.api.Provenance;
import org.idm.core.plugin.PluginSet;

/**
 * The hazard families and dependence measures that are available, by name. A lookup throws
 * {@link InvalidInputException} for a wrong name or value; loading throws {@link PluginException} for a plugin that
 * cannot load or whose name is taken. Immutable.
 */
public final class Catalog {
    final PluginSet set;

    private Catalog(PluginSet set) {
        this.set = set;
    }

    /** Returns the services on the module path and on the class path of the context class loader. */
    public static Catalog load() {
        return new Catalog(PluginSet.load());
    }

    /**
     * Returns a copy that also has the plugins of all jars in a folder, modular or plain. Their code runs with the
     * rights of this process.
     */
    public Catalog withPlugins(Path folder) {
        return new Catalog(set.withFolder(folder));
    }

    /** Returns a copy that also has this family. */
    public Catalog with(HazardFamily family) {
        return new Catalog(set.with(family));
    }

    /** Returns a copy that also has this measure. */
    public Catalog with(DependenceMeasure measure) {
        return new Catalog(set.with(measure));
    }

    /** Returns the families and then the measures, with their origins. */
    public List<PluginInfo> plugins() {
        return set.describe();
    }

    /** Returns the family for a text such as {@code weibull}, {@code cure:weibull} or {@code spline(knots=1)}. */
    public HazardFamily family(String spec) {
        return set.family(spec);
    }

    /** Returns the hazard for a text such as {@code weibull(rate=0.57,shape=1.5)}, or {@code none} for a hazard of 0. */
    public Hazard hazard(String spec) {
        return set.hazard(spec);
    }

    /** Returns the model that a specification describes. */
    public IllnessDeathModel model(ModelSpec spec) {
        return set.model(spec);
    }

    /** Returns the measure for a text such as {@code kendall} or {@code upper-tail(q=0.9)}. */
    public DependenceMeasure measure(String spec) {
        return set.measure(spec);
    }

    /** Returns the provenance of a run with this catalog: the version of idm, and the plugins. */
    public Provenance provenance() {
        return set.provenance();
    }

    /** Returns the names of the families and measures. */
    @Override
    public String toString() {
        return "Catalog" + plugins().stream().map(PluginInfo::name).toList();
    }
}
