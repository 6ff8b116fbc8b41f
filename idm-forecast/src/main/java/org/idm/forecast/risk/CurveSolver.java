package org.idm.forecast.risk;

import java.util.IdentityHashMap;
import java.util.List;
import org.idm.api.Clock;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.LifeTable;
import org.idm.api.Person;
import org.idm.api.Transition;
import org.idm.core.law.hazard.Frailty;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.numeric.GaussRule;
import org.idm.core.numeric.Magnitudes;

/** Works out the curves of PFS and OS of patients under one group's hazards of dropout, by (22) and (23) in docs/numerics.md. For one thread. */
final class CurveSolver {
    /** Over a smaller rise of H, a series replaces (1 − exp(−H)) / H. */
    private static final double SMALL = 1e-3;

    private final Mesh mesh;
    private final int cells;

    /** By stride less 1 and by last node: a cell's mean chance of not having dropped out of PFS, and of OS. */
    private final double[][] keptInPfs;

    private final double[][] keptInOs;

    private final IdentityHashMap<Hazard, List<ResetKernel>> kernels = new IdentityHashMap<>();
    private final IdentityHashMap<Hazard, List<FrailKernel>> frailKernels = new IdentityHashMap<>();

    CurveSolver(Mesh mesh, double pfsDropout, double osDropout) {
        this.mesh = mesh;
        cells = mesh.cells;
        keptInPfs = kept(pfsDropout);
        keptInOs = kept(osDropout);
    }

    private double[][] kept(double dropout) {
        double[][] kept = new double[2][cells + 1];
        for (int stride = 1; stride <= 2; stride++) {
            for (int j = stride; j <= cells; j += stride) {
                double rise = dropout * (mesh.nodes[j] - mesh.nodes[j - stride]);
                kept[stride - 1][j] = Math.exp(-dropout * mesh.nodes[j - stride]) * meanSurvival(rise, Math.exp(-rise));
            }
        }
        return kept;
    }

    private static double meanSurvival(double rise, double survival) {
        return rise < SMALL ? 1 - rise * (0.5 - rise / 6) : (1 - survival) / rise;
    }

    /** Returns PFS and OS of a patient who is progression-free at the start. */
    List<EndpointCurves> free(IllnessDeathModel model, double start) {
        double[] first = rises(model.hazard(Transition.PROGRESSION), start);
        double[] second = rises(model.hazard(Transition.DIRECT_DEATH), start);
        Frailty frailty = new Frailty(model.frailty());
        double mean = frailty.mean(exit(model, start), 0);
        double[] free = new double[cells + 1];
        for (int j = 0; j <= cells; j++) {
            free[j] = Math.exp(-frailty.cumulative(mean * (first[j] + second[j])));
        }
        double[] third = model.clock() == Clock.FORWARD
                ? rises(model.hazard(Transition.DEATH_AFTER_PROGRESSION), start)
                : new double[0];
        double[][] alive = new double[2][];
        for (int stride = 1; stride <= 2; stride++) {
            double[] masses = new double[cells + 1];
            for (int j = stride; j <= cells && free[j - stride] > 0; j += stride) {
                double progression = first[j] - first[j - stride];
                double both = progression + second[j] - second[j - stride];
                masses[j] = progression > 0 ? (free[j - stride] - free[j]) * (progression / both) : 0;
            }
            alive[stride - 1] = free.clone();
            if (!frailty.isNone()) {
                frailKernel(model, start, stride).add(model, start, mean, free, masses, alive[stride - 1]);
            } else if (model.clock() == Clock.RESET) {
                addReset(model, start, masses, stride, alive[stride - 1]);
            } else if (model.entryEffect() == 0) {
                addForward(third, masses, stride, alive[stride - 1]);
            } else {
                addWithEntryEffect(model.entryEffect(), start, third, masses, stride, alive[stride - 1]);
            }
        }
        withPopulation(model, start, free, alive[0], alive[1]);
        return List.of(curves(free, free, keptInPfs), curves(alive[0], alive[1], keptInOs));
    }

    private void addForward(double[] third, double[] masses, int stride, double[] alive) {
        double progressed = 0;
        for (int j = stride; j <= cells; j += stride) {
            double rise = third[j] - third[j - stride];
            double survival = Math.exp(-rise);
            progressed = progressed * survival + masses[j] * meanSurvival(rise, survival);
            alive[j] += progressed;
        }
    }

    private void addWithEntryEffect(
            double beta, double start, double[] third, double[] masses, int stride, double[] alive) {
        for (int j = stride; j <= cells; j += stride) {
            if (masses[j] > 0) {
                double factor = Math.min(Magnitudes.FAR, Math.exp(beta * middle(start, j, stride)));
                double rise = factor * (third[j] - third[j - stride]);
                double mass = masses[j] * meanSurvival(rise, Math.exp(-rise));
                for (int k = j; k <= cells; k += stride) {
                    alive[k] += mass * Math.exp(-factor * (third[k] - third[j]));
                }
            }
        }
    }

    private void addReset(IllnessDeathModel model, double start, double[] masses, int stride, double[] alive) {
        Hazard late = model.hazard(Transition.DEATH_AFTER_PROGRESSION);
        ResetKernel kernel = kernels.computeIfAbsent(
                        Hazards.baseline(late),
                        baseline -> List.of(new ResetKernel(mesh, 1, baseline), new ResetKernel(mesh, 2, baseline)))
                .get(stride - 1);
        double logRatio = Math.log(Hazards.factor(late));
        for (int j = stride; j <= cells; j += stride) {
            if (masses[j] > 0) {
                kernel.add(j / stride - 1, masses[j], logRatio + model.entryEffect() * middle(start, j, stride), alive);
            }
        }
    }

    /** On the reset clock it is the same for all starts. */
    private FrailKernel frailKernel(IllnessDeathModel model, double start, int stride) {
        Hazard late = Hazards.baseline(model.hazard(Transition.DEATH_AFTER_PROGRESSION));
        return model.clock() == Clock.FORWARD
                ? FrailKernel.forward(mesh, stride, late, start)
                : frailKernels
                        .computeIfAbsent(
                                late,
                                baseline -> List.of(
                                        FrailKernel.reset(mesh, 1, baseline), FrailKernel.reset(mesh, 2, baseline)))
                        .get(stride - 1);
    }

    private double middle(double start, int node, int stride) {
        return start + (mesh.nodes[node - stride] + mesh.nodes[node]) / 2;
    }

    /** Returns OS of a patient who progressed between the two first times, which may be the same, and is alive at the start. */
    EndpointCurves progressed(IllnessDeathModel model, double clear, double seen, double start) {
        Hazard late = model.hazard(Transition.DEATH_AFTER_PROGRESSION);
        boolean reset = model.clock() == Clock.RESET;
        Frailty frailty = new Frailty(model.frailty());
        Frailty left = frailty.afterEvent();
        int points = clear < seen && (reset || model.entryEffect() != 0 || !frailty.isNone()) ? GaussRule.SIZE : 1;
        double[] alive = new double[cells + 1];
        double[] rises = reset ? alive : rises(late, start);
        double total = 0;
        for (int i = 0; i < points; i++) {
            // The substitution is flat at both ends, where a hazard may be infinite.
            double x = GaussRule.LOBATTO.node(i);
            double u = points == 1 ? seen : clear + (seen - clear) * x * x * x * (10 + x * (6 * x - 15));
            if (points > 1 && (i == 0 || i == points - 1)) {
                continue;
            }
            double factor = Math.exp(model.entryEffect() * u);
            double past = exit(model, u)
                    + factor * (reset ? cumulative(late, start - u) : cumulative(late, start) - cumulative(late, u));
            double weight = points == 1
                    ? 1
                    : GaussRule.LOBATTO.weight(i)
                            * x
                            * x
                            * (1 - x)
                            * (1 - x)
                            * model.hazard(Transition.PROGRESSION).hazard(u)
                            * frailty.firstEvent(past, frailty.cumulative(exit(model, clear)));
            factor *= frailty.mean(past, 1);
            rises = reset ? rises(late, start - u) : rises;
            total += weight;
            for (int j = 0; j <= cells; j++) {
                alive[j] += weight * Math.exp(-left.cumulative(factor * rises[j]));
            }
        }
        for (int j = 0; j <= cells; j++) {
            alive[j] /= total;
        }
        withPopulation(model, start, alive);
        return curves(alive, alive, keptInOs);
    }

    private static double exit(IllnessDeathModel model, double t) {
        return cumulative(model.hazard(Transition.PROGRESSION), t)
                + cumulative(model.hazard(Transition.DIRECT_DEATH), t);
    }

    /** An H that overflows stays a number, so that differences of it do. */
    static double cumulative(Hazard hazard, double t) {
        return t > 0 ? Math.min(Magnitudes.FAR, hazard.cumulativeHazard(t)) : 0;
    }

    private double[] rises(Hazard hazard, double start) {
        double[] rises = new double[cells + 1];
        double before = cumulative(hazard, start);
        for (int j = 1; j <= cells; j++) {
            double rise = cumulative(hazard, start + mesh.nodes[j]) - before;
            rises[j] = rise < rises[j - 1] ? rises[j - 1] : rise;
        }
        return rises;
    }

    private void withPopulation(IllnessDeathModel model, double start, double[]... curves) {
        model.background().ifPresent(mortality -> {
            Person person = mortality.people().keySet().iterator().next();
            LifeTable table = mortality.table().forSex(person.sex());
            double survival = 1;
            for (int j = 1; j <= cells; j++) {
                survival *= survival > 0
                        ? Math.exp(-table.cumulativeHazard(
                                person.age() + (start + mesh.nodes[j - 1]) / mortality.year(),
                                (mesh.nodes[j] - mesh.nodes[j - 1]) / mortality.year()))
                        : 0;
                for (double[] curve : curves) {
                    curve[j] *= survival;
                }
            }
        });
    }

    private EndpointCurves curves(double[] fine, double[] coarse, double[][] kept) {
        return new EndpointCurves(
                mesh.extrapolated(fine, coarse), mesh.extrapolated(ahead(fine, 1, kept[0]), ahead(coarse, 2, kept[1])));
    }

    private double[] ahead(double[] staying, int stride, double[] kept) {
        double[] ahead = new double[cells + 1];
        for (int j = cells; j > 0; j -= stride) {
            ahead[j - stride] = ahead[j] + (staying[j - stride] - staying[j]) * kept[j];
        }
        return ahead;
    }
}
