import org.jspecify.annotations.NullMarked;

/** Estimators that assume no family, the wild bootstrap, and checks of models. An analysis finds them as services. */
@NullMarked
module org.idm.nonparametric {
    requires org.idm.core;
    requires commons.math3;

    provides org.idm.api.spi.EstimatorProvider with
            org.idm.nonparametric.NonparametricProvider;
    provides org.idm.api.spi.IntervalMethod with
            org.idm.nonparametric.WildBootstrap;
    provides org.idm.api.spi.Diagnostic with
            org.idm.nonparametric.GoodnessOfFit,
            org.idm.nonparametric.ClockCheck;
}
