package org.idm.core.law.markov;

import org.idm.api.Hazard;
import org.idm.api.UndefinedException;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.hazard.Increments;
import org.idm.core.law.hazard.Tail;
import org.idm.core.law.process.ClockedHazard;
import org.idm.core.law.process.FirstExit;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.Magnitudes;

/** A Markov illness-death process with continuous hazards, jumps, or both. Its restrictions share it. */
public final class MarkovProcess {
    /** exp(−745) is 0, so a larger difference needs no digits. */
    private static final double VANISHES = 745;

    public final FirstExit exit;
    public final Hazard h12;
    public final Increments atoms;
    final double[] breakpoints;
    public final double scale;
    public final double spread;
    /** Before this time only the jumps move anyone. */
    public final double continuousFrom;

    public final Lazy<Tail> pfsTail = new Lazy<>(this::findPfsTail);
    public final Lazy<Tail> osTail = new Lazy<>(this::findOsTail);
    private final Lazy<OccupationTable> table = new Lazy<>(() -> new OccupationTable(this));

    /** How messages name the hazards of leaving the first state. */
    private final String exitName;

    /** Returns the process of those in state 1, whose only way out is given as a first exit. */
    public static MarkovProcess afterProgression(FirstExit death) {
        return new MarkovProcess(death, Hazard.zero(), Increments.NONE, "1->2");
    }

    public MarkovProcess(FirstExit exit, Hazard h12, Increments atoms) {
        this(exit, h12, atoms, "0->1 and 0->2");
    }

    private MarkovProcess(FirstExit exit, Hazard h12, Increments atoms, String exitName) {
        this.exitName = exitName;
        this.exit = exit;
        this.h12 = h12;
        this.atoms = atoms;
        breakpoints = Hazards.merge(exit.breakpoints, h12.breakpoints());
        if (atoms.size() == 0) {
            scale = exit.scale;
            spread = exit.spread;
            continuousFrom = exit.start;
        } else {
            // Continuous parts beside jumps are tails, which declare where they begin.
            scale = atoms.time(atoms.size() / 2);
            spread = scale;
            continuousFrom = breakpoints.length == 0 ? Double.POSITIVE_INFINITY : breakpoints[0];
        }
    }

    public double stayFree(double s, double t) {
        return atoms.stayFree(s, t) * stay(exit.cumulative(s), exit.cumulative(t));
    }

    public double stayProgressed(double s, double t) {
        return atoms.stayProgressed(s, t) * Math.exp(-ClockedHazard.accumulated(h12, s, t - s));
    }

    public double progressAndLive(double s, double t) {
        if (atoms.size() == 0 && Hazards.isZero(exit.h01)) {
            return 0;
        }
        if (s == 0) {
            return atoms.size() > 0 && t <= continuousFrom
                    ? atoms.progressedAt(t)
                    : table.get().progressedAt(t);
        }
        MarkovSweep sweep = MarkovSweep.forOccupation(this, s);
        sweep.runTo(Math.nextUp(t));
        return sweep.progressed();
    }

    /** Returns the chance of staying while a cumulative hazard grows from one value to another. */
    public static double stay(double before, double after) {
        if ((before > Magnitudes.MOST_CUMULATIVE && after - before < VANISHES) || Double.isInfinite(before)) {
            throw UndefinedException.notComputed(
                    "nobody is progression-free at that time, so nothing can be conditioned on it");
        }
        return Math.exp(Math.min(0, before - after));
    }

    private Tail findPfsTail() {
        return atoms.stayFree(0, Double.MAX_VALUE) == 0 ? Tail.LIGHT : exit.tail(exitName);
    }

    private Tail findOsTail() {
        double last = atoms.size() == 0 ? 0 : atoms.time(atoms.size() - 1);
        boolean occupied =
                (last > 0 && progressAndLive(0, last) > 0) || (atoms.stayFree(0, last) > 0 && exit.anyProgression());
        return occupied ? pfsTail.get().heavier(Tail.of(Hazards.tailIndex(h12, scale), "1->2")) : pfsTail.get();
    }
}
