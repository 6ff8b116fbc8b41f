package org.idm.forecast.mixture;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.spi.Replicate;
import org.idm.core.FittedModel;
import org.idm.core.numeric.Cancellation;
import org.idm.core.replicate.RandomStreams;
import org.idm.forecast.interim.Interim;
import org.idm.forecast.interim.InterimFit;
import org.idm.forecast.risk.FutureEvents;
import org.idm.forecast.risk.Mesh;
import org.idm.forecast.risk.MeshSize;

/**
 * Forecasts under one model's fit to each resample, or without resamples under its one fit. A replicate is a block of resamples, and holds
 * what {@link Mixture} reads, in the same order.
 *
 * @param times at which events are counted
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record ResampleForecasts(
        InterimFit fitted, String model, int resamples, MeshSize meshSize, double[] times, Purpose purpose)
        implements Replicate {
    /** The laws of the counts are summed within a block, so they take memory for so many blocks and not for every resample. */
    private static final int MOST_BLOCKS = 40;

    /** What is wanted beside the counts. */
    public enum Purpose {
        TARGETS,
        PATIENTS,
        COUNTS_ONLY
    }

    int fits() {
        return Math.max(1, resamples);
    }

    int blocks() {
        return Math.min(MOST_BLOCKS, fits());
    }

    int[] targets(Endpoint endpoint) {
        return purpose == Purpose.TARGETS ? fitted.interim.request.targets(endpoint) : new int[0];
    }

    /** Returns the number of trials that are simulated under each fit. */
    int trials() {
        return (fitted.interim.request.trials() - 1) / fits() + 1;
    }

    @Override
    public double[] compute(int block) {
        Interim interim = fitted.interim;
        Mixture mixture = new Mixture(this);
        List<FittedModel> whole = fitted.fits(model);
        Mesh mesh = meshSize.mesh();
        for (int index = block; index < fits(); index += blocks()) {
            int resample = index;
            Map<Endpoint, FutureEvents> both;
            try {
                both = FutureEvents.of(
                        interim,
                        resamples == 0 ? whole : fitted.refits(model, resample),
                        mesh,
                        resamples == 0 ? interim.enrolledBy : fitted.enrolledBy(resample));
            } catch (UndefinedException e) {
                continue;
            }
            mixture.size++;
            both.forEach((endpoint, events) -> {
                Mixture.Part part = mixture.of(endpoint);
                part.count(events);
                addTargets(part, endpoint, events, resample);
            });
        }
        return mixture.pack();
    }

    private void addTargets(Mixture.Part part, Endpoint endpoint, FutureEvents events, int resample) {
        int[] targets = targets(endpoint);
        int[] compared = fitted.compared();
        for (int k = 0; k < targets.length; k++) {
            if (targets[k] > part.known) {
                part.timeLaws.get(k).add(TargetTimeLaw.of(events, targets[k] - part.known, resamples > 0));
            }
        }
        if (targets.length == 0 || compared.length == 0) {
            return;
        }
        CompletedTrial trial = new CompletedTrial(events.interim, endpoint);
        RandomGenerator random = RandomStreams.of(fitted.plan.settings.seed(), "completed " + endpoint, resample);
        double[][] tests = new double[targets.length * compared.length][2 * trials()];
        for (int i = 0; i < trials(); i++) {
            Cancellation.check();
            trial.draw(events, random);
            for (int k = 0; k < tests.length; k++) {
                int target = targets[k / compared.length];
                System.arraycopy(
                        trial.compare(compared[k % compared.length], fitted.reference, target), 0, tests[k], 2 * i, 2);
            }
        }
        for (int k = 0; k < tests.length; k++) {
            part.tests.get(k).add(tests[k]);
        }
    }
}
