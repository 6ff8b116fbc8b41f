package org.idm.api.estimand;

import java.io.Serializable;
import java.util.List;

/** A row of one test of a design. The tests of PFS and OS have their endpoint in its name, and a hypothesis has its own name in brackets. */
public enum TestRow {
    POWER(Kind.POWER, Kind.HYPOTHESIS_POWER),
    SCHOENFELD(Kind.SCHOENFELD_EVENTS, Kind.HYPOTHESIS_SCHOENFELD),
    REJECTED(Kind.REJECTED, Kind.HYPOTHESIS_REJECTED),
    EVENTS(Kind.LOOK_EVENTS, Kind.HYPOTHESIS_EVENTS),
    INFORMATION(Kind.INFORMATION, Kind.HYPOTHESIS_INFORMATION),
    Z(Kind.BOUNDARY_Z, Kind.HYPOTHESIS_Z),
    P(Kind.BOUNDARY_P, Kind.HYPOTHESIS_P),
    RATIO(Kind.BOUNDARY_HR, Kind.HYPOTHESIS_HR),
    PASSED_Z(Kind.PASSED_BOUNDARY_Z, Kind.HYPOTHESIS_PASSED_Z),
    PASSED_P(Kind.PASSED_BOUNDARY_P, Kind.HYPOTHESIS_PASSED_P),
    PASSED_RATIO(Kind.PASSED_BOUNDARY_HR, Kind.HYPOTHESIS_PASSED_HR);

    /** A test by its name, which unless it is a hypothesis is that of its endpoint. */
    public record Test(String name, boolean isHypothesis) implements Serializable {}

    private final Kind ofEndpoint;
    private final Kind ofHypothesis;

    TestRow(Kind ofEndpoint, Kind ofHypothesis) {
        this.ofEndpoint = ofEndpoint;
        this.ofHypothesis = ofHypothesis;
    }

    /** Returns the rows of a boundary as z, p and a ratio, at the first alpha or at all that can be passed. */
    public static List<TestRow> boundary(boolean passed) {
        return passed ? List.of(PASSED_Z, PASSED_P, PASSED_RATIO) : List.of(Z, P, RATIO);
    }

    public Estimand of(Test test) {
        return test.isHypothesis ? ofHypothesis.of(test.name) : ofEndpoint.of(Endpoint.valueOf(test.name));
    }

    /** Takes a look that is counted from 1. */
    public Estimand of(Test test, int look) {
        return test.isHypothesis
                ? ofHypothesis.of(test.name + "," + look)
                : ofEndpoint.of(Endpoint.valueOf(test.name), look);
    }
}
