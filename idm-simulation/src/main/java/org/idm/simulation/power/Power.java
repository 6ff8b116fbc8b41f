package org.idm.simulation.power;

import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RunFacts;
import org.idm.api.estimand.TestRow;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.idm.simulation.draw.Generator;
import org.idm.simulation.montecarlo.Averages;
import org.idm.simulation.montecarlo.Rows;

/** A design with its rules, simulated. */
public record Power(Generator generator, Protocol protocol, Averages averages) {
    public static Power of(String task, Generator generator, int trials) {
        Protocol protocol = Protocol.of(generator);
        return new Power(generator, protocol, Averages.of(task, generator, protocol, trials));
    }

    double of(Goal goal) {
        return averages.mean(goal.column(protocol));
    }

    public Results results() {
        return rows().build(facts().provenance());
    }

    Results.Builder rows() {
        Results.Builder results = Results.builder();
        boolean graph = !generator.design.hypotheses.isEmpty();
        protocol.tests.forEach(test -> results.add(averages.row(TestRow.POWER.of(test.id), protocol.power(test))));
        if (graph || protocol.tests.size() > 1) {
            results.add(averages.row((graph ? Kind.POWER_OF_ANY : Kind.POWER_OF_EITHER).only(), Protocol.ANY))
                    .add(averages.row((graph ? Kind.POWER_OF_ALL : Kind.POWER_OF_BOTH).only(), Protocol.ALL));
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
        if (generator.design.assessments > 0 && protocol.find(Endpoint.PFS).isPresent()) {
            results.add(
                    Notes.of(
                            NoteCode.PFS_AT_SCANS,
                            "with scans, a death after an unseen progression is a PFS event and a dropout is censored at the scan before. So arms that differ in survival after progression, switching or dropout differ in the PFS that is tested, though not in its hazard ratios here"));
        }
        double span = Double.NaN;
        for (int arm = 1; arm < generator.design.arms.length; arm++) {
            HazardRatio os = ratio(Endpoint.OS, arm);
            HazardRatio pfs = ratio(Endpoint.PFS, arm);
            span = Double.isNaN(os.longest) ? pfs.longest : os.longest;
            os.addTo(results, span);
            pfs.addTo(results, span);
        }
        protocol.tests.stream().filter(test -> graph).forEach(test -> results.add(ratio(test)));
        new DesignFacts(generator).addTo(results, span);
        return results;
    }

    /** Returns the average hazard ratio in a test's own patients, up to its own last look. */
    ResultRow ratio(PlannedTest test) {
        return ratio(test.endpoint(), test.arm, protocol.schedule.column(test.last(), Schedule.TIME))
                .averageWithin(Rows.ofTrial(Kind.HYPOTHESIS_RATIO.of(test.id.name())), test.patients);
    }

    HazardRatio ratio(Endpoint endpoint, int arm) {
        return ratio(endpoint, arm, protocol.lastTime(endpoint));
    }

    private HazardRatio ratio(Endpoint endpoint, int arm, int column) {
        return new HazardRatio(
                generator,
                endpoint,
                arm,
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
                                        : LookRows.sentences(protocol, generator.design)));
    }

    /** Returns what a report draws. */
    public Results curves() {
        return new DesignCurves(this).results();
    }
}
