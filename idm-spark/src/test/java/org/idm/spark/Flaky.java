package org.idm.spark;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.idm.api.DependenceMeasure;
import org.idm.api.JointDistribution;

/** The test's plugin: Kendall's τ of a continuous law. The first executor that computes it dies. */
public final class Flaky implements DependenceMeasure {
    @Override
    public String name() {
        return "flaky";
    }

    @Override
    public double value(JointDistribution law) {
        String marker = System.getenv("FLAKY_MARKER");
        try {
            if (marker != null && new File(marker).createNewFile()) {
                Runtime.getRuntime().halt(1);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return law.concordance();
    }
}
