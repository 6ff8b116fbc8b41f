package org.idm.simulation.power;

import org.idm.api.estimand.Endpoint;

/** The chances that a design can aim at. Each has a column in the record of a trial, which says whether it was met. */
public enum Goal {
    PFS(0),
    OS(1),
    EITHER(2),
    BOTH(3);

    final int column;

    Goal(int column) {
        this.column = column;
    }

    static Goal of(Endpoint endpoint) {
        return endpoint == Endpoint.OS ? OS : PFS;
    }
}
