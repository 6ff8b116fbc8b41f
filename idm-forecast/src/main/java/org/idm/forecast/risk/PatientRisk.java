package org.idm.forecast.risk;

import java.util.random.RandomGenerator;
import org.idm.api.UndefinedException;

/** One endpoint of a patient who is still followed, given all that was seen. Times count from the cut. */
public final class PatientRisk {
    /** A history less likely than this is below the accuracy of the mesh. */
    private static final double LEAST_LIKELY = 1e-12;

    private final Mesh mesh;
    private final EndpointCurves curves;
    private final Dropout dropout;

    /** The chance of being still followed at the last time known alive. */
    private final double kept;

    /** When the curves start, and up to when the patient is known to be alive. */
    private final double start;

    private final double contact;

    /** At that time: the chances of being alive and of being without the event, and that of an event ahead. */
    private final double alive;

    private final double staying;
    private final double ahead;

    /** The chance of being alive and not having dropped out, had dropout been possible from the start. */
    private final double given;

    PatientRisk(
            Mesh mesh, EndpointCurves curves, EndpointCurves survival, Dropout dropout, double start, double contact) {
        this.mesh = mesh;
        this.curves = curves;
        this.dropout = dropout;
        this.start = start;
        this.contact = contact;
        alive = mesh.interpolate(survival.staying(), contact - start);
        staying = Math.min(alive, mesh.interpolate(curves.staying(), contact - start));
        ahead = Math.max(0, mesh.interpolate(curves.ahead(), contact - start));
        given = alive * Math.exp(-dropout.hazard() * (contact - start));
        kept = dropout.kept() * Math.exp(-dropout.hazard() * (contact - dropout.from()));
        if (!(given > LEAST_LIKELY && ahead >= 0)) {
            throw new UndefinedException("the model all but rules out the history of a living patient; try another");
        }
    }

    /** Returns the chance of an event by a time after the cut, and before dropout. A progression since the last scan counts. */
    public double by(double t) {
        double chance = 1 - staying / alive + (ahead - mesh.interpolate(curves.ahead(), t - start)) / given;
        return chance < 0 ? 0 : chance > 1 ? kept : kept * chance;
    }

    /** Draws the time of the event, whether or not dropout comes first; infinity if there is none. */
    public double drawEvent(RandomGenerator random) {
        double level = alive * random.nextDouble();
        return level > staying
                ? start + (contact - start) * (alive - level) / (alive - staying)
                : Math.max(contact, start + mesh.inverse(curves.staying(), level));
    }

    public double drawDropout(RandomGenerator random) {
        double time = dropout.draw(random);
        // One who was lost by then shows no progression since the last scan either.
        return time < contact ? Math.min(time, start) : time;
    }
}
