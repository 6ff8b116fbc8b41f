package org.idm.api;

/** A dependence that changes over time: a number for each time s of PFS and t of OS. It is provided as a {@link DependenceMeasure}, and takes its times from the run. */
public interface CurveMeasure extends DependenceMeasure {
    /**
     * Returns the measure of this law at two times.
     *
     * @param law without a horizon; a nonparametric one answers only within follow-up, so restrict it before taking an expectation
     * @param s a time of PFS
     * @param t a time of OS, such that {@link #hasPoint}
     * @throws UndefinedException if it does not exist; let those of the law pass
     */
    double value(JointDistribution law, double s, double t);

    /**
     * Returns whether the curve has a point at these times. The default is 0 &lt; s &lt; t.
     *
     * @param s 0 or more
     * @param t 0 or more
     */
    default boolean hasPoint(double s, double t) {
        return s > 0 && s < t;
    }

    /** Throws, as a curve is no single number. */
    @Override
    default double value(JointDistribution law) {
        throw new UndefinedException("the measure " + name() + " is a curve, and no single number");
    }
}
