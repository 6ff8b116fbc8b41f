package org.idm.core.engine;

/**
 * What an exported class extends so that sibling modules can run its plan. Only they can see this package, so the plan is
 * no API.
 */
public abstract class Planned {
    private final Plan plan;

    protected Planned(Plan plan) {
        this.plan = plan;
    }

    Plan plan() {
        return plan;
    }

    /** Returns an object of the same class with another plan. */
    protected abstract Planned replanned(Plan other);
}
