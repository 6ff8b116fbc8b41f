package org.idm.parametric.likelihood;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Hazard;
import org.idm.api.Patient;
import org.idm.api.estimand.Endpoint;
import org.idm.api.spi.Unlinked;
import org.idm.core.law.hazard.Frailty;
import org.idm.core.numeric.Lazy;
import org.idm.core.riskset.Histories;
import org.idm.parametric.covariates.CovariatePatterns;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;
import org.idm.parametric.transition.TimeNodes;

/**
 * The sum of the marginal log-likelihoods of PFS and of OS, and of the count of direct deaths if that is known: (34) in docs/numerics.md. A time of OS
 * alone is that of a patient whose last clear visit was at 0. It holds its data, and ignores the cohort that it is given.
 */
public final class UnlinkedLikelihood implements Likelihood {
    /** One endpoint's times on a few nodes. A weight may be negative. */
    private static final class Margin {
        final double[] times;
        final double[] patients;
        final double[] events;

        Margin(Cohort cohort, double[] joins, int subdivisions) {
            double[] distinct = Arrays.stream(Histories.values(cohort, Patient::os))
                    .filter(t -> t > 0)
                    .sorted()
                    .distinct()
                    .toArray();
            double[] ending = new double[distinct.length];
            double[] failing = new double[distinct.length];
            for (int i = 0; i < cohort.size(); i++) {
                int place = Arrays.binarySearch(distinct, cohort.patient(i).os());
                if (place >= 0) {
                    ending[place] += cohort.weight(i);
                    failing[place] += cohort.patient(i).osEvent() ? cohort.weight(i) : 0;
                }
            }
            TimeNodes nodes = new TimeNodes(distinct, joins, subdivisions);
            // The nodes come by piece, the last first.
            int[] order = IntStream.range(0, nodes.times.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> nodes.times[k]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            UnaryOperator<double[]> sorted =
                    values -> Arrays.stream(order).mapToDouble(k -> values[k]).toArray();
            times = sorted.apply(nodes.times);
            patients = sorted.apply(nodes.spread(ending));
            events = sorted.apply(nodes.spread(failing));
        }
    }

    private final ModelForm form;
    private final CovariatePatterns patterns;
    private final List<Submodel> template;
    private final Hazard population;
    private final Unlinked data;
    private final int subdivisions;
    private final double pfsEvents;
    private final Margin pfs;
    private final Margin os;

    /** For each node of OS, one who is alive there and then one who dies there. */
    private final JointLikelihood lives;

    /** The population's hazard at the nodes, and the logarithm of its survival to all times. */
    private final double[] pfsRates;

    private final double[] osRates;
    private final double outlived;

    private final Lazy<UnlinkedLikelihood> finer = new Lazy<>(this::refine);

    /** The template has no life table; the population's hazard is added to both of death. */
    public UnlinkedLikelihood(
            ModelForm form,
            CovariatePatterns patterns,
            List<Submodel> template,
            Hazard population,
            Unlinked data,
            int subdivisions) {
        this.form = form;
        this.patterns = patterns;
        this.template = template;
        this.population = population;
        this.data = data;
        this.subdivisions = subdivisions;
        double[] early = Stream.of(template.get(0).hazard(), template.get(1).hazard(), population)
                .flatMapToDouble(hazard -> Arrays.stream(hazard.breakpoints()))
                .toArray();
        double[] late = template.get(2).hazard().breakpoints();
        // On the reset clock, the density of OS has a corner at each sum of two jumps.
        DoubleStream sums = Arrays.stream(form.clock() == Clock.RESET ? early : new double[0])
                .flatMap(first -> Arrays.stream(late).map(second -> first + second));
        pfsEvents = data.events(Endpoint.PFS);
        pfs = new Margin(data.pfs(), early, subdivisions + 1);
        os = new Margin(
                data.os(),
                Stream.of(Arrays.stream(early), Arrays.stream(late), sums)
                        .flatMapToDouble(joins -> joins)
                        .toArray(),
                subdivisions + 1);
        lives = new JointLikelihood(
                form,
                patterns,
                Cohort.of(Arrays.stream(os.times)
                        .boxed()
                        .flatMap(t -> Stream.of(false, true)
                                .map(dies -> Patient.of(0, false, t, dies).withLastClear(0)))
                        .toList()),
                template,
                subdivisions,
                true);
        pfsRates = Arrays.stream(pfs.times).map(population::hazard).toArray();
        osRates = Arrays.stream(os.times).map(population::hazard).toArray();
        outlived = -Stream.of(pfs, os)
                .flatMapToDouble(margin -> IntStream.range(0, margin.times.length)
                        .mapToDouble(k -> margin.patients[k] * population.cumulativeHazard(margin.times[k])))
                .sum();
    }

    /** Returns the likelihood of the same model for other data. */
    public UnlinkedLikelihood of(Unlinked other) {
        return new UnlinkedLikelihood(form, patterns, template, population, other, subdivisions);
    }

    @Override
    public double of(List<Submodel> fitted, Cohort cohort) {
        double sum = outlived + ofPfs(lives.all(fitted));
        if (!Double.isFinite(sum)) {
            return Double.NEGATIVE_INFINITY;
        }
        double[] terms = lives.terms(fitted);
        for (int k = 0; k < os.times.length; k++) {
            double alive = terms[2 * k];
            double dead = osRates[k] > 0
                    ? alive + Math.log(Math.exp(terms[2 * k + 1] - alive) + osRates[k])
                    : terms[2 * k + 1];
            sum += weighted(os.patients[k] - os.events[k], alive) + weighted(os.events[k], dead);
        }
        return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
    }

    /** The population's deaths would make the weights depend on the parameters, so under a life table the heights serve. */
    @Override
    public Optional<LinearisedLikelihood> linearised(List<Submodel> fitted, Cohort cohort) {
        if (Arrays.stream(osRates).anyMatch(rate -> rate > 0)) {
            return Optional.empty();
        }
        LinearisedLikelihood ofOs =
                lives.linearised(fitted, i -> i % 2 == 1 ? os.events[i / 2] : os.patients[i / 2] - os.events[i / 2]);
        return Optional.of(ofOs.plus(at -> ofPfs(lives.all(at)), ofOs.value + outlived + ofPfs(lives.all(fitted))));
    }

    private double ofPfs(List<Submodel> all) {
        Hazard h01 = all.get(0).hazard();
        Hazard h02 = all.get(1).hazard();
        Frailty frailty = Submodel.frailty(all);
        double sum = 0;
        double deaths = 0;
        for (int k = 0; k < pfs.times.length; k++) {
            double t = pfs.times[k];
            double first = h01.cumulativeHazard(t);
            double direct = h02.cumulativeHazard(t);
            sum -= pfs.patients[k] * frailty.cumulative(first + direct);
            if (pfs.events[k] != 0) {
                double mean = frailty.mean(first + direct, 0);
                double dying = mean * h02.hazardGiven(t, direct) + pfsRates[k];
                double leaving = mean * h01.hazardGiven(t, first) + dying;
                sum += pfs.events[k] * Math.log(leaving);
                deaths += pfs.events[k] * dying / leaving;
            }
        }
        double share = deaths / pfsEvents;
        return !data.hasDirectDeaths()
                ? sum
                : sum
                        + weighted(data.directDeaths(), Math.log(share))
                        + weighted(pfsEvents - data.directDeaths(), Math.log1p(-share));
    }

    private static double weighted(double weight, double logarithm) {
        return weight == 0 ? 0 : weight * logarithm;
    }

    @Override
    public boolean keepsNodes() {
        return false;
    }

    private UnlinkedLikelihood refine() {
        if (subdivisions == JointLikelihood.MOST_SUBDIVISIONS) {
            throw JointLikelihood.notConverged();
        }
        return new UnlinkedLikelihood(form, patterns, template, population, data, Math.max(1, 2 * subdivisions));
    }

    @Override
    public Optional<Likelihood> finer() {
        return Optional.of(finer.get());
    }
}
