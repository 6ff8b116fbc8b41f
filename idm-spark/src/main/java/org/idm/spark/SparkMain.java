package org.idm.spark;

/** The command line under {@code spark-submit}, with its replicates on the cluster. */
public final class SparkMain {
    private SparkMain() {}

    /** Runs a command, and exits with its status if that is not 0. */
    public static void main(String[] arguments) {
        int status = org.idm.cli.Main.run(arguments);
        SparkRunner.stop();
        if (status != 0) {
            System.exit(status);
        }
    }
}
