package org.idm.simulation.power;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import org.idm.simulation.model.Claim;

/** The alpha of each hypothesis, once some are rejected: algorithm 1 of Bretz et al. (2009). A set of hypotheses has a bit for each. Safe to share between threads. */
final class Graph implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Two hypotheses that leave less than this of their alpha to others pass it only between them. */
    private static final double CLOSED = 1e-13;

    private static final int MOST_KEPT = 50_000;

    private final double[] initial;
    private final double[][] weights;
    private final ConcurrentHashMap<Integer, double[]> known = new ConcurrentHashMap<>();

    Graph(List<Claim> claims) {
        initial = claims.stream().mapToDouble(claim -> claim.rule().alpha()).toArray();
        weights = claims.stream()
                .map(from -> claims.stream()
                        .mapToDouble(to -> from.passes().getOrDefault(to.name(), 0.0))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Returns them in an array that it keeps. They do not depend on the order of the rejections. */
    double[] alphas(int rejected) {
        double[] alphas = rejected == 0 ? initial : known.get(rejected);
        if (alphas == null) {
            alphas = updated(rejected);
            if (known.size() < MOST_KEPT) {
                known.put(rejected, alphas);
            }
        }
        return alphas;
    }

    /** Returns the most that one can have. */
    double most(int hypothesis) {
        return alphas((1 << initial.length) - 1 - (1 << hypothesis))[hypothesis];
    }

    private double[] updated(int rejected) {
        double[] alphas = initial.clone();
        double[][] left = Arrays.stream(weights).map(double[]::clone).toArray(double[][]::new);
        for (int gone = 0; gone < alphas.length; gone++) {
            if ((rejected >>> gone & 1) == 0) {
                continue;
            }
            double[] onward = left[gone];
            left[gone] = new double[alphas.length];
            for (int from = 0; from < alphas.length; from++) {
                alphas[from] += alphas[gone] * onward[from];
                double through = left[from][gone];
                double kept = 1 - through * onward[from];
                for (int to = 0; to < alphas.length; to++) {
                    left[from][to] = to == from || to == gone || kept < CLOSED
                            ? 0
                            : (left[from][to] + through * onward[to]) / kept;
                }
            }
            alphas[gone] = 0;
        }
        return alphas;
    }
}
