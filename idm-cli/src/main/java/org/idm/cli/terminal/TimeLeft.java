package org.idm.cli.terminal;

/** Tells the time that a run still needs from its pace so far. For one thread at a time. */
final class TimeLeft {
    /** Shorter runs need no forecast. */
    private static final double LONG_RUN = 10;

    private int expected;
    private int finished;
    private String current = "";
    private double firstStart;
    private double start;

    void expect(int tasks) {
        expected = tasks;
        finished = 0;
        current = "";
    }

    /** Returns words such as {@code about 40 s left}, or none. The time is in seconds since the run began. */
    String at(double now, String task, double share) {
        if (!task.equals(current)) {
            finished += current.isEmpty() ? 0 : 1;
            firstStart = current.isEmpty() ? now : firstStart;
            start = now;
            current = task;
        }
        boolean whole = finished < expected;
        double left =
                whole ? (now - firstStart) * (expected / (finished + share) - 1) : (now - start) * (1 / share - 1);
        return !(now + left > LONG_RUN && Double.isFinite(left))
                ? ""
                : "about " + (left < 120 ? Math.round(left) + " s" : Math.round(left / 60) + " min") + " left"
                        + (whole ? "" : " in this step");
    }
}
