package org.idm.core;

import java.util.random.RandomGenerator;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Patient;
import org.idm.api.UndefinedException;
import org.idm.core.path.PathGenerator;

/**
 * Draws patients from a model without latent times: first the time of leaving state 0, then whether it was a
 * progression, with probability h01 / (h01 + h02), then the time of death. Safe to share between threads.
 */
public final class PathSampler {
    private final PathGenerator paths;

    private PathSampler(IllnessDeathModel model) {
        paths = new PathGenerator(model);
    }

    /** Returns the sampler of a model, or throws {@link UndefinedException} if a hazard declares a defect. */
    public static PathSampler of(IllnessDeathModel model) {
        return new PathSampler(model);
    }

    /**
     * Draws a patient who is followed until {@code followUp} ≥ 0, which may be infinite. It takes three numbers from the generator, and two more for background mortality: for the patient's {@link Patient#person}, and for that person's death.
     *
     * @param random the source of those numbers
     * @param followUp when the patient is censored at the latest
     * @throws UndefinedException if follow-up is infinite and the patient never dies
     */
    public Patient draw(RandomGenerator random, double followUp) {
        PathGenerator.Path path = new PathGenerator.Path();
        paths.draw(random, followUp, path);
        if (Double.isInfinite(path.os) && Double.isInfinite(followUp)) {
            throw new UndefinedException(
                    "some patients never die under this model, so follow-up must end at some time");
        }
        return path.until(followUp);
    }
}
