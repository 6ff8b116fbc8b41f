import org.jspecify.annotations.NullMarked;

/** The built-in hazard families and dependence measures. They use nothing that a third party's plugin lacks. */
@NullMarked
module org.idm.plugins {
    requires org.idm.api;
    requires org.apache.commons.numbers.gamma;

    provides org.idm.api.HazardFamily with
            org.idm.plugins.Exponential,
            org.idm.plugins.Weibull,
            org.idm.plugins.Gompertz,
            org.idm.plugins.LogNormal,
            org.idm.plugins.Gamma,
            org.idm.plugins.LogLogistic,
            org.idm.plugins.GeneralizedGamma,
            org.idm.plugins.GeneralizedF,
            org.idm.plugins.Piecewise,
            org.idm.plugins.Spline;
    provides org.idm.api.DependenceMeasure with
            org.idm.plugins.Pearson,
            org.idm.plugins.Kendall,
            org.idm.plugins.Spearman,
            org.idm.plugins.Explained,
            org.idm.plugins.CrossRatio,
            org.idm.plugins.Auc;
}
