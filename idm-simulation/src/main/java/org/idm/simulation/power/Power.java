package org.idm.simulation.power;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RunFacts;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.idm.simulation.draw.Generator;
import org.idm.simulation.model.Design;
import org.idm.simulation.montecarlo.Averages;

/** A design with its rules, simulated. */
public record Power(Generator generator, Protocol protocol, Averages averages) {
    /** The sizes, relative to the design's, and the most trials at which the curves of power are simulated. */
    private static final double[] CURVE = {0.4, 0.55, 0.7, 0.85, 1, 1.15, 1.35};

    private static final int CURVE_TRIALS = 2000;

    public static Power of(String task, Generator generator, int trials) {
        Protocol protocol = Protocol.of(generator);
        return new Power(generator, protocol, Averages.of(task, generator, protocol, trials));
    }

    double of(Goal goal) {
        return averages.mean(goal.column);
    }

    public Results results() {
        return rows().build(facts().provenance());
    }

    Results.Builder rows() {
        Results.Builder results = Results.builder();
        protocol.tested()
                .forEach(endpoint -> results.add(averages.row(Kind.POWER.of(endpoint), Goal.of(endpoint).column)));
        if (protocol.tested().size() > 1) {
            results.add(averages.row(Kind.POWER_OF_EITHER.only(), Goal.EITHER.column))
                    .add(averages.row(Kind.POWER_OF_BOTH.only(), Goal.BOTH.column));
        }
        if (generator.design.twoSided) {
            new TwoSidedRows(protocol, generator, averages, results).add();
        } else {
            new LookRows(protocol, generator, averages, results).add();
        }
        if (averages.mean(Protocol.NO_EVENTS) > 0) {
            results.add(
                    Notes.of(
                            NoteCode.NO_EVENTS,
                            "a test had no event while both arms were at risk in some trials, and counts there as not significant"));
        }
        if (generator.design.assessments > 0 && protocol.tested().contains(Endpoint.PFS)) {
            results.add(
                    Notes.of(
                            NoteCode.PFS_AT_SCANS,
                            "with scans, a death after an unseen progression is a PFS event and a dropout is censored at the scan before. So arms that differ in survival after progression, switching or dropout differ in the PFS that is tested, though not in its hazard ratios here"));
        }
        HazardRatio os = ratio(Endpoint.OS);
        HazardRatio pfs = ratio(Endpoint.PFS);
        double span = Double.isNaN(os.longest) ? pfs.longest : os.longest;
        os.addTo(results, span);
        pfs.addTo(results, span);
        new DesignFacts(generator).addTo(results);
        return results;
    }

    HazardRatio ratio(Endpoint endpoint) {
        int column = protocol.lastTime(endpoint);
        return new HazardRatio(
                generator,
                endpoint,
                Math.min(averages.mean(column), generator.design.followUp),
                averages.count(column) < averages.trials);
    }

    RunFacts facts() {
        return new DesignFacts(generator)
                .addTo(generator.facts(generator.plan.facts(), Command.POWER, averages.trials))
                .with(
                        Fact.TESTS,
                        String.join(
                                " ",
                                generator.design.twoSided
                                        ? TwoSidedRows.sentences(protocol)
                                        : LookRows.sentences(protocol)));
    }

    /** Returns each test's power by the events of its last look, and the hazard ratios on a fine grid. */
    public Results curves() {
        Results.Builder results = Results.builder();
        Design design = generator.design;
        for (Endpoint endpoint : protocol.tested()) {
            Endpoint scaled = design.mostEvents(endpoint) > 0 ? endpoint : null;
            int size = scaled == null ? design.patients : design.mostEvents(endpoint);
            Map<Integer, ResultRow> points = new TreeMap<>();
            for (double factor : CURVE) {
                int other = (int)
                        Math.min(scaled == null ? Protocol.MOST_PATIENTS : design.patients, Math.round(factor * size));
                if (other > 0
                        && Arrays.stream(design.resized(scaled, other).sizes()).allMatch(armSize -> armSize > 0)) {
                    Power there = factor == 1
                            ? this
                            : of(
                                    "power curve",
                                    generator.of(design.resized(scaled, other)),
                                    Math.min(CURVE_TRIALS, averages.trials));
                    int events = (int) Math.round(there.averages.mean(there.protocol.lastEvents(endpoint)));
                    if (events > 0 && (factor == 1 || !points.containsKey(events))) {
                        points.put(
                                events,
                                there.averages.row(Kind.POWER_AT_EVENT.of(endpoint, events), Goal.of(endpoint).column));
                    }
                }
            }
            points.values().forEach(results::add);
        }
        for (Endpoint endpoint : Endpoint.values()) {
            ratio(endpoint).addCurve(results);
        }
        return results.build(facts().provenance());
    }
}
