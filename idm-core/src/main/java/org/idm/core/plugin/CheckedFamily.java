package org.idm.core.plugin;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.InvalidInputException;
import org.idm.api.Parameter;
import org.idm.api.PluginException;
import org.idm.api.TransitionSample;
import org.idm.api.UndefinedException;
import org.idm.api.text.Text;
import org.idm.core.law.hazard.CheckedHazard;
import org.idm.core.spec.Specification;
import org.idm.core.spec.Worded;

/** Holds a family to its contract, and names it when it breaks it. */
final class CheckedFamily implements HazardFamily, Worded {
    private final HazardFamily family;
    private final String name;
    private final String origin;
    private final String owner;
    private final List<Parameter> parameters;

    /** Settings that were given, and that the family does not report. */
    private final Map<String, List<Double>> unreported;

    CheckedFamily(HazardFamily family, String origin) {
        this(family, origin, Map.of());
    }

    /** Before any user has had a say, a refusal is the family's own fault. */
    static CheckedFamily loaded(HazardFamily family, String origin) {
        try {
            return new CheckedFamily(family, origin);
        } catch (InvalidInputException | UndefinedException e) {
            throw new PluginException(
                    "the family " + family.getClass().getName() + " (" + origin
                            + ") cannot give its name and parameters: " + e.getMessage(),
                    e);
        }
    }

    private CheckedFamily(HazardFamily family, String origin, Map<String, List<Double>> unreported) {
        this.unreported = unreported;
        this.family = family;
        this.origin = origin;
        name = CheckedHazard.call("a family from " + origin, family::name);
        owner = "the family '" + name + "' (" + origin + ")";
        parameters = call(() -> List.copyOf(family.parameters()));
        if (parameters.isEmpty() && familySettings().isEmpty()) {
            throw new PluginException(owner + " needs at least one parameter", null);
        }
        List<String> names = parameters.stream().map(Parameter::name).toList();
        names.stream()
                .filter(found -> names.indexOf(found) != names.lastIndexOf(found))
                .findFirst()
                .ifPresent(twice -> {
                    throw new PluginException(
                            owner + " has two parameters called " + twice
                                    + (familySettings().isEmpty()
                                            ? ""
                                            : "; it cannot wrap a family that has one of that name"),
                            null);
                });
        if (parameters.stream().map(Specification::stem).anyMatch(List.of(Specification.RATIO, "entry")::contains)) {
            throw new PluginException(
                    owner + " cannot call a parameter hr or entry, as those names are reserved", null);
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public Hazard hazard(double... values) {
        if (values.length != parameters.size()) {
            throw new InvalidInputException(name + " takes " + parameters + ", not " + values.length + " values");
        }
        for (int i = 0; i < values.length; i++) {
            if (!parameters.get(i).allows(values[i])) {
                throw new InvalidInputException(name + " needs " + parameters.get(i) + ", but "
                        + parameters.get(i).name() + " is " + Text.number(values[i]));
            }
        }
        double[] kept = values.clone();
        return CheckedHazard.of(
                call(() -> family.hazard(values.clone())),
                owner,
                () -> Specification.of(this, kept, 1).toString());
    }

    @Override
    public double[] start(double rate) {
        return valid(call(() -> family.start(rate)), "start");
    }

    @Override
    public List<double[]> otherStarts(TransitionSample sample) {
        return call(() -> family.otherStarts(sample)).stream()
                .map(values -> valid(values, "otherStarts"))
                .toList();
    }

    @Override
    public String description() {
        return call(family::description);
    }

    @Override
    public Optional<double[]> rescale(double[] values, double factor) {
        return call(() -> family.rescale(values.clone(), factor));
    }

    @Override
    public Optional<double[]> maximize(TransitionSample sample, double[] near) {
        return call(() -> family.maximize(sample, near.clone())).map(values -> valid(values, "maximize"));
    }

    @Override
    public Optional<List<double[]>> maximizeShared(List<TransitionSample> samples, String shared, List<double[]> near) {
        Optional<List<double[]>> fits = call(() -> family.maximizeShared(
                samples, shared, near.stream().map(double[]::clone).toList()));
        fits.ifPresent(all -> all.forEach(values -> valid(values, "maximizeShared")));
        return fits;
    }

    @Override
    public Set<String> settingNames() {
        return call(family::settingNames);
    }

    @Override
    public Map<String, List<Double>> settings() {
        Map<String, List<Double>> all = new TreeMap<>(call(family::settings));
        all.putAll(unreported);
        return all;
    }

    @Override
    public HazardFamily withSettings(Map<String, List<Double>> settings) {
        HazardFamily configured = call(() -> family.withSettings(settings));
        Map<String, List<Double>> given = new TreeMap<>(unreported);
        given.putAll(settings);
        given.entrySet().removeAll(call(configured::settings).entrySet());
        return keeping(configured, given);
    }

    /** A family may report a setting under another name, and refuse the two together. */
    private HazardFamily keeping(HazardFamily changed, Map<String, List<Double>> given) {
        HazardFamily kept = new CheckedFamily(changed, origin, given);
        try {
            if (!given.isEmpty()) {
                call(() -> family.withSettings(kept.settings()));
            }
            return kept;
        } catch (InvalidInputException twice) {
            return new CheckedFamily(changed, origin);
        }
    }

    @Override
    public HazardFamily adaptedTo(TransitionSample sample) {
        HazardFamily adapted = call(() -> family.adaptedTo(sample));
        Map<String, List<Double>> given = new TreeMap<>(unreported);
        given.keySet()
                .removeIf(key -> !Objects.equals(
                        call(adapted::settings).get(key), call(family::settings).get(key)));
        return adapted.equals(family) ? this : keeping(adapted, given);
    }

    @Override
    public boolean isAutoCandidate() {
        return familySettings().isEmpty() && call(family::isAutoCandidate);
    }

    @Override
    public Set<String> wordSettingNames() {
        return call(family::wordSettingNames);
    }

    @Override
    public HazardFamily withWords(Map<String, String> words) {
        return new CheckedFamily(call(() -> family.withWords(words)), origin, unreported);
    }

    @Override
    public Map<String, String> familySettings() {
        return call(family::familySettings);
    }

    @Override
    public HazardFamily withFamilies(Map<String, HazardFamily> families) {
        return new CheckedFamily(call(() -> family.withFamilies(families)), origin, unreported);
    }

    @Override
    public boolean yieldsName() {
        return call(family::yieldsName);
    }

    @Override
    public Map<String, String> words() {
        return Worded.of(family);
    }

    private <T> T call(Supplier<T> code) {
        return CheckedHazard.call(owner, code);
    }

    private double[] valid(double[] values, String method) {
        boolean valid = values.length == parameters.size();
        for (int i = 0; valid && i < values.length; i++) {
            valid = parameters.get(i).allows(values[i]);
        }
        if (!valid) {
            throw new PluginException(
                    owner + " returned " + Arrays.toString(values) + " from " + method + ", but its parameters are "
                            + parameters,
                    null);
        }
        return values;
    }

    @Override
    public String toString() {
        return name + parameters + (settings().isEmpty() ? "" : " with " + new TreeMap<>(settings()));
    }
}
