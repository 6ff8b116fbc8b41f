package org.idm.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.idm.api.Clock;
import org.idm.api.Covariates;
import org.idm.api.DependenceMeasure;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.JointDistribution;
import org.idm.api.LifeTable;
import org.idm.api.ModelSpec;
import org.idm.api.Parameter;
import org.idm.api.Patient;
import org.idm.api.Person;
import org.idm.api.Range;
import org.idm.api.Transition;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.PathSampler;

/** A small random trial with a random choice of everything that an analysis can combine, all from one seed. */
final class RandomAnalysis {
    static final Catalog CATALOG = Catalog.load().with(new BareWeibull()).with(new Blomqvist());

    /** Its hazards are high, so that they matter in a short trial. */
    static final LifeTable TABLE = LifeTable.of(
            50,
            IntStream.range(0, 25)
                    .mapToDouble(years -> 0.02 * Math.exp(0.15 * years))
                    .toArray());

    private static final List<String> FAMILIES = List.of(
            "exponential",
            "weibull",
            "weibull",
            "gompertz",
            "lognormal",
            "gamma",
            "loglogistic",
            "gengamma",
            "piecewise",
            "cut",
            "spline",
            "bare");
    private static final List<String> STEP_ESTIMATORS =
            List.of("kaplan-meier", "aalen-johansen", "landmark", "km-weighted");
    private static final List<String> FOR_GAPS = List.of("km-imputed", "turnbull");

    final List<Patient> patients = new ArrayList<>();
    final List<String> families;
    /** What follows the families, such as {@code /reset/entry}. */
    final String suffix;
    /** Empty for a parametric model with named families. */
    final String estimator;

    final List<String> covariates;
    final double horizon;
    final String intervals;

    /** Whether the models are laid over {@link #TABLE}, with times in years. */
    final boolean lifetime;

    private final SplittableRandom random;
    private final boolean forOnePatient;
    private final boolean plainDirectDeaths;
    private final String[] measures;

    RandomAnalysis(long seed) {
        random = new SplittableRandom(seed);
        String drawn = chance(0.35)
                ? pick(STEP_ESTIMATORS)
                : chance(0.1) ? pick(List.of("auto", "auto/reset", "aalen-johansen+weibull")) : "";
        estimator = !STEP_ESTIMATORS.contains(drawn) || seed % 3 > 0 ? drawn : FOR_GAPS.get((int) (seed % 2));
        // What an estimator refuses is drawn for it only now and then.
        double rarity = estimator.isEmpty() ? 1 : 0.08;
        covariates = chance(0.5 * (estimator.startsWith("auto") ? 1 : rarity))
                ? pick(List.of(List.of("age"), List.of("site"), List.of("node"), List.of("age", "site")))
                : List.of();
        forOnePatient = !covariates.isEmpty() && chance(0.6);
        plainDirectDeaths = !covariates.isEmpty() && chance(0.3);
        List<String> plain = chance(0.5)
                ? Collections.nCopies(3, pick(FAMILIES))
                : List.of(pick(FAMILIES), pick(FAMILIES.subList(0, 3)), pick(FAMILIES));
        families = seed % 5 == 2 ? List.of("cure:" + plain.get(0), plain.get(1), plain.get(2)) : plain;
        lifetime = seed % 4 == 1 && !STEP_ESTIMATORS.contains(drawn);
        suffix = pick(List.of("/forward", "/reset"))
                + (chance(0.15) ? "/entry" : "")
                + (Collections.frequency(families, "weibull") > 1 && chance(0.4) ? "/shared=shape" : "")
                + (seed % 7 == 3 ? "/frailty" : "");
        horizon = pick(List.of(0.5, 1.0, 2.0, 4.0));
        intervals = pick(List.of(
                "delta", "delta", "percentile", "basic", "bca", isStepEstimator() || chance(0.1) ? "wild" : "delta"));
        measures = chance(0.15)
                ? new String[] {"spearman", "blomqvist", "explained"}
                : new String[] {"pearson", "kendall"};
        drawPatients(chance(0.25), chance(FOR_GAPS.contains(estimator) ? 0.8 : 0.3 * rarity));
        if (lifetime) {
            patients.replaceAll(patient -> patient.withPerson(Person.of(55 + random.nextInt(60) / 4.0, "")));
        }
    }

    private void drawPatients(boolean entry, boolean scans) {
        PathSampler sampler = PathSampler.of(
                CATALOG.model(ModelSpec.of(weibull(0.7), weibull(0.2), weibull(0.8), pick(List.of(Clock.values())))
                        .withFrailty(suffix.contains("/frailty") ? 1 : 0)));
        int size = chance(0.15) ? random.nextInt(1, 12) : random.nextInt(15, scans ? 50 : 120);
        double followUp = pick(List.of(1.5, 5.0, 12.0, 1000.0));
        double step = chance(0.4) ? 0.1 : 0;
        DoubleUnaryOperator round = t -> step == 0 ? t : step * Math.ceil(t / step);
        double leaving = chance(0.25) ? 0.2 : 0;
        while (patients.size() < size) {
            Patient path = sampler.draw(random, followUp * (1 - random.nextDouble()));
            Patient patient = Patient.of(
                    round.applyAsDouble(path.pfs()), path.pfsEvent(), round.applyAsDouble(path.os()), path.osEvent());
            double start = entry && chance(0.6) ? round.applyAsDouble(0.5 * random.nextDouble()) : 0;
            if (start < patient.pfs()) {
                patient = scans
                        ? scanned(patient, start)
                        : chance(leaving)
                                ? Patient.of(
                                                start + (patient.pfs() - start) * random.nextDouble(),
                                                false,
                                                patient.os(),
                                                patient.osEvent())
                                        .withEntry(start)
                                : patient.withEntry(start);
                patients.add(patient.withCovariates(covariates(
                        Math.rint(random.nextGaussian(60, 10)),
                        pick(List.of("a", "a", "b", "b", "c")),
                        chance(0.25) ? 1 : 0)));
            }
        }
    }

    static Patient scanned(Patient truth, double start) {
        double clear = start + 0.43 * Math.floor((truth.pfs() - start) / 0.43);
        boolean seen = truth.made(Transition.PROGRESSION) && clear + 0.43 < truth.os();
        return Patient.of(seen ? clear + 0.43 : Math.min(clear, truth.os()), seen, truth.os(), truth.osEvent())
                .withEntry(start)
                .withLastClear(Math.min(clear, truth.os()));
    }

    private Covariates covariates(double age, String site, int node) {
        Covariates all = Covariates.none();
        for (String name : covariates) {
            all = name.equals("site") ? all.with(name, site) : all.with(name, name.equals("age") ? age : node);
        }
        return all;
    }

    private String weibull(double rate) {
        return "weibull(rate=" + rate * Math.exp(random.nextDouble(-1, 0.5)) + ",shape="
                + Math.exp(random.nextDouble(-0.4, 0.6)) + ")";
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    boolean isStepEstimator() {
        return STEP_ESTIMATORS.contains(estimator);
    }

    /** Returns the model for times that are multiplied by the unit. */
    String model(double unit) {
        return estimator.isEmpty() ? model(families, suffix, unit) : estimator;
    }

    static String model(List<String> families, String suffix, double unit) {
        return String.join(",", families).replace("cut", "piecewise(cuts=[" + 0.7 * unit + "])") + suffix;
    }

    Covariates givenPatient() {
        return forOnePatient ? covariates(65, "a", 0) : Covariates.none();
    }

    Analysis analysis(double unit) {
        Analysis analysis = Analysis.of(CATALOG)
                .withModels(model(unit))
                .withMeasures(measures)
                .withHorizon(horizon * unit)
                .withTimes(0.3 * unit, horizon * unit)
                .withFrom(0.2 * unit)
                .withIntervals(intervals)
                .withResamples(0)
                .withThreads(1)
                .withPatient(givenPatient());
        analysis = lifetime
                ? analysis.withLifeTable(TABLE)
                        .withTimeUnit(unit == 1 ? "years" : "days")
                        .withDiscount(0.2)
                : analysis;
        return plainDirectDeaths ? analysis.withCovariates(Transition.DIRECT_DEATH) : analysis;
    }

    @Override
    public String toString() {
        return model(1) + ", " + patients.size() + " patients, " + covariates + (forOnePatient ? " at one" : "") + ", "
                + intervals + (lifetime ? ", life table" : "")
                + (patients.stream().anyMatch(p -> p.entry() > 0) ? ", entry" : "")
                + (patients.stream().anyMatch(p -> p.lastClear().isPresent()) ? ", scans" : "");
    }

    /** A plugin with nothing but the required methods, and a scale in place of a rate. */
    private static final class BareWeibull implements HazardFamily {
        @Override
        public String name() {
            return "bare";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(Parameter.positive("scale"), Parameter.positive("power"));
        }

        @Override
        public Hazard hazard(double... p) {
            return Hazard.of(
                    t -> Math.exp(Math.log(p[1]) - Math.log(t) + p[1] * (Math.log(t) - Math.log(p[0]))),
                    t -> Math.exp(p[1] * (Math.log(t) - Math.log(p[0]))));
        }

        @Override
        public double[] start(double rate) {
            return new double[] {1 / rate, 1};
        }
    }

    private static final class Blomqvist implements DependenceMeasure {
        @Override
        public String name() {
            return "blomqvist";
        }

        @Override
        public double value(JointDistribution law) {
            return 2 * law.survival(law.pfs().quantile(0.5), law.os().quantile(0.5));
        }

        @Override
        public Range range() {
            return Range.POSITIVE;
        }
    }
}
