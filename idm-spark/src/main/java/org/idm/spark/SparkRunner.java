package org.idm.spark;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.idm.api.InvalidInputException;
import org.idm.api.PluginException;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Replicate;
import org.idm.api.spi.ReplicateRunner;
import org.jspecify.annotations.Nullable;

/** Computes replicates as Spark tasks. Each depends on its index alone, so a task that is retried gives the same bits. */
public final class SparkRunner implements ReplicateRunner {
    /** Executors may still be registering when the first job is split, so their number is only a lower bound. */
    private static final int FEWEST_TASKS = 32;

    private static @Nullable JavaSparkContext context;

    @Override
    public boolean isActive() {
        return System.getProperty("spark.master") != null;
    }

    @Override
    public double[][] run(Replicate replicate, int count, IntConsumer done) {
        JavaSparkContext spark = context();
        Broadcast<byte[]> job = spark.broadcast(Job.pack(replicate));
        int tasks = Math.min(count, Math.max(FEWEST_TASKS, 4 * spark.defaultParallelism()));
        try {
            List<double[][]> slices = spark.parallelize(
                            IntStream.range(0, tasks).boxed().toList(), tasks)
                    .map(task -> {
                        Replicate unpacked = Job.unpack(job.id(), job::value);
                        return IntStream.range((int) ((long) count * task / tasks), (int) (count * (task + 1L) / tasks))
                                .mapToObj(unpacked::compute)
                                .toArray(double[][]::new);
                    })
                    .collect();
            done.accept(count);
            return slices.stream().flatMap(Arrays::stream).toArray(double[][]::new);
        } catch (Exception e) {
            throw ownFailure(e);
        } finally {
            job.destroy();
        }
    }

    /** Spark wraps what a task threw, and throws its checked exception undeclared. */
    private static RuntimeException ownFailure(Exception thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof InvalidInputException
                    || cause instanceof PluginException
                    || cause instanceof UndefinedException) {
                return (RuntimeException) cause;
            }
        }
        return thrown instanceof SparkException
                ? new UndefinedException(
                        UndefinedException.Reason.NOT_COMPUTED,
                        "the Spark job failed: "
                                + String.valueOf(thrown.getMessage())
                                        .lines()
                                        .findFirst()
                                        .orElse(""))
                : new IllegalStateException(thrown);
    }

    private static synchronized JavaSparkContext context() {
        if (context == null) {
            context = JavaSparkContext.fromSparkContext(
                    SparkContext.getOrCreate(new SparkConf().setIfMissing("spark.app.name", "idm")));
        }
        return context;
    }

    static synchronized void stop() {
        if (context != null) {
            context.stop();
        }
        context = null;
    }
}
