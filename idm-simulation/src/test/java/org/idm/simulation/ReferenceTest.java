package org.idm.simulation;

import java.io.IOException;
import java.util.stream.Stream;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.core.Catalog;
import org.idm.reference.Options;
import org.idm.reference.ReferenceValues;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ReferenceTest {
    @TestFactory
    Stream<DynamicTest> studiesAndCalibrationsGiveTheReferenceValues() throws IOException {
        return ReferenceValues.of(
                "simulation.txt", options -> options.command.equals("study") ? study(options) : calibrate(options));
    }

    private static Results study(Options options) {
        return Simulation.of(
                        options.analysis(),
                        TrialDesign.of((int) options.number("--patients", 0), Arm.of(Trial.ALL, options.spec())))
                .study((int) options.number("--trials", 0));
    }

    private static Results calibrate(Options options) {
        String[] target = options.text("--target", "").split("=", -1);
        return Calibration.of(Catalog.load(), options.number("--median-pfs", 0), options.number("--median-os", 0))
                .solve(target[0], Double.parseDouble(target[1]));
    }
}
