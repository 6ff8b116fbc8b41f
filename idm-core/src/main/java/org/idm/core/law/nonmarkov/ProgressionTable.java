package org.idm.core.law.nonmarkov;

import org.idm.core.law.hazard.OctaveTable;
import org.idm.core.law.hazard.TabulatedHazard;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Magnitudes;
import org.idm.core.numeric.Vectors;

/** Who progresses when, for a resample. A mix of any size enters by its classes. */
final class ProgressionTable {

    private static final int SHARES = 2;

    /** Each class's factor on 1→2. */
    private final double[] factors;

    private final OctaveTable table;
    private final double offset;

    /** The table holds h01, a cumulative hazard that gives f01 / h01, and each class's share. */
    ProgressionTable(FirstExit exit, LateClasses classes) {
        factors = classes.factors;
        // The cumulative hazard starts at 1, as only its absolute error matters.
        offset = 1 + Math.log(Vectors.dot(exit.mix.shares, exit.mix.factor01));
        table = new OctaveTable(
                (u, values) -> {
                    double first = exit.h01.cumulativeHazard(u);
                    double second = exit.h02.cumulativeHazard(u);
                    double all = first + second < TabulatedHazard.GONE
                            ? classes.exits(first, second, values, SHARES).progressing()
                            : 0;
                    if (!(all > Magnitudes.UNDERFLOW)) {
                        return false;
                    }
                    for (int j = SHARES; j < values.length; j++) {
                        values[j] /= all;
                    }
                    values[0] = exit.h01.hazardGiven(u, first);
                    values[1] = offset - Math.log(all);
                    return true;
                },
                SHARES + factors.length,
                exit.diseaseBreakpoints,
                true);
    }

    /** Returns the polynomials that hold at u, or none. */
    double[][] at(double u) {
        return table.at(u);
    }

    /** Writes the density of progressing at u and outlasting a cumulative hazard of 1→2, times exp(shift); and the same weighted by the factor on that hazard. */
    void survivors(double[][] polynomials, double u, double cumulative12, double shift, double[] values) {
        double x = OctaveTable.variable(u);
        double logFree = shift + offset - OctaveTable.value(polynomials[1], x);
        double alive = 0;
        double dying = 0;
        for (int j = 0; j < factors.length; j++) {
            double share = (factors.length == 1 ? 1 : OctaveTable.value(polynomials[SHARES + j], x))
                    * Math.exp(logFree - PatientMix.times(factors[j], cumulative12));
            alive += share;
            dying += share * factors[j];
        }
        double hazard = OctaveTable.value(polynomials[0], x);
        values[0] = hazard * alive;
        values[1] = hazard * dying;
    }
}
