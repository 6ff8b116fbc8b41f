package org.idm.parametric;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Hazard;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.core.numeric.CompensatedSum;
import org.idm.core.numeric.Lazy;
import org.idm.core.riskset.Histories;
import org.idm.core.riskset.Timeline;
import org.jspecify.annotations.Nullable;

/**
 * The joint likelihood of all three transitions when progressions are seen only at visits. A patient with a gap (l, r]
 * and OS t contributes ∫ S0(u)·h01(u)·P11(u, t)·h12(t, u)^δ du over it; if no progression was seen, plus S0(t)·h02(t)^δ.
 * All is conditional on being progression-free at entry.
 */
final class IntervalLikelihood implements Likelihood {
    private static final int MOST_SUBDIVISIONS = 32;
    private static final double MOST_CANCELLATION = 1e7;

    private final ModelForm form;
    private final CovariatePatterns patterns;
    private final Cohort patients;
    private final List<Submodel> template;
    private final int subdivisions;
    private final double[] jumps;
    private final double[] jumpsBeforeEnd;
    private final @Nullable GapNodes[] gaps;

    /** Each patient's stretches, which take the place of the gap where the time of progression leaves no trace. */
    private final int[][] stretchesOf;

    private final SharedStretches shared;
    private final Lazy<IntervalLikelihood> finer;

    IntervalLikelihood(
            ModelForm form, CovariatePatterns patterns, Cohort cohort, List<Submodel> template, int subdivisions) {
        this.form = form;
        this.patterns = patterns;
        this.patients = cohort;
        this.template = template;
        this.subdivisions = subdivisions;
        boolean reset = form.clock() == Clock.RESET;
        jumps = template.stream()
                .limit(reset ? 2 : 3)
                .flatMapToDouble(submodel -> Arrays.stream(submodel.hazard().breakpoints()))
                .toArray();
        jumpsBeforeEnd = reset ? template.get(2).hazard().breakpoints() : new double[0];
        gaps = new GapNodes[cohort.size()];
        stretchesOf = new int[gaps.length][0];
        shared = new SharedStretches(jumps, subdivisions);
        for (int i = 0; i < gaps.length; i++) {
            Patient patient = cohort.patient(i);
            if (patient.lastClear().isPresent()) {
                double from = patient.lastClear().getAsDouble();
                double to = patient.made(Transition.PROGRESSION) ? patient.pfs() : patient.os();
                if (reset || form.progressionEffect() || !(from < to)) {
                    gaps[i] = new GapNodes(from, to, patient.os(), reset, jumps, jumpsBeforeEnd, subdivisions);
                } else {
                    stretchesOf[i] = shared.of(from, to, patterns.of(i));
                }
            }
        }
        finer = new Lazy<>(this::refine);
    }

    static UndefinedException notConverged() {
        return new UndefinedException(
                UndefinedException.Reason.NOT_COMPUTED,
                "the integral over the progression times does not converge; try a family with fewer parameters");
    }

    private IntervalLikelihood refine() {
        if (subdivisions == MOST_SUBDIVISIONS) {
            throw notConverged();
        }
        return new IntervalLikelihood(form, patterns, patients, template, 2 * subdivisions);
    }

    @Override
    public Optional<Likelihood> finer() {
        return Optional.of(finer.get());
    }

    @Override
    public double of(List<Submodel> fitted, Cohort cohort) {
        List<Submodel> all = template.stream()
                .map(own -> fitted.stream()
                        .filter(submodel -> submodel.transition() == own.transition())
                        .findFirst()
                        .orElse(own.with(new double[0], own.betas)))
                .toList();
        Course course = new Course(all);
        CompensatedSum sum = new CompensatedSum(0);
        for (int i = 0; i < gaps.length; i++) {
            if (cohort.weight(i) > 0) {
                sum.add(cohort.weight(i) * course.logLikelihood(i));
            }
        }
        return Double.isFinite(sum.value()) ? sum.value() : Double.NEGATIVE_INFINITY;
    }

    /** The hazards at one point of the parameters, and the factors of the patient at hand. */
    private final class Course {
        private final List<Submodel> all;
        private final Hazard h01;
        private final Hazard h02;
        private final Hazard h12;
        private final double progressionCoefficient;
        private final boolean reset = form.clock() == Clock.RESET;
        private final double[] factors = new double[3];
        /** For each stretch, once it is known: −log S0 at its start, H12 at its end, and the chance of progressing in it and being alive at its end. */
        private final double[] leftBefore = new double[shared.stretches.size()];

        private final double[] lateByEnd = new double[leftBefore.length];
        private final double[] progressed = new double[leftBefore.length];
        private final boolean[] known = new boolean[leftBefore.length];
        private int pattern = -1;
        private double end;
        private boolean died;
        private double cumulativeAtEnd;
        private double hazardAtEnd;
        /** The population's hazard at the death, or 0 without a life table. */
        private double population;

        Course(List<Submodel> all) {
            this.all = all;
            h01 = all.get(0).hazard();
            h02 = all.get(1).hazard();
            h12 = all.get(2).hazard();
            progressionCoefficient = form.progressionCoefficient(all.get(2));
        }

        double logLikelihood(int index) {
            Patient own = patients.patient(index);
            population = all.get(1).atRisk.background.isPresent()
                    ? all.get(1).atRisk.background.get().rate(index)
                    : 0;
            return withPopulation(index)
                    - (population > 0 && own.osEvent() && !Histories.leavesEarly(own) ? Math.log(population) : 0);
        }

        private double withPopulation(int index) {
            Patient patient = patients.patient(index);
            for (int k = 0; k < 3 && pattern != patterns.of(index); k++) {
                factors[k] = Math.exp(all.get(k).atRisk.predictor.logFactor(patterns.of(index), all.get(k).betas));
            }
            pattern = patterns.of(index);
            int[] stretches = stretchesOf[index];
            for (int stretch : stretches) {
                if (!known[stretch]) {
                    cross(stretch);
                }
            }
            end = Timeline.onto(jumps, patient.os(), patient.os());
            died = patient.osEvent();
            GapNodes gap = gaps[index];
            double clear = patient.lastClear().orElse(Timeline.onto(jumps, patient.pfs(), patient.pfs()));
            double before = stretches.length > 0 ? leftBefore[stretches[0]] : leaving(clear);
            double logFree = (patient.entry() > 0 ? leaving(patient.entry()) : 0) - before;
            boolean exact = gap == null && stretches.length == 0;
            if (exact && !patient.made(Transition.PROGRESSION)) {
                return logFree + (patient.pfsEvent() ? Math.log(factors[1] * h02.hazard(end) + population) : 0);
            }
            cumulativeAtEnd = reset ? 0 : h12.cumulativeHazard(end);
            hazardAtEnd = reset || !died ? 0 : h12.hazardGiven(end, cumulativeAtEnd);
            if (!(before + factors[2] * cumulativeAtEnd < MOST_CANCELLATION)) {
                return Double.NEGATIVE_INFINITY;
            }
            if (exact) {
                return logFree
                        + Math.log(progressing(clear, before)
                                * afterProgression(clear, Timeline.onto(jumpsBeforeEnd, end - clear, end)));
            }
            double sum = patient.made(Transition.PROGRESSION)
                    ? 0
                    : Math.exp(before - leaving(end)) * (died ? factors[1] * h02.hazard(end) + population : 1);
            for (int stretch : stretches) {
                sum += progressed[stretch]
                        * Math.exp(before - leftBefore[stretch] - factors[2] * (cumulativeAtEnd - lateByEnd[stretch]))
                        * (died ? factors[2] * hazardAtEnd + population : 1);
            }
            return logFree + Math.log(sum + (gap == null ? 0 : within(gap, clear, before)));
        }

        /** Takes a stretch as the gap of one who is alive at its end. */
        private void cross(int index) {
            SharedStretches.Stretch stretch = shared.stretches.get(index);
            end = stretch.to();
            died = false;
            cumulativeAtEnd = h12.cumulativeHazard(end);
            leftBefore[index] = leaving(stretch.from());
            lateByEnd[index] = cumulativeAtEnd;
            progressed[index] = within(shared.nodes.get(index), stretch.from(), leftBefore[index]);
            known[index] = true;
        }

        /** Returns the integral over a gap, given that −log S0 had reached {@code before} at its start. */
        private double within(GapNodes gap, double clear, double before) {
            double sum = 0;
            for (int n = 0; n < gap.times.length; n++) {
                double density = progressing(gap.times[n], before);
                sum += density > 0 ? gap.weights[n] * density * afterProgression(gap.times[n], gap.rests[n]) : 0;
            }
            if (gap.head > 0) {
                sum += factors[0]
                        * (h01.cumulativeHazard(gap.head) - h01.cumulativeHazard(clear))
                        * afterProgression(gap.head, end);
            }
            if (gap.tail > 0 && died) {
                sum -= progressing(end, before) * Math.expm1(-lateFactor(end) * h12.cumulativeHazard(gap.tail));
            }
            return sum;
        }

        private double leaving(double t) {
            return factors[0] * h01.cumulativeHazard(t) + factors[1] * h02.cumulativeHazard(t);
        }

        /** Returns the density of progression at u, given that −log S0 had reached {@code before}. */
        private double progressing(double u, double before) {
            double first = h01.cumulativeHazard(u);
            double free = Math.exp(before - factors[0] * first - factors[1] * h02.cumulativeHazard(u));
            return free > 0 ? free * factors[0] * h01.hazardGiven(u, first) : 0;
        }

        private double afterProgression(double u, double rest) {
            double factor = lateFactor(u);
            double cumulative = reset ? h12.cumulativeHazard(rest) : cumulativeAtEnd - h12.cumulativeHazard(u);
            double alive = Math.exp(-factor * cumulative);
            return died && alive > 0
                    ? alive * (factor * (reset ? h12.hazardGiven(rest, cumulative) : hazardAtEnd) + population)
                    : alive;
        }

        private double lateFactor(double u) {
            return progressionCoefficient == 0 ? factors[2] : factors[2] * Math.exp(progressionCoefficient * u);
        }
    }
}
