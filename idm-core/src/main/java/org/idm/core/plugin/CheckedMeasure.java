package org.idm.core.plugin;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.idm.api.CurveMeasure;
import org.idm.api.DependenceMeasure;
import org.idm.api.JointDistribution;
import org.idm.api.PluginException;
import org.idm.api.Range;
import org.idm.core.law.hazard.CheckedHazard;

/** Holds a measure to its contract, and names it when it breaks it. */
class CheckedMeasure implements DependenceMeasure {
    private static final double ROUNDING = 1e-6;

    private final DependenceMeasure measure;
    private final String name;
    private final String origin;
    private final String owner;
    private final Range range;

    static DependenceMeasure of(DependenceMeasure measure, String origin) {
        return measure instanceof CurveMeasure curve ? new OfCurve(curve, origin) : new CheckedMeasure(measure, origin);
    }

    private static final class OfCurve extends CheckedMeasure implements CurveMeasure {
        private final CurveMeasure curve;

        OfCurve(CurveMeasure curve, String origin) {
            super(curve, origin);
            this.curve = curve;
        }

        @Override
        public double value(JointDistribution law, double s, double t) {
            return super.checked(() -> curve.value(law, s, t));
        }

        @Override
        public boolean hasPoint(double s, double t) {
            return CheckedHazard.call(super.owner, () -> curve.hasPoint(s, t));
        }
    }

    private CheckedMeasure(DependenceMeasure measure, String origin) {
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
        return checked(() -> measure.value(law));
    }

    private double checked(Supplier<Double> code) {
        double value = CheckedHazard.call(owner, code);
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
        return of(CheckedHazard.call(owner, () -> measure.withSettings(settings)), origin);
    }

    @Override
    public boolean yieldsName() {
        return CheckedHazard.call(owner, measure::yieldsName);
    }

    @Override
    public String toString() {
        return name;
    }

    @Override
    public String label() {
        return CheckedHazard.call(owner, measure::label);
    }

    @Override
    public OptionalDouble latestTime() {
        OptionalDouble time = CheckedHazard.call(owner, measure::latestTime);
        if (!(time.orElse(1) > 0 && Double.isFinite(time.orElse(1)))) {
            throw new PluginException(
                    owner + " returned " + time.orElse(1) + " from latestTime, which is no positive time", null);
        }
        return time;
    }
}
