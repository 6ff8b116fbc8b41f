package org.idm.simulation;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.idm.api.Results;
import org.idm.api.estimand.Endpoint;

/** How a two-arm trial is tested. The first four numbers that it records say whether each {@link Sizing.Goal} was met. */
interface Protocol extends Averages.Recorder {
    int GOALS = Sizing.Goal.values().length;

    /** A trial is held whole, on every thread. */
    int MOST_PATIENTS = 5_000_000;

    static Protocol of(Generator generator) {
        TrialDesign design = generator.design;
        Checks.require(design.arms.length == 2, "power needs a design with two arms, not " + design.arms.length);
        Checks.count("the number of patients for power", design.patients, MOST_PATIENTS);
        for (Endpoint endpoint : Endpoint.values()) {
            Checks.require(
                    design.mostEvents(endpoint) <= design.patients,
                    (design.looks.isEmpty()
                                    ? "a cut at " + design.mostEvents(endpoint) + " events"
                                    : "a look with " + key(endpoint) + "_events " + design.mostEvents(endpoint))
                            + " needs more than " + design.patients + " patients");
        }
        return design.looks.isEmpty() && design.sequential.isEmpty()
                ? SingleLooks.of(design)
                : GroupSequential.of(generator);
    }

    /** Returns an endpoint as design files write it. */
    static String key(Endpoint endpoint) {
        return endpoint.name().toLowerCase(Locale.ROOT);
    }

    static void recordGoals(boolean pfs, boolean os, double[] values) {
        values[column(Sizing.Goal.PFS)] = pfs ? 1 : 0;
        values[column(Sizing.Goal.OS)] = os ? 1 : 0;
        values[column(Sizing.Goal.EITHER)] = pfs || os ? 1 : 0;
        values[column(Sizing.Goal.BOTH)] = pfs && os ? 1 : 0;
    }

    List<Endpoint> tested();

    /** Returns the one-sided level of a test: its own, or if that is 0 what it can be passed. */
    double alpha(Endpoint endpoint);

    /** Returns the column with the calendar time of an endpoint's last test, or of the trial's if it has none. */
    int lastTime(Endpoint endpoint);

    /** Returns the column with the events of an endpoint's last test. */
    int lastEvents(Endpoint endpoint);

    /** Returns the tests in words. */
    List<String> sentences();

    /** Adds the rows and notes that follow the powers. */
    void addTo(Results.Builder results, Generator generator, Averages averages);

    /** Returns the column that says whether a goal was met. */
    static int column(Sizing.Goal goal) {
        return switch (goal) {
            case PFS -> 0;
            case OS -> 1;
            case EITHER -> 2;
            case BOTH -> 3;
        };
    }

    /** Returns an endpoint's place in a pair of columns. */
    static int offset(Endpoint endpoint) {
        return endpoint == Endpoint.OS ? 1 : 0;
    }

    /** Returns why the largest count of an endpoint's events is not, within a share of itself, what the trials are tested at. */
    default Optional<String> whyCountIsIdle(Endpoint endpoint, Averages averages, double tolerance) {
        return Optional.empty();
    }
}
