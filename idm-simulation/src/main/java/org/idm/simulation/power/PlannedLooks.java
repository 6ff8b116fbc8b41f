package org.idm.simulation.power;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.idm.api.estimand.Endpoint;
import org.idm.core.comparison.CalendarTrial;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.Normal;
import org.idm.simulation.draw.Generator;
import org.idm.simulation.model.Design;
import org.idm.simulation.model.LookRule;
import org.idm.simulation.montecarlo.Averages;
import org.jspecify.annotations.Nullable;

/** A design's looks and tests, for a trial that is already running. A futility rule does not bind, so it is left out. Looks count from 0. */
public final class PlannedLooks implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Null for a design without tests. */
    private final @Nullable Protocol protocol;

    private final Schedule schedule;
    private final Generator generator;

    public PlannedLooks(Generator generator) {
        this.generator = generator;
        Design design = generator.design;
        protocol = design.tests.isEmpty()
                ? null
                : Protocol.of(generator).ignoringFutility().forBenefit();
        schedule = protocol != null
                ? protocol.schedule
                : new Schedule(
                        design,
                        design.looks.isEmpty() && design.cut.countsEvents() ? List.of(design.cut) : design.looks,
                        0);
    }

    public List<LookRule> looks() {
        return schedule.looks();
    }

    public boolean tests(Endpoint endpoint, int look) {
        return test(endpoint).filter(test -> test.place(look) >= 0).isPresent();
    }

    private Optional<PlannedTest> test(Endpoint endpoint) {
        return Optional.ofNullable(protocol).flatMap(rules -> rules.find(endpoint));
    }

    /** Returns by look the two-sided level of an endpoint's boundary, at the events that the design expects; 0 where it has none. */
    public double[] levels(Endpoint endpoint) {
        double[] levels = new double[looks().size()];
        test(endpoint).ifPresent(test -> {
            Lazy<Averages> pilot =
                    new Lazy<>(() -> Averages.of("expected events", generator, schedule, Protocol.PILOT));
            double[] events = Arrays.stream(test.looks)
                    .mapToDouble(look -> looks().get(look).events().keySet().equals(Set.of(endpoint))
                                    && !looks().get(look).hasTime()
                            ? looks().get(look).events(endpoint)
                            : (int) Math.round(pilot.get().mean(schedule.events(look, endpoint))))
                    .toArray();
            for (int i = 0; i < events.length; i++) {
                levels[test.looks[i]] =
                        2 * Normal.cdf(-test.at(test.claim.rule().alpha()).at(events, i));
            }
        });
        return levels;
    }

    /** Returns for each look its time, and then whether PFS and whether OS has shown a benefit by then. The first patient enrols at time 0. */
    public double[] outcome(CalendarTrial trial, boolean withTests) {
        Averages.Recorder recorder = withTests && protocol != null ? protocol : schedule;
        double[] values = new double[recorder.width()];
        recorder.record(trial, values);
        double[] outcome = new double[3 * looks().size()];
        for (int look = 0; look < looks().size(); look++) {
            outcome[3 * look] = values[schedule.column(look, Schedule.TIME)];
            if (withTests && protocol != null) {
                for (PlannedTest test : protocol.tests) {
                    outcome[3 * look + 1 + Protocol.offset(test.endpoint())] =
                            values[protocol.column(look, test, Protocol.REJECTED)];
                }
            }
        }
        return outcome;
    }
}
