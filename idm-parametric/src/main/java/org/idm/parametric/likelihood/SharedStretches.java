package org.idm.parametric.likelihood;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The gaps on the forward clock, cut into stretches that patients share. By the Markov property, what happens within one does not depend on when its patient dies. */
final class SharedStretches {
    /** A stretch of time, for one pattern of covariates. */
    record Stretch(double from, double to, int pattern) {}

    final List<Stretch> stretches = new ArrayList<>();
    final List<GapNodes> nodes = new ArrayList<>();
    private final Map<Stretch, Integer> known = new HashMap<>();
    private final double[] jumps;
    private final int subdivisions;
    private final boolean graded;

    SharedStretches(double[] jumps, int subdivisions, boolean graded) {
        this.graded = graded;
        this.jumps = jumps;
        this.subdivisions = subdivisions;
    }

    /** Returns the numbers of a gap's stretches. One from 0 needs the most nodes, so it is cut at a power of two, up to which others have it too. */
    int[] of(double from, double to, int pattern) {
        double cut = from == 0 ? Math.scalb(1.0, Math.getExponent(to)) : from;
        return Stream.of(new Stretch(from, cut, pattern), new Stretch(cut, to, pattern))
                .filter(stretch -> stretch.from() < stretch.to())
                .mapToInt(stretch -> known.computeIfAbsent(stretch, this::add))
                .toArray();
    }

    private int add(Stretch stretch) {
        stretches.add(stretch);
        nodes.add(new GapNodes(
                stretch.from(), stretch.to(), stretch.to(), graded, false, jumps, new double[0], subdivisions));
        return nodes.size() - 1;
    }
}
