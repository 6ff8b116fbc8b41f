import org.jspecify.annotations.NullMarked;

/** The events and the power of a running trial. */
@NullMarked
module org.idm.forecast {
    requires transitive org.idm.core;
    requires transitive org.idm.simulation;
    requires commons.math3;

    exports org.idm.forecast;
}
