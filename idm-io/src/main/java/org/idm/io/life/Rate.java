package org.idm.io.life;

/** The mx or qx of so many years from an age on. The period is the time to which a qx refers. */
record Rate(String place, Age age, int years, LifeFunction function, Period period, double value) {
    boolean isImpossibleProbability() {
        return function == LifeFunction.PROBABILITY && !(value >= 0 && value < 1);
    }

    /** Returns the yearly hazard, taken as constant over those years. */
    double hazard() {
        return function == LifeFunction.HAZARD ? value : -Math.log1p(-value) / (period == Period.YEAR ? 1 : years);
    }
}
