package org.idm.parametric.transition;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.idm.core.numeric.Chebyshev;

/** A few times that stand in for the many of a transition, as log h and H are smooth in log t between a hazard's joins. See (27) in docs/numerics.md. */
public final class TimeNodes {
    /** The widest piece in log time. */
    private static final double WIDEST = 2;

    /** A likelihood of more times than this is worth condensing even for one fit, and sharp enough to need more nodes. */
    public static final int MANY = 2000;

    private static final Chebyshev FEW_NODES = new Chebyshev(12);
    private static final Chebyshev MANY_NODES = new Chebyshev(16);

    public final double[] times;
    public final double[] logTimes;
    private final Chebyshev rule;

    /** For each of the transition's times: the first node of its piece, and its place in it, or NaN where it is a node itself. */
    private final int[] firstNode;

    private final double[] place;

    /** The weights of each time on the nodes of its piece. They are not kept for very many times. */
    private final double[][] bases;

    /** The times are distinct and ascending. One on a join belongs to the piece that ends there. */
    TimeNodes(double[] all, double[] joins) {
        this(all, joins, 1);
    }

    /** The same with so many pieces in place of each. */
    public TimeNodes(double[] all, double[] joins, int subdivisions) {
        rule = all.length > MANY ? MANY_NODES : FEW_NODES;
        firstNode = new int[all.length];
        place = new double[all.length];
        DoubleStream.Builder nodes = DoubleStream.builder();
        int count = 0;
        for (int to = all.length, from; to > 0; to = from) {
            double last = all[to - 1];
            double earliest = Math.max(
                    last * Math.exp(-WIDEST / subdivisions),
                    Arrays.stream(joins).filter(join -> join < last).max().orElse(0));
            from = to;
            while (from > 0 && all[from - 1] > earliest) {
                from--;
            }
            double first = all[from];
            double width = Math.log(last / first);
            boolean few = to - from <= rule.size();
            for (int i = from; i < to; i++) {
                firstNode[i] = few ? count + i - from : count;
                place[i] = few ? Double.NaN : Math.log(all[i] / first) / width;
            }
            for (int j = 0; j < Math.min(to - from, rule.size()); j++, count++) {
                nodes.add(few ? all[from + j] : first * Math.exp(width * rule.node(j)));
            }
        }
        times = nodes.build().toArray();
        logTimes = Arrays.stream(times).map(Math::log).toArray();
        bases = new double[all.length > MANY ? 0 : all.length][rule.size()];
        for (int i = 0; i < bases.length; i++) {
            if (!Double.isNaN(place[i])) {
                rule.basis(place[i], bases[i]);
            }
        }
    }

    /** Returns the weights on the nodes that give any smooth function the same weighted sum as these on the times do. */
    public double[] spread(double[] weights) {
        double[] sums = new double[times.length];
        double[] basis = new double[rule.size()];
        for (int i = 0; i < weights.length; i++) {
            add(i, weights[i], sums, basis);
        }
        return sums;
    }

    public double[] scratch() {
        return new double[rule.size()];
    }

    /** Spreads the weight of one time. */
    public void add(int time, double weight, double[] sums, double[] scratch) {
        if (Double.isNaN(place[time])) {
            sums[firstNode[time]] += weight;
        } else if (weight != 0) {
            double[] basis = bases.length > 0 ? bases[time] : scratch;
            if (bases.length == 0) {
                rule.basis(place[time], basis);
            }
            for (int j = 0, node = firstNode[time]; j < basis.length; j++) {
                sums[node + j] += weight * basis[j];
            }
        }
    }
}
