import org.jspecify.annotations.NullMarked;

/** Patients, hazards, the joint law of PFS and OS, results, and the two plugin interfaces. */
@NullMarked
module org.idm.api {
    requires static transitive org.jspecify;

    exports org.idm.api;
    exports org.idm.api.spi to
            org.idm.core,
            org.idm.parametric,
            org.idm.nonparametric,
            org.idm.bootstrap,
            org.idm.simulation,
            org.idm.io;
    exports org.idm.api.text to
            org.idm.core,
            org.idm.parametric,
            org.idm.nonparametric,
            org.idm.bootstrap,
            org.idm.simulation,
            org.idm.io,
            org.idm.report,
            org.idm.cli;
}
