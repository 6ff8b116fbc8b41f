package org.idm.cli;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.idm.api.Clock;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Patient;
import org.idm.api.Transition;

/** The log-likelihood of docs/methods/gaps-and-frailty.md, patient by patient. It shares no code with the fit. */
final class PlainLikelihood {
    private PlainLikelihood() {}

    /** The factors multiply a patient's three hazards. */
    static double of(IllnessDeathModel model, List<Patient> patients, BiFunction<Patient, Transition, Double> factors) {
        return patients.stream()
                .mapToDouble(patient -> model.frailty() == 0
                        ? new Course(model, patient, transition -> factors.apply(patient, transition)).logLikelihood()
                        : overFrailty(model, patient, factors))
                .sum();
    }

    /** The trapezoid rule in log Z, among those who are progression-free at entry. Below its first node, patients are as good as that one. */
    private static double overFrailty(
            IllnessDeathModel model, Patient patient, BiFunction<Patient, Transition, Double> factors) {
        GammaDistribution gamma = new GammaDistribution(null, 1 / model.frailty(), model.frailty());
        double step = Math.min(0.4, 0.6 * Math.sqrt(model.frailty()));
        double first = Math.max(-40, -60 * step - 30 * model.frailty());
        double[] sums = new double[2];
        double[] lowest = null;
        double mass = 0;
        for (double x = first; x < 0 || gamma.density(Math.exp(x)) > 1e-16; x += step) {
            double z = Math.exp(x);
            Course course = new Course(model, patient, transition -> z * factors.apply(patient, transition));
            double entered = Math.exp(-course.cumulative(Transition.PROGRESSION, 0, patient.entry())
                    - course.cumulative(Transition.DIRECT_DEATH, 0, patient.entry()));
            double[] terms = {entered * Math.exp(course.logLikelihood()), entered};
            double weight = step * z * gamma.density(z);
            lowest = lowest == null ? terms : lowest;
            mass += weight;
            sums[0] += weight * terms[0];
            sums[1] += weight * terms[1];
        }
        double rest = first == -40 ? 1 - mass : 0;
        return Math.log((sums[0] + rest * lowest[0]) / (sums[1] + rest * lowest[1]));
    }

    private record Course(IllnessDeathModel model, Patient patient, ToDoubleFunction<Transition> factor) {
        /** A time on a cut but for rounding belongs to the piece before it. */
        double hazard(Transition transition, double t) {
            return factor.applyAsDouble(transition) * model.hazard(transition).hazard(t * (1 - 1e-13));
        }

        double cumulative(Transition transition, double from, double to) {
            return factor.applyAsDouble(transition)
                    * (model.hazard(transition).cumulativeHazard(to)
                            - model.hazard(transition).cumulativeHazard(from));
        }

        double free(double t) {
            return Math.exp(-cumulative(Transition.PROGRESSION, patient.entry(), t)
                    - cumulative(Transition.DIRECT_DEATH, patient.entry(), t));
        }

        double through(double u, double rest) {
            Transition late = Transition.DEATH_AFTER_PROGRESSION;
            double start = model.clock() == Clock.RESET ? 0 : u;
            double effect = Math.exp(model.entryEffect() * u);
            return free(u)
                    * hazard(Transition.PROGRESSION, u)
                    * Math.exp(-effect * cumulative(late, start, start + rest))
                    * (patient.osEvent() ? effect * hazard(late, start + rest) + population() : 1);
        }

        /** Returns the life table's hazard at the death; times are in years. */
        double population() {
            return model.background()
                    .map(mortality -> mortality.table().hazard(age() + patient.os() + 1e-12))
                    .orElse(0.0);
        }

        double age() {
            return patient.person().orElseThrow().age();
        }

        double logLikelihood() {
            double end = patient.pfsEvent() || patient.lastClear().isPresent() ? patient.os() : patient.pfs();
            return ofDisease()
                    - model.background()
                            .map(mortality ->
                                    mortality.table().cumulativeHazard(age() + patient.entry(), end - patient.entry()))
                            .orElse(0.0);
        }

        double ofDisease() {
            boolean progressed = patient.made(Transition.PROGRESSION);
            if (patient.lastClear().isEmpty()) {
                return Math.log(
                        progressed
                                ? through(patient.pfs(), patient.os() - patient.pfs())
                                : free(patient.pfs())
                                        * (patient.pfsEvent()
                                                ? hazard(Transition.DIRECT_DEATH, patient.pfs()) + population()
                                                : 1));
            }
            double from = patient.lastClear().getAsDouble();
            double to = progressed ? patient.pfs() : patient.os();
            double[] edges = Arrays.stream(Transition.values())
                    .flatMapToDouble(
                            transition -> Arrays.stream(model.hazard(transition).breakpoints()))
                    .flatMap(t -> DoubleStream.of(t, patient.os() - t))
                    .filter(t -> t > from && t < to)
                    .sorted()
                    .toArray();
            double sum = progressed
                    ? 0
                    : free(to) * (patient.osEvent() ? hazard(Transition.DIRECT_DEATH, to) + population() : 1);
            for (int i = 0; i <= edges.length; i++) {
                sum += integral(i == 0 ? from : edges[i - 1], i == edges.length ? to : edges[i]);
            }
            return Math.log(sum);
        }

        /** The tanh-sinh rule, which takes hazards that are infinite at either end. */
        double integral(double from, double to) {
            double sum = 0;
            for (int i = -100; i <= 100 && from < to; i++) {
                double z = Math.PI * Math.sinh(i / 20.0);
                double before = 1 / (1 + Math.exp(-z));
                double after = 1 / (1 + Math.exp(z));
                sum += Math.PI
                        * Math.cosh(i / 20.0)
                        / 20
                        * before
                        * after
                        * through(from + (to - from) * before, patient.os() - to + (to - from) * after);
            }
            return (to - from) * sum;
        }
    }
}
