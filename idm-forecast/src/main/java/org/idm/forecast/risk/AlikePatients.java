package org.idm.forecast.risk;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.forecast.interim.Interim;

/**
 * The patients of a group who share their hazards. The curves of one who is progression-free are smooth in the time of
 * the last contact, so where they outnumber the mesh's nodes they are interpolated between as many contacts. The error then
 * falls with the mesh's own, and {@link MeshSize} sees both. For one thread.
 */
final class AlikePatients {
    final IllnessDeathModel model;
    private final CurveSolver solver;
    private final Mesh mesh;
    private final Map<Integer, List<EndpointCurves>> tabulated = new HashMap<>();
    int size;
    private int free;

    /** The range of the contacts, as square roots, since a hazard may be steep near 0. */
    private double earliest = Double.POSITIVE_INFINITY;

    private double latest;

    AlikePatients(IllnessDeathModel model, CurveSolver solver, Mesh mesh) {
        for (Transition transition : Transition.values()) {
            model.hazard(transition).defect().ifPresent(defect -> {
                throw new UndefinedException("the hazard of " + transition.arrow() + " " + defect);
            });
        }
        this.model = model;
        this.solver = solver;
        this.mesh = mesh;
    }

    /** Counts a patient in. All are, before any curve is asked for. */
    void add(Interim.Member member) {
        size++;
        if (member.followed() && !member.patient().pfsEvent()) {
            free++;
            earliest = Math.min(earliest, Math.sqrt(member.clear()));
            latest = Math.max(latest, Math.sqrt(member.clear()));
        }
    }

    /** Returns PFS and OS of one who was last seen progression-free at this time. */
    List<EndpointCurves> free(double clear) {
        int cells = mesh.cells;
        if (free <= cells) {
            return solver.free(model, clear);
        }
        double step = (latest - earliest) / cells;
        if (step == 0) {
            return tabulated.computeIfAbsent(0, node -> solver.free(model, clear));
        }
        double position = (Math.sqrt(clear) - earliest) / step;
        int first = Math.max(0, Math.min(cells - 3, (int) position - 1));
        double x = position - first;
        double[] weights = {
            -(x - 1) * (x - 2) * (x - 3) / 6,
            x * (x - 2) * (x - 3) / 2,
            -x * (x - 1) * (x - 3) / 2,
            x * (x - 1) * (x - 2) / 6
        };
        List<EndpointCurves> both = List.of(EndpointCurves.none(mesh), EndpointCurves.none(mesh));
        for (int i = 0; i < weights.length; i++) {
            List<EndpointCurves> near = tabulated.computeIfAbsent(
                    first + i, node -> solver.free(model, Math.pow(earliest + node * step, 2)));
            both.get(0).add(weights[i], near.get(0));
            both.get(1).add(weights[i], near.get(1));
        }
        return both;
    }

    /** Returns OS of one who progressed between two times and is alive at a third. */
    EndpointCurves progressed(double clear, double seen, double alive) {
        return solver.progressed(model, clear, seen, alive);
    }
}
