package org.idm.simulation.draw;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.idm.core.replicate.RandomStreams;
import org.idm.simulation.model.Design;
import org.idm.simulation.model.StratumModel;

/** Draws how many patients each arm has in each stratum. */
final class Allocation {
    private Allocation() {}

    /** Each patient's stratum is drawn. Stratum by stratum, each then goes to the arm that is furthest behind its share, so the arms keep their sizes. */
    static int[][] of(Design design, long seed, int trial) {
        int[] sizes = design.sizes();
        if (design.strata.size() < 2) {
            return Arrays.stream(sizes).mapToObj(size -> new int[] {size}).toArray(int[][]::new);
        }
        double[] shares =
                design.strata.stream().mapToDouble(StratumModel::share).toArray();
        int[] counts = new int[shares.length];
        SplittableRandom random = RandomStreams.of(seed, "strata", trial);
        for (int i = 0; i < design.patients; i++) {
            int stratum = 0;
            for (double left = random.nextDouble() - shares[0];
                    left >= 0 && stratum < shares.length - 1;
                    left -= shares[stratum]) {
                stratum++;
            }
            counts[stratum]++;
        }
        int[][] cells = new int[sizes.length][counts.length];
        long[] behind = new long[sizes.length];
        for (int stratum = 0; stratum < counts.length; stratum++) {
            for (int i = 0; i < counts[stratum]; i++) {
                int next = 0;
                for (int arm = 0; arm < sizes.length; arm++) {
                    behind[arm] += sizes[arm];
                    next = behind[arm] > behind[next] ? arm : next;
                }
                behind[next] -= design.patients;
                cells[next][stratum]++;
            }
        }
        return cells;
    }
}
