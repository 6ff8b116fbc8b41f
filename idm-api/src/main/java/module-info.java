import org.jspecify.annotations.NullMarked;

/** Patients, hazards, the joint law of PFS and OS, results, and the two plugin interfaces. */
@NullMarked
module org.idm.api {
    requires static transitive org.jspecify;

    exports org.idm.api;
    exports org.idm.api.estimand to
            org.idm.core,
            org.idm.parametric,
            org.idm.nonparametric,
            org.idm.bootstrap,
            org.idm.forecast,
            org.idm.simulation,
            org.idm.display,
            org.idm.io,
            org.idm.report,
            org.idm.cli;
    exports org.idm.api.notice to
            org.idm.designfile,
            org.idm.core,
            org.idm.parametric,
            org.idm.nonparametric,
            org.idm.bootstrap,
            org.idm.forecast,
            org.idm.simulation,
            org.idm.display,
            org.idm.io,
            org.idm.report,
            org.idm.cli;
    exports org.idm.api.spi to
            org.idm.core,
            org.idm.parametric,
            org.idm.nonparametric,
            org.idm.bootstrap,
            org.idm.forecast,
            org.idm.simulation;
    exports org.idm.api.text to
            org.idm.designfile,
            org.idm.core,
            org.idm.parametric,
            org.idm.nonparametric,
            org.idm.bootstrap,
            org.idm.forecast,
            org.idm.simulation,
            org.idm.display,
            org.idm.io,
            org.idm.report,
            org.idm.cli;
    exports org.idm.api.time to
            org.idm.designfile,
            org.idm.cli,
            org.idm.display,
            org.idm.report,
            org.idm.forecast,
            org.idm.simulation,
            org.idm.core,
            org.idm.parametric,
            org.idm.nonparametric,
            org.idm.io;
}
