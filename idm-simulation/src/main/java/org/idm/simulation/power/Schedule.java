package org.idm.simulation.power;

import java.util.List;
import org.idm.api.estimand.Endpoint;
import org.idm.core.comparison.CalendarTrial;
import org.idm.core.comparison.Subset;
import org.idm.simulation.model.Design;
import org.idm.simulation.model.LookRule;
import org.idm.simulation.montecarlo.Averages;

/** When the looks of a trial fall, and what it has by then. Each look has a group of columns, from a first one on. Looks in order wait for those before them. */
@SuppressWarnings("serial") // The list is the JDK's.
record Schedule(List<LookRule> looks, List<Subset> counted, int first, boolean inOrder) implements Averages.Recorder {
    Schedule(Design design, List<LookRule> looks, int first) {
        this(
                looks,
                looks.stream()
                        .map(look -> design.subset(look.arms(), look.strata()))
                        .toList(),
                first,
                !design.twoSided);
    }

    /** Within a look. The events of PFS are followed by those of OS. */
    static final int TIME = 0;

    static final int PATIENTS = 1;
    static final int EVENTS = 2;

    /** Whether the look's latest time came before its events, and whether it fell together with the look before it. */
    static final int CUT_SHORT = 4;

    static final int MERGED = 5;

    /** The events that the look counts, of PFS and of OS. */
    private static final int COUNTED = 6;

    private static final int WIDTH = 8;

    int column(int look, int within) {
        return first + look * WIDTH + within;
    }

    int events(int look, Endpoint endpoint) {
        return column(look, EVENTS + Protocol.offset(endpoint));
    }

    int counted(int look, Endpoint endpoint) {
        return column(look, COUNTED + Protocol.offset(endpoint));
    }

    @Override
    public int width() {
        return column(looks.size(), 0);
    }

    /** A look whose events never come is at an infinite time, and so has all follow-up. */
    @Override
    public void record(CalendarTrial trial, double[] values) {
        double time = 0;
        for (int k = 0; k < looks.size(); k++) {
            LookRule look = looks.get(k);
            double reached = Math.max(
                    trial.timeOf(Endpoint.PFS, look.events(Endpoint.PFS), counted.get(k)),
                    trial.timeOf(Endpoint.OS, look.events(Endpoint.OS), counted.get(k)));
            double due = Math.min(
                    look.notAfter(),
                    Math.max(
                            Math.max(look.earliest(), reached),
                            look.afterPrevious() > 0 ? time + look.afterPrevious() : 0));
            values[column(k, MERGED)] = due <= time ? 1 : 0;
            time = inOrder ? Math.max(time, due) : due;
            values[column(k, CUT_SHORT)] = reached > time ? 1 : 0;
            values[column(k, TIME)] = time;
            values[column(k, PATIENTS)] = trial.patients(time);
            for (Endpoint endpoint : Endpoint.values()) {
                values[events(k, endpoint)] = trial.events(endpoint, time);
                values[counted(k, endpoint)] = counted.get(k).equals(Subset.ALL)
                        ? values[events(k, endpoint)]
                        : trial.events(endpoint, time, counted.get(k));
            }
        }
    }
}
