package org.idm.core.numeric;

import java.util.ArrayList;
import java.util.List;

/** Adaptive integration of a vector of functions over a finite interval. It keeps its panels for running integrals. */
public final class Quadrature {
    private static final double TOLERANCE = 2e-9;
    private static final int MOST_PANELS = 2000;
    // End nodes sit this far inside, so that they see their own side of a jump.
    private static final double INSET = 1e-12;
    private static final double NARROWEST = 1e-10;

    /** Writes the values of all components at x. */
    @FunctionalInterface
    public interface Integrand {
        void at(double x, double[] values);
    }

    private final Integrand integrand;
    private final int components;
    private final double[] scratch;
    private List<Panel> panels = new ArrayList<>();

    /**
     * Integrates between the first and the last of the ascending edges. The error of component k is judged against its
     * size plus {@code floors[k]}.
     */
    public Quadrature(Integrand integrand, double[] floors, double[] edges) {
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
                throw March.notConverged();
            }
        }
    }

    private boolean refine(double[] floors) {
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
                good &= panel.errors[k] <= TOLERANCE * allowed[k] + Double.MIN_NORMAL;
            }
            if (good) {
                next.add(panel);
            } else if (panel.width < NARROWEST) {
                throw March.notConverged();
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
            for (int i = 1; i < Rule.SIZE; i++) {
                within += Rule.LOBATTO.weight(i)
                        * panel.values[outer][i]
                        * Rule.LOBATTO.integralTo(i, panel.values[inner]);
            }
            sum += before * panel.sums[outer] + within * panel.width * panel.width;
            before += panel.sums[inner];
        }
        return sum;
    }

    private final class Panel {
        final double from;
        final double width;
        final double[][] values = new double[components][Rule.SIZE];
        final double[] sums = new double[components];
        final double[] errors = new double[components];

        Panel(double from, double width) {
            this.from = from;
            this.width = width;
            for (int i = 0; i < Rule.SIZE; i++) {
                double inset = i == 0 ? INSET : i == Rule.SIZE - 1 ? -INSET : 0;
                integrand.at(from + width * Rule.LOBATTO.node(i) + inset, scratch);
                for (int k = 0; k < components; k++) {
                    values[k][i] = scratch[k];
                }
            }
            for (int k = 0; k < components; k++) {
                sums[k] = width * Rule.LOBATTO.integral(values[k]);
                errors[k] = width * Rule.LOBATTO.error(values[k]);
                if (!Double.isFinite(sums[k])) {
                    throw March.notConverged();
                }
            }
        }
    }
}
