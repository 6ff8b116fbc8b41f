import org.jspecify.annotations.NullMarked;

/** Maximum likelihood for parametric hazards. It exports nothing: an analysis finds it as a service. */
@NullMarked
module org.idm.parametric {
    requires org.idm.core;
    requires commons.math3;
    requires hipparchus.core;
    requires hipparchus.optim;

    provides org.idm.api.spi.EstimatorProvider with
            org.idm.parametric.ParametricProvider;
}
