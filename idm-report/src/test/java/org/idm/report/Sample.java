package org.idm.report;

import java.time.LocalDate;
import java.util.Map;
import java.util.stream.Stream;
import org.idm.api.ModelSpec;
import org.idm.api.Note;
import org.idm.api.Provenance;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RunFacts;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Statistic;

/** Small results, made by hand. */
final class Sample {
    static final Scope ALL = new Scope.Arm(Trial.ALL);
    static final Scope TRIAL = new Scope.WholeTrial();
    static final Scope A = new Scope.Arm("A");
    static final Scope B = new Scope.Arm("B");
    static final Scope B_AGAINST_A = new Scope.Contrast("B", "A");
    static final Estimand PEARSON = Kind.MEASURE.of("pearson");

    private final Results.Builder rows = Results.builder();
    private RunFacts facts;

    Sample(Command command) {
        facts = new RunFacts(Provenance.of("1").withSeed(7))
                .with(Fact.COMMAND, command)
                .with(Fact.LEVEL, 0.95);
    }

    <T> Sample with(Fact<T> fact, T value) {
        facts = facts.with(fact, value);
        return this;
    }

    Sample add(ResultRow row) {
        rows.add(row);
        return this;
    }

    Sample add(Note note) {
        rows.add(note);
        return this;
    }

    Sample add(Scope scope, Estimand estimand, double value) {
        return add(scope.key(null, estimand).row(value));
    }

    Sample add(Scope scope, String model, Estimand estimand, double value) {
        return add(scope.key(model, estimand).row(value));
    }

    Sample add(Scope scope, String model, Estimand estimand, double value, double lower, double upper) {
        return add(scope.key(model, estimand).row(value).withInterval(lower, upper));
    }

    Results results() {
        return rows.build(facts.provenance());
    }

    Sample hazards(ModelSpec spec) {
        rows.add(ALL.label(), "weibull", spec);
        return this;
    }

    /** Returns an analysis of 40 patients in each arm, with one Weibull model. */
    static Sample analysis(Scope... arms) {
        Sample sample = new Sample(Command.ANALYZE).with(Fact.TIME_UNIT, "months");
        for (Scope arm : arms) {
            sample.add(arm, Kind.PATIENTS.only(), 40)
                    .add(arm, Kind.FOLLOW_UP.only(), 20)
                    .add(arm, Kind.EVENTS.of(Transition.PROGRESSION), 31)
                    .add(arm, "weibull", Kind.AIC.only(), 100)
                    .add(arm, "weibull", PEARSON, 0.6, 0.4, 0.7);
        }
        return sample;
    }

    /** Returns the curves of a model whose PFS and OS fall in straight lines, to 0.2 and 0.6 at time 20. */
    static Sample curves(Scope... arms) {
        Sample sample = new Sample(Command.CURVES).with(Fact.END, 20.0);
        for (Scope arm : arms) {
            for (double t : new double[] {0, 20}) {
                sample.add(arm, "weibull", Kind.SURVIVAL.of(Endpoint.PFS).at(t), 1 - 0.04 * t)
                        .add(arm, "weibull", Kind.SURVIVAL.of(Endpoint.OS).at(t), 1 - 0.02 * t);
            }
            sample.add(arm.key("weibull", Kind.JOINT_DIAGONAL.only())
                    .undefined(UndefinedException.notComputed("no joint law")));
            Stream.of(Kind.CLOCK_Z, Kind.CLOCK_P)
                    .flatMap(kind -> kind.all().stream())
                    .forEach(test -> sample.add(arm, "aalen-johansen", test, 0.25));
        }
        return sample;
    }

    /** Returns the forecast of death 50, from 20 deaths on 1 January 2024. */
    static Sample forecast(ResultRow target) {
        return new Sample(Command.FORECAST)
                .with(Fact.CUT, new Fact.Cut((double) LocalDate.of(2024, 1, 1).toEpochDay(), true))
                .with(Fact.TIME_UNIT, "days")
                .with(Fact.RESAMPLES, 0)
                .add(ALL, Kind.PATIENTS.only(), 100)
                .add(ALL, Kind.DROPOUT_RATE.only(), 0.001)
                .add(ALL, Kind.EVENT_COUNT.of(Endpoint.OS), 20)
                .add(target);
    }

    static Sample design() {
        Sample sample = new Sample(Command.POWER)
                .with(Fact.PATIENTS, 300)
                .with(Fact.TRIALS, 1000)
                .with(Fact.CONTROL, "A")
                .with(Fact.TREATMENT, "B");
        Stream.of(Fact.TESTS, Fact.CONDUCT, Fact.CONTROL_HAZARDS, Fact.TREATMENT_HAZARDS)
                .forEach(fact -> sample.with(fact, "On " + fact.name() + "."));
        return sample.add(TRIAL, Kind.POWER.of(Endpoint.OS), 0.8);
    }

    static Sample powerCurve() {
        return new Sample(Command.POWER)
                .add(TRIAL, Kind.POWER_AT_EVENT.of(Endpoint.OS, 100), 0.5)
                .add(TRIAL, Kind.POWER_AT_EVENT.of(Endpoint.OS, 200), 0.9);
    }

    /** Returns a study whose estimates have the quantiles 0.1, 0.3, 0.4, 0.6 and 0.9, around a truth of 0.5. */
    static Sample study() {
        Sample sample = new Sample(Command.STUDY)
                .with(Fact.TRIALS, 200)
                .with(Fact.PATIENTS, 50)
                .with(Fact.INTERVALS, Fact.NO_INTERVALS);
        Map.of(
                        Statistic.TRUTH,
                        0.5,
                        Statistic.Q025,
                        0.1,
                        Statistic.Q250,
                        0.3,
                        Statistic.Q500,
                        0.4,
                        Statistic.Q750,
                        0.6,
                        Statistic.Q975,
                        0.9)
                .forEach((statistic, value) -> sample.add(ALL, "weibull", PEARSON.with(statistic), value));
        return sample;
    }

    Report report() {
        return Report.of(results());
    }

    Report report(Sample curves) {
        return Report.of(results(), curves.results());
    }
}
