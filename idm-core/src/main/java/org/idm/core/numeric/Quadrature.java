package org.idm.core.numeric;

import java.util.ArrayList;
import java.util.List;

/**
 * Adaptive integration of a vector of functions over a finite interval. It keeps its panels for running integrals.
 * See (13) in docs/numerics.md.
 */
public final class Quadrature {

    /** Enough for fifty undeclared jumps. */
    private static final int MOST_PANELS = 2000;
    // End nodes sit this far inside, so that they see their own side of a jump.
    private static final double INSET = 1e-12;
    /** A narrower panel is mostly the inset of its end nodes. */
    private static final double NARROWEST = 1e-10;

    /** Writes the values of all components at x. */
    @FunctionalInterface
    public interface Integrand {
        void at(double x, double[] values);
    }

    private final Integrand integrand;
    private final int components;
    private final double shortWidth;
    private final double[] scratch;
    private List<Panel> panels = new ArrayList<>();

    /**
     * Integrates between the first and the last of the ascending edges. The error of component k is judged against its
     * size plus {@code floors[k]}.
     */
    public Quadrature(Integrand integrand, double[] floors, double[] edges) {
        this(integrand, floors, edges, 0);
    }

    /** The same, where panels narrower than a width have half the nodes. */
    public Quadrature(Integrand integrand, double[] floors, double[] edges, double shortWidth) {
        this.shortWidth = shortWidth;
        this.integrand = integrand;
        this.components = floors.length;
        this.scratch = new double[components];
        for (int i = 1; i < edges.length; i++) {
            if (edges[i] - edges[i - 1] > 2 * INSET) {
                panels.add(new Panel(edges[i - 1], edges[i] - edges[i - 1]));
            }
        }
        while (refine(floors)) {
            if (panels.size() > MOST_PANELS) {
                throw LogTimeIntegral.notConverged();
            }
        }
    }

    private boolean refine(double[] floors) {
        Cancellation.check();
        double tolerance = Accuracy.current().inner();
        double[] allowed = floors.clone();
        for (Panel panel : panels) {
            for (int k = 0; k < components; k++) {
                allowed[k] += Math.abs(panel.sums[k]);
            }
        }
        List<Panel> next = new ArrayList<>(panels.size() + 4);
        for (Panel panel : panels) {
            boolean good = true;
            for (int k = 0; k < components; k++) {
                good &= panel.errors[k] <= tolerance * allowed[k] + Double.MIN_NORMAL;
            }
            if (good) {
                next.add(panel);
            } else if (panel.width < NARROWEST) {
                throw LogTimeIntegral.notConverged();
            } else {
                next.add(new Panel(panel.from, panel.width / 2));
                next.add(new Panel(panel.from + panel.width / 2, panel.width / 2));
            }
        }
        boolean refined = next.size() > panels.size();
        panels = next;
        return refined;
    }

    public double integral(int component) {
        double sum = 0;
        for (Panel panel : panels) {
            sum += panel.sums[component];
        }
        return sum;
    }

    /** Returns the integral of component {@code outer} times the running integral of component {@code inner}. */
    public double nestedIntegral(int outer, int inner) {
        double sum = 0;
        double before = 0;
        for (Panel panel : panels) {
            double within = 0;
            for (int i = 1; i < panel.rule.size; i++) {
                within += panel.rule.weight(i) * panel.values[outer][i] * panel.rule.integralTo(i, panel.values[inner]);
            }
            sum += before * panel.sums[outer] + within * panel.width * panel.width;
            before += panel.sums[inner];
        }
        return sum;
    }

    private final class Panel {
        final double from;
        final double width;
        final GaussRule rule;
        final double[][] values = new double[components][];
        final double[] sums = new double[components];
        final double[] errors = new double[components];

        Panel(double from, double width) {
            this.from = from;
            this.width = width;
            rule = width < shortWidth ? GaussRule.SHORT : GaussRule.LOBATTO;
            // An array of two dimensions is made by a slow call of the runtime.
            for (int k = 0; k < components; k++) {
                values[k] = new double[rule.size];
            }
            for (int i = 0; i < rule.size; i++) {
                double inset = i == 0 ? INSET : i == rule.size - 1 ? -INSET : 0;
                integrand.at(from + width * rule.node(i) + inset, scratch);
                for (int k = 0; k < components; k++) {
                    values[k][i] = scratch[k];
                }
            }
            for (int k = 0; k < components; k++) {
                sums[k] = width * rule.integral(values[k]);
                errors[k] = width * rule.error(values[k]);
                if (!Double.isFinite(sums[k])) {
                    throw LogTimeIntegral.notConverged();
                }
            }
        }
    }
}
