package org.idm.simulation.montecarlo;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Stream;
import org.idm.api.ResultRow;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.spi.Replicate;
import org.idm.core.comparison.CalendarTrial;
import org.idm.core.numeric.Cancellation;
import org.idm.simulation.draw.Generator;

/** The means of what is recorded of each of many trials, with their Monte Carlo errors. A value that is not finite is left out. */
public final class Averages {
    /** Writes the numbers of one trial over zeros. */
    public interface Recorder extends Serializable {
        int width();

        void record(CalendarTrial trial, double[] values);
    }

    /** Trials come in blocks, which share their arrays. The blocks depend on the number of trials alone, and so do the sums. */
    private static final int MOST_BLOCKS = 200;

    /** An error below this share of the mean is the rounding of a constant. */
    private static final double ROUNDING = 1e-12;

    public final int trials;
    private final double[] counts;
    private final double[] sums;
    private final double[] squares;

    /** A block gives each column's count, sum, and sum of squares about its mean. */
    private record Blocks(Generator generator, Recorder recorder, int trials, int blocks) implements Replicate {
        @Override
        public double[] compute(int block) {
            CalendarTrial trial = new CalendarTrial(generator.design.patients, generator.design.assessments);
            Averages totals = new Averages(trials, recorder.width());
            double[] values = new double[recorder.width()];
            for (int index = block; index < trials; index += blocks) {
                Cancellation.check();
                generator.draw(index, trial);
                Arrays.fill(values, 0);
                recorder.record(trial, values);
                for (int column = 0; column < values.length; column++) {
                    totals.add(column, Double.isFinite(values[column]) ? 1 : 0, values[column], 0);
                }
            }
            return Stream.of(totals.counts, totals.sums, totals.squares)
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        }
    }

    private Averages(int trials, int width) {
        this.trials = trials;
        counts = new double[width];
        sums = new double[width];
        squares = new double[width];
    }

    public static Averages of(String task, Generator generator, Recorder recorder, int trials) {
        int blocks = Math.min(MOST_BLOCKS, trials);
        int width = recorder.width();
        Averages all = new Averages(trials, width);
        for (double[] block :
                generator.plan.run(task, new Blocks(generator, recorder, trials, blocks), blocks, trials)) {
            for (int column = 0; column < width; column++) {
                all.add(column, block[column], block[width + column], block[2 * width + column]);
            }
        }
        return all;
    }

    /** The update of Chan, Golub and LeVeque (1979). */
    private void add(int column, double count, double sum, double square) {
        if (count > 0) {
            double before = counts[column];
            double shift = before == 0 ? 0 : sum / count - sums[column] / before;
            squares[column] += square + shift * shift * before * count / (before + count);
            counts[column] += count;
            sums[column] += sum;
        }
    }

    public int count(int column) {
        return (int) counts[column];
    }

    public double mean(int column) {
        return sums[column] / counts[column];
    }

    public double variance(int column) {
        return squares[column] / (counts[column] - 1);
    }

    public double error(int column) {
        double error = Math.sqrt(variance(column) / counts[column]);
        return error < ROUNDING * Math.abs(mean(column)) ? 0 : error;
    }

    public ResultRow row(Estimand estimand, int column) {
        ResultRow row = Rows.of(
                Rows.ofTrial(estimand), mean(column), error(column), new UndefinedException("no trial reached it"));
        return count(column) == trials || count(column) == 0
                ? row
                : row.withNote("the mean of only the " + count(column) + " of " + trials
                        + " trials that have it, which are not typical");
    }
}
