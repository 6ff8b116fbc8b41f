import org.jspecify.annotations.NullMarked;

/** The built-in hazard families and dependence measures. They use nothing that a third party's plugin lacks. */
@NullMarked
module org.idm.plugins {
    requires org.idm.api;
    requires commons.math3;

    provides org.idm.api.HazardFamily with
            org.idm.plugins.Exponential,
            org.idm.plugins.Weibull;
    provides org.idm.api.DependenceMeasure with
            org.idm.plugins.Pearson,
            org.idm.plugins.Kendall;
}
