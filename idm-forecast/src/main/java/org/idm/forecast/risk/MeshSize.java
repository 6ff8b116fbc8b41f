package org.idm.forecast.risk;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.idm.api.UndefinedException;
import org.idm.core.FittedModel;
import org.idm.forecast.interim.Interim;

/**
 * The mesh that a model needs, found on its fit to all patients by doubling the cells.
 *
 * @param error the estimated error of an expected number of events
 */
public record MeshSize(int cells, double scale, double error) implements Serializable {
    private static final int FEWEST_CELLS = 32;
    private static final int MOST_CELLS = 512;

    /** The errors per patient that are aimed at: for one fit, and for resamples, whose own noise is a hundred times larger. */
    private static final double OF_ESTIMATE = 1e-7;

    private static final double OF_RESAMPLES = 5e-5;

    /** Hazards that jump converge slowly. With a larger error per patient, no forecast is given. */
    private static final double MOST_ERROR = 2e-4;

    public static MeshSize of(Interim interim, List<FittedModel> fits, double[] times, boolean resampled) {
        double scale = scale(interim, fits);
        double size = interim.members.size() + interim.toCome;
        double[] probes = DoubleStream.concat(
                        DoubleStream.of(0, 0.1, 0.25, 0.5, 1, 2, 4, Double.POSITIVE_INFINITY)
                                .map(share -> share * scale),
                        Arrays.stream(times))
                .toArray();
        double[] before = expected(interim, fits, new Mesh(FEWEST_CELLS, scale), probes);
        for (int cells = 2 * FEWEST_CELLS; ; cells *= 2) {
            double[] now = expected(interim, fits, new Mesh(cells, scale), probes);
            double change = 0;
            for (int i = 0; i < now.length; i++) {
                change = Math.max(change, Math.abs(now[i] - before[i]));
            }
            if (resampled && change <= OF_RESAMPLES * size) {
                return new MeshSize(cells / 2, scale, change);
            }
            // The finer mesh has at most a third of the change left.
            if (change <= 3 * OF_ESTIMATE * size || (cells == MOST_CELLS && change <= 3 * MOST_ERROR * size)) {
                return new MeshSize(cells, scale, change / 3);
            }
            if (cells == MOST_CELLS) {
                throw UndefinedException.notComputed(
                        "the patients' chances did not converge; try a model with smoother hazards");
            }
            before = now;
        }
    }

    private static double[] expected(Interim interim, List<FittedModel> fits, Mesh mesh, double[] times) {
        return FutureEvents.of(interim, fits, mesh, interim.enrolledBy).values().stream()
                .flatMapToDouble(events -> Arrays.stream(times).map(events::expected))
                .toArray();
    }

    /** Returns the time by which half of all further events are expected, within reason. */
    private static double scale(Interim interim, List<FittedModel> fits) {
        Mesh rough = new Mesh(2 * FEWEST_CELLS, interim.age());
        Collection<FutureEvents> both =
                FutureEvents.of(interim, fits, rough, interim.enrolledBy).values();
        DoubleUnaryOperator expected =
                t -> both.stream().mapToDouble(events -> events.expected(t)).sum();
        double half = (expected.applyAsDouble(0) + expected.applyAsDouble(Double.POSITIVE_INFINITY)) / 2;
        return Arrays.stream(rough.nodes, 4, rough.cells)
                .filter(t -> expected.applyAsDouble(t) > half)
                .findFirst()
                .orElse(interim.age());
    }

    public Mesh mesh() {
        return new Mesh(cells, scale);
    }
}
