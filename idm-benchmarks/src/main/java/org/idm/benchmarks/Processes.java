package org.idm.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;

/** Runs whole processes, whose arguments hold no space. */
final class Processes {
    private Processes() {}

    /** Returns one reading of the baseline, in seconds. */
    static double baseline() throws IOException, InterruptedException {
        return Double.parseDouble(run("Rscript idm-benchmarks/baseline.R"));
    }

    static String run(String command) throws IOException, InterruptedException {
        Process process = builder(command).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(command + " failed: " + output);
        }
        return output;
    }

    /** Returns the seconds until it ends or is stopped, or nothing if idm refuses its input. */
    static OptionalDouble time(String command, double mostSeconds) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process =
                builder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
        boolean ended = process.waitFor((long) Math.ceil(1000 * mostSeconds), TimeUnit.MILLISECONDS);
        double seconds = (System.nanoTime() - start) / 1e9;
        process.destroy();
        int status = process.waitFor();
        if (ended && status != 0 && status != 2) {
            throw new IOException(command + " failed");
        }
        return ended && status == 2 ? OptionalDouble.empty() : OptionalDouble.of(seconds);
    }

    private static ProcessBuilder builder(String command) {
        ProcessBuilder builder = new ProcessBuilder(command.split(" ", -1)).redirectErrorStream(true);
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        return builder;
    }
}
