package org.idm.core.comparison;

import java.util.Arrays;
import java.util.List;
import org.idm.core.numeric.Roots;
import org.jspecify.annotations.Nullable;

/**
 * The chance that tied events all precede the other patients', in any order: ∫ Π (1 − exp(−a·t))·exp(−t) dt, where a is an event's risk over the sum of the others'
 * (DeLong, Guirguis and So, 1994). The integrand is log-concave in log t, which suits the trapezoid rule.
 */
final class AllOrders {
    private static final double NEGLIGIBLE = 36;
    private static final double LONGEST_STEP = 0.25;

    /** An event, with how many patients it stands for. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Event(double count, double risk, double[] x) {}

    private final List<Event> events;
    private final double others;

    private AllOrders(List<Event> events, double others) {
        this.events = events;
        this.others = others;
    }

    /** Takes the moments of the others at risk, which are null if there are none. The term leaves out the events' own risks, as those of the other rules do. */
    static void add(List<Event> events, double @Nullable [] moments, TimeTerm term) {
        if (moments != null) {
            new AllOrders(events, moments[0]).integrate(moments, term);
        }
        for (Event event : events) {
            term.logarithm -= event.count * Math.log(event.risk);
            Arrays.setAll(term.expected, j -> term.expected[j] + event.count * event.x[j]);
        }
    }

    /** The derivative of log(1 − exp(−u)) in log u. */
    private static double slope(double u) {
        return u > 700 ? 0 : u < 1e-300 ? 1 : u / Math.expm1(u);
    }

    private double height(double t) {
        double sum = Math.log(t) - t;
        for (Event event : events) {
            sum += event.count * Math.log(-Math.expm1(-event.risk / others * t));
        }
        return sum;
    }

    private double mode() {
        double tied = events.stream().mapToDouble(Event::count).sum();
        return Roots.between(
                t -> t
                        - 1
                        - events.stream()
                                .mapToDouble(event -> event.count * slope(event.risk / others * t))
                                .sum(),
                0.5,
                tied + 2);
    }

    private void integrate(double[] moments, TimeTerm term) {
        int size = term.expected.length;
        TimeTerm rest = new TimeTerm(size);
        rest.addRiskSet(moments, 1);
        double mode = mode();
        double top = height(mode);
        double step = Math.min(LONGEST_STEP, 0.005 / Math.sqrt(2 * top - height(mode * 1.01) - height(mode / 1.01)));
        double mass = 0;
        double[] score = new double[size];
        double[][] second = new double[size][size];
        double[] here = new double[size];
        for (int side = -1; side <= 1; side += 2) {
            for (int node = Math.max(0, side); ; node += side) {
                double t = mode * Math.exp(node * step);
                double fall = top - height(t);
                if (!(fall < NEGLIGIBLE)) {
                    break;
                }
                double weight = Math.exp(-fall);
                mass += weight;
                Arrays.fill(here, 0);
                for (Event event : events) {
                    double u = event.risk / others * t;
                    double slope = slope(u);
                    double bend = slope * (1 - u - slope);
                    for (int j = 0; j < size; j++) {
                        double distance = event.x[j] - rest.expected[j];
                        here[j] += event.count * slope * distance;
                        for (int k = 0; k <= j; k++) {
                            second[j][k] += weight
                                    * event.count
                                    * (bend * distance * (event.x[k] - rest.expected[k])
                                            - slope * rest.information[j][k]);
                        }
                    }
                }
                for (int j = 0; j < size; j++) {
                    score[j] += weight * here[j];
                    for (int k = 0; k <= j; k++) {
                        second[j][k] += weight * here[j] * here[k];
                    }
                }
            }
        }
        term.logarithm += top + Math.log(mass * step);
        for (int j = 0; j < size; j++) {
            term.expected[j] -= score[j] / mass;
            for (int k = 0; k <= j; k++) {
                term.information[j][k] -= second[j][k] / mass - score[j] * score[k] / (mass * mass);
            }
        }
    }
}
