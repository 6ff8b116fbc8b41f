package org.idm.simulation.power;

import java.util.Arrays;
import java.util.List;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.simulation.draw.Generator;
import org.idm.simulation.model.ArmModel;
import org.idm.simulation.montecarlo.Averages;
import org.idm.simulation.montecarlo.Rows;

/** The rows and notes of a design whose tests are two-sided, and done once each. */
record TwoSidedRows(Protocol protocol, Generator generator, Averages averages, Results.Builder results) {
    /** Returns the tests in words. */
    static List<String> sentences(Protocol protocol) {
        return protocol.tests.stream()
                .map(test -> test.endpoint() + " is tested once, "
                        + protocol.schedule.looks().get(test.last()).cutInWords() + ", at the two-sided level "
                        + level(protocol, test.endpoint()) + ".")
                .toList();
    }

    private static String level(Protocol protocol, Endpoint endpoint) {
        return Text.exact(2 * protocol.find(endpoint).orElseThrow().claim.rule().alpha());
    }

    void add() {
        int trials = averages.trials;
        Arrays.stream(Endpoint.values())
                .forEach(
                        endpoint -> results.add(averages.row(Kind.CUT_TIME.of(endpoint), protocol.lastTime(endpoint))));
        Arrays.stream(Endpoint.values())
                .forEach(endpoint ->
                        results.add(averages.row(Kind.MEAN_Z.of(endpoint), Protocol.Z + Protocol.offset(endpoint))));
        double first = averages.variance(Protocol.PAIRED_Z);
        double second = averages.variance(Protocol.PAIRED_Z + 1);
        double r = averages.count(Protocol.PAIRED_Z) < 4 || !(first * second > 0)
                ? Double.NaN
                : Math.max(
                        -1,
                        Math.min(
                                1,
                                (averages.variance(Protocol.PAIRED_Z + 2) - first - second)
                                        / (2 * Math.sqrt(first * second))));
        results.add(Rows.of(
                Rows.ofTrial(Kind.Z_CORRELATION.only()),
                r,
                (1 - r * r) / Math.sqrt(averages.count(Protocol.PAIRED_Z) - 3.0),
                new UndefinedException("too few trials have statistics that vary")));
        ArmModel[] arms = generator.design.arms;
        results.add(Notes.of(
                NoteCode.POWER,
                "two-sided log-rank tests at levels " + level(protocol, Endpoint.PFS) + " (PFS) and "
                        + level(protocol, Endpoint.OS)
                        + " (OS), over " + trials + " trials of " + generator.design.patients
                        + " patients; +/- and se are Monte Carlo errors. A negative z and a hazard ratio below 1 favour "
                        + arms[1].name() + " over " + arms[0].name()));
        int missedPfs = trials - averages.count(protocol.lastTime(Endpoint.PFS));
        int missedOs = trials - averages.count(protocol.lastTime(Endpoint.OS));
        if (missedPfs + missedOs > 0) {
            results.add(Notes.of(
                    NoteCode.CUT_NOT_REACHED,
                    "the events of the PFS cut were not reached in " + missedPfs
                            + " trials and those of the OS cut in " + missedOs
                            + "; such a test uses all follow-up, and its time is left out"));
        }
    }
}
