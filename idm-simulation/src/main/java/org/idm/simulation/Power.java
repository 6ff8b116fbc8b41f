package org.idm.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Replicate;
import org.idm.api.text.Text;
import org.idm.core.interval.Wald;
import org.idm.core.riskset.Cox;
import org.idm.core.riskset.Stays;

/** The simulated power of log-rank tests on PFS and on OS, each at its own cut. A trial gives both statistics, then both times. */
record Power(Generator generator, TrialDesign.Test pfs, TrialDesign.Test os) implements Replicate {
    private static final String NEVER = "no trial reached it";

    static Power of(Generator generator) {
        TrialDesign design = generator.design;
        Checks.require(design.arms.length == 2, "power needs a design with two arms, not " + design.arms.length);
        if (design.pfsTest == null || design.osTest == null) {
            throw new InvalidInputException(
                    "power needs both tests, as in \"tests\": {\"pfs\": {\"events\": 300, \"level\": 0.01}, \"os\": {\"events\": 400, \"level\": 0.04}}");
        }
        return new Power(generator, design.pfsTest, design.osTest);
    }

    @Override
    public double[] compute(int index) {
        List<Subject> subjects = generator.trial(index);
        double pfsCut = generator.timeOf(pfs.cut(), subjects::forEach);
        double osCut = generator.timeOf(os.cut(), subjects::forEach);
        return new double[] {logRank(subjects, pfsCut, false), logRank(subjects, osCut, true), pfsCut, osCut};
    }

    /** Returns the statistic of the second arm, or NaN if no event tells the arms apart. */
    private double logRank(List<Subject> subjects, double cut, boolean ofOs) {
        DoubleStream.Builder times = DoubleStream.builder();
        List<Patient> patients = new ArrayList<>(subjects.size());
        int[] arms = new int[subjects.size()];
        generator.observe(subjects::forEach, Math.min(cut, Subject.ENDLESS / 2), (patient, subject) -> {
            arms[patients.size()] = subject.arm();
            patients.add(patient);
            times.add(ofOs ? patient.os() : patient.pfs());
        });
        return new Cox(
                        Stays.of(new double[patients.size()], times.build().toArray()),
                        i -> 1,
                        i -> ofOs ? patients.get(i).osEvent() : patients.get(i).pfsEvent(),
                        i -> arms[i])
                .logRank()
                .orElse(Double.NaN);
    }

    Results run(int trials) {
        double[][] values = generator.plan.run("trials", this, trials);
        double pfsCritical = Wald.critical(1 - pfs.level());
        double osCritical = Wald.critical(1 - os.level());
        Predicate<double[]> byPfs = row -> Math.abs(row[0]) > pfsCritical;
        Predicate<double[]> byOs = row -> Math.abs(row[1]) > osCritical;
        Results.Builder results = Results.builder();

        for (Map.Entry<String, Predicate<double[]>> test : List.of(
                Map.entry("pfs", byPfs),
                Map.entry("os", byOs),
                Map.entry("either", byPfs.or(byOs)),
                Map.entry("both", byPfs.and(byOs)))) {
            addMean(
                    results,
                    "power_" + test.getKey(),
                    values,
                    row -> test.getValue().test(row) ? 1 : 0);
        }
        Tally pfsCuts = addMean(results, "cut_time_pfs", values, row -> row[2]);
        Tally osCuts = addMean(results, "cut_time_os", values, row -> row[3]);
        Tally pfsStatistics = addMean(results, "mean_z_pfs", values, row -> row[0]);
        Tally osStatistics = addMean(results, "mean_z_os", values, row -> row[1]);
        results.add(correlation(values));
        Arm[] arms = generator.design.arms;
        results.add(Note.of(
                "power",
                "two-sided log-rank tests at levels " + Text.exact(pfs.level()) + " (PFS) and " + Text.exact(os.level())
                        + " (OS), over " + trials + " trials of " + generator.design.patients
                        + " patients; +/- and se are Monte Carlo errors. A negative z and a hazard ratio below 1 favour "
                        + arms[1].name + " over " + arms[0].name));
        if (pfsCuts.size() + osCuts.size() < 2 * trials) {
            results.add(Note.of(
                    "cut-not-reached",
                    "the events of the PFS cut were not reached in " + (trials - pfsCuts.size())
                            + " trials and those of the OS cut in " + (trials - osCuts.size())
                            + "; such a test uses all follow-up, and its time is left out"));
        }
        if (pfsStatistics.size() + osStatistics.size() < 2 * trials) {
            results.add(
                    Note.of(
                            "no-events",
                            "a test had no event while both arms were at risk in some trials, and counts there as not significant"));
        }
        new HazardRatio(generator, Math.min(osCuts.mean(), generator.design.followUp), osCuts.size() < trials)
                .addTo(results);
        return results.build(generator.provenance(generator.plan.plugins.provenance(), "power", trials));
    }

    private static Tally addMean(
            Results.Builder results, String name, double[][] values, ToDoubleFunction<double[]> value) {
        Tally tally = new Tally(Arrays.stream(values).mapToDouble(value));
        ResultRow row = Tally.row(
                Trial.ALL, null, Quantity.of(name), tally.mean(), tally.errorOfMean(), new UndefinedException(NEVER));
        results.add(
                tally.size() == values.length || tally.size() == 0
                        ? row
                        : row.withNote("the mean of only the " + tally.size() + " of " + values.length
                                + " trials that have it, which are not typical"));
        return tally;
    }

    private static ResultRow correlation(double[][] values) {
        double[][] pairs = Arrays.stream(values)
                .filter(row -> Double.isFinite(row[0] + row[1]))
                .toArray(double[][]::new);
        double r = pairs.length < 4
                ? Double.NaN
                : new org.apache.commons.math3.stat.correlation.PearsonsCorrelation()
                        .correlation(
                                Arrays.stream(pairs).mapToDouble(row -> row[0]).toArray(),
                                Arrays.stream(pairs).mapToDouble(row -> row[1]).toArray());
        return Tally.row(
                Trial.ALL,
                null,
                Quantity.of("z_correlation"),
                r,
                (1 - r * r) / Math.sqrt(pairs.length - 3.0),
                new UndefinedException("too few trials have statistics that vary"));
    }
}
