import org.jspecify.annotations.NullMarked;

/** The joint law by quadrature, path sampling, plugin discovery, and the running of an analysis. */
@NullMarked
module org.idm.core {
    requires transitive org.idm.api;
    requires commons.math3;
    requires org.apache.commons.numbers.gamma;
    requires static com.google.guice;

    exports org.idm.core;
    exports org.idm.core.guice;
    exports org.idm.core.comparison to
            org.idm.forecast,
            org.idm.nonparametric,
            org.idm.simulation;
    exports org.idm.core.engine to
            org.idm.forecast,
            org.idm.simulation;
    exports org.idm.core.estimand to
            org.idm.parametric,
            org.idm.nonparametric,
            org.idm.simulation;
    exports org.idm.core.interval to
            org.idm.forecast,
            org.idm.nonparametric,
            org.idm.bootstrap,
            org.idm.simulation;
    exports org.idm.core.law to
            org.idm.forecast,
            org.idm.parametric,
            org.idm.nonparametric,
            org.idm.simulation;
    exports org.idm.core.law.hazard to
            org.idm.forecast,
            org.idm.nonparametric,
            org.idm.parametric,
            org.idm.simulation;
    exports org.idm.core.law.process to
            org.idm.parametric;
    exports org.idm.core.law.waning to
            org.idm.parametric;
    exports org.idm.core.numeric to
            org.idm.forecast,
            org.idm.parametric,
            org.idm.nonparametric,
            org.idm.bootstrap,
            org.idm.simulation;
    exports org.idm.core.path to
            org.idm.parametric,
            org.idm.forecast,
            org.idm.simulation;
    exports org.idm.core.plugin to
            org.idm.simulation;
    exports org.idm.core.reference to
            org.idm.cli;
    exports org.idm.core.replicate to
            org.idm.parametric,
            org.idm.forecast,
            org.idm.nonparametric,
            org.idm.bootstrap,
            org.idm.simulation;
    exports org.idm.core.riskset to
            org.idm.forecast,
            org.idm.parametric,
            org.idm.nonparametric,
            org.idm.simulation;
    exports org.idm.core.spec to
            org.idm.parametric,
            org.idm.nonparametric,
            org.idm.simulation;

    uses org.idm.api.HazardFamily;
    uses org.idm.api.DependenceMeasure;
    uses org.idm.api.spi.EstimatorProvider;
    uses org.idm.api.spi.IntervalMethod;
    uses org.idm.api.spi.Diagnostic;
    uses org.idm.api.spi.ReplicateRunner;
}
