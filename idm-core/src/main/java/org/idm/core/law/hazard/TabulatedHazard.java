package org.idm.core.law.hazard;

import org.idm.api.Hazard;

/** A hazard read from a table, where that has it. Two-dimensional integrals ask for tens of thousands of values, which is slow for a family with special functions. */
public final class TabulatedHazard implements Hazard {
    /** Past this cumulative hazard the patients are gone, and a family written without care for its far tail need not be asked. */
    public static final double GONE = 1e6;

    private final Hazard base;
    private final double[] breakpoints;
    private final OctaveTable table;

    private TabulatedHazard(Hazard base, boolean coarse) {
        this.base = base;
        breakpoints = base.breakpoints();
        table = new OctaveTable(
                (t, values) -> {
                    values[1] = base.cumulativeHazard(t);
                    values[0] = values[1] > GONE ? 0 : base.hazardGiven(t, values[1]);
                    return values[1] <= GONE;
                },
                2,
                breakpoints,
                coarse);
    }

    public static Hazard of(Hazard base, boolean coarse) {
        return Hazards.isZero(base) ? base : new TabulatedHazard(base, coarse);
    }

    @Override
    public double hazard(double t) {
        double[][] polynomials = table.at(t);
        return polynomials.length == 0 ? base.hazard(t) : value(polynomials[0], t);
    }

    @Override
    public double cumulativeHazard(double t) {
        double[][] polynomials = table.at(t);
        return polynomials.length == 0 ? base.cumulativeHazard(t) : value(polynomials[1], t);
    }

    private static double value(double[] polynomial, double t) {
        double value = OctaveTable.value(polynomial, OctaveTable.variable(t));
        return value > 0 ? value : 0;
    }

    @Override
    public double[] breakpoints() {
        return breakpoints;
    }
}
