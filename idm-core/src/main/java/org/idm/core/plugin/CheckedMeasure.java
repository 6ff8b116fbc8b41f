package org.idm.core.plugin;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.idm.api.DependenceMeasure;
import org.idm.api.JointDistribution;
import org.idm.api.PluginException;
import org.idm.api.Range;
import org.idm.core.law.hazard.CheckedHazard;

/** Holds a measure to its contract, and names it when it breaks it. */
final class CheckedMeasure implements DependenceMeasure {
    private static final double ROUNDING = 1e-6;

    private final DependenceMeasure measure;
    private final String name;
    private final String origin;
    private final String owner;
    private final Range range;

    CheckedMeasure(DependenceMeasure measure, String origin) {
        this.measure = measure;
        this.origin = origin;
        name = CheckedHazard.call("a measure from " + origin, measure::name);
        owner = "the measure '" + name + "' (" + origin + ")";
        range = CheckedHazard.call(owner, measure::range);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public double value(JointDistribution law) {
        double value = CheckedHazard.call(owner, () -> measure.value(law));
        if (!(Math.abs(value - range.clamp(value)) <= ROUNDING)) {
            throw new PluginException(
                    owner + " returned " + value + ", which is no number in its range " + range
                            + "; it should throw UndefinedException where it does not exist",
                    null);
        }
        return range.clamp(value);
    }

    @Override
    public Range range() {
        return range;
    }

    @Override
    public String description() {
        return CheckedHazard.call(owner, measure::description);
    }

    @Override
    public Set<String> settingNames() {
        return CheckedHazard.call(owner, measure::settingNames);
    }

    @Override
    public DependenceMeasure withSettings(Map<String, List<Double>> settings) {
        return new CheckedMeasure(CheckedHazard.call(owner, () -> measure.withSettings(settings)), origin);
    }

    @Override
    public boolean yieldsName() {
        return CheckedHazard.call(owner, measure::yieldsName);
    }

    @Override
    public String toString() {
        return name;
    }
}
