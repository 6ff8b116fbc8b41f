package org.idm.core.comparison;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.idm.core.numeric.GaussRule;
import org.idm.core.numeric.Normal;
import org.idm.core.numeric.Roots;

/**
 * The efficacy boundaries of one test at one alpha, for whatever events a trial has at its looks. They come from the recursive integration of Armitage,
 * McPherson and Rowe (1969); see (24) in docs/numerics.md. Safe to share between threads.
 */
public final class Boundaries implements Serializable {
    private static final long serialVersionUID = 1L;

    /** In standard deviations: how far below 0 the score is followed, a panel's width, and how far one step reaches. */
    private static final double LOWEST = 6;

    private static final double PANEL = 4;
    private static final double REACH = 12;

    /** A boundary that is bracketed this closely is known. */
    private static final double CLOSED = 1e-9;

    /** Less alpha than this is none. */
    private static final double NOTHING = 1e-250;

    private static final int MOST_KEPT = 200_000;

    private final double alpha;
    private final AlphaSpending spending;
    private final double planned;
    private final int looks;

    private final ConcurrentHashMap<List<Double>, Double> known = new ConcurrentHashMap<>();

    /** The test has so many looks, and plans so many events for the last. For a weighted test, the variance of its score stands for the events. */
    public Boundaries(double alpha, AlphaSpending spending, double planned, int looks) {
        this.alpha = alpha;
        this.spending = spending;
        this.planned = planned;
        this.looks = looks;
    }

    /** Returns whether a statistic, positive for a benefit, crosses at a look of the test, counted from 0. */
    public boolean crossed(double z, double[] events, int look) {
        // The boundary is between those of all alpha so far and of this look's alone, so it is seldom needed.
        if (!(z > -Normal.quantile(alpha))) {
            return false;
        }
        double spent = spent(events, look);
        return z > -Normal.quantile(spent)
                && (z > -Normal.quantile(spent - spentBefore(events, look)) || z > at(events, look));
    }

    private double spent(double[] events, int look) {
        return look < 0 || events[look] == 0
                ? 0
                : look == looks - 1 ? alpha : spending.spent(alpha, events[look] / planned);
    }

    /** A look with no new event repeats the one before it, and takes its place. */
    private double spentBefore(double[] events, int look) {
        int before = look - 1;
        while (before >= 0 && events[before] == events[look]) {
            before--;
        }
        return spent(events, before);
    }

    /** Returns the boundary, which is infinite where no alpha is spent. */
    public double at(double[] events, int look) {
        double spent = spent(events, look);
        double increment = spent - spentBefore(events, look);
        if (increment < NOTHING) {
            return Double.POSITIVE_INFINITY;
        }
        double low = -Normal.quantile(spent);
        double high = -Normal.quantile(increment);
        if (high - low < CLOSED) {
            return high;
        }
        List<Double> key = Arrays.stream(events, 0, look + 1).boxed().toList();
        Double boundary = known.get(key);
        if (boundary == null) {
            Density going = continuing(events, look);
            boundary = Roots.between(
                    z -> Math.max(-30, Math.min(30, Math.log(increment / going.above(z, events[look])))),
                    low - 0.01,
                    high + 0.01);
            // Variances in place of events never recur.
            if (known.size() < MOST_KEPT && events[look] == Math.rint(events[look])) {
                known.put(key, boundary);
            }
        }
        return boundary;
    }

    /** Returns the law of the score in the trials that have not crossed before a look. */
    private Density continuing(double[] events, int look) {
        int[] stages = IntStream.rangeClosed(0, look)
                .filter(k -> k == look || (events[k] < events[k + 1] && Double.isFinite(at(events, k))))
                .toArray();
        Density going = new Density(0, new double[] {0}, new double[] {1});
        for (int i = 0; i < stages.length - 1; i++) {
            going = going.below(at(events, stages[i]), events[stages[i]], events[stages[i + 1]]);
        }
        return going;
    }

    /** The score, which is z·√events, as masses at ascending nodes. */
    private static final class Density {
        private final double events;
        private final double[] scores;
        private final double[] masses;

        Density(double events, double[] scores, double[] masses) {
            this.events = events;
            this.scores = scores;
            this.masses = masses;
        }

        /** Returns the chance of going on to lie above z at a later number of events. */
        double above(double z, double later) {
            double step = Math.sqrt(later - events);
            double limit = z * Math.sqrt(later);
            double sum = 0;
            for (int i = scores.length - 1; i >= 0; i--) {
                double chance = Normal.cdf((scores[i] - limit) / step);
                sum += masses[i] * chance;
                if (chance <= 1e-13 * sum) {
                    break;
                }
            }
            return sum;
        }

        /** Returns the law below z at a later number of events, on nodes that are close enough for the step to the next. */
        Density below(double z, double later, double next) {
            double step = Math.sqrt(later - events);
            double from = -LOWEST * Math.sqrt(later);
            double span = z * Math.sqrt(later) - from;
            int panels = (int) Math.ceil(span / (PANEL * Math.min(step, Math.sqrt(next - later))));
            double[] nodes = new double[panels * GaussRule.SIZE];
            double[] weights = new double[nodes.length];
            int first = 0;
            for (int j = 0; j < nodes.length; j++) {
                int panel = j / GaussRule.SIZE;
                nodes[j] = from + span * (panel + GaussRule.RADAU.node(j % GaussRule.SIZE)) / panels;
                // In the far tail, the mass comes from lower scores than the step alone suggests.
                double source = Math.min(scores[scores.length - 1], Math.min(nodes[j], nodes[j] * events / later));
                while (scores[first] < source - REACH * step) {
                    first++;
                }
                double density = 0;
                for (int i = first; i < scores.length && scores[i] < nodes[j] + REACH * step; i++) {
                    density += masses[i] * Normal.density((nodes[j] - scores[i]) / step);
                }
                weights[j] = density / step * GaussRule.RADAU.weight(j % GaussRule.SIZE) * span / panels;
            }
            return new Density(later, nodes, weights);
        }
    }
}
