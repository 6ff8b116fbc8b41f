package org.idm.core.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.idm.api.JointDistribution;
import org.idm.api.Range;
import org.idm.api.ResultRow;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.core.law.IllnessDeathLaw;

/** The joint law as a report draws it: deaths without progression by interval, and cells of a progression and a later death. */
final class JointCells {
    private static final int CELLS = 12;

    private JointCells() {}

    static List<ResultRow> of(String group, String model, Fit fit, double end) {
        try {
            return probabilities(fit.jointDistribution(), Grid.even(end, CELLS)).entrySet().stream()
                    .map(cell -> new Scope.Arm(group).key(model, cell.getKey()).row(cell.getValue()))
                    .toList();
        } catch (UndefinedException e) {
            return List.of(
                    new Scope.Arm(group).key(model, Kind.JOINT_DIAGONAL.only()).undefined(e));
        }
    }

    private static Map<Estimand, Double> probabilities(JointDistribution law, double[] edges) {
        Map<Estimand, Double> cells = new LinkedHashMap<>();
        double[][] cdf = new double[CELLS + 1][CELLS + 1];
        double directBefore = 0;
        for (int j = 1; j <= CELLS; j++) {
            // Both ends of a cell must agree on a time that falls on its edge, and a restricted law leaves it out.
            double t = Math.nextDown(edges[j]);
            double direct = Math.max(
                    directBefore,
                    1
                            - law.pfs().survival(t)
                            - ((IllnessDeathLaw) law.restrictedTo(edges[j])).progressionProbability());
            cells.put(Kind.JOINT_DIAGONAL.only().at(edges[j]), direct - directBefore);
            for (int i = 1; i <= CELLS; i++) {
                cdf[i][j] = i > j ? cdf[j][j] : law.cdf(Math.nextDown(edges[i]), t);
                double cell = cdf[i][j]
                        - cdf[i - 1][j]
                        - cdf[i][j - 1]
                        + cdf[i - 1][j - 1]
                        - (i == j ? direct - directBefore : 0);
                if (i <= j) {
                    cells.put(Kind.JOINT_CELL.only().at(edges[i], edges[j]), Math.max(0, cell));
                }
            }
            directBefore = direct;
        }
        cells.put(Kind.JOINT_DIAGONAL.only(), directBefore);
        cells.put(Kind.JOINT_BEYOND.only(), Range.PROBABILITY.clamp(1 - cdf[CELLS][CELLS]));
        return cells;
    }
}
