import org.jspecify.annotations.NullMarked;

/** Simulated trials, studies of estimators, calibration and power. */
@NullMarked
module org.idm.simulation {
    requires transitive org.idm.core;
    requires commons.math3;

    exports org.idm.simulation;
    exports org.idm.simulation.draw to
            org.idm.forecast;
    exports org.idm.simulation.model to
            org.idm.forecast;
    exports org.idm.simulation.power to
            org.idm.forecast;
    exports org.idm.simulation.saved to
            org.idm.designfile,
            org.idm.cli;
}
