import org.jspecify.annotations.NullMarked;

/** Patients, hazards, the joint law of PFS and OS, results, and the service interfaces. */
@NullMarked
module org.idm.api {
    requires static transitive org.jspecify;

    exports org.idm.api;
    exports org.idm.api.spi;
}
