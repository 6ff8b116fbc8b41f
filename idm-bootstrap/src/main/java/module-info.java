import org.jspecify.annotations.NullMarked;

/** The patient bootstrap and its intervals. It exports nothing: an analysis finds it as a service. */
@NullMarked
module org.idm.bootstrap {
    requires org.idm.core;
    requires commons.math3;

    provides org.idm.api.spi.IntervalMethod with
            org.idm.bootstrap.Percentile,
            org.idm.bootstrap.Basic,
            org.idm.bootstrap.Bca;
}
