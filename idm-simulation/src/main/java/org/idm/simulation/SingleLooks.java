package org.idm.simulation;

import java.util.List;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Kind;
import org.idm.api.text.Text;
import org.idm.core.comparison.CalendarTrial;
import org.idm.core.comparison.LogRank;
import org.idm.core.numeric.Normal;

/** Two-sided log-rank tests of PFS and of OS, each once and at its own cut. */
record SingleLooks(TrialDesign.Test pfs, TrialDesign.Test os) implements Protocol {
    // Each column of PFS is followed by that of OS.
    private static final int TIME = GOALS;
    private static final int Z = TIME + 2;
    private static final int EVENTS = Z + 2;

    /** The statistics of the trials that have both, and their sum. */
    private static final int PAIRED = EVENTS + 2;

    static SingleLooks of(TrialDesign design) {
        if (design.pfsTest == null || design.osTest == null) {
            throw new InvalidInputException(
                    "power needs looks, or both tests, as in \"tests\": {\"pfs\": {\"events\": 300, \"level\": 0.01}, \"os\": {\"events\": 400, \"level\": 0.04}}");
        }
        return new SingleLooks(design.pfsTest, design.osTest);
    }

    private TrialDesign.Test test(Endpoint endpoint) {
        return endpoint == Endpoint.OS ? os : pfs;
    }

    @Override
    public int width() {
        return PAIRED + 3;
    }

    @Override
    public void record(CalendarTrial trial, double[] values) {
        Protocol.recordGoals(rejects(trial, Endpoint.PFS, values), rejects(trial, Endpoint.OS, values), values);
        double sum = values[Z] + values[Z + 1];
        values[PAIRED] = Double.isNaN(sum) ? sum : values[Z];
        values[PAIRED + 1] = Double.isNaN(sum) ? sum : values[Z + 1];
        values[PAIRED + 2] = sum;
    }

    private boolean rejects(CalendarTrial trial, Endpoint endpoint, double[] values) {
        Cut cut = test(endpoint).cut();
        double time = cut.events == 0 ? cut.time : trial.timeOf(cut.endpoint(), cut.events);
        double z = LogRank.of(trial.table(endpoint, time, 0, 1)).z().orElse(Double.NaN);
        values[lastTime(endpoint)] = time;
        values[Z + Protocol.offset(endpoint)] = z;
        values[lastEvents(endpoint)] = trial.events(endpoint, time);
        return Math.abs(z) > -Normal.quantile(alpha(endpoint));
    }

    @Override
    public List<Endpoint> tested() {
        return List.of(Endpoint.values());
    }

    @Override
    public double alpha(Endpoint endpoint) {
        return test(endpoint).level() / 2;
    }

    @Override
    public int lastTime(Endpoint endpoint) {
        return TIME + Protocol.offset(endpoint);
    }

    @Override
    public int lastEvents(Endpoint endpoint) {
        return EVENTS + Protocol.offset(endpoint);
    }

    @Override
    public List<String> sentences() {
        return tested().stream()
                .map(endpoint -> endpoint + " is tested once, " + test(endpoint).cut() + ", at the two-sided level "
                        + Text.exact(test(endpoint).level()) + ".")
                .toList();
    }

    @Override
    public void addTo(Results.Builder results, Generator generator, Averages averages) {
        int trials = averages.trials;
        tested().forEach(endpoint -> results.add(averages.row(Kind.CUT_TIME.of(endpoint), lastTime(endpoint))));
        tested().forEach(
                        endpoint -> results.add(averages.row(Kind.MEAN_Z.of(endpoint), Z + Protocol.offset(endpoint))));
        double first = averages.variance(PAIRED);
        double second = averages.variance(PAIRED + 1);
        double r = averages.count(PAIRED) < 4 || !(first * second > 0)
                ? Double.NaN
                : Math.max(
                        -1,
                        Math.min(
                                1, (averages.variance(PAIRED + 2) - first - second) / (2 * Math.sqrt(first * second))));
        results.add(Tally.row(
                Trial.ALL,
                null,
                Kind.Z_CORRELATION.only().quantity(),
                r,
                (1 - r * r) / Math.sqrt(averages.count(PAIRED) - 3.0),
                new UndefinedException("too few trials have statistics that vary")));
        Arm[] arms = generator.design.arms;
        results.add(Note.of(
                "power",
                "two-sided log-rank tests at levels " + Text.exact(pfs.level()) + " (PFS) and " + Text.exact(os.level())
                        + " (OS), over " + trials + " trials of " + generator.design.patients
                        + " patients; +/- and se are Monte Carlo errors. A negative z and a hazard ratio below 1 favour "
                        + arms[1].name + " over " + arms[0].name));
        if (averages.count(TIME) + averages.count(TIME + 1) < 2 * trials) {
            results.add(Note.of(
                    "cut-not-reached",
                    "the events of the PFS cut were not reached in " + (trials - averages.count(TIME))
                            + " trials and those of the OS cut in " + (trials - averages.count(TIME + 1))
                            + "; such a test uses all follow-up, and its time is left out"));
        }
        if (averages.count(PAIRED) < trials) {
            results.add(
                    Note.of(
                            "no-events",
                            "a test had no event while both arms were at risk in some trials, and counts there as not significant"));
        }
    }
}
