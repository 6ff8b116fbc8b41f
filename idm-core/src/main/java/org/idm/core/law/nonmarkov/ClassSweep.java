package org.idm.core.law.nonmarkov;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.idm.api.Hazard;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.process.Decay;
import org.idm.core.law.process.ErrorScale;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.Moments;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.GaussRule;
import org.idm.core.numeric.LogTimeIntegral;
import org.jspecify.annotations.Nullable;

/** The moments of OS and the concordance of a mix on the forward clock, in one dimension: each class is Markov. See (28) and (29) in docs/numerics.md. */
public final class ClassSweep implements LogTimeIntegral.Integrand {
    private static final int SIZE = GaussRule.SIZE;
    private static final int LAST = SIZE - 1;
    private static final int CONCORDANCE = 0;
    private static final int OS = 1;
    private static final int OS_SQUARED = 2;
    private static final int PRODUCT = 3;

    private final FirstExit exit;
    private final Hazard h12;
    private final LateClasses classes;
    private final double pfsMean;
    private final double centre;
    private final double unit;
    private final double atHorizon;
    private final LogTimeIntegral integral;
    private final Decay decay = new Decay();

    /** Of two who are both in state 1, how much likelier the second class is to die first than last. */
    private final double[][] sooner;

    /** For each class at each node: the density of progressing, the chance of being in state 1, and the same with the mark of PFS. */
    private final double[][] inflow;

    private final double[][] progressedAt;
    private final double[][] markedAt;

    /** Likewise the population's survival, which the three above leave out, and the whole hazard in state 1. */
    private final double[][] spared;

    private final double[][] rates;

    /** The population's part of that hazard. */
    private final double[][] ofPopulation;

    /** Null without background mortality. */
    private final @Nullable ProgressedPairs pairs;

    private final double[] progressed;
    private final double[] marked;
    private double allProgressed;
    private double allMarked;
    private double free = 1;
    private double freeAtEnd;
    private double cumulative;
    private double cumulativeAtEnd;

    /** Measures OS from a centre and PFS from its mean, both in a unit. An infinite unit leaves only the concordance. */
    public ClassSweep(
            FirstExit exit,
            Hazard h12,
            LateClasses classes,
            double horizon,
            double pfsMean,
            double centre,
            double unit) {
        this.exit = exit;
        this.h12 = h12;
        this.classes = classes;
        this.pfsMean = pfsMean;
        this.centre = centre;
        this.unit = unit;
        double[] factors = classes.factors;
        int count = factors.length;
        sooner = Arrays.stream(exit.mix.hasBackground() ? new double[0] : factors)
                .mapToObj(a -> Arrays.stream(factors)
                        .map(b -> a == b ? 0 : (b - a) / (a + b))
                        .toArray())
                .toArray(double[][]::new);
        inflow = new double[count][SIZE];
        progressedAt = new double[count][SIZE];
        markedAt = new double[count][SIZE];
        spared = new double[count][SIZE];
        Arrays.stream(spared).forEach(row -> Arrays.fill(row, 1));
        rates = new double[count][SIZE];
        ofPopulation = new double[count][SIZE];
        pairs = exit.mix.hasBackground() ? new ProgressedPairs(exit) : null;
        progressed = new double[count];
        marked = new double[count];
        atHorizon = Double.isFinite(horizon) ? h12.cumulativeHazard(horizon) : horizon;
        double start = exit.startBefore(horizon);
        cumulative = h12.cumulativeHazard(start);
        integral = new LogTimeIntegral(
                this,
                PRODUCT + 1,
                ErrorScale.floor(exit, horizon),
                Hazards.merge(exit.breakpoints, h12.breakpoints()),
                LogTimeIntegral.FIRST_WIDTH);
        integral.run(start, horizon, exit.scale);
        if (Double.isFinite(horizon)) {
            double y = (horizon - centre) / unit;
            integral.add(OS, alive() * y);
            integral.add(OS_SQUARED, alive() * y * y);
            integral.add(PRODUCT, (free * mark(horizon) + allMarked) * y);
        }
    }

    private double mark(double pfs) {
        return (pfs - pfsMean) / unit;
    }

    public double concordance() {
        return integral.total(CONCORDANCE);
    }

    public Moments moments() {
        return Moments.of(centre, unit, integral.total(OS), integral.total(OS_SQUARED));
    }

    public double covariance() {
        return unit * unit * integral.total(PRODUCT);
    }

    @Override
    public double attempt(double[] times, double width, double[][] values) {
        int count = progressed.length;
        double[] freeAt = new double[SIZE];
        double[] direct = new double[SIZE];
        double[] leaving = new double[SIZE];
        double[] parts = new double[count];

        for (int i = 0; i < SIZE; i++) {
            double t = times[i];
            double first = exit.h01.cumulativeHazard(t);
            double second = exit.h02.cumulativeHazard(t);
            if (pairs != null) {
                look(i, t, first, second, freeAt, direct, leaving);
                continue;
            }
            LateClasses.Exits sums = classes.exits(first, second, parts, 0);
            double rate = sums.progressing() > 0 ? t * exit.h01.hazardGiven(t, first) : 0;
            freeAt[i] = sums.free();
            direct[i] = sums.dying() > 0 ? t * sums.dying() * exit.h02.hazardGiven(t, second) : 0;
            leaving[i] = direct[i] + rate * sums.progressing();
            for (int j = 0; j < count; j++) {
                inflow[j][i] = rate * parts[j];
            }
        }
        freeAtEnd = freeAt[LAST];
        decay.look(h12, times, width, cumulative);
        cumulativeAtEnd = decay.cumulatives[LAST];
        double[] inState = new double[SIZE];
        double[] late = new double[SIZE];
        double[] markedLate = new double[SIZE];
        double[] source = new double[SIZE];
        for (int j = 0; j < count; j++) {
            decay.set(classes.factors[j]);
            for (int i = 0; i < SIZE; i++) {
                source[i] = inflow[j][i] * mark(times[i]);
            }
            decay.solve(progressed[j], inflow[j], progressedAt[j]);
            decay.solve(marked[j], source, markedAt[j]);
            for (int i = 0; i < SIZE; i++) {
                rates[j][i] = decay.rates[i] + ofPopulation[j][i];
                inState[i] += spared[j][i] * progressedAt[j][i];
                late[i] += rates[j][i] * spared[j][i] * progressedAt[j][i];
                markedLate[i] += rates[j][i] * spared[j][i] * markedAt[j][i];
            }
        }
        double[] both = pairs != null
                ? pairs.attempt(decay, inflow, progressedAt, spared, rates)
                : IntStream.range(0, SIZE).mapToDouble(this::bothProgressed).toArray();
        for (int i = 0; i < SIZE; i++) {
            double y = (times[i] - centre) / unit;
            values[CONCORDANCE][i] = 2 * (direct[i] * (freeAt[i] - inState[i]) + late[i] * freeAt[i] + both[i]);
            values[OS][i] = (direct[i] + late[i]) * y;
            values[OS_SQUARED][i] = values[OS][i] * y;
            values[PRODUCT][i] = (direct[i] * mark(times[i]) + markedLate[i]) * y;
        }
        return GaussRule.RADAU.error(inState) / integral.tolerance + DeathSweep.gap(width, leaving, free - freeAtEnd);
    }

    /** Reads one node where each kind is a class, with its own background. */
    private void look(
            int node, double t, double first, double second, double[] freeAt, double[] direct, double[] leaving) {
        PatientMix mix = exit.mix;
        double progressing = t * exit.h01.hazardGiven(t, first);
        double dying = t * exit.h02.hazardGiven(t, second);
        for (int k = 0; k < mix.size(); k++) {
            double staying = mix.shares[k] * Math.exp(mix.logFree(k, first, second));
            spared[k][node] = Math.exp(-mix.backgroundCumulative(k, t));
            ofPopulation[k][node] = t * mix.backgroundHazard(k, t);
            inflow[k][node] = PatientMix.times(staying * mix.factor01[k], progressing);
            double dies = spared[k][node]
                    * (PatientMix.times(staying * mix.factor02[k], dying) + staying * ofPopulation[k][node]);
            freeAt[node] += spared[k][node] * staying;
            direct[node] += dies;
            leaving[node] += dies + spared[k][node] * inflow[k][node];
        }
    }

    /** Returns the last term of (28). Pairs that both outlive the horizon are tied. */
    private double bothProgressed(int node) {
        double rest = atHorizon == Double.POSITIVE_INFINITY ? atHorizon : atHorizon - decay.cumulatives[node];
        double[] lasting = new double[sooner.length];
        for (int j = 0; j < lasting.length; j++) {
            lasting[j] = Math.exp(-PatientMix.times(classes.factors[j], rest));
        }
        double sum = 0;
        for (int a = 0; a < sooner.length; a++) {
            double overPartners = 0;
            for (int b = 0; b < sooner.length; b++) {
                overPartners += sooner[a][b] * progressedAt[b][node] * (1 - lasting[a] * lasting[b]);
            }
            sum += inflow[a][node] * overPartners;
        }
        return sum;
    }

    @Override
    public void accept() {
        free = freeAtEnd;
        cumulative = cumulativeAtEnd;
        allProgressed = 0;
        allMarked = 0;
        for (int j = 0; j < progressed.length; j++) {
            progressed[j] = progressedAt[j][LAST];
            marked[j] = markedAt[j][LAST];
            allProgressed += spared[j][LAST] * progressed[j];
            allMarked += spared[j][LAST] * marked[j];
        }
        if (pairs != null) {
            pairs.accept();
        }
    }

    /** The concordance alone needs two survivors. */
    @Override
    public double remaining() {
        return Double.isFinite(unit) ? alive() : alive() * alive();
    }

    private double alive() {
        return free + Math.abs(allProgressed);
    }
}
