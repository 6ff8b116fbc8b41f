package org.idm.simulation.power;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.TestRow;
import org.idm.core.comparison.Boundaries;
import org.idm.core.comparison.Subset;
import org.idm.simulation.model.Claim;
import org.idm.simulation.model.Design;

/** One test of a design, with its patients, its looks counted from 0, and its boundaries at any alpha. Safe to share between threads. */
final class PlannedTest implements Serializable {
    private static final long serialVersionUID = 1L;

    final Claim claim;
    final TestRow.Test id;
    final int arm;
    final Subset patients;
    final int[] looks;

    /** The information at its last look: events, or with weights the variance of the score. It is 0 until it is known. */
    final double planned;

    private final ConcurrentHashMap<Double, Boundaries> boundaries = new ConcurrentHashMap<>();

    PlannedTest(Design design, Claim claim, double planned) {
        this.claim = claim;
        this.planned = planned;
        id = new TestRow.Test(claim.name(), !design.hypotheses.isEmpty());
        arm = design.armNames().indexOf(claim.arm());
        patients = design.subset(List.of(design.arms[0].name(), claim.arm()), claim.strata());
        looks = claim.rule().looks().isEmpty()
                ? IntStream.range(0, design.looks.size()).toArray()
                : claim.rule().looks().stream().mapToInt(number -> number - 1).toArray();
    }

    Endpoint endpoint() {
        return claim.endpoint();
    }

    int last() {
        return looks[looks.length - 1];
    }

    /** Returns which of its own looks a look of the design is, or a negative number. */
    int place(int look) {
        return Arrays.binarySearch(looks, look);
    }

    Boundaries at(double alpha) {
        return boundaries.computeIfAbsent(
                alpha, key -> new Boundaries(alpha, claim.rule().spending(), planned, looks.length));
    }
}
