package org.idm.simulation;

import java.io.Serializable;
import org.idm.api.text.Text;
import org.idm.simulation.model.ArmModel;
import org.idm.simulation.model.Checks;
import org.jspecify.annotations.Nullable;

/** The hazard ratios by which a protocol gives an arm. Immutable. */
public final class Effects implements Serializable {
    private static final long serialVersionUID = 1L;

    final ArmModel.Effects model;

    Effects(ArmModel.Effects model) {
        this.model = model;
    }

    /**
     * Returns the effects.
     *
     * @param pfs the hazard ratio of PFS
     * @param os that of OS, as Kalbfleisch and Prentice average it
     * @param until the time since a patient's start up to which that average is taken
     * @throws org.idm.api.InvalidInputException unless all are above 0
     */
    public static Effects of(double pfs, double os, double until) {
        return new Effects(new ArmModel.Effects(
                Checks.positive("pfs", pfs), Checks.positive("os", os), Checks.positive("until", until)));
    }

    /** Returns the hazard ratio of PFS. */
    public double pfs() {
        return model.pfs();
    }

    /** Returns the average hazard ratio of OS. */
    public double os() {
        return model.os();
    }

    /** Returns the time up to which that is averaged. */
    public double until() {
        return model.until();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Effects that && model.equals(that.model);
    }

    @Override
    public int hashCode() {
        return model.hashCode();
    }

    /** Returns both ratios in words. */
    @Override
    public String toString() {
        return "a hazard ratio of " + Text.exact(pfs()) + " for PFS, and of " + Text.exact(os()) + " for OS up to "
                + Text.exact(until());
    }
}
