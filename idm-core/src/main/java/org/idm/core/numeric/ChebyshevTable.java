package org.idm.core.numeric;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** A few functions as Chebyshev series on panels, each halved until its series ends (Trefethen 2013, chapters 3 and 19). Immutable. */
public final class ChebyshevTable {
    private static final int SIZE = 16;
    private static final Chebyshev RULE = new Chebyshev(SIZE);
    private static final double[][] TO_COEFFICIENTS = RULE.toCoefficients();
    private static final int MOST_PANELS = 2000;

    /** A panel this narrow, as a share of the whole, holds a jump that nobody declared. */
    private static final double NARROWEST = 1e-12;

    /** The coefficients are by function and degree. */
    @SuppressWarnings("ArrayRecordComponent") // Panels are never compared.
    private record Panel(double from, double to, double[][] coefficients) {}

    private final List<Panel> panels;
    private final double[] starts;

    private ChebyshevTable(List<Panel> panels) {
        this.panels = panels;
        starts = panels.stream().mapToDouble(Panel::from).toArray();
    }

    /** Tabulates between the first and the last of the ascending edges. The error is judged against a function's size on the panel plus the floor. */
    public static ChebyshevTable of(
            Quadrature.Integrand functions, int count, double[] edges, double tolerance, double floor) {
        List<Panel> panels = new ArrayList<>();
        double narrowest = NARROWEST * (edges[edges.length - 1] - edges[0]);
        for (int i = 1; i < edges.length; i++) {
            Deque<Double> ends = new ArrayDeque<>(List.of(edges[i]));
            for (double from = edges[i - 1]; !ends.isEmpty(); ) {
                Cancellation.check();
                Panel panel = panel(functions, count, from, ends.getFirst());
                if (panels.size() > MOST_PANELS) {
                    throw LogTimeIntegral.notConverged();
                }
                if (panel.to - from < narrowest
                        || Arrays.stream(panel.coefficients)
                                .allMatch(c -> Math.abs(c[SIZE - 1]) + Math.abs(c[SIZE - 2])
                                        <= tolerance * (floor + Math.abs(c[0])))) {
                    panels.add(panel);
                    from = ends.pop();
                } else {
                    ends.push((from + panel.to) / 2);
                }
            }
        }
        return new ChebyshevTable(panels);
    }

    private static Panel panel(Quadrature.Integrand functions, int count, double from, double to) {
        double[][] coefficients = new double[count][SIZE];
        double[] values = new double[count];
        for (int j = 0; j < SIZE; j++) {
            functions.at(from + (to - from) * (1 - RULE.node(j)), values);
            for (int k = 0; k < count; k++) {
                if (!Double.isFinite(values[k])) {
                    throw LogTimeIntegral.notConverged();
                }
                for (int degree = 0; degree < SIZE; degree++) {
                    coefficients[k][degree] += values[k] * TO_COEFFICIENTS[degree][j];
                }
            }
        }
        return new Panel(from, to, coefficients);
    }

    /** Returns the table of the integrals from the first edge. */
    public ChebyshevTable integrated() {
        List<Panel> integrals = new ArrayList<>();
        double[] before = new double[panels.get(0).coefficients.length];
        for (Panel panel : panels) {
            double[][] all = new double[before.length][SIZE + 1];
            for (int k = 0; k < before.length; k++) {
                double[] c = Arrays.copyOf(panel.coefficients[k], SIZE + 2);
                for (int degree = 1; degree <= SIZE; degree++) {
                    all[k][degree] = (panel.to - panel.from)
                            * ((degree == 1 ? 2 : 1) * c[degree - 1] - c[degree + 1])
                            / (4 * degree);
                }
                all[k][0] = before[k] - sum(all[k], -1);
                before[k] = sum(all[k], 1);
            }
            integrals.add(new Panel(panel.from, panel.to, all));
        }
        return new ChebyshevTable(integrals);
    }

    /** Adds so many times each function at x, which lies between the edges. */
    public void add(double times, double x, double[] values) {
        int index = Arrays.binarySearch(starts, x);
        Panel panel = panels.get(Math.max(0, index < 0 ? -index - 2 : index));
        double y = panel.to > panel.from ? 2 * (x - panel.from) / (panel.to - panel.from) - 1 : 0;
        for (int k = 0; k < values.length; k++) {
            values[k] += times * sum(panel.coefficients[k], y);
        }
    }

    /** Clenshaw's recurrence. */
    private static double sum(double[] coefficients, double y) {
        double next = 0;
        double later = 0;
        for (int degree = coefficients.length - 1; degree > 0; degree--) {
            double now = 2 * y * next - later + coefficients[degree];
            later = next;
            next = now;
        }
        return y * next - later + coefficients[0];
    }
}
