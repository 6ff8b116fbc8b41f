package org.idm.core.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.JointDistribution;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.Range;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.text.Text;
import org.idm.api.text.Ticks;
import org.idm.core.law.Law;
import org.idm.core.support.LawQuantities;
import org.idm.core.support.Lazy;

/** The curves that a report draws, on grids of times chosen here. They are a long table like any other results. */
public final class Curves {
    private static final int POINTS = 100;
    private static final int MOST_STEPS = 200;
    private static final int CELLS = 12;
    /** Models are followed this much past the data, to show where they head. */
    private static final double BEYOND = 1.15;

    private final Plan plan;
    private final Results.Builder results = Results.builder();

    public Curves(Plan plan) {
        this.plan = plan;
    }

    public Results of(Trial trial) {
        double end = trial.groups().values().stream()
                .mapToDouble(Cohort::followUp)
                .max()
                .orElseThrow();
        trial.groups().forEach((group, cohort) -> {
            if (cohort.followUp() > 0) {
                group(group, TidyCohort.of(group, cohort).cohort(), end);
            }
        });
        return results.build(plan.provenance()
                .withSetting("command", "curves")
                .withSetting("end", Text.exact(BEYOND * end))
                .withSetting("level", Text.exact(plan.settings.level)));
    }

    public Results of(GivenModel model) {
        double end = DoubleStream.of(0.95, 0.75, 0.5, 0.25, 0.05)
                .map(p -> timeOrZero(() -> model.jointDistribution().os().quantile(p)))
                .filter(t -> t > 0)
                .findFirst()
                .orElse(1);
        end = Math.max(end, plan.settings.grid.horizon().orElse(0));
        add(Trial.ALL, model.label(), model, even(end, POINTS));
        joint(Trial.ALL, model.label(), model, end);
        return results.build(plan.provenance().withSetting("command", "curves").withSetting("end", Text.exact(end)));
    }

    private static double timeOrZero(DoubleSupplier time) {
        try {
            return time.getAsDouble();
        } catch (UndefinedException e) {
            return 0;
        }
    }

    private void group(String group, Cohort cohort, double end) {
        Services services = new Services(plan.catalog);
        Cohort plain = plain(cohort);
        double[] observed = IntStream.range(0, cohort.size())
                .mapToObj(cohort::patient)
                .flatMapToDouble(patient -> DoubleStream.of(patient.pfs(), patient.os(), patient.os() - patient.pfs()))
                .distinct()
                .limit(MOST_STEPS + 1L)
                .toArray();
        Grid steps = Grid.empty()
                .withTimes(Stream.of(
                                observed.length > MOST_STEPS ? even(cohort.followUp(), MOST_STEPS) : observed,
                                Ticks.upTo(BEYOND * end))
                        .flatMapToDouble(Arrays::stream)
                        .filter(t -> t <= cohort.followUp())
                        .toArray());

        followUps(group, plain);
        Fit shown = null;
        String shownName = "";
        for (String model : List.of("kaplan-meier", "aalen-johansen")) {
            ModelRun run = new ModelRun(group, model);
            run.estimate(services.estimator(model), plain, Measures.NONE, steps);
            run.assess(new Delta(), plain, plan, 0, (replicate, count) -> plan.run(model, replicate, count));
            run.writeTo(results);
            shown = run.fit().orElse(null);
            shownName = model;
        }
        double best = Double.POSITIVE_INFINITY;
        for (String model : plan.settings.models) {
            Lazy<Fit> fit = new Lazy<>(() -> plan.estimator(model).fit(cohort));
            if (fit.isDefined() && fit.get().quantities(Grid.empty()).contains(LawQuantities.ALIVE_AT_END)) {
                add(group, model, fit.get(), even(BEYOND * end, POINTS));
                Quantity criterion = Quantity.of("aic");
                double aic = fit.get().quantities(Grid.empty()).contains(criterion)
                                && new Lazy<>(fit.get()::jointDistribution).isDefined()
                        ? fit.get().estimate(criterion)
                        : best;
                if (aic < best) {
                    best = aic;
                    shown = fit.get();
                    shownName = model;
                }
            }
        }
        if (shown != null) {
            // A nonparametric joint law ends with the follow-up of PFS.
            joint(
                    group,
                    shownName,
                    shown,
                    Double.isFinite(best)
                            ? cohort.followUp()
                            : IntStream.range(0, cohort.size())
                                    .mapToDouble(i -> cohort.patient(i).pfs())
                                    .filter(t -> t > 0)
                                    .max()
                                    .orElse(cohort.followUp()));
        }
    }

    /** Each Nelson-Aalen curve is drawn only while someone is at risk of its transition, to within a step of the grid. */
    private void followUps(String group, Cohort cohort) {
        Map<String, ToDoubleFunction<Patient>> ends = new TreeMap<>(Map.of(
                "01",
                Patient::pfs,
                "02",
                Patient::pfs,
                "12",
                patient -> patient.made(Transition.PROGRESSION) ? patient.os() : 0,
                "12_reset",
                patient -> patient.made(Transition.PROGRESSION) ? patient.os() - patient.pfs() : 0));
        ends.forEach((code, end) -> results.add(ResultRow.of(
                group,
                null,
                Quantity.of("follow_up_" + code),
                IntStream.range(0, cohort.size())
                                .mapToObj(cohort::patient)
                                .mapToDouble(end)
                                .max()
                                .orElseThrow()
                        + cohort.followUp() / MOST_STEPS)));
    }

    /** The nonparametric curves take every time as recorded, and all patients alike. */
    private static Cohort plain(Cohort cohort) {
        return Cohort.of(IntStream.range(0, cohort.size())
                .boxed()
                .flatMap(i -> Collections.nCopies(cohort.weight(i), cohort.patient(i)).stream())
                .map(patient -> Patient.of(patient.pfs(), patient.pfsEvent(), patient.os(), patient.osEvent())
                        .withEntry(patient.entry()))
                .toList());
    }

    private void add(String group, String model, Fit fit, double[] times) {
        for (Quantity quantity : fit.quantities(Grid.empty().withTimes(times))) {
            if (quantity.t().isPresent() && !quantity.name().startsWith("p_1")) {
                results.add(plan.measures().row(group, model, fit, quantity));
            }
        }
    }

    /** Adds the probability of dying without progression in each interval, and that of each cell of a progression and a later death. */
    private void joint(String group, String model, Fit fit, double end) {
        double[] edges = even(end, CELLS);
        List<ResultRow> rows = new ArrayList<>();
        try {
            JointDistribution law = fit.jointDistribution();
            double[][] cdf = new double[CELLS + 1][CELLS + 1];
            double directBefore = 0;
            for (int j = 1; j <= CELLS; j++) {
                // Both ends of a cell must agree on a time that falls on its edge, and a restricted law leaves that
                // time out.
                double t = Math.nextDown(edges[j]);
                double direct = Math.max(
                        directBefore,
                        1 - law.pfs().survival(t) - ((Law) law.restrictedTo(edges[j])).progressionProbability());
                rows.add(ResultRow.of(group, model, Quantity.of("joint_diagonal", edges[j]), direct - directBefore));
                for (int i = 1; i <= CELLS; i++) {
                    cdf[i][j] = i > j ? cdf[j][j] : law.cdf(Math.nextDown(edges[i]), t);
                    double cell = cdf[i][j]
                            - cdf[i - 1][j]
                            - cdf[i][j - 1]
                            + cdf[i - 1][j - 1]
                            - (i == j ? direct - directBefore : 0);
                    if (i <= j) {
                        rows.add(ResultRow.of(
                                group, model, Quantity.of("joint_cell", edges[i], edges[j]), Math.max(0, cell)));
                    }
                }
                directBefore = direct;
            }
            rows.add(ResultRow.of(group, model, Quantity.of("joint_diagonal"), directBefore));
            rows.add(ResultRow.of(
                    group, model, Quantity.of("joint_beyond"), Range.PROBABILITY.clamp(1 - cdf[CELLS][CELLS])));
            rows.forEach(results::add);
        } catch (UndefinedException e) {
            results.add(ResultRow.undefined(group, model, Quantity.of("joint_diagonal"), e.getMessage()));
        }
    }

    private static double[] even(double end, int intervals) {
        return IntStream.rangeClosed(0, intervals)
                .mapToDouble(i -> i == intervals ? end : end * i / intervals)
                .toArray();
    }
}
