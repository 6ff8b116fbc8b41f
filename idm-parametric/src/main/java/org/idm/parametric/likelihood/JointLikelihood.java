package org.idm.parametric.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.core.numeric.CompensatedSum;
import org.idm.core.numeric.Lazy;
import org.idm.parametric.covariates.CovariatePatterns;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;

/**
 * The likelihood of all three transitions together, as gaps or a frailty make it. A patient with a gap (l, r] and OS t contributes
 * ∫ S0(u)·h01(u)·P11(u, t)·h12(t, u)^δ du over it; if no progression was seen, plus S0(t)·h02(t)^δ. A frailty is averaged out of each term. All is
 * conditional on being progression-free at entry.
 */
public final class JointLikelihood implements Likelihood {
    static final int MOST_SUBDIVISIONS = 32;

    private final ModelForm form;
    private final CovariatePatterns patterns;
    private final Cohort patients;
    private final List<Submodel> template;
    private final int subdivisions;
    private final boolean graded;
    private final IntervalObservation[] observations;
    private final SharedStretches shared;
    private final Lazy<ExpectedCounts.Grid> grid;
    private final Lazy<JointLikelihood> finer;

    public JointLikelihood(
            ModelForm form, CovariatePatterns patterns, Cohort cohort, List<Submodel> template, int subdivisions) {
        this(form, patterns, cohort, template, subdivisions, false);
    }

    /** With {@code graded}, the nodes crowd toward the end of a gap on the forward clock too, so that death may follow a progression at once. */
    JointLikelihood(
            ModelForm form,
            CovariatePatterns patterns,
            Cohort cohort,
            List<Submodel> template,
            int subdivisions,
            boolean graded) {
        this.graded = graded;
        this.form = form;
        this.patterns = patterns;
        this.patients = cohort;
        this.template = template;
        this.subdivisions = subdivisions;
        boolean reset = form.clock() == Clock.RESET;
        double[] jumps = template.stream()
                .limit(reset ? 2 : 3)
                .flatMapToDouble(submodel -> Arrays.stream(submodel.hazard().breakpoints()))
                .toArray();
        double[] jumpsBeforeEnd = reset ? template.get(2).hazard().breakpoints() : new double[0];
        shared = new SharedStretches(jumps, subdivisions, graded);
        observations = new IntervalObservation[cohort.size()];
        for (int i = 0; i < observations.length; i++) {
            Patient patient = cohort.patient(i);
            double population = population(template, i);
            if (i > 0
                    && patterns.of(i) == patterns.of(i - 1)
                    && population == population(template, i - 1)
                    && hasSameTimes(patient, cohort.patient(i - 1))) {
                observations[i] = observations[i - 1];
                continue;
            }
            GapNodes gap = null;
            int[] stretches = IntervalObservation.NO_STRETCHES;
            if (patient.lastClear().isPresent()) {
                double from = patient.lastClear().getAsDouble();
                double to = patient.made(Transition.PROGRESSION) ? patient.pfs() : patient.os();
                if (reset || form.progressionEffect() || form.frailty() || !(from < to)) {
                    gap = new GapNodes(
                            from,
                            to,
                            patient.os(),
                            reset || graded,
                            reset && patient.osEvent(),
                            jumps,
                            jumpsBeforeEnd,
                            subdivisions);
                } else {
                    stretches = shared.of(from, to, patterns.of(i));
                }
            }
            observations[i] =
                    new IntervalObservation(patient, patterns.of(i), population, gap, stretches, jumps, jumpsBeforeEnd);
        }
        grid = new Lazy<>(() -> new ExpectedCounts.Grid(
                Arrays.stream(observations)
                        .mapToDouble(observation -> observation.end)
                        .max()
                        .orElseThrow(),
                DoubleStream.concat(Arrays.stream(jumps), Arrays.stream(jumpsBeforeEnd))
                        .toArray()));
        finer = new Lazy<>(this::refine);
    }

    private static double population(List<Submodel> template, int patient) {
        return template.get(1)
                .atRisk
                .background
                .map(table -> table.rate(patient))
                .orElse(0.0);
    }

    /** Patients who differ only in what no likelihood reads, such as a name, lie side by side and share one term. */
    private static boolean hasSameTimes(Patient a, Patient b) {
        return a.pfs() == b.pfs()
                && a.os() == b.os()
                && a.pfsEvent() == b.pfsEvent()
                && a.osEvent() == b.osEvent()
                && a.entry() == b.entry()
                && a.lastClear().equals(b.lastClear());
    }

    public static UndefinedException notConverged() {
        return UndefinedException.notComputed(
                "the integral over the progression times does not converge; try a family with fewer parameters");
    }

    private JointLikelihood refine() {
        if (subdivisions == MOST_SUBDIVISIONS) {
            throw notConverged();
        }
        return new JointLikelihood(form, patterns, patients, template, Math.max(1, 2 * subdivisions), graded);
    }

    @Override
    public boolean isJoint() {
        return true;
    }

    @Override
    public Optional<Likelihood> finer() {
        return Arrays.stream(observations).allMatch(IntervalObservation::isExact)
                ? Optional.empty()
                : Optional.of(finer.get());
    }

    @Override
    public double of(List<Submodel> fitted, Cohort cohort) {
        return sum(new IntervalTerms(all(fitted), form, shared, null), cohort::weight);
    }

    @Override
    public Optional<LinearisedLikelihood> linearised(List<Submodel> fitted, Cohort cohort) {
        return Optional.of(linearised(fitted, cohort::weight));
    }

    /** A weight may be negative. */
    LinearisedLikelihood linearised(List<Submodel> fitted, IntToDoubleFunction weights) {
        List<Submodel> all = all(fitted);
        IntervalScore score = new IntervalScore(all, form, shared.stretches.size(), new ExpectedCounts(grid.get()));
        return score.linearised(sum(new IntervalTerms(all, form, shared, score), weights), fitted);
    }

    @Override
    public IntToDoubleFunction unseenRates(List<Submodel> fitted) {
        IntervalTerms terms = new IntervalTerms(all(fitted), form, shared, null);
        return patient -> terms.unseenRate(observations[patient]);
    }

    @Override
    public IntToDoubleFunction frailties(List<Submodel> fitted) {
        IntervalTerms terms = new IntervalTerms(all(fitted), form, shared, null);
        return patient -> terms.meanFrailty(observations[patient]);
    }

    @Override
    public Optional<double[]> byPatient(List<Submodel> fitted) {
        return Optional.of(terms(fitted));
    }

    double[] terms(List<Submodel> fitted) {
        IntervalTerms terms = new IntervalTerms(all(fitted), form, shared, null);
        double[] found = new double[observations.length];
        for (int i = 0; i < found.length; i++) {
            found[i] = i > 0 && observations[i] == observations[i - 1]
                    ? found[i - 1]
                    : terms.logLikelihood(observations[i], 1);
        }
        return found;
    }

    List<Submodel> all(List<Submodel> fitted) {
        return template.stream()
                .map(start -> fitted.stream()
                        .filter(submodel -> submodel.transition() == start.transition())
                        .findFirst()
                        .orElse(start.with(new double[0], start.betas)))
                .toList();
    }

    private double sum(IntervalTerms terms, IntToDoubleFunction weights) {
        CompensatedSum sum = new CompensatedSum(0);
        for (int i = 0; i < observations.length; i++) {
            double weight = weights.applyAsDouble(i);
            while (i + 1 < observations.length && observations[i + 1] == observations[i]) {
                weight += weights.applyAsDouble(++i);
            }
            if (weight != 0) {
                sum.add(weight * terms.logLikelihood(observations[i], weight));
            }
        }
        return Double.isFinite(sum.value()) ? sum.value() : Double.NEGATIVE_INFINITY;
    }
}
