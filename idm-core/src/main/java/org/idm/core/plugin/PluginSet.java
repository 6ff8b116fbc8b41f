package org.idm.core.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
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
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.core.spec.CuredFamily;
import org.idm.core.spec.HazardSpecs;
import org.idm.core.spec.NoFamily;
import org.idm.core.spec.Specification;

/** The families and measures that are available, held to their contracts, and the jars that brought them. Immutable. */
public final class PluginSet {
    private static final int MOST_NESTING = 8;

    private final Registry<HazardFamily> families;
    private final Registry<DependenceMeasure> measures;
    private final List<Path> jars;

    private PluginSet(Registry<HazardFamily> families, Registry<DependenceMeasure> measures, List<Path> jars) {
        this.families = families;
        this.measures = measures;
        this.jars = jars;
    }

    public static PluginSet load() {
        PluginSet set = new PluginSet(new Registry<>("family"), new Registry<>("measure"), List.of());
        Services.all(() -> ServiceLoader.load(HazardFamily.class))
                .forEach(family -> set.add(family, Registry.originOf(family)));
        Services.all(() -> ServiceLoader.load(DependenceMeasure.class))
                .forEach(measure -> set.add(measure, Registry.originOf(measure)));
        return set;
    }

    public PluginSet withFolder(Path folder) {
        PluginFolder plugins = new PluginFolder(folder);
        PluginSet copy = new PluginSet(
                families.copy(),
                measures.copy(),
                Stream.concat(jars.stream(), plugins.jars().stream()).toList());
        plugins.forEach(HazardFamily.class, copy::add);
        plugins.forEach(DependenceMeasure.class, copy::add);
        plugins.requireAny();
        return copy;
    }

    public PluginSet with(HazardFamily family) {
        PluginSet copy = new PluginSet(families.copy(), measures, jars);
        copy.add(family, Registry.originOf(family));
        return copy;
    }

    public PluginSet with(DependenceMeasure measure) {
        PluginSet copy = new PluginSet(families, measures.copy(), jars);
        copy.add(measure, Registry.originOf(measure));
        return copy;
    }

    private void add(HazardFamily family, String origin) {
        HazardFamily checked = CheckedFamily.loaded(family, origin);
        if (List.of(Specification.NO_HAZARD, "auto").contains(checked.name())) {
            throw new PluginException(
                    "the family name '" + checked.name() + "' (" + origin + ") is reserved; rename it", null);
        }
        families.add(checked.name(), checked, origin, HazardFamily::yieldsName);
    }

    private void add(DependenceMeasure measure, String origin) {
        DependenceMeasure checked = CheckedMeasure.of(measure, origin);
        measures.add(checked.name(), checked, origin, DependenceMeasure::yieldsName);
    }

    public boolean hasFamily(String name) {
        return families.has(name);
    }

    public List<Path> jars() {
        return jars;
    }

    List<HazardFamily> families() {
        return families.all();
    }

    public List<PluginInfo> describe() {
        return Stream.concat(
                        families.all().stream()
                                .map(family -> PluginInfo.of(
                                                "family",
                                                family.name(),
                                                family.parameters().stream()
                                                        .map(Parameter::toString)
                                                        .toList(),
                                                family.description(),
                                                families.origin(family.name()))
                                        .withSettings(Stream.of(
                                                        family.settingNames(),
                                                        family.wordSettingNames(),
                                                        family.familySettings().keySet())
                                                .flatMap(Set::stream)
                                                .sorted()
                                                .toList())),
                        measures.all().stream()
                                .map(measure -> PluginInfo.of(
                                                "measure",
                                                measure.name(),
                                                List.of(),
                                                measure.description(),
                                                measures.origin(measure.name()))
                                        .withSettings(measure.settingNames().stream()
                                                .sorted()
                                                .toList())))
                .toList();
    }

    public HazardFamily family(String spec) {
        Specification written = Specification.parseFamily(spec);
        return HazardSpecs.toFit(
                written.name().equals(Specification.NO_HAZARD) ? new NoFamily() : familyOf(written), written);
    }

    public Hazard hazard(String spec) {
        Specification written = Specification.parseFamily(spec);
        return spec.strip().equals(Specification.NO_HAZARD)
                ? Hazard.zero()
                : HazardSpecs.given(familyOf(written), written);
    }

    public IllnessDeathModel model(ModelSpec spec) {
        List<Hazard> hazards = new ArrayList<>();
        for (Transition transition : Transition.values()) {
            try {
                hazards.add(hazard(spec.hazard(transition)));
            } catch (InvalidInputException e) {
                throw e.reworded("h" + transition.code() + ": ", e.content());
            }
        }
        IllnessDeathModel model = IllnessDeathModel.of(hazards.get(0), hazards.get(1), hazards.get(2), spec.clock())
                .withEntryEffect(spec.entryEffect())
                .withFrailty(spec.frailty());
        return spec.background().map(model::withBackground).orElse(model);
    }

    /** Returns a written hazard as it is when every time is multiplied by a factor. */
    public String stretched(String spec, double factor) {
        Specification written = Specification.parseFamily(spec);
        return factor == 1 || spec.strip().equals(Specification.NO_HAZARD)
                ? spec
                : HazardSpecs.stretched(familyOf(written), written, factor).toString();
    }

    public DependenceMeasure measure(String spec) {
        if (spec.indexOf('(') < 0) {
            return named(spec);
        }
        Specification written = Specification.parse(spec);
        DependenceMeasure measure = named(written.name());
        for (String name : written.arguments().keySet()) {
            if (!measure.settingNames().contains(name)) {
                throw Refusal.UNKNOWN_NAME.of("'" + name + "' is no setting of the measure " + measure.name() + "; "
                        + Text.choices(name, new TreeSet<>(measure.settingNames())));
            }
        }
        return measure.withSettings(written.arguments());
    }

    private DependenceMeasure named(String name) {
        return measures.get(
                name, () -> measures.has("pearson") ? "" : Artifact.PLUGINS.advice("the built-in measures"));
    }

    private HazardFamily familyOf(Specification written) {
        return familyNamed(written.name(), written.words(), 0);
    }

    /** The words of an inner family have its setting's name and a dot before theirs. */
    private HazardFamily familyNamed(String name, Map<String, String> words, int depth) {
        Refusal.LIMIT_EXCEEDED.unless(
                depth <= MOST_NESTING, "the family '" + name + "' is wrapped more than " + MOST_NESTING + " times");
        if (name.startsWith(CuredFamily.PREFIX)) {
            HazardFamily uncured = familyNamed(name.substring(CuredFamily.PREFIX.length()), words, depth + 1);
            if (uncured.parameters().stream()
                    .anyMatch(parameter -> parameter.name().equals(CuredFamily.CURED))) {
                throw new InvalidInputException(
                        uncured.name() + " already has a cured share; leave out " + CuredFamily.PREFIX);
            }
            return new CheckedFamily(new CuredFamily(uncured), families.origin(uncured.name()));
        }
        HazardFamily family = families.get(
                name, () -> families.has("weibull") ? "" : Artifact.PLUGINS.advice("the built-in families"));
        if (words.isEmpty() && family.familySettings().isEmpty()) {
            return family;
        }
        return Composed.of(
                family, words, (inner, itsWords) -> familyNamed(inner.toLowerCase(Locale.ROOT), itsWords, depth + 1));
    }

    /** Returns the provenance of a run with these plugins. */
    public Provenance provenance() {
        Properties properties = new Properties();
        try (InputStream in =
                Objects.requireNonNull(PluginSet.class.getResourceAsStream("/org/idm/core/version.properties"))) {
            properties.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Provenance.of(properties.getProperty("version", "unknown")).withPlugins(describe());
    }
}
