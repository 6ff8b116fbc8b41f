package org.idm.core.law;

import java.util.Arrays;
import org.idm.api.Range;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.nonmarkov.ProgressionEdges;
import org.idm.core.law.process.FirstExit;
import org.idm.core.numeric.Magnitudes;
import org.idm.core.numeric.Quadrature;

/** P(PFS·OS &gt; t) for continuous hazards: (11) in docs/numerics.md. */
public final class ProductSurvival {
    private ProductSurvival() {}

    /** Takes t &gt; 0. */
    public static double of(IllnessDeathLaw law, double t) {
        FirstExit exit = law.exit();
        double root = Math.sqrt(t);
        double first = exit.earlierThan(root);
        double[] landmarks = ProgressionEdges.bulkLevels()
                .map(level -> exit.timeOf(level, exit.scale))
                .toArray();
        double[] edges = Arrays.stream(Hazards.merge(new double[] {first, root}, landmarks, exit.breakpoints))
                .filter(u -> u >= first && u <= root)
                .map(Math::log)
                .toArray();
        double[] densities = new double[2];
        double free = exit.survival(root);
        return Range.PROBABILITY.clamp(free
                + new Quadrature(
                                (x, values) -> {
                                    double u = Math.exp(x);
                                    exit.densities(u, 0, densities);
                                    values[0] = densities[0] > 0
                                            ? u
                                                    * densities[0]
                                                    * law.survivalAfterProgression(
                                                            u, Math.min(Magnitudes.LARGEST, Math.max(u, t / u)))
                                            : 0;
                                },
                                new double[] {free},
                                edges)
                        .integral(0));
    }
}
