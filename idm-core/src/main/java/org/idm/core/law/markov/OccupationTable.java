package org.idm.core.law.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.idm.core.numeric.GaussRule;
import org.idm.core.numeric.Magnitudes;

/** P01(0, t) of a Markov process, from one sweep that goes only as far as it has been asked. */
final class OccupationTable {
    private final MarkovSweep sweep;
    private final List<double[]> panels = new ArrayList<>();
    private double[] starts = new double[16];

    OccupationTable(MarkovProcess process) {
        sweep = MarkovSweep.forOccupation(process, 0);
    }

    synchronized double progressedAt(double t) {
        double time = Math.min(t, Magnitudes.LARGEST);
        // The steps never depend on the time asked for, so neither does any answer on earlier questions.
        while (sweep.time() <= time && sweep.remaining() > 0) {
            double from = sweep.time();
            boolean integrated = sweep.step(Double.MAX_VALUE);
            if (sweep.time() > from) {
                if (panels.size() == starts.length) {
                    starts = Arrays.copyOf(starts, 2 * starts.length);
                }
                starts[panels.size()] = from;
                panels.add(integrated ? sweep.progressedAtNodes() : new double[] {sweep.progressed()});
            }
        }
        if (time >= sweep.time()) {
            return 0;
        }
        int index = Arrays.binarySearch(starts, 0, panels.size(), time);
        index = index < 0 ? -index - 2 : index;
        double[] panel = panels.get(index);
        if (panel.length == 1) {
            return panel[0];
        }
        double end = index + 1 < panels.size() ? starts[index + 1] : sweep.time();
        return Math.max(
                0, GaussRule.RADAU.interpolate(panel, Math.log(time / starts[index]) / Math.log(end / starts[index])));
    }
}
