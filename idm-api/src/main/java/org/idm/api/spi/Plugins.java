package org.idm.api.spi;

import java.util.List;
import org.idm.api.HazardFamily;

/** The families and estimators that an {@link EstimatorProvider} may build on. */
public interface Plugins {
    /** Returns all families, by name. */
    List<HazardFamily> families();

    /** Returns the family for a text such as {@code spline(knots=1)}, or throws {@link org.idm.api.InvalidInputException}. */
    HazardFamily family(String spec);

    /** Returns the estimator of one arm for a text such as {@code weibull/reset}, or throws {@link org.idm.api.InvalidInputException}. */
    Estimator estimator(String spec);
}
