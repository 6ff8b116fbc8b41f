package org.idm.parametric;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.PathSampler;

/** Seeded patients, and short ways to their results. */
public final class Samples {
    public static final Catalog CATALOG = Catalog.load();
    public static final Analysis POINTS = Analysis.of(CATALOG).withResamples(0);

    private Samples() {}

    public static List<Patient> draw(
            String h01, String h02, String h12, Clock clock, int size, double followUp, long seed) {
        PathSampler sampler = PathSampler.of(CATALOG.model(ModelSpec.of(h01, h02, h12, clock)));
        SplittableRandom random = new SplittableRandom(seed);
        return Stream.generate(() -> sampler.draw(random, followUp)).limit(size).toList();
    }

    public static List<Patient> weibull(Clock clock, int size, long seed) {
        return draw(
                "weibull(rate=0.5,shape=1.4)",
                "weibull(rate=0.2,shape=0.8)",
                "weibull(rate=0.8,shape=0.9)",
                clock,
                size,
                4,
                seed);
    }

    public static Cohort weighted(Cohort cohort, long seed) {
        int[] weights = new int[cohort.size()];
        new SplittableRandom(seed).ints(weights.length, 0, weights.length).forEach(i -> weights[i]++);
        return cohort.withWeights(weights);
    }

    public static Results run(Analysis analysis, List<Patient> patients) {
        return analysis.run(Trial.of(Cohort.of(patients)));
    }

    public static ResultRow row(Results results, String model, String name) {
        return results.row(Trial.ALL, model, Quantity.of(name)).orElseThrow();
    }

    public static double value(Results results, String model, String name) {
        ResultRow row = row(results, model, name);
        return row.estimate().orElseThrow(() -> new AssertionError(row));
    }

    public static String note(Results results, String code) {
        return results.notes().stream()
                .filter(note -> note.code().equals(code))
                .findFirst()
                .orElseThrow()
                .message();
    }
}
