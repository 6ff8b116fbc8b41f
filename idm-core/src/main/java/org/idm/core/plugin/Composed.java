package org.idm.core.plugin;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.Parameter;
import org.idm.api.PluginException;
import org.idm.api.TransitionSample;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.core.spec.Worded;

/**
 * A family with its words and its inner families. To the rest of idm it is one with numeric settings, among which those of an inner family have a prefix, as
 * {@code base.knots} has. So they are chosen, shown and saved like any other.
 *
 * @param bare with its words and its own numeric settings
 * @param whole that around the inner families
 */
record Composed(HazardFamily bare, Map<String, HazardFamily> inner, Map<String, String> words, HazardFamily whole)
        implements HazardFamily, Worded {
    static Composed of(
            HazardFamily family,
            Map<String, String> given,
            BiFunction<String, Map<String, String>, HazardFamily> resolve) {
        Map<String, String> words = new TreeMap<>(given);
        Map<String, HazardFamily> inner = new TreeMap<>();
        family.familySettings().forEach((setting, usual) -> {
            if (!given.containsKey(setting) && usual.contains("(")) {
                throw new PluginException(
                        "in the family '" + family.name() + "', the default of " + setting
                                + " must be a family's bare name, not '" + usual + "'",
                        null);
            }
            words.putIfAbsent(setting, usual);
            HazardFamily found = resolve.apply(given.getOrDefault(setting, usual), within(setting, given));
            Worded.of(found).forEach((name, word) -> words.put(setting + "." + name, word));
            inner.put(setting, found);
        });
        Map<String, String> plain = new TreeMap<>(given);
        plain.keySet().removeIf(name -> inner.containsKey(name.split("\\.", -1)[0]));
        plain.forEach((name, word) -> Refusal.INVALID_VALUE.unless(
                family.wordSettingNames().contains(name),
                "in " + family.name() + ", " + name + " must be a finite number, not '" + word + "'"
                        + (family.wordSettingNames().size() + inner.size() == 0
                                ? ""
                                : "; only "
                                        + Text.and(Stream.concat(
                                                        family.wordSettingNames().stream(), inner.keySet().stream())
                                                .sorted()
                                                .toList())
                                        + " may be a word")));
        return around(plain.isEmpty() ? family : family.withWords(plain), inner, words);
    }

    private static Composed around(HazardFamily bare, Map<String, HazardFamily> inner, Map<String, String> words) {
        return new Composed(
                bare, inner, words, inner.isEmpty() ? bare : bare.withFamilies(Collections.unmodifiableMap(inner)));
    }

    private static <T> Map<String, T> within(String setting, Map<String, T> all) {
        Map<String, T> found = new TreeMap<>();
        all.forEach((name, value) -> {
            if (name.startsWith(setting + ".")) {
                found.put(name.substring(setting.length() + 1), value);
            }
        });
        return found;
    }

    @Override
    public Set<String> settingNames() {
        Set<String> names = new TreeSet<>(bare.settingNames());
        inner.forEach((setting, family) -> family.settingNames().forEach(name -> names.add(setting + "." + name)));
        return names;
    }

    @Override
    public Map<String, List<Double>> settings() {
        Map<String, List<Double>> all = new TreeMap<>(whole.settings());
        inner.forEach((setting, family) ->
                family.settings().forEach((name, values) -> all.put(setting + "." + name, values)));
        return all;
    }

    @Override
    public HazardFamily withSettings(Map<String, List<Double>> settings) {
        Map<String, List<Double>> outer = new TreeMap<>(settings);
        outer.keySet().retainAll(bare.settingNames());
        Map<String, HazardFamily> changed = new TreeMap<>(inner);
        changed.replaceAll((setting, family) ->
                within(setting, settings).isEmpty() ? family : family.withSettings(within(setting, settings)));
        return around(outer.isEmpty() ? bare : bare.withSettings(outer), changed, words);
    }

    @Override
    public HazardFamily adaptedTo(TransitionSample sample) {
        Map<String, HazardFamily> adapted = new TreeMap<>(inner);
        adapted.replaceAll((setting, family) -> family.settingNames().isEmpty() ? family : family.adaptedTo(sample));
        Composed changed = around(bare, adapted, words);
        return bare.settingNames().isEmpty()
                ? changed
                : new Composed(bare, adapted, words, changed.whole.adaptedTo(sample));
    }

    @Override
    public String name() {
        return whole.name();
    }

    @Override
    public List<Parameter> parameters() {
        return whole.parameters();
    }

    @Override
    public Hazard hazard(double... values) {
        return whole.hazard(values);
    }

    @Override
    public double[] start(double rate) {
        return whole.start(rate);
    }

    @Override
    public List<double[]> otherStarts(TransitionSample sample) {
        return whole.otherStarts(sample);
    }

    @Override
    public String description() {
        return whole.description();
    }

    @Override
    public Optional<double[]> rescale(double[] values, double factor) {
        return whole.rescale(values, factor);
    }

    @Override
    public Optional<double[]> maximize(TransitionSample sample, double[] near) {
        return whole.maximize(sample, near);
    }

    @Override
    public Optional<List<double[]>> maximizeShared(List<TransitionSample> samples, String shared, List<double[]> near) {
        return whole.maximizeShared(samples, shared, near);
    }
}
