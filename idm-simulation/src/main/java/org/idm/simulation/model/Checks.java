package org.idm.simulation.model;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.idm.api.Transition;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;

/** Guards on the numbers of a design, which reject NaN too. A name is a text or a setting. */
public final class Checks {
    private Checks() {}

    public static double positive(Object name, double value) {
        Refusal.INVALID_VALUE.unless(
                value > 0 && Double.isFinite(value), name, " must be above 0, not " + Text.number(value));
        return value;
    }

    public static double nonNegative(Object name, double value) {
        Refusal.INVALID_VALUE.unless(
                value >= 0 && Double.isFinite(value), name, " must be 0 or more, not " + Text.number(value));
        return value;
    }

    public static int count(Object name, long value, int most) {
        Refusal.INVALID_VALUE.unless(
                value >= 1 && value <= most, name, " must be from 1 to " + most + ", not " + value);
        return (int) value;
    }

    /** Returns the ratios with one more, in the order of the transitions. */
    public static Map<Transition, Double> withRatio(
            Map<Transition, Double> ratios, Transition transition, double ratio) {
        Map<Transition, Double> more = new EnumMap<>(Transition.class);
        more.putAll(ratios);
        more.put(transition, positive("a hazard ratio", ratio));
        return Collections.unmodifiableMap(more);
    }

    public static OptionalDouble ratio(Map<Transition, Double> ratios, Transition transition) {
        return Stream.ofNullable(ratios.get(transition))
                .mapToDouble(ratio -> ratio)
                .findFirst();
    }

    /** Returns some names, of which there must be one and none twice. */
    public static List<String> names(String... names) {
        Refusal.INVALID_VALUE.unless(names.length > 0, "it needs at least one name");
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            Refusal.INVALID_VALUE.unless(seen.add(name), "it has the name '" + Text.shortened(name) + "' twice");
        }
        return List.of(names);
    }
}
